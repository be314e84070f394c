import { counted } from "../../../lib/base/summary.ts";
import { combineCharts, plotCentroids, plotFusionPaths } from "../../../lib/plot/mod.ts";
import { clusterPath, fusionPaths } from "../../../mod.ts";
import { FIGURE_2 } from "../../studies/paper.ts";
import { indices, type PaperFigure, ruling } from "./figure.ts";

export async function figure2(seed: number): Promise<PaperFigure> {
  const { networks, labels } = FIGURE_2.draw(seed);
  const path = await clusterPath(networks), paths = await fusionPaths(path);
  const fusions = path.merges.map((merge) => merge.lambda), [lastButOne, last] = fusions.slice(-2);
  const stages = { Low: fusions[0] / 2, Moderate: Math.sqrt(lastButOne * last), High: last };
  const shown = [0, 1, labels.indexOf(1), labels.indexOf(1) + 1];
  const samples = plotCentroids(networks.select(shown), {
    labels: shown.map((t) => labels[t]),
    order: "given",
    columns: shown.length,
    width: 960,
  });
  const countAt = (lambda: number): number => new Set(path.labels({ lambda })).size;
  const charts = Object.entries(stages).map(([stage, lambda]) => {
    const clusters = counted(countAt(lambda), "cluster");
    const subtitle = `${stage} λ = ${lambda.toPrecision(3)}: ${clusters}`;
    return plotFusionPaths(paths, { labels, lambda, subtitle, width: 320, height: 280 });
  });
  const title = "Figure 2: two networks from each cluster, and the fusion paths of all ten";
  const [low, moderate, high] = Object.values(stages).map(countAt);
  return {
    heading: "Figure 2: the role of λ",
    claim:
      "At low λ the networks stay apart, at moderate λ those of one cluster fuse, and at high " +
      "λ all fuse into one.",
    chart: combineCharts([samples, charts], { title }),
    verdict(rows) {
      const scores = indices(rows, FIGURE_2.name, "Paper's method");
      const exact = scores.filter((index) => index === 1).length;
      const fuses = moderate === 2 && exact > scores.length / 2;
      return `${ruling(low === networks.count, fuses, high === 1)}: this path has ${low}, ` +
        `${moderate} and ${counted(high, "cluster")}, and the path passes through the true ` +
        `clusters in ${exact} of ${counted(scores.length, "replicate")}.`;
    },
  };
}
