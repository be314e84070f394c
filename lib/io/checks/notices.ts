// What a reading of several files tells its caller, beyond what each reader noted.
import { quote } from "../../base/errors.ts";
import { findLookalikes } from "../../base/lookalikes.ts";
import { counted } from "../../base/summary.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Reading } from "../build/reading.ts";
import { baseName } from "../names.ts";
import type { ReadOptions } from "../options.ts";

export const ALPHABETICAL = "The files are only in alphabetical order. For an analysis in time, " +
  "number them, or list them in order.";

const MOST_FILE_NOTICES = 12;
const FEWEST_EVENTS = 200;
/** Sparse networks leave a few nodes out by chance, which is not worth a word. */
const NOTABLE_ABSENCE = 0.1;

/** Whether the times are those of single events: there are many, with few edges at each. */
export function looksLikeEvents(nets: Networks, { bin, absentNodes, times }: ReadOptions): boolean {
  if (times || !nets.times || nets.count < FEWEST_EVENTS || bin !== undefined || absentNodes) {
    return false;
  }
  const edgeCount = nets.ids.reduce((sum, _, t) => sum + nets.edges(t).weights.length, 0);
  return edgeCount / nets.count < nets.nodes.length / 4;
}

export function eventNotice({ times, dated }: Networks): string {
  const width = 10 ** Math.floor(Math.log10((times!.at(-1)! - times![0]) / 20));
  const bin = dated ? `"${width < 1e5 ? "1min" : width < 1e7 ? "1h" : "1d"}"` : width;
  return `Each time is a network of its own, with few edges. Group them, such as with bin: ${bin}.`;
}

/** `share` is how much of the set of nodes a network leaves out, on average. */
export function absenceNotices(share: number, { absentNodes }: ReadOptions): string[] {
  const absent = `On average, a network never mentions ${+(100 * share).toPrecision(
    2,
  )}% of the nodes`;
  if (absentNodes === "unobserved" && share > 0) return [`${absent}. Took those as unobserved.`];
  if (absentNodes || share < NOTABLE_ABSENCE) return [];
  return [
    `${absent}. Took those as isolated. Pass absentNodes: "unobserved" if they were not there.`,
  ];
}

/** Points out names that are likely to be one name typed in two ways. */
export function lookalikeNotices(nodes: readonly string[]): string[] {
  const pair = findLookalikes(nodes);
  return pair
    ? [`Kept apart nodes that look alike, such as ${pair.map(quote).join(" and ")}.`]
    : [];
}

export function missingNotices(readings: Reading[], { missing }: ReadOptions): string[] {
  const count = readings.reduce((sum, { missingCount }) => sum + missingCount, 0);
  return count > 0 ? [`Took ${counted(count, "missing value")} as ${missing}.`] : [];
}

/** Each notice once, however many files gave it. */
export function fileNotices(readings: Reading[]): string[] {
  const files = new Map<string, string[]>();
  for (const { name, notices } of readings) {
    for (const notice of notices) {
      (files.get(notice) ?? files.set(notice, []).get(notice)!).push(name);
    }
  }
  const lines = [...files].map(([notice, names]) => {
    if (names.length === readings.length) return notice;
    return `${names.length === 1 ? baseName(names[0]) : counted(names.length, "file")}: ${notice}`;
  });
  const more = lines.splice(MOST_FILE_NOTICES).length;
  return more > 0 ? [...lines, `There were ${counted(more, "more such notice")}.`] : lines;
}
