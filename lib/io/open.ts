import { quote } from "../core/errors.ts";
import { abridged } from "../core/summary.ts";
import { gunzipped } from "./bytes/gzip.ts";
import { allBytes, firstBytes, memorySource, signature, type Source } from "./bytes/source.ts";
import { unzipped } from "./bytes/zip.ts";
import { inspect, listFolder, readChunks, toPath } from "./disk.ts";
import { LIMITS, showBytes } from "./limits.ts";
import { baseName, sortNaturally } from "./names.ts";
import { refuse } from "./refuse.ts";

/** Files that systems leave about, and files that describe the data beside them. */
const HIDDEN = /(^|\/)(\.[^/]|__MACOSX\/|~\$|thumbs\.db$|desktop\.ini$)/i;
const NOT_DATA = [
  /^(readme|licen[cs]e|citation)\b/i,
  /^(meta|ent|participants)\.|metadata/i,
  /\.(md|pdf|png|jpe?g|html|py|r|m|ipynb)$/i,
];

/** Finds the files behind a path: itself, or those of a folder or an archive, in natural order. */
export class Opener {
  /** The files of folders and archives that were passed over. */
  readonly #skipped: string[] = [];

  /** `watch` wraps each file as it is stored, so that reading it can be followed. */
  constructor(readonly watch: (source: Source) => Source) {}

  get notices(): string[] {
    return this.#skipped.length > 0 ? [`Left out ${abridged(this.#skipped.map(quote), 6)}.`] : [];
  }

  /** KONECT's meta.x only describes its out.x, and a shell pattern brings both. */
  async openAll(inputs: readonly (string | URL | Blob)[]): Promise<Source[]> {
    const sources = [];
    for (const input of inputs) {
      const data = String(input).replace(/(?<=^|[\\/])meta(?=\.[^\\/]+$)/, "out");
      if (data !== input && inputs.includes(data)) this.#skipped.push(baseName(String(input)));
      else sources.push(await this.open(input));
    }
    return sources.flat();
  }

  async open(input: string | URL | Blob): Promise<Source[]> {
    if (input instanceof Blob) {
      const load = async (): Promise<Uint8Array> => new Uint8Array(await input.arrayBuffer());
      return this.#unpack(
        this.watch(memorySource((input as File).name ?? "data", load, input.size)),
      );
    }
    const path = await toPath(input);
    if (!(await inspect(path)).folder) return this.#unpack(this.watch(await diskSource(path)));
    const sources = [];
    for (const name of this.#dataFiles(await listFolder(path))) {
      const child = `${path.replace(/[\\/]$/, "")}/${name}`;
      if ((await inspect(child)).file) sources.push(...await this.open(child));
      else this.#skipped.push(`${name}/`);
    }
    if (sources.length === 0) {
      const others = this.#skipped.length > 0
        ? `, only ${abridged(this.#skipped.map(quote), 6)}`
        : "";
      refuse(path, `there are no data files directly in this folder${others}.`);
    }
    return sources;
  }

  async #unpack(source: Source, depth = 0): Promise<Source[]> {
    const start = signature(await firstBytes(source, 4), 4), { name } = source;
    const gzip = start.startsWith("\x1F\x8B"), zip = ["PK\x03\x04", "PK\x05\x06"].includes(start);
    if (!gzip && !zip) return [source];
    if (depth === LIMITS.archiveDepth) {
      refuse(name, `it has archives more than ${LIMITS.archiveDepth} deep. Unpack it first.`);
    }
    if (gzip) return this.#unpack(gunzipped(source), depth + 1);
    if (/\.npz$/i.test(name)) return [source];
    const members = await unzipped(name, await allBytes(source));
    const arrays = members.size > 0 && [...members.keys()].every((path) => path.endsWith(".npy"));
    if (arrays && !/\.zip$/i.test(name)) return [source];
    if (members.has("[Content_Types].xml") || members.has("mimetype")) {
      refuse(name, "it is a spreadsheet or a document. Save the table as CSV.");
    }
    const sources = [];
    for (const member of this.#dataFiles([...members.keys()])) {
      sources.push(...await this.#unpack(this.watch(members.get(member)!), depth + 1));
    }
    if (sources.length === 0) refuse(name, "there are no data files in this archive.");
    return sources;
  }

  #dataFiles(paths: string[]): string[] {
    return sortNaturally(paths.filter((path) => !HIDDEN.test(path))).filter((path) => {
      const skip = NOT_DATA.some((pattern) => pattern.test(baseName(path)));
      if (skip) this.#skipped.push(path);
      return !skip;
    });
  }
}

async function diskSource(path: string): Promise<Source> {
  const { file, size } = await inspect(path);
  const source = { name: path, size, chunks: () => readChunks(path) };
  if (size > LIMITS.streamedBytes) {
    refuse(path, `it is past the limit of ${showBytes(LIMITS.streamedBytes)}. Split it.`);
  }
  if (file) return source;
  // A pipe can be read only once.
  const bytes = await allBytes(source);
  return memorySource(path, () => Promise.resolve(bytes), bytes.length);
}
