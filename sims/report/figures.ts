import { centroidNetworks } from "../../lib/networks/means.ts";
import {
  type Chart,
  plotCentroidGrid,
  plotCentroids,
  plotFusionPaths,
} from "../../lib/plot/mod.ts";
import { clusterPath, fusionPaths, type LabelledCentroids, type Networks } from "../../mod.ts";
import { centroidError } from "../../mod.ts";
import { CLUSTERING } from "../methods.ts";
import { nthSeed } from "../populations.ts";
import { FIGURE_2, SECTION_4 } from "../studies/paper.ts";
import type { Truth } from "../study.ts";

/** The paper's Figures 2 and 3, by file name, drawn from the first replicate of the run. */
export async function paperFigures(runSeed = 1): Promise<Record<string, Chart>> {
  const seed = nthSeed(runSeed, 0);
  return { ...await figure2(seed), "figure-3": await figure3(seed) };
}

async function figure2(seed: number): Promise<Record<string, Chart>> {
  const { networks, labels } = FIGURE_2.draw(seed);
  const path = await clusterPath(networks), paths = await fusionPaths(path);
  const fusions = path.merges.map((merge) => merge.lambda), [lastButOne, last] = fusions.slice(-2);
  const stages = { low: fusions[0] / 2, moderate: Math.sqrt(lastButOne * last), high: last };
  const shown = networks.select([0, 1, labels.indexOf(1), labels.indexOf(1) + 1]);
  const charts = Object.entries(stages).map(([stage, lambda]) => {
    const k = new Set(path.labels({ lambda })).size;
    const title = `Figure 2: fusion paths at a ${stage} λ`;
    const subtitle = `λ = ${lambda.toPrecision(3)}, k = ${k}`;
    return [`figure-2-${stage}`, plotFusionPaths(paths, { labels, lambda, title, subtitle })];
  });
  const title = "Figure 2: two networks from each cluster";
  return {
    "figure-2-networks": plotCentroids(shown, { title, order: "given", columns: 4 }),
    ...Object.fromEntries(charts),
  };
}

async function figure3(seed: number): Promise<Chart> {
  const truth = SECTION_4.draw(seed), { networks, labels, k } = truth;
  const samples = [0, 1].map((cluster) => networks.edges(labels.indexOf(cluster)));
  const columns = [
    { name: "Truth", networks: truth.centroids },
    { name: "One network", networks: centroidNetworks(networks, samples) },
  ];
  for (const name of ["Paper's method", "k-means, spectra", "k-means, edges"] as const) {
    const fit = await CLUSTERING[name](networks, { k, seed });
    columns.push({ name, networks: inOrderOf(truth, fit) });
  }
  return plotCentroidGrid(columns, {
    title: "Figure 3: true and estimated centroids",
    order: "given",
  });
}

/** A fit's two centroids, in the order that brings them nearer the true ones. */
function inOrderOf(truth: Truth, { centroids }: LabelledCentroids): Networks {
  const both = { labels: [0, 1], centroids: truth.centroids };
  const error = (labels: number[]): number => centroidError({ labels, centroids }, both);
  const order = error([0, 1]) <= error([1, 0]) ? [0, 1] : [1, 0];
  return centroidNetworks(centroids, order.map((label) => centroids.edges(label)));
}
