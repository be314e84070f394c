import { DisjointSets } from "../../base/labels.ts";
import { oneOf } from "../../base/options.ts";
import { squaredDistances } from "../../networks/gram.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Clustering } from "../../convex/tree.ts";
import { type BaselineOptions, begin, clusteringOf } from "./shared.ts";

/** Options of {@link hierarchicalClustering}. */
export interface HierarchicalOptions extends BaselineOptions {
  /** "ward" by default. */
  linkage?: "ward" | "average" | "complete" | "single";
}

/** The distance from a cluster c to the union of a and b, from their distances and sizes. */
type Linkage = (ca: number, cb: number, ab: number, a: number, b: number, c: number) => number;

const LINKAGES: Record<string, Linkage> = {
  ward: (ca, cb, ab, a, b, c) =>
    Math.sqrt(((a + c) * ca ** 2 + (b + c) * cb ** 2 - c * ab ** 2) / (a + b + c)),
  average: (ca, cb, _, a, b) => (a * ca + b * cb) / (a + b),
  complete: (ca, cb) => Math.max(ca, cb),
  single: (ca, cb) => Math.min(ca, cb),
};

/**
 * Joins the two nearest clusters, by Frobenius distance, until k are left.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log((await gc.hierarchicalClustering(truth.networks, { k: 2 })).labels);
 * ```
 */
export async function hierarchicalClustering(
  nets: Networks,
  options: HierarchicalOptions,
): Promise<Clustering> {
  const rules = { linkage: oneOf(...Object.keys(LINKAGES)) };
  const control = begin("cluster hierarchically", nets, options, rules);
  const { count } = nets, { k, linkage = "ward" } = options;
  const distances = squaredDistances(nets).map(Math.sqrt);
  const between = (a: number, b: number): number => distances[a * count + b];
  const groups = new DisjointSets(count), sizes = nets.ids.map(() => 1);
  let active = nets.ids.map((_, t) => t);
  while (active.length > k) {
    const [a, b] = nearestPair(active, between);
    active = active.filter((c) => c !== b);
    for (const c of active.filter((c) => c !== a)) {
      const gaps = [between(c, a), between(c, b), between(a, b)] as const;
      const merged = LINKAGES[linkage](...gaps, sizes[a], sizes[b], sizes[c]);
      distances[a * count + c] = distances[c * count + a] = merged;
    }
    sizes[a] += sizes[b];
    groups.join(a, b);
    await control.report("Joining clusters", (count - active.length) / (count - k));
  }
  return clusteringOf(nets, groups.labels());
}

function nearestPair(active: number[], between: (a: number, b: number) => number): number[] {
  let pair = active.slice(0, 2), least = Infinity;
  for (let m = 0; m < active.length; m++) {
    for (let n = m + 1; n < active.length; n++) {
      const distance = between(active[m], active[n]);
      if (distance < least) [pair, least] = [[active[m], active[n]], distance];
    }
  }
  return pair;
}
