import { mean } from "simple-statistics";
import { counted } from "../../../lib/base/summary.ts";
import { centroidNetworks } from "../../../lib/networks/means.ts";
import { plotCentroidGrid } from "../../../lib/plot/mod.ts";
import { centroidError, type LabelledCentroids, type Networks } from "../../../mod.ts";
import { CLUSTERING, solveWith } from "../../methods.ts";
import { ESTIMATE, SECTION_4 } from "../../studies/paper.ts";
import type { Row, Truth } from "../../study.ts";
import { fixed } from "../numbers.ts";
import { type PaperFigure, ruling, scoresOf } from "./figure.ts";

export async function figure3(seed: number): Promise<PaperFigure> {
  const truth = SECTION_4.draw(seed), { networks, labels, k } = truth;
  const samples = [0, 1].map((cluster) => networks.edges(labels.indexOf(cluster)));
  const columns = [
    { name: "Truth", networks: truth.centroids },
    { name: "One network", networks: centroidNetworks(networks, samples) },
  ];
  const methods = {
    "Estimate Û": solveWith(),
    "Refitted means": CLUSTERING["Paper's method"],
    "k-means, spectra": CLUSTERING["k-means, spectra"],
    "k-means, edges": CLUSTERING["k-means, edges"],
  };
  for (const [name, method] of Object.entries(methods)) {
    const fit = await method(networks, { k, seed });
    columns.push({ name, networks: inOrderOf(truth, fit) });
  }
  return {
    heading: "Figure 3: the simulation",
    claim: "Convex clustering recovers the two graph models. k-means on the eigenvalues assigns " +
      "the networks essentially at random, and k-means on the edges struggles.",
    chart: plotCentroidGrid(columns, {
      title: "Figure 3: true and estimated centroids",
      subtitle:
        "Û is the paper's solution itself, and the refitted means are those of its clusters.",
      order: "given",
      color: { domain: [0, 1] },
    }),
    verdict,
  };
}

/** The mean adjusted Rand index from which a method counts as recovering the clusters. */
const RECOVERED = 0.9;

function verdict(rows: readonly Row[]): string {
  const methods = ["Paper's method", "k-means, spectra", "k-means, edges", "k-means, one start"];
  const scores = methods.map((method) => scoresOf(rows, SECTION_4.name, method));
  const [convex, spectra, edges, hasty] = scores.map((own) => mean(own));
  const [shrunken, refitted, rival] = [ESTIMATE, "Paper's method", "k-means, edges"]
    .map((method) => scoresOf(rows, SECTION_4.name, method, "centroidError"));
  const wins = shrunken.filter((error, n) => error < rival[n]).length;
  const told = (index: number) =>
    `${index < RECOVERED ? "falls short" : "succeeds"} (${fixed(index, 2)})`;
  return `${ruling(convex >= RECOVERED, spectra < RECOVERED, edges < RECOVERED)}: by the mean ` +
    `adjusted Rand index of ${counted(scores[0].length, "replicate")}, the paper's method ` +
    `${told(convex)} and k-means on eigenvalues ${told(spectra)}; k-means on edges ` +
    `${told(edges)} from 30 starts, and ${told(hasty)} from one. The centroid error of Û is ` +
    `${fixed(mean(shrunken), 3)}, against ${fixed(mean(refitted), 3)} for the refitted means and ` +
    `${fixed(mean(rival), 3)} for k-means on edges, which Û beats in ${wins} of ${rival.length}.`;
}

/** A fit's two centroids, in the order that brings them nearer the true ones. */
function inOrderOf(truth: Truth, { centroids }: LabelledCentroids): Networks {
  const both = { labels: [0, 1], centroids: truth.centroids };
  const error = (labels: number[]): number => centroidError({ labels, centroids }, both);
  const order = error([0, 1]) <= error([1, 0]) ? [0, 1] : [1, 0];
  return centroidNetworks(centroids, order.map((label) => centroids.edges(label)));
}
