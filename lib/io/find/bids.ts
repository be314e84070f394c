// The Brain Imaging Data Structure names a file by "key-value" entities and then a suffix, as in
// sub-01_task-rest_seg-Gordon_relmat.tsv.
import { quote } from "../../base/errors.ts";
import { groupBy } from "../../base/group_by.ts";
import { abridged } from "../../base/summary.ts";
import {
  type AttributeFilter,
  type Attributes,
  indicesWhere,
  isSelected,
} from "../../networks/attributes.ts";
import { baseName } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";

/** Entities that tell apart the versions of one recording, such as its atlases and its measures. */
const OF_VERSION =
  /^(seg|atlas|parc|label|scale|stat|meas|measure|model|desc|space|res|den|rec|hemi)$/;
const NETWORK_SUFFIX = /^(relmat|con[nm]\w*|\w*matrix|\w*graph|network|adjacency|fc|sc)$/i;
const OTHER_SUFFIX =
  /^(events|scans|sessions|motion|outliers|design|regressors|channels|electrodes|coverage|reho|alff|qc|physio|stim|xfm|dseg|probseg|mixing|log)$/i;
const IMAGE_OR_NOTE =
  /\.(nii|gii|mgz|mif|h5|hdf5|tck|trk|bval|bvec|edf|fif|svg|gif|log|toml|ya?ml|bib|tex|json)(\.gz)?$/i;

/** The entities of a file's name and of its subject's folders. There are none without a subject. */
export function entitiesOf(path: string): Record<string, string> {
  const folders = path.split(/[\\/]/), name = folders.pop()!.split(".")[0];
  const own = folders.slice(-3).filter((folder) => /^(sub|ses)-/.test(folder));
  const pairs = [...own, name].flatMap((part) => part.split("_"))
    .map((part) => /^([a-z]+)-([a-zA-Z0-9+]+)$/.exec(part)?.slice(1) ?? []).filter(([key]) => key);
  return pairs.some(([key]) => key === "sub") ? Object.fromEntries(pairs) : {};
}

function suffixOf(path: string): string {
  return baseName(path).split(".")[0].split("_").at(-1)!;
}

/** The files whose names do not contradict `where`. */
export function filesWhere(paths: string[], where: AttributeFilter = {}): string[] {
  const entities = paths.map(entitiesOf), used = new Set(entities.flatMap(Object.keys));
  // A file of a subject that lacks an entity which others have is not the one asked for.
  const lacking = Object.fromEntries([...used].map((key) => [key, null]));
  const rows = entities.map((own): Attributes => "sub" in own ? { ...lacking, ...own } : own);
  const stated = (row: object): AttributeFilter =>
    Object.fromEntries(Object.entries(where).filter(([key]) => Object.hasOwn(row, key)));
  const kept = paths.filter((_, n) => isSelected(rows[n], stated(rows[n])));
  // This names the values that there are.
  if (kept.length === 0 && paths.length > 0) indicesWhere(rows, stated(rows[0]));
  return kept;
}

/** XCP-D saves each run, and then all of a subject's runs together. Keeps only the runs. */
export function withoutConcatenations(paths: string[]): string[] {
  const runless = (path: string): string => path.replace(/_(run|dir)-[a-z\d]+(?=[^\\/]*$)/gi, "");
  const runs = groupBy(paths.filter((path) => "sub" in entitiesOf(path)), runless);
  return paths.filter((path) => (runs.get(path)?.length ?? 0) < 3);
}

/**
 * The files of a BIDS tree that hold its networks, or its signals if those are asked for. Any other
 * tree is left as it is. Refuses a tree that has several versions of one recording.
 */
export function chooseFromTree(root: string, paths: string[], options: ReadOptions): string[] {
  const subjects = paths.filter((path) => "sub" in entitiesOf(path));
  if (subjects.length === 0) return paths;
  const tables = subjects.filter((path) =>
    !IMAGE_OR_NOTE.test(path) && !OTHER_SUFFIX.test(suffixOf(path)) &&
    !/_(desc-confounds|stat-(coverage|alff|reho))_/.test(path)
  );
  const signals = tables.filter((path) => suffixOf(path) === "timeseries");
  const others = tables.filter((path) => !signals.includes(path));
  const matrices = others.filter((path) => NETWORK_SUFFIX.test(suffixOf(path)));
  const kinds = options.format === "series" ? [signals, others] : [matrices, others, signals];
  const chosen = filesWhere(kinds.find((kind) => kind.length > 0) ?? [], options.where);
  const versions = new Map<string, string>();
  for (const path of chosen) {
    const entities = Object.entries(entitiesOf(path)).filter(([key]) => !OF_VERSION.test(key));
    // Files such as t1.csv and t2.csv in a subject's folder follow each other.
    const recording = `${entities} ${suffixOf(path).replace(/^sub-.*|\D/g, "")}`;
    const twin = versions.get(recording);
    if (twin) refuseVersions(root, twin, path, chosen, options.where);
    versions.set(recording, path);
  }
  return chosen;
}

function refuseVersions(
  root: string,
  first: string,
  second: string,
  all: string[],
  where: AttributeFilter = {},
): never {
  const [one, other] = [first, second].map(entitiesOf);
  const key = Object.keys({ ...one, ...other }).find((key) => one[key] !== other[key]);
  if (!key) {
    refuse(
      root,
      `it has both ${first} and ${second} for one recording. ` +
        "Choose the files with a pattern, in which * stands for any characters.",
    );
  }
  const values = abridged(
    [...new Set(all.map((path) => entitiesOf(path)[key] ?? null))].map(quote),
  );
  const choice = Object.entries({ ...where, [key]: one[key] ?? other[key] })
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  refuse(
    root,
    `it has several versions of each recording, whose ${key} is ${values}. ` +
      `Choose one, such as with where: { ${choice.join(", ")} }.`,
  );
}
