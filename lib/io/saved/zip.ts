// The archive: one JSON file and many .npy files, stored without compression and never held whole.
import type { FileHandle } from "node:fs/promises";
import type { FileEntry } from "@zip.js/zip.js";
import { refuseGrowth, roomOf, streamOf } from "../bytes/source.ts";
import type { IncomingArray, OutgoingArray } from "./arrays.ts";
import { npyChunks, NpyReceiver, npySize } from "./npy.ts";

const INDEX = "grasscarp.json";
/** A fixed date gives the same value the same bytes. */
const WRITING = {
  level: 0,
  useWebWorkers: false,
  lastModDate: new Date(2000, 0, 1),
  extendedTimestamp: false,
};

/** The bytes of an archive, made only as fast as they are taken. */
export async function* zipChunks(
  index: Blob,
  arrays: ReadonlyMap<string, OutgoingArray>,
): AsyncGenerator<Uint8Array> {
  const zip = await import("@zip.js/zip.js");
  let stream!: TransformStreamDefaultController<Uint8Array>;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (stream = controller),
  });
  const writer = new zip.ZipWriter(writable, WRITING);
  const write = async (): Promise<void> => {
    await writer.add(INDEX, new zip.BlobReader(index));
    for (const [name, array] of arrays) {
      // With its size known, a file is given Zip64 fields only if it needs them.
      const file = { readable: streamOf(npyChunks(array)), size: npySize(array) };
      await writer.add(name, file);
    }
    await writer.close();
  };
  write().catch((error) => stream.error(error));
  yield* readable;
}

/** What an archive holds. It is undefined for a zip file that is not one of ours. */
export async function readZip(
  path: string,
  size: number,
): Promise<{ text: string; arrays: Map<string, IncomingArray> } | undefined> {
  const file = await (await import("node:fs/promises")).open(path);
  try {
    const entries = await entriesOf(file, size), arrays = new Map<string, IncomingArray>();
    const index = entries.find(({ filename }) => filename === INDEX), room = roomOf({ size });
    if (!index) return undefined;
    const total = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    if (total > Math.max(room, size)) refuseGrowth(path, room, "zip it without compression");
    for (
      const entry of entries.filter(({ filename }) => /^(?!__MACOSX\/).*\.npy$/.test(filename))
    ) {
      const receiver = new NpyReceiver(entry.uncompressedSize);
      await entry.getData(new WritableStream({ write: (chunk) => receiver.write(chunk) }));
      arrays.set(entry.filename, receiver.finish());
    }
    return { text: new TextDecoder().decode(await index.arrayBuffer()), arrays };
  } finally {
    await file.close();
  }
}

async function entriesOf(file: FileHandle, size: number): Promise<FileEntry[]> {
  const zip = await import("@zip.js/zip.js");
  const source = Object.assign(new zip.Reader(undefined), {
    size,
    async readUint8Array(start: number, length: number): Promise<Uint8Array> {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - start)));
      let filled = 0;
      for (let read = 1; read > 0 && filled < bytes.length; filled += read) {
        read = (await file.read(bytes, filled, bytes.length - filled, start + filled)).bytesRead;
      }
      return bytes.subarray(0, filled);
    },
  });
  const reader = new zip.ZipReader(source, { useWebWorkers: false, checkSignature: true });
  return (await reader.getEntries()).filter((entry) => !entry.directory);
}
