import { refuse, refuseDamaged } from "../refuse.ts";
import { checkWholeSize, memorySource, type Source } from "./source.ts";
import { LIMITS, showBytes } from "../limits.ts";

/** The files in a zip archive, by their paths in it. Each is unpacked only when it is read. */
export async function unzipped(name: string, bytes: Uint8Array): Promise<Map<string, Source>> {
  const zip = await import("@zip.js/zip.js");
  const reader = new zip.ZipReader(new zip.Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkSignature: true,
  });
  const damaged = (error: unknown): never => refuseDamaged(name, "zip", error);
  const entries = (await reader.getEntries().catch(damaged)).filter((entry) => !entry.directory);
  const total = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const most = Math.min(LIMITS.streamedBytes, LIMITS.smallBytes + LIMITS.expansion * bytes.length);
  if (total > most) {
    refuse(name, `it unpacks to more than ${showBytes(most)}, the limit for its size.`);
  }
  return new Map(entries.map((entry) => {
    const path = `${name}/${entry.filename}`;
    if (entry.encrypted) refuse(path, "it is encrypted. Unpack the archive first.");
    checkWholeSize(path, entry.uncompressedSize);
    const load = (): Promise<Uint8Array> =>
      entry.getData(new zip.Uint8ArrayWriter()).catch(damaged);
    return [entry.filename, memorySource(path, load, entry.uncompressedSize)];
  }));
}
