import { counted } from "../../../lib/base/summary.ts";
import { meanNetworks } from "../../../lib/networks/means.ts";
import { adjustedRandIndex, simulate, solve } from "../../../mod.ts";
import { blocks, modelsOf } from "../../populations.ts";
import { type PaperFigure, ruling } from "./figure.ts";
import { drawSchematic } from "./schematic.ts";

const LABELS = [0, 1, 1, 0, 0, 1];

/** The paper's method on six small networks, at a λ that leaves two clusters. */
export async function figure1(seed: number): Promise<PaperFigure> {
  const { networks } = simulate(modelsOf(blocks(12, 0.85, 0.1), 2, seed), LABELS, { seed });
  const { k, labels, centroids, lambda } = await solve(networks, { k: 2 });
  const means = meanNetworks(networks, labels), all = means.ids.map((_, c) => c);
  const chart = drawSchematic([
    { name: "Observed networks", as: "graphs", networks, shown: labels.map((_, t) => t) },
    { name: "Slices of the tensor X", as: "matrices", networks, shown: labels.map((_, t) => t) },
    {
      name: "Slices of the solution Û",
      as: "matrices",
      networks: centroids,
      shown: labels,
      grouped: true,
    },
    { name: "Refitted centroids", as: "matrices", networks: means, shown: all, grouped: true },
    { name: "Centroid graphs", as: "graphs", networks: means, shown: all, grouped: true },
  ], {
    title: "Figure 1: from networks to centroid graphs",
    subtitle: `Six networks on 12 nodes, solved with the nuclear norm at λ = ${
      lambda.toPrecision(3)
    }`,
  });

  const weights = all.flatMap((c) => [...means.edges(c).weights]);
  const fractional = weights.filter((weight) => weight < 1 - 1e-9).length;
  const right = adjustedRandIndex(labels, LABELS) === 1;
  return {
    heading: "Figure 1: the approach",
    claim:
      "Convex clustering of the data tensor gives a tensor with replicated slices. These are " +
      "the clusters' centroids, which are weighted graphs even if the data are unweighted.",
    chart,
    verdict: () =>
      `${ruling(k < networks.count, right, fractional > 0)}: the ${networks.count} slices take ` +
      `${counted(k, "value")}, which ${right ? "match" : "miss"} the true clusters, and ` +
      `${fractional} of the centroids' ${weights.length} edges have a weight between 0 and 1.`,
  };
}
