import { LIMITS, showBytes } from "../limits.ts";
import { refuse, refuseDamaged } from "../refuse.ts";
import type { Source } from "./source.ts";

/** Compressed bytes go in by the slice, so that no one step can give more than about 16 MB. */
const SLICE_BYTES = 2 ** 14;

/** The content of a gzipped file, streamed. */
export function gunzipped(source: Source): Source {
  const { name, size } = source;
  const most = Math.min(LIMITS.streamedBytes, LIMITS.smallBytes + LIMITS.expansion * size);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    // Unlike DecompressionStream, zlib reads files that were joined with cat or made by bgzip.
    const [{ createGunzip }, { pipeline }] = await Promise.all([
      import("node:zlib"),
      import("node:stream/promises"),
    ]);
    const gunzip = createGunzip({ chunkSize: 2 ** 18 });
    let stopped: unknown, total = 0;
    async function* slices(): AsyncGenerator<Uint8Array> {
      try {
        for await (const chunk of source.chunks()) {
          for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
            yield chunk.subarray(at, at + SLICE_BYTES);
          }
        }
      } catch (error) {
        throw stopped = error;
      }
    }
    // Any error also ends the loop below, which reports it.
    const fed = pipeline(slices, gunzip).catch(() => {});
    try {
      for await (const chunk of gunzip) {
        if ((total += chunk.length) > most) {
          refuse(name, `it unpacks to more than ${showBytes(most)}, the limit for its size.`);
        }
        yield chunk;
      }
    } catch (error) {
      if (error === stopped) throw error;
      refuseDamaged(name, "gzip", error);
    } finally {
      await fed;
    }
  }
  return { name, size, chunks };
}

/** Unpacks a zlib stream that lies within a file. */
export async function inflated(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { inflateSync } = await import("node:zlib");
  try {
    return inflateSync(bytes, { maxOutputLength: LIMITS.wholeBytes });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_BUFFER_TOO_LARGE") throw error;
    refuse(name, `it unpacks to more than the limit of ${showBytes(LIMITS.wholeBytes)}.`);
  }
}
