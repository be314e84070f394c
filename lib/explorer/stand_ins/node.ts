/** What the readers use of Node's modules, for a browser. The bundle maps those modules to this. */

import { InputError } from "../../base/errors.ts";

/** node:zlib's, except that it refuses files that were joined with cat or made by bgzip. */
export function createGunzip(): AsyncIterable<Uint8Array> & { writable: WritableStream } {
  const { readable, writable } = new DecompressionStream("gzip"), reader = readable.getReader();
  return {
    writable,
    async *[Symbol.asyncIterator]() {
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) {
          yield next.value;
        }
      } catch (error) {
        // The browser's own words name a stream that the user has never seen.
        throw error instanceof TypeError
          ? new Error("it ends early, or is several files in one")
          : error;
      } finally {
        await reader.cancel().catch(() => {});
      }
    },
  };
}

export async function pipeline(
  chunks: () => AsyncIterable<Uint8Array>,
  { writable }: { writable: WritableStream },
): Promise<void> {
  const writer = writable.getWriter();
  try {
    for await (const chunk of chunks()) await writer.write(chunk);
    await writer.close();
  } catch (error) {
    await writer.abort(error);
  }
}

/** A browser can only inflate asynchronously, which `withMatlabInflated` does beforehand. */
export function inflateSync(): never {
  throw new InputError(
    "Cannot read a compressed MAT-file inside an archive in a page. Unpack it first.",
  );
}

export function createContext<Context>(context: Context): Context {
  return context;
}

/** A browser has no time limit. Instead, opening other data ends the worker that is stuck. */
export function runInContext(_code: string, { step }: { step: () => unknown }): unknown {
  return step();
}
