// Which of the files in a folder or an archive hold networks.
import { quote } from "../../base/errors.ts";
import { inspect, listFolder } from "../disk.ts";
import { baseName, sortNaturally } from "../names.ts";
import { refuse } from "../refuse.ts";

/** Files that systems leave about. Spark and Hadoop mark theirs with an underscore or .crc. */
const HIDDEN =
  /(^|\/)(\.[^/.]|__MACOSX\/|~\$|thumbs\.db$|desktop\.ini$|_(success|metadata|common_metadata)$|_(started|committed)_\w+$|_(temporary|spark_metadata)(\/|$))|\.crc$/i;
/** Files that describe the data beside them. */
const NOT_DATA = [
  /^(readme|licen[cs]e|citation|dataset_description)\b|^changes$/i,
  /^(meta|ent|participants|gprops)\.|metadata|order_?key/i,
  /\.(md|pdf|png|jpe?g|html|py|r|m|ipynb)$/i,
];
/** BIDS keeps no results in these. */
const OTHER_FOLDER = /^(code|sourcedata|logs?|figures|stimuli|phenotype|atlases)$/;
const SIGNALS = /signal|time_?(series|course)/i, MATRICES = /correlation|connectivity|matrix/i;
const FISHER = /[-_](fisher_?)?z(?=[-_.][^/]*$)/i;
/** Deeper than derivatives/pipeline/subject/session/type, and an end to any loop of links. */
const MOST_DEPTH = 8;

export function isHidden(path: string): boolean {
  return HIDDEN.test(path);
}

export function isParticipants(path: string): boolean {
  return /^participants\.[tc]sv$/i.test(baseName(path));
}

/** Sets aside the JSON files that describe a file of the same name beside them. */
export function withoutSidecars<Path>(paths: readonly Path[]): Path[] {
  const stem = (path: Path): string => String(path).replace(/(\.\w+)(\.gz)?$/, "");
  const isJson = (path: Path): boolean => /\.json$/i.test(String(path));
  const described = new Set(paths.filter((path) => !isJson(path)).map(stem));
  return paths.filter((path) => !isJson(path) || !described.has(stem(path)));
}

export function dataFiles(paths: readonly string[]): string[] {
  return withoutSidecars(paths)
    .filter((path) => !NOT_DATA.some((pattern) => pattern.test(baseName(path))));
}

/**
 * Toolboxes such as DPABI put each subject's signals, matrices and keys in one folder. Keeps the
 * kind that is wanted, and refuses matrices that are there both as r and as Fisher's z.
 */
export function ofOneKind(name: string, paths: string[], wantsSignals: boolean): string[] {
  const those = (word: RegExp): string[] => paths.filter((path) => word.test(baseName(path)));
  const [signals, matrices] = [
    those(SIGNALS),
    those(MATRICES).filter((path) => !SIGNALS.test(baseName(path))),
  ];
  const kept = signals.length > 0 && matrices.length > 0
    ? wantsSignals ? signals : matrices
    : paths;
  const known = new Set(kept),
    z = kept.find((path) => FISHER.test(path) && known.has(path.replace(FISHER, "")));
  if (!z) return kept;
  refuse(
    name,
    `it has two versions of each matrix, as in ${baseName(z)} and ${
      baseName(z.replace(FISHER, ""))
    }. ` +
      `Choose the files with a pattern, such as ${quote(baseName(z).replace(/\d+/g, "*"))}.`,
  );
}

/** What a folder holds, in natural order. The names of folders end in a slash. */
export async function listEntries(folder: string): Promise<string[]> {
  const entries = [];
  for (const name of sortNaturally((await listFolder(folder)).filter((name) => !isHidden(name)))) {
    // A link to data that was never fetched is a file, and an error only if it is read.
    const found = await inspect(`${folder}/${name}`).catch(() => ({ file: true }));
    entries.push(found.file ? name : `${name}/`);
  }
  return entries;
}

/** The paths, from `folder`, of all the files under it. */
export async function listTree(folder: string, above: string[] = []): Promise<string[]> {
  const real = await (await import("node:fs/promises")).realpath(folder).catch(() => folder);
  if (above.includes(real) || above.length >= MOST_DEPTH) return [];
  const paths = [];
  for (const entry of await listEntries(folder)) {
    const name = entry.replace(/\/$/, "");
    if (name === entry) paths.push(name);
    else if (!OTHER_FOLDER.test(name) && (await inspect(`${folder}/${name}`)).folder) {
      const inner = await listTree(`${folder}/${name}`, [...above, real]);
      for (const path of inner) paths.push(entry + path);
    }
  }
  return paths;
}

/**
 * The table of participants for a file on disk: in the folder that holds its subject's, in the one
 * above, or where BIDS keeps it for derivatives/pipeline/.
 */
export async function findParticipants(path: string): Promise<string | undefined> {
  const folders = path.split(/[\\/]/).slice(0, -1);
  const subject = folders.findLastIndex((folder) => folder.startsWith("sub-"));
  const root = folders.slice(0, subject < 0 ? undefined : subject).map((name) => `${name}/`).join(
    "",
  );
  const derived = /(^|\/)derivatives\/[^/]+\/$/.test(root);
  for (const up of ["", "../", ...derived ? ["../../"] : []]) {
    for (const name of ["participants.tsv", "participants.csv"]) {
      const found = await inspect(root + up + name).catch(() => undefined);
      if (found?.file) return root + up + name;
    }
  }
}
