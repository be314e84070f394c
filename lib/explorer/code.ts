import { orderSeeds, RIVALS } from "./compute.ts";
import { MODELS, WEIGHTS } from "./recipes.ts";
import type { Settings } from "./settings.ts";

/** The TypeScript that reproduces a view, for a file or a notebook cell. */
export function reproducingCode(settings: Settings, lambda: number): string {
  const { p, count, k, signal, seed, q } = settings, model = MODELS[settings.model];
  const others = orderSeeds(k, seed).map((seed) =>
    `  gc.permutedModel(first, { share: ${model.share(signal)}, seed: ${seed} }),`
  );
  const weights = WEIGHTS[settings.weights].code;
  const rivals = Object.keys(RIVALS).map((name) => `  ${name}: await gc.${name}(nets, { k }),`);
  return `import * as gc from "@grasscarp/grasscarp";
import * as plot from "@grasscarp/grasscarp/plot";

const k = ${k}, q = ${q}, lambda = ${lambda};
const first = gc.${model.code(p, signal)};
const truth = gc.simulateClusters([
  first,
${others.join("\n")}
], { count: ${count}, seed: ${seed} });

const nets = truth.networks;
const fit = await gc.cluster(nets, { k, q${weights ? `, weights: gc.${weights}(nets)` : ""} });
const answers = {
  cut: fit.path.cut({ lambda }),
  cluster: fit,
${rivals.join("\n")}
};
console.table(Object.entries(answers).map(([method, answer]) => ({
  method,
  clusters: answer.k,
  ari: gc.adjustedRandIndex(answer.labels, truth.labels),
  error: gc.centroidError(answer, truth),
})));

const chart = plot.combineCharts([
  plot.plotFusionPaths(await gc.fusionPaths(fit.path), { labels: answers.cut.labels, lambda }),
  plot.plotDendrogram(fit.path, { lambda }),
]);
await chart.save("view.svg"); // In a notebook, end the cell with "chart" instead.
`;
}
