import { dot } from "../../base/linalg/vectors.ts";
import { combineEdges, type Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { filledEdges, mapEdges } from "../../networks/stage.ts";
import { EdgeTable } from "../../networks/table.ts";
import { evenlySpaced, median, quantiles, Z_ONE_IN_A_THOUSAND } from "../../base/statistics/mod.ts";
import { timeLinks } from "../../convex/weights/time.ts";
import { differenceOf, dispersionOf, pooled } from "./activity.ts";
import type { Adjuster } from "./adjuster.ts";

export interface Persistence {
  /** The share of its deviation that an edge carries to the next network. */
  phi: number;
  usual: Edges;
  needed: boolean;
}

const SAMPLE = 120, GLANCE = 12;
/** Above this the series is a random walk or a sliding window, and its steps would hide a change. */
const MOST_CARRIED = 0.95;
/** Edges that come and go one by one have F = 1. A routine or a trend moves whole nodes at once. */
const MOST_DISPERSION = 1.5;
/** Where edges last, a change arrives gradually. A jump would become a spike, and needs no help. */
const LARGEST_STEPS = 2;

/**
 * Edges that last are an AR(1) process, so each network is replaced by its innovation Xₜ − φ Xₜ₋₁.
 * Successive steps of such a process have the correlation (φ − 1) / 2, and a change in one of them
 * leaves their product as it was. So φ can be measured before the changes are known.
 */
export const persistence: Adjuster<Persistence> = {
  name: "persistence",
  describe: ({ phi }) => `persistence (edges have an autocorrelation of ${phi.toFixed(2)})`,
  *fit(nets: Networks, forced = false) {
    const table = yield* EdgeTable.of(nets), links = timeLinks(nets);
    const starts = [...links.keys()].filter((t) => links[t] > 0.5 && links[t + 1] > 0.5);
    const products: number[] = [], squares: number[] = [], estimates: number[] = [];
    const sample = evenlySpaced(starts.length, SAMPLE).map((n) => starts[n]);
    // A glance at a few steps is enough to tell a routine from edges that last one by one.
    const dispersions = evenlySpaced(sample.length, GLANCE)
      .map((n) => dispersionOf(table, differenceOf(table, sample[n], sample[n] + 1)));
    const oneByOne = pooled(dispersions).ratio < MOST_DISPERSION;
    if (!oneByOne && !forced) return { phi: 0, usual: table.mean, needed: false };
    for (const t of sample) {
      const first = differenceOf(table, t, t + 1), second = differenceOf(table, t + 1, t + 2);
      const sizes = [dot(first, first), dot(second, second)], product = dot(first, second);
      yield;
      if (sizes.includes(0)) continue;
      products.push(product);
      squares.push(...sizes);
      // The smaller step is the one without a change, if either has one.
      estimates.push(1 + 2 * product / Math.min(...sizes));
    }
    const [low, middle, high] = quantiles(estimates, [0.25, 0.5, 0.75]);
    // A median's standard error is 0.93 interquartile ranges over √n.
    const error = 0.93 * (high - low) / Math.sqrt(estimates.length);
    const signs = estimates.reduce((total, estimate) => total + Math.sign(estimate), 0);
    const needed = signs > Z_ONE_IN_A_THOUSAND * Math.sqrt(estimates.length) &&
      middle + error < MOST_CARRIED && oneByOne &&
      Math.max(...squares) < LARGEST_STEPS * median(squares);
    // Too low a φ would leave slow noise to pass for a change, so it is raised by its error.
    const phi = 1 + 2 * median(products) / median(squares) + error;
    return { phi: Math.min(Math.max(phi || 0, 0), MOST_CARRIED), usual: table.mean, needed };
  },
  apply({ phi, usual }, nets) {
    const links = timeLinks(nets);
    return mapEdges(nets, (_, t) => {
      // Each innovation has 1 − φ times the mean of its network.
      const carried = carriedTo(t, phi, links);
      const share = (1 - phi) / (1 - carried), times = carried > 0 ? [t, t - 1] : [t];
      const terms = times.map((s) => filledEdges(nets, s, usual));
      return combineEdges(terms, [share, -share * carried], nets.nodes.length);
    });
  },
  applyToVolumes({ phi }, volumes, nets) {
    const links = timeLinks(nets);
    return volumes.map((volume, t) => {
      const carried = carriedTo(t, phi, links);
      return (volume - carried * (volumes[t - 1] ?? 0)) / (1 - carried);
    });
  },
};

/** A link of 1/n carries φⁿ. */
function carriedTo(t: number, phi: number, links: readonly number[]): number {
  return t > 0 && links[t - 1] > 0 ? phi ** (1 / links[t - 1]) : 0;
}
