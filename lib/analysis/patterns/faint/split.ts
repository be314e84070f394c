import { dot, toUnit } from "../../../base/linalg/vectors.ts";
import { bestCut } from "../../../base/statistics/mod.ts";
import { chainPosterior } from "./chain.ts";
import type { Residual } from "../residual.ts";
import { TUNING } from "./tuning.ts";

/** A guess that some of the networks differ from the rest. */
export interface Split {
  /** The chance that each network is one of them. */
  chances: Float64Array;
  /** The time weights, if the networks are a series. */
  links?: readonly number[];
  /** In a series, the chance that a network simply follows the one before it. */
  persistence: number;
  /** The split's divergence from its prior, which a pattern's likelihood must make up for. */
  cost: number;
}

/** A series needs no help to keep a split growing, since neighbours lend each other support. */
const SERIES = { leastGap: 1, evenness: 1 };

/** The split of `values` into the low and the high group that fit them best. */
export function splitValues(values: Float64Array, links?: readonly number[]): Split {
  const { threshold, gap } = bestCut(values);
  const chances = values.map((value) => 1 / (1 + Math.exp(6 * (threshold - value) / gap)));
  const side = (t: number): boolean => values[t] > threshold;
  const jumps = values.filter((_, t) => t > 0 && side(t) !== side(t - 1)).length;
  return {
    chances,
    links,
    persistence: Math.max(1 - 2 * (jumps + 1) / values.length, 0.1),
    cost: 0,
  };
}

/** The part of a split that earlier patterns do not explain, if there is any to speak of. */
export function loadingsOf({ chances }: Split, residual: Residual): Float64Array | undefined {
  const open = residual.contrast(chances);
  return dot(open, open) > 0.05 ? toUnit(open) : undefined;
}

/** The E step: the split that the networks' scores favour, given the split that the scores were made from. */
export function resplit(last: Split, scores: Float64Array, residual: Residual): Split {
  const { links, persistence } = last, { leastGap, evenness } = links ? SERIES : TUNING;
  const count = scores.length, open = residual.contrast(last.chances);
  const gap = Math.max(dot(scores, open) / dot(open, open), 0), slope = Math.max(gap, leastGap);
  const logs = new Float64Array(2 * count), chances = new Float64Array(count);
  let members = evenness;
  for (let t = 0; t < count; t++) {
    // Scores lack the part of the split that earlier patterns explain, so it is put back.
    logs[2 * t + 1] = slope * (scores[t] + gap * (last.chances[t] - open[t] - 0.5));
    members += last.chances[t];
  }
  const share = members / (count + 2 * evenness);
  const posterior = chainPosterior(logs, { shares: [1 - share, share], persistence, links });
  // The divergence from the prior, and then the fit that is lost by not being sure.
  let cost = dot(posterior.chances, logs) - posterior.likelihood;
  for (let t = 0; t < count; t++) {
    chances[t] = posterior.chances[2 * t + 1];
    cost += slope * gap * chances[t] * (1 - chances[t]) / 2;
  }
  return { chances, links, persistence: posterior.persistence, cost };
}
