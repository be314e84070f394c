import { dot, length, scale } from "../../base/linalg/vectors.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { filledEdges, mapEdges } from "../../networks/stage.ts";
import { addRow, EdgeTable } from "../../networks/table.ts";
import { median, sum, Z_ONE_IN_A_THOUSAND } from "../../base/statistics/mod.ts";
import type { Adjuster } from "./adjuster.ts";

export interface Activity {
  /** F: how many times as much the nodes' totals vary as independent edges would make them. */
  ratio: number;
  usual: Edges;
  needed: boolean;
}

/** Enough networks to measure F within a few per cent. */
const SAMPLE = 60;

/**
 * A node that is busier in one network raises all its edges there. Each weight is divided by
 * (aᵢ aⱼ)^(1 − 1/√F), where aᵢ is node i's total over its usual total. That is the weight of
 * generalised least squares, so groups that differ in activity still show.
 */
export const activity: Adjuster<Activity> = {
  name: "activity",
  describe: ({ ratio }) =>
    `activity (the nodes' totals vary ${ratio.toFixed(1)} times as much as ` +
    "independent edges would make them)",
  *fit(nets: Networks) {
    const table = yield* EdgeTable.of(nets), samples: Dispersion[] = [];
    const likeness = table.products(table.mean.weights);
    const order = [...likeness.keys()].sort((s, t) => likeness[s] - likeness[t]);
    // Networks that are equally like the mean have about equal volumes, and so are compared.
    for (let n = 1; n < order.length; n += Math.ceil(order.length / SAMPLE)) {
      samples.push(dispersionOf(table, differenceOf(table, order[n - 1], order[n])));
      yield;
    }
    const { ratio, error } = pooled(samples);
    return { ratio, usual: table.mean, needed: ratio > 1 + Z_ONE_IN_A_THOUSAND * error };
  },
  apply({ ratio, usual }, nets) {
    const power = 1 - 1 / Math.sqrt(Math.max(ratio, 1));
    const shift = nets.directed ? nets.nodes.length : 0;
    const totalsOf = ({ sources, targets, weights }: Edges): Float64Array => {
      const totals = new Float64Array(nets.nodes.length + shift);
      for (let e = 0; e < weights.length; e++) {
        totals[sources[e]] += Math.abs(weights[e]);
        totals[targets[e] + shift] += Math.abs(weights[e]);
      }
      return totals;
    };
    const usualTotals = totalsOf(usual), usualTotal = sum(usualTotals);
    return mapEdges(nets, (_, t) => {
      const edges = filledEdges(nets, t, usual), { sources, targets } = edges;
      const totals = totalsOf(edges), volume = sum(totals) / usualTotal;
      // One typical edge on both sides keeps the ratio steady for a node with few edges.
      const norm = length(edges.weights), edge = 2 * norm * norm / sum(totals);
      const factors = totals.map((total, i) =>
        ((volume * usualTotals[i] + edge) / (total + edge)) ** power || 1
      );
      const weights = edges.weights.map((w, e) =>
        w * factors[sources[e]] * factors[targets[e] + shift]
      );
      return { sources, targets, weights: scale(weights, norm / length(weights) || 1) };
    });
  },
};

/** F in one sample of noise, and its variance if edges are independent. */
export interface Dispersion {
  ratio: number;
  variance: number;
}

/** Network t less network s, with a value for every entry. */
export function differenceOf(table: EdgeTable, s: number, t: number): Float64Array {
  const difference = new Float64Array(table.size);
  addRow(difference, 1, table.rows[t]);
  addRow(difference, -1, table.rows[s]);
  return difference;
}

export function dispersionOf(table: EdgeTable, noise: Float64Array): Dispersion {
  const squares = new Float64Array(noise.length);
  for (let e = 0; e < noise.length; e++) squares[e] = noise[e] * noise[e];
  const totals = table.vertexSums(noise), expected = table.vertexSums(squares), all = sum(expected);
  return { ratio: dot(totals, totals) / all, variance: 2 * dot(expected, expected) / all ** 2 };
}

/** The median F, and its standard error. */
export function pooled(all: Dispersion[]): { ratio: number; error: number } {
  const samples = all.filter(({ ratio }) => ratio >= 0);
  if (samples.length === 0) return { ratio: 1, error: 0 };
  // A median's variance is π / 2 times a mean's, and a network may be in two of the differences.
  const variance = Math.PI * median(samples.map(({ variance }) => variance)) / samples.length;
  return { ratio: median(samples.map(({ ratio }) => ratio)), error: Math.sqrt(variance) };
}
