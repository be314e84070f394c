import { LIMITS, showBytes } from "../limits.ts";
import { refuse } from "../refuse.ts";

const CHUNK_BYTES = 2 ** 18;

const rooms = new WeakMap<Uint8Array, number>();

/** A file, wherever it lies: on disk, in memory or in an archive. It can be read many times. */
export interface Source {
  name: string;
  /** Its size as stored, which for a gzipped file is the compressed size. */
  size: number;
  /** If it came out of an archive, how many bytes it may still unpack to. */
  room?: number;
  /** If it is the text of a workbook's sheet, what there is to say about the workbook. */
  sheet?: { notices: string[] };
  chunks(): AsyncIterable<Uint8Array>;
}

/** How many bytes a file may unpack to. Archives within archives share the outermost one's room. */
export function roomOf({ size, room }: Pick<Source, "size" | "room">): number {
  return room ?? Math.min(LIMITS.streamedBytes, LIMITS.smallBytes + LIMITS.expansion * size);
}

export function refuseGrowth(name: string, room: number, cure = "unpack it first"): never {
  refuse(
    name,
    `it unpacks to more than ${showBytes(room)}, the limit for its size. ` +
      `If you trust it, ${cure}.`,
  );
}

export function memorySource(name: string, load: () => Promise<Uint8Array>, size: number): Source {
  return {
    name,
    size,
    async *chunks() {
      const bytes = await load();
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
        yield bytes.subarray(at, at + CHUNK_BYTES);
      }
    },
  };
}

/** At least the first `count` bytes, or all there are. */
export async function firstBytes(source: Source, count: number): Promise<Uint8Array> {
  const chunks = [];
  let size = 0;
  for await (const chunk of source.chunks()) {
    chunks.push(chunk);
    if ((size += chunk.length) >= count) break;
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

/** The whole file, for formats that cannot be streamed. */
export async function allBytes(source: Source): Promise<Uint8Array> {
  checkWholeSize(source.name, source.size);
  let bytes = new Uint8Array(source.size), size = 0;
  for await (const chunk of source.chunks()) {
    checkWholeSize(source.name, size + chunk.length);
    // Only a gzipped file is larger than its size.
    if (size + chunk.length > bytes.length) {
      const larger = new Uint8Array(Math.min(2 * (size + chunk.length), LIMITS.wholeBytes));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(chunk, size);
    size += chunk.length;
  }
  if (size < bytes.length) bytes = bytes.slice(0, size);
  rooms.set(bytes, roomOf(source));
  return bytes;
}

/** The room of the file that these are all the bytes of. */
export function roomOfBytes(bytes: Uint8Array): number {
  return rooms.get(bytes) ?? roomOf({ size: bytes.length });
}

export function checkWholeSize(name: string, size: number): void {
  if (size <= LIMITS.wholeBytes) return;
  refuse(name, `it is past the limit of ${showBytes(LIMITS.wholeBytes)} for its format. Split it.`);
}

/** The first bytes as text, one character a byte, for comparing with a signature. */
export function signature(bytes: Uint8Array, length = 16): string {
  let text = "";
  // Spreading all the bytes into one call would overflow the small stack of a browser's worker.
  for (let at = 0; at < Math.min(length, bytes.length); at += 1024) {
    const some = bytes.subarray(at, Math.min(at + 1024, length));
    text += String.fromCharCode.apply(null, some as unknown as number[]);
  }
  return text;
}

/** `ReadableStream.from`, which the DOM's types lack. */
export function streamOf<Chunk>(chunks: Iterable<Chunk>): ReadableStream<Chunk> {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    pull(stream) {
      const { done, value } = iterator.next();
      if (done) stream.close();
      else stream.enqueue(value);
    },
  }, { highWaterMark: 0 });
}
