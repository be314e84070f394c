import { LIMITS, showBytes } from "../limits.ts";
import { refuse, refuseDamaged } from "../refuse.ts";
import { refuseGrowth, roomOf, type Source } from "./source.ts";

/** Compressed bytes go in by the slice, so that no one step can give more than about 16 MB. */
const SLICE_BYTES = 2 ** 14;

/** The content of a gzipped file, streamed. */
export function gunzipped(source: Source): Source {
  const { name, size } = source, room = roomOf(source);
  // Only an archive within an archive can outgrow its room. Unpacking is many times quicker than
  // parsing, so such a file is measured before any of it is given out.
  let measured = source.room === undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (!measured) { for await (const _ of unpack()); }
    measured = true;
    yield* unpack();
  }
  async function* unpack(): AsyncGenerator<Uint8Array> {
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
        if ((total += chunk.length) > room) refuseGrowth(name, room);
        yield chunk;
      }
    } catch (error) {
      if (error === stopped) throw error;
      refuseDamaged(name, "gzip", error);
    } finally {
      await fed;
    }
  }
  return { name, size, room, chunks };
}

/** Gives a function that unpacks the zlib streams within a file, which share its room. */
export async function inflater(source: Source): Promise<(bytes: Uint8Array) => Uint8Array> {
  const { inflateSync } = await import("node:zlib"), room = roomOf(source);
  let left = room;
  return (bytes) => {
    try {
      const maxOutputLength = Math.max(1, Math.floor(Math.min(left, LIMITS.wholeBytes)));
      const unpacked = inflateSync(bytes, { maxOutputLength });
      left -= unpacked.length;
      return unpacked;
    } catch (error) {
      if ((error as { code?: string }).code !== "ERR_BUFFER_TOO_LARGE") throw error;
      if (left < LIMITS.wholeBytes) refuseGrowth(source.name, room);
      refuse(source.name, `it unpacks to more than the limit of ${showBytes(LIMITS.wholeBytes)}.`);
    }
  };
}
