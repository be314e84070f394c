import { counted } from "../../../lib/base/summary.ts";
import { combineCharts, plotCentroids, plotFusionPaths } from "../../../lib/plot/mod.ts";
import { clusterPath, fusionPaths, networks as fromMatrices, solve } from "../../../mod.ts";
import { FIGURE_2 } from "../../studies/paper.ts";
import { type PaperFigure, ruling, scoresOf } from "./figure.ts";

/** A row for each λ: the centroids of two networks from each cluster, and between them those of all. */
export async function figure2(seed: number): Promise<PaperFigure> {
  const { networks, labels } = FIGURE_2.draw(seed), second = labels.indexOf(1);
  const paths = await fusionPaths(await clusterPath(networks));
  const rows = [], counts: number[] = [];
  for (const [stage, k] of Object.entries({ Low: networks.count, Moderate: 2, High: 1 })) {
    const solution = await solve(networks, { k }), { lambda } = solution;
    const centroidsOf = (shown: number[]) => {
      // Û strays a little outside [0, 1], and every panel must have one scale.
      const clipped = shown.map((t) =>
        solution.centroids.matrix(solution.labels[t]).to2DArray()
          .map((row) => row.map((weight) => Math.min(Math.max(weight, 0), 1)))
      );
      return plotCentroids(fromMatrices(clipped), {
        groupNames: shown.map((t) => `Û of network ${t}`),
        order: "given",
        width: 330,
        color: { domain: [0, 1] },
      });
    };
    const subtitle = `${stage} λ = ${lambda.toPrecision(3)}: ${counted(solution.k, "cluster")}`;
    rows.push([
      centroidsOf([0, 1]),
      plotFusionPaths(paths, { labels, lambda, subtitle, width: 300, height: 210 }),
      centroidsOf([second, second + 1]),
    ]);
    counts.push(solution.k);
  }
  const [low, moderate, high] = counts;
  return {
    heading: "Figure 2: the role of λ",
    claim:
      "At low λ the networks stay apart, at moderate λ those of one cluster fuse, and at high " +
      "λ all fuse into one.",
    chart: combineCharts(rows, {
      title: "Figure 2: the centroids as λ grows",
      subtitle:
        "Two networks of the first model on the left, two of the second on the right, and all ten between",
    }),
    verdict(rows) {
      const scores = scoresOf(rows, FIGURE_2.name, "Paper's method");
      const exact = scores.filter((index) => index === 1).length;
      const fuses = moderate === 2 && exact > scores.length / 2;
      return `${ruling(low === networks.count, fuses, high === 1)}: these solutions have ${low}, ` +
        `${moderate} and ${counted(high, "cluster")}, and the path passes through the true ` +
        `clusters in ${exact} of ${counted(scores.length, "replicate")}.`;
    },
  };
}
