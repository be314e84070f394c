import { mean } from "simple-statistics";
import { counted } from "../../../lib/base/summary.ts";
import { centroidNetworks } from "../../../lib/networks/means.ts";
import { plotCentroidGrid } from "../../../lib/plot/mod.ts";
import { centroidError, type LabelledCentroids, type Networks } from "../../../mod.ts";
import { CLUSTERING } from "../../methods.ts";
import { SECTION_4 } from "../../studies/paper.ts";
import type { Row, Truth } from "../../study.ts";
import { fixed } from "../numbers.ts";
import { indices, type PaperFigure, ruling } from "./figure.ts";

export async function figure3(seed: number): Promise<PaperFigure> {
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
  return {
    heading: "Figure 3: the simulation",
    claim: "Convex clustering recovers the two graph models. k-means on the eigenvalues assigns " +
      "the networks essentially at random, and k-means on the edges struggles.",
    chart: plotCentroidGrid(columns, {
      title: "Figure 3: true and estimated centroids",
      order: "given",
    }),
    verdict,
  };
}

/** The mean adjusted Rand index from which a method counts as recovering the clusters. */
const RECOVERED = 0.9;

function verdict(rows: readonly Row[]): string {
  const methods = ["Paper's method", "k-means, spectra", "k-means, edges", "k-means, one start"];
  const scores = methods.map((method) => indices(rows, SECTION_4.name, method));
  const [convex, spectra, edges, hasty] = scores.map((own) => mean(own));
  const told = (index: number) =>
    `${index < RECOVERED ? "falls short" : "succeeds"} (${fixed(index, 2)})`;
  return `${ruling(convex >= RECOVERED, spectra < RECOVERED, edges < RECOVERED)}: by the mean ` +
    `adjusted Rand index of ${counted(scores[0].length, "replicate")}, the paper's method ` +
    `${told(convex)} and k-means on eigenvalues ${told(spectra)}; k-means on edges ` +
    `${told(edges)} from 30 starts, and ${told(hasty)} from one.`;
}

/** A fit's two centroids, in the order that brings them nearer the true ones. */
function inOrderOf(truth: Truth, { centroids }: LabelledCentroids): Networks {
  const both = { labels: [0, 1], centroids: truth.centroids };
  const error = (labels: number[]): number => centroidError({ labels, centroids }, both);
  const order = error([0, 1]) <= error([1, 0]) ? [0, 1] : [1, 0];
  return centroidNetworks(centroids, order.map((label) => centroids.edges(label)));
}
