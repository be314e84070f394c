import { canonicalLabels } from "../../core/labels.ts";
import { seededRandom } from "../../core/random.ts";
import { counted } from "../../core/summary.ts";
import { addScaled } from "../../linalg/vectors.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Grouping, Run } from "../run.ts";
import { contrastOf, type Noise, patternMargin, sizeMargin } from "./contrast.ts";
import { emptyTally, pool, type Tally, tallyGroups } from "./tallies.ts";

/** How many standard deviations make a difference real. The groups were picked to differ. */
const CAUTION = 3.5;

/** There is turnover if some group never observed this share of the entries. */
const LEAST_TURNOVER = 0.05;

/**
 * Merges groups that differ only in what they observed. Scores treat an unobserved entry as average,
 * so nodes that come or go can look like a change. Here groups must also differ on the
 * entries that both observed. Only neighbours are merged if the groups are `segments`.
 */
export async function discountTurnover(
  { nets, control, options: { seed } }: Run,
  grouping: Grouping,
  segments: boolean,
): Promise<Grouping> {
  let labels = canonicalLabels(grouping.labels);
  if (nets.complete || !labels.includes(1)) return grouping;
  const { entries, tallies } = tallyGroups(nets, labels), chosen = tallies.length;
  if (!tallies.some(hasGaps)) return grouping;
  const noise = noiseOf(tallies, entries);
  if (noise.freedom.every((freedom) => freedom === 0)) return grouping;
  const marginOf = (a: Tally, b: Tally): number => {
    const weights = contrastOf(a, b, noise), margin = sizeMargin(weights, a, b, noise);
    if (margin > CAUTION) return margin;
    return Math.max(margin, patternMargin(nets, { ...entries, weights }, seededRandom(seed)));
  };
  for (;;) {
    let weakest = { a: 0, b: 0, margin: CAUTION };
    for (let b = 1; b < tallies.length; b++) {
      for (let a = segments ? b - 1 : 0; a < b; a++) {
        const first = labels.indexOf(b);
        if (segments && nets.sequences?.[first] !== nets.sequences?.[first - 1]) continue;
        const margin = marginOf(tallies[a], tallies[b]);
        if (margin < weakest.margin) weakest = { a, b, margin };
        await control.pause();
      }
    }
    const { a, b } = weakest;
    if (a === b) break;
    pool(tallies[a], tallies.splice(b, 1)[0]);
    labels = canonicalLabels(labels.map((label) => label === b ? a : label));
  }
  if (tallies.length === chosen) return grouping;
  const notice = `The evidence favours ${counted(chosen, segments ? "segment" : "group")}, but ` +
    `some do not differ on the entries that both observed. Merged those, leaving ${tallies.length}.`;
  const coarser = grouping.levels?.filter((level) => new Set(level.labels).size < tallies.length);
  const levels = [...coarser ?? [], { labels }];
  return { ...grouping, labels, levels, notices: [...grouping.notices ?? [], notice] };
}

/**
 * The same for segments. Merging can keep the wrong end of a short segment, so the best placing of
 * as many changes as remain is preferred, if all of them stand.
 */
export async function discountChanges(
  run: Run,
  chosen: Grouping,
  place: (segments: number) => number[],
): Promise<Grouping> {
  const merged = await discountTurnover(run, chosen, true);
  if (merged === chosen) return chosen;
  const labels = place(merged.labels.at(-1)! + 1);
  const placed = { ...merged, labels, levels: merged.levels!.with(-1, { labels }) };
  return await discountTurnover(run, placed, true) === placed ? placed : merged;
}

function hasGaps({ counts }: Tally): boolean {
  return counts.filter((count) => count === 0).length >= LEAST_TURNOVER * counts.length;
}

function noiseOf(tallies: Tally[], entries: Edges): Noise {
  const all = tallies.reduce(pool, emptyTally(entries));
  const freedom = all.counts.slice(), scatters = new Float64Array(freedom.length);
  for (const tally of tallies) {
    addScaled(freedom, -1, tally.counts.map(Math.sign));
    addScaled(scatters, 1, tally.scatters);
  }
  return {
    total: all.scatters.map((scatter, e) => scatter / (all.counts[e] - 1)),
    within: scatters.map((scatter, e) => scatter / freedom[e]),
    freedom,
  };
}
