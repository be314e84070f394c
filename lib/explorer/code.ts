import { methodOptions, type Outcome } from "./compute.ts";
import { literal } from "./literal.ts";
import { askFor, MODES, rivalsOf, WEIGHTS } from "./recipes.ts";
import type { View } from "./settings.ts";
import { simulationCode } from "./simulation.ts";

/** The TypeScript that reproduces a view, for a file or a notebook cell. */
export function reproducingCode(outcome: Outcome, view: View): string {
  return `import * as gc from "@grasscarp/grasscarp";
import * as plot from "@grasscarp/grasscarp/plot";

${dataCode(outcome)}

const result = ${fitCode(outcome)};
const shown = ${shownCode(view)};
console.log("Labels:", shown.labels.join(" "));
${outcome.truth ? scoresCode(outcome, view) : ""}
const chart = plot.combineCharts([
${chartsCode(outcome, view).map((chart) => `  ${chart},`).join("\n")}
]);
await chart.save("view.svg"); // In a notebook, end the cell with "chart" instead.
`;
}

function dataCode({ source, settings, reading }: Outcome): string {
  if (source === "simulation") return simulationCode(settings);
  if (source === "fit") {
    return "const nets = fit.networks; // fit is the result that this page was made from.";
  }
  return `const nets = await gc.readNetworks(${literal(reading!.paths)}, ${
    literal(reading!.options)
  });`;
}

function fitCode({ source, settings }: Outcome): string {
  if (source === "fit" && !settings.refit) return "fit";
  const { name } = WEIGHTS[settings.weights];
  const fields = Object.entries(methodOptions(settings, source))
    .map(([key, value]) => `${key}: ${literal(value)}`)
    .concat(name ? [`weights: gc.${name}(nets)`] : []);
  const options = fields.length > 0 ? `, { ${fields.join(", ")} }` : "";
  return `await gc.${MODES[settings.mode].name}(nets${options})`;
}

function shownCode({ lambda, level }: View): string {
  if (lambda !== undefined) return `result.path.cut({ lambda: ${lambda} })`;
  return level === undefined ? "result" : `result.levels!.find(({ k }) => k === ${level})!`;
}

function scoresCode({ settings: { mode, k, count } }: Outcome, { lambda }: View): string {
  const answers = [
    ...lambda === undefined ? [] : ["cut: shown"],
    `${MODES[mode].name}: result`,
    ...rivalsOf(mode, count).map(({ name }) =>
      `${name}: await gc.${name}(nets, ${literal(askFor(mode, k))})`
    ),
  ];
  return `
const answers = {
${answers.map((answer) => `  ${answer},`).join("\n")}
};
console.table(Object.entries(answers).map(([method, answer]) => ({
  method,
  groups: answer.k,
  ari: gc.adjustedRandIndex(answer.labels, truth.labels),
  error: gc.centroidError(answer, truth),
})));
`;
}

function chartsCode(
  { truth, findings }: Outcome,
  { lambda, level, network, group, groupOf }: View,
): string[] {
  const isCut = lambda !== undefined, isOwn = !isCut && level === undefined;
  // The probabilities belong to the answer, and to no other grouping.
  const labelled = isOwn ? "result" : "{ ...result, ...shown, probabilities: undefined }";
  const marks = `{ labels: shown.labels${isCut ? `, lambda: ${lambda}` : ""} }`;
  const members = `${
    groupOf ? shownCode(groupOf) : "shown"
  }.labels.flatMap((label, t) => label === ${group} ? [t] : [])`;
  return [
    `plot.plotTimeline(${labelled}${truth ? ", { truth: truth.labels }" : ""})`,
    findings.trails && `plot.plotFusionPaths(await gc.fusionPaths(result.path), ${marks})`,
    `plot.plotDendrogram(${isCut ? `result, { lambda: ${lambda} }` : labelled})`,
    level === undefined && "plot.plotCentroids(shown)",
    network !== undefined && `plot.plotCentroids(nets.select([${network}]))`,
    group !== undefined && `plot.plotCentroids(nets.select(${members}))`,
  ].filter((chart) => typeof chart === "string");
}
