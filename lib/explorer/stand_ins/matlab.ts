import { refuse, refuseDamaged } from "../../io/refuse.ts";

const HEADER_BYTES = 128, TAG_BYTES = 8, COMPRESSED = 15;
const MOST_BYTES = 2 ** 30;

/** A compressed MAT-file as the same file uncompressed. Any other file is left as it is. */
export async function withMatlabInflated(file: File): Promise<File> {
  const header = await file.slice(0, HEADER_BYTES).text();
  if (!header.startsWith("MATLAB 5.0")) return file;
  const little = header.endsWith("IM"), parts: BlobPart[] = [file.slice(0, HEADER_BYTES)];
  let at = HEADER_BYTES, total = 0;
  const count = (chunk: Uint8Array, next: TransformStreamDefaultController): void => {
    if ((total += chunk.length) > MOST_BYTES) next.error();
    else next.enqueue(chunk);
  };
  while (at + TAG_BYTES <= file.size) {
    const tag = new DataView(await file.slice(at, at += TAG_BYTES).arrayBuffer());
    const content = file.slice(at, at += tag.getUint32(4, little));
    if (tag.getUint32(0, little) !== COMPRESSED) return file;
    const inflated = content.stream().pipeThrough(new DecompressionStream("deflate"))
      .pipeThrough(new TransformStream({ transform: count }));
    const element = await new Response(inflated).arrayBuffer().catch(() => {
      if (total > MOST_BYTES) {
        refuse(file.name, "it unpacks to over 1 GB, which is too much for a page.");
      }
      refuseDamaged(file.name, "MATLAB", "an array cannot be unpacked");
    });
    parts.push(element, new Uint8Array(-element.byteLength & 7));
  }
  return new File([...parts, file.slice(at)], file.name);
}
