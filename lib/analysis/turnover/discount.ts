import type { Control } from "../../base/control.ts";
import { canonicalLabels } from "../../base/labels.ts";
import { seededRandom } from "../../base/random.ts";
import { counted } from "../../base/summary.ts";
import { addScaled } from "../../base/linalg/vectors.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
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
export async function mergeUnlike(
  nets: Networks,
  given: number[],
  control: Control,
  segments: boolean,
): Promise<number[] | undefined> {
  let labels = canonicalLabels(given);
  if (nets.complete || !labels.includes(1)) return undefined;
  const { entries, tallies } = tallyGroups(nets, labels), chosen = tallies.length;
  if (!tallies.some(hasGaps)) return undefined;
  const noise = noiseOf(tallies, entries);
  if (noise.freedom.every((freedom) => freedom === 0)) return undefined;
  const marginOf = (a: Tally, b: Tally): number => {
    const weights = contrastOf(a, b, noise), margin = sizeMargin(weights, a, b, noise);
    if (margin > CAUTION) return margin;
    return Math.max(margin, patternMargin(nets, { ...entries, weights }, seededRandom()));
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
  return tallies.length < chosen ? labels : undefined;
}

/**
 * The merged groups and a notice, if any were merged. Merging can keep the wrong end of a short
 * segment, so `place` gives the best placing of as many as remain, which is preferred if all stand.
 */
export async function discountTurnover(
  nets: Networks,
  chosen: number[],
  control: Control,
  place?: (segments: number) => number[],
): Promise<{ labels: number[]; notice: string } | undefined> {
  const merged = await mergeUnlike(nets, chosen, control, !!place);
  if (!merged) return undefined;
  const left = new Set(merged).size, placed = place?.(left);
  const stands = placed && !await mergeUnlike(nets, placed, control, true);
  const notice =
    `The scores favour ${counted(new Set(chosen).size, place ? "segment" : "group")}, but ` +
    `some do not differ on the entries that both observed. Merged those, leaving ${left}.`;
  return { labels: stands ? placed : merged, notice };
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
