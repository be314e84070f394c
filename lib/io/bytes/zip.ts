import { refuse, refuseDamaged } from "../refuse.ts";
import { checkWholeSize, memorySource, refuseGrowth, roomOfBytes, type Source } from "./source.ts";

/** The files in a zip archive, by their paths in it. Those of a workbook are its sheets. */
export async function unzipped(name: string, bytes: Uint8Array): Promise<Map<string, Source>> {
  const members = await membersOf(name, bytes);
  if (!members.has("xl/workbook.xml")) return members;
  const { sheetsOf } = await import("../formats/xlsx/workbook.ts");
  return sheetsOf(name, members, roomOfBytes(bytes));
}

/** Each member is unpacked only when it is read. */
async function membersOf(name: string, bytes: Uint8Array): Promise<Map<string, Source>> {
  const zip = await import("@zip.js/zip.js");
  const reader = new zip.ZipReader(new zip.Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkSignature: true,
  });
  const damaged = (error: unknown): never => refuseDamaged(name, "zip", error);
  const entries = (await reader.getEntries().catch(damaged)).filter((entry) => !entry.directory);
  const total = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const room = roomOfBytes(bytes);
  if (total > room) refuseGrowth(name, room);
  const stored = entries.reduce((sum, entry) => sum + entry.compressedSize, 0);
  return new Map(entries.map((entry) => {
    const path = `${name}/${entry.filename}`;
    if (entry.encrypted) refuse(path, "it is encrypted. Unpack the archive first.");
    checkWholeSize(path, entry.uncompressedSize);
    const load = (): Promise<Uint8Array> =>
      entry.getData(new zip.Uint8ArrayWriter()).catch(damaged);
    const member = memorySource(path, load, entry.uncompressedSize);
    return [entry.filename, { ...member, room: room * entry.compressedSize / (stored || 1) }];
  }));
}
