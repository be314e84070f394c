import { quote } from "../../base/errors.ts";
import { groupBy } from "../../base/group_by.ts";
import { abridged } from "../../base/summary.ts";
import { gunzipped } from "../bytes/gzip.ts";
import { allBytes, firstBytes, memorySource, signature, type Source } from "../bytes/source.ts";
import { unzipped } from "../bytes/zip.ts";
import { inspect, readChunks, toPath } from "../disk.ts";
import { LIMITS, showBytes } from "../limits.ts";
import { baseName, sortNaturally } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import { inOrderOfTime, isOnlyAlphabetical } from "../time/order.ts";
import { chooseFromTree, entitiesOf, filesWhere, withoutConcatenations } from "./bids.ts";
import {
  dataFiles,
  findParticipants,
  isHidden,
  isParticipants,
  listEntries,
  listTree,
  ofOneKind,
  withoutSidecars,
} from "./listing.ts";
import { matchPattern } from "./patterns.ts";

const BIDS_DESCRIPTION = "dataset_description.json";

/** Finds the files behind a path: itself, or those of a folder, a pattern or an archive. */
export class Opener {
  /** The files of folders and archives that were passed over. */
  #skipped: string[] = [];
  readonly #taken = new Set<string>();
  #participants?: () => Promise<Source>;
  /** A file on disk that names a subject, near which a table of participants may lie. */
  #subjectFile?: string;
  /** The members of archives, by name. */
  readonly #members = new Map<string, Source>();
  /** Whether the files of a folder, a pattern or an archive have no order but the alphabet's. */
  alphabetical = false;
  #reordered?: string[];

  /** `watch` wraps each file as it is stored, so that reading it can be followed. */
  constructor(readonly watch: (source: Source) => Source, readonly options: ReadOptions = {}) {}

  skip(name: string): void {
    this.#taken.delete(baseName(name));
    this.#skipped.push(name);
  }

  /** Names what was passed over, after `more` files that turned out to be of no use. */
  notices(more: string[]): string[] {
    // A tree has many files of each kind, which are counted.
    const kindOf = (path: string): string =>
      "sub" in entitiesOf(path) ? baseName(path).replace(/^.*(?=_)|^[^.]*/, "*") : path;
    const skipped = this.#skipped.filter((path) => !this.#taken.has(baseName(path)));
    const names = [...groupBy([...more, ...skipped], kindOf)].map(([kind, paths]) =>
      paths.length > 1 ? `${quote(kind)} (${paths.length} files)` : quote(paths[0])
    );
    return [
      this.#reordered
        ? `Put the files in the order of the times in their names: ${abridged(this.#reordered, 3)}.`
        : [],
      names.length > 0 ? `Left out ${abridged(names, 6)}.` : [],
    ].flat();
  }

  /** The table of participants that came with the files, which then does not count as left out. */
  async takeParticipants(): Promise<Source | undefined> {
    const near = !this.#participants && this.#subjectFile &&
      await findParticipants(this.#subjectFile);
    this.#skipped = this.#skipped.filter((path) => !isParticipants(path));
    return near ? diskSource(near) : this.#participants?.();
  }

  /** A file that describes the data, if it is there, on disk or in an archive. It is then not left out. */
  async take(path: string): Promise<Source | undefined> {
    const onDisk = (): Promise<Source | undefined> =>
      inspect(path).then(({ file }) => file ? diskSource(path) : undefined).catch(() => undefined);
    const source = this.#members.get(path) ?? (this.#subjectFile ? await onDisk() : undefined);
    if (source) this.#taken.add(baseName(path));
    return source;
  }

  /** A shell pattern also brings markers, sidecars, and the meta.x that describes KONECT's out.x. */
  async openAll(inputs: readonly (string | URL | Blob)[]): Promise<Source[]> {
    const paths = inputs.filter((input) => typeof input === "string"), given = new Set(paths);
    const unlikeBids = paths.filter((path) => !("sub" in entitiesOf(path))), sources = [];
    const wanted = new Set([
      ...withoutConcatenations(filesWhere(withoutSidecars(paths), this.options.where)),
      ...unlikeBids,
    ]);
    for (const input of inputs) {
      if (typeof input === "string" && inputs.length > 1) {
        const data = input.replace(/(?<=^|[\\/])meta(?=\.[^\\/]+$)/, "out"), name = baseName(input);
        if (name.startsWith("_") && isHidden(name)) continue;
        if (isParticipants(input)) this.#participants ??= () => diskSource(input);
        if (!wanted.has(input) || isParticipants(input) || (data !== input && given.has(data))) {
          this.skip(name);
          continue;
        }
      }
      sources.push(await this.open(input));
    }
    if (sources.length === 0) {
      refuse(paths[0], "it only describes data. Name the files of networks.");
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
    const path = await toPath(input), matches = matchPattern(path, await import("node:fs"));
    if (matches) {
      const visible = matches.filter((match) => !isHidden(baseName(match)));
      return this.#openListed(path, "", visible, false, "no data file matches this pattern");
    }
    if (!(await inspect(path)).folder) {
      if ("sub" in entitiesOf(path)) this.#subjectFile ??= path;
      return this.#unpack(this.watch(await diskSource(path)));
    }
    const folder = path.replace(/[\\/]$/, ""), entries = await listEntries(folder || "/");
    const own = await this.#withoutTables(
      `${folder}/`,
      entries.filter((name) => !name.endsWith("/")),
    );
    const nested = entries.some((name) => name.endsWith("/")) &&
      (dataFiles(own).length === 0 || own.includes(BIDS_DESCRIPTION));
    const listed = nested ? await listTree(folder) : entries;
    return this.#openListed(
      path,
      `${folder}/`,
      listed,
      nested,
      "there are no data files in this folder",
    );
  }

