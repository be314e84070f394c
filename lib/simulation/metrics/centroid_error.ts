import { InputError } from "../../base/errors.ts";
import { combineEdges, copiesOf } from "../../networks/edges.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";

/** A centroid for each network, as any fit or simulation has. */
export interface LabelledCentroids {
  /** For each network, the index of its centroid. */
  labels: readonly number[];
  /** One network for each group. */
  centroids: Networks;
}

const ACTION = "compute the centroid error";

/**
 * The root mean squared difference, over all networks and all p² entries, between a network's
 * fitted centroid and its true mean. No clusters are matched, so the labels and even their number
 * may be wrong.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log(gc.centroidError(await gc.cluster(truth.networks, { k: 2 }), truth));
 * ```
 */
export function centroidError(fit: LabelledCentroids, truth: LabelledCentroids): number {
  checkComparable(fit, truth);
  const { nodes: { length: p }, directed, count: k } = truth.centroids;
  const errors = new Map<number, number>();
  const squaredError = (fitted: number, actual: number): number => {
    const terms = [fit.centroids.edges(fitted), truth.centroids.edges(actual)];
    const { sources, targets, weights } = combineEdges(terms, [1, -1], p);
    const copies = (e: number): number => copiesOf(directed, sources[e], targets[e]);
    return weights.reduce((sum, difference, e) => sum + copies(e) * difference ** 2, 0);
  };
  let total = 0;
  fit.labels.forEach((fitted, t) => {
    const pair = fitted * k + truth.labels[t];
    if (!errors.has(pair)) errors.set(pair, squaredError(fitted, truth.labels[t]));
    total += errors.get(pair)!;
  });
  return Math.sqrt(total / fit.labels.length) / p;
}

function checkComparable(fit: LabelledCentroids, truth: LabelledCentroids): void {
  const [fitted, actual] = [fit, truth].map((side) => {
    if (!side?.labels?.length) {
      throw new InputError(`Cannot ${ACTION}: give a fit and the truth, as { labels, centroids }.`);
    }
    checkNetworks(ACTION, side.centroids);
    const { nodes, directed } = side.centroids;
    const kind = directed ? "directed" : "undirected";
    return `${side.labels.length} ${kind} networks on ${nodes.length} nodes`;
  });
  if (fitted === actual) return;
  throw new InputError(`Cannot ${ACTION}: the fit is of ${fitted}, but the truth of ${actual}.`);
}
