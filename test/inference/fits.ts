import { randomNormal } from "d3-random";
import type { AnalysisResult } from "../../lib/analysis/results.ts";
import type { Random } from "../../lib/base/random.ts";
import { meanNetworks } from "../../lib/networks/means.ts";
import { pathSettings } from "../../lib/convex/path.ts";
import { ClusterPath } from "../../lib/convex/tree.ts";
import { type Networks, networks, type NetworksOptions } from "../../mod.ts";

/** A result with known labels, so that a test does not rest on an analysis finding them. */
export function fitOf(nets: Networks, labels: number[], more: object = {}): AnalysisResult {
  const centroids = meanNetworks(nets, labels);
  const path = new ClusterPath(nets, [], pathSettings({}, []));
  const empty = { outliers: [], settings: { seed: 1 }, notices: [] };
  return {
    kind: "clusters",
    k: centroids.count,
    labels,
    centroids,
    networks: nets,
    path,
    ...empty,
    ...more,
  };
}

/** The same where the edges do not matter. */
export function labelled(labels: number[], kind = "clusters", options: NetworksOptions = {}) {
  return fitOf(networks(labels.map(() => [[0, 1], [1, 0]]), options), labels, { kind });
}

export function symmetric(p: number, entry: (i: number, j: number) => number): number[][] {
  const matrix = Array.from({ length: p }, () => new Array<number>(p).fill(0));
  for (let i = 0; i < p; i++) {
    for (let j = i + 1; j < p; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  }
  return matrix;
}

export const range = (length: number) => [...Array(length).keys()];
export const normalOf = (random: Random): () => number => randomNormal.source(random)();