  async #openListed(
    name: string,
    prefix: string,
    listed: string[],
    nested: boolean,
    complaint: string,
  ): Promise<Source[]> {
    const sources = [], table = listed.find(isParticipants);
    if (table) this.#participants ??= () => diskSource(prefix + table);
    for (const path of this.#choose(name, await this.#withoutTables(prefix, listed), nested)) {
      sources.push(await this.open(prefix + path));
    }
    if (sources.length > 0) return sources.flat();
    const others = this.#skipped.length > 0
      ? `, only ${abridged(this.#skipped.map(quote), 6)}`
      : "";
    refuse(name, `${complaint}${others}.`);
  }

  /** The files that options name may lie among the data. */
  async #withoutTables(prefix: string, paths: string[]): Promise<string[]> {
    const { resolve } = await import("node:path"),
      { attributes, nodeAttributes, times } = this.options;
    const named: string[] = [];
    for (const table of [attributes, nodeAttributes, times]) {
      if (typeof table === "string" || table instanceof URL) {
        named.push(resolve(await toPath(table)));
      }
    }
    return paths.filter((path) => named.length === 0 || !named.includes(resolve(prefix + path)));
  }

  /** The paths that hold networks. `nested` says that they are all those of a tree of folders. */
  #choose(name: string, paths: string[], nested: boolean, sheets = false): string[] {
    const files = dataFiles(paths.filter((path) => !path.endsWith("/")));
    const { where, dates, format } = this.options;
    const found = nested ? chooseFromTree(name, files, this.options) : filesWhere(files, where);
    const chosen = ofOneKind(name, withoutConcatenations(found), format === "series");
    const kept = new Set(chosen);
    for (const path of paths) if (!kept.has(path)) this.skip(path);
    const ofSubjects = chosen.every((path) => "sub" in entitiesOf(path));
    if (!ofSubjects && !sheets && isOnlyAlphabetical(chosen, dates)) this.alphabetical = true;
    const timed = sheets ? chosen : inOrderOfTime(chosen, dates) ?? chosen;
    if (timed.some((path, n) => path !== chosen[n])) this.#reordered = timed.map(baseName);
    return timed;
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
    for (const member of members.values()) this.#members.set(member.name, member);
    const paths = sortNaturally([...members.keys()].filter((path) => !isHidden(path))),
      sources = [];
    const table = paths.find(isParticipants),
      nested = paths.map(baseName).includes(BIDS_DESCRIPTION);
    if (table) this.#participants ??= () => Promise.resolve(members.get(table)!);
    for (const member of this.#choose(name, paths, nested, !!members.get(paths[0])?.sheet)) {
      sources.push(...await this.#unpack(this.watch(members.get(member)!), depth + 1));
    }
    if (sources.length === 0) refuse(name, "there are no data files in this archive.");
    return sources;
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
