import { assign, ASSIGN_RULES, type AssignOptions, modelOf } from "../../../analysis/assign.ts";
import type { AnalysisResult } from "../../../analysis/results.ts";
import { workings } from "../../../analysis/run.ts";
import { checkResult, placeText } from "../../../analysis/summary.ts";
import { Control } from "../../../base/control.ts";
import { InputError } from "../../../base/errors.ts";
import { checkOptions, numberIn, type Rules } from "../../../base/options.ts";
import { runStage, type Steps } from "../../../base/steps.ts";
import { abridged, counted, withSummary } from "../../../base/summary.ts";
import { LEVEL, pText } from "../../sentences.ts";
import { checkNetworks, type Networks } from "../../../networks/networks.ts";
import { sum } from "../../../base/statistics/mod.ts";
import { leadingNodes, nodeNotices, type NodeScore, nodesText } from "../nodes.ts";
import { type Departures, departuresOf, type Layout, MOST_NAMED, ROUNDING } from "./departures.ts";
import { HeldOut } from "./held_out.ts";
import { layoutOf } from "./layout.ts";
import { falseDiscoveryRates, pValuesOf } from "./tail.ts";

/** Options of {@link anomalies}. */
export interface AnomalyOptions extends AssignOptions {
  /** A network is `unusual` if its corrected p-value is at most this. The default is 0.05. */
  level?: number;
}

/** How unusual one network is, and why. */
export interface AnomalyRow {
  /** Its place among the networks that were judged. */
  index: number;
  /** Its id. */
  id: string;
  /** Its time, if the networks have times. */
  time?: number;
  /** The chance that an ordinary network lies as far from its prediction. */
  pValue: number;
  /** The same, corrected for all the networks that were judged: a false discovery rate. */
  adjustedPValue: number;
  /** Whether that is at most `level`. */
  unusual: boolean;
  /** What departs most, in words. */
  reason: string;
  /** Its volume less the prediction, in standard deviations. */
  volume: number;
  /** The nodes that depart most, in standard deviations of their own. */
  nodes: NodeScore[];
  /** The edges that depart most. A negative score is a weight below the prediction. */
  edges: { source: string; target: string; score: number }[];
}

/** The result of {@link anomalies}. */
export interface Anomalies {
  /** The networks that were judged. */
  networks: Networks;
  /** The p-value of each, in their order and not corrected. */
  pValues: number[];
  /** One row for each, the most unusual first. */
  rows: AnomalyRow[];
  /** What the caller should know. */
  notices: string[];
}

export const ANOMALY_RULES: Rules<AnomalyOptions> = { ...ASSIGN_RULES, level: numberIn(0, 1) };

const ACTION = "find anomalies";
/** With fewer degrees of freedom, nothing says how much ordinary networks vary. */
const LEAST_FREEDOM = 6;
/** A network this many standard deviations out predicts no other. */
const TRIMMED = 3.5, VOLUME_ROUNDS = 3;

/**
 * Says how unusual each network is, against the fit's groups, cycles and covariates. Without `later`
 * it judges the fit's own networks, each by a prediction from the others. See docs/monitoring.md.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const fit = await gc.cluster(gc.simulateClusters([model], { count: 40 }).networks);
 * const later = gc.simulateClusters([gc.permutedModel(model)], { count: 1 }).networks;
 * console.log((await gc.anomalies(fit, later)).rows[0].unusual); // true
 * ```
 */
export async function anomalies(
  fit: AnalysisResult,
  later?: Networks,
  options: AnomalyOptions = {},
): Promise<Anomalies> {
  checkResult(ACTION, fit);
  if (later !== undefined) checkNetworks(ACTION, later);
  checkOptions(ACTION, options, ANOMALY_RULES);
  if (later && fit.settings.align) {
    throw new InputError(
      `Cannot ${ACTION}: the fit matched its nodes with align. Fit all the networks together.`,
    );
  }
  const { level = LEVEL, ...rest } = options, control = new Control(options);
  const own = fit.networks.count, stages = options.stages ?? workings.get(fit)?.stages ?? [];
  const model = await runStage("Reading the fit", modelOf(fit, stages, ACTION), control);
  const assigned = later && await assign(fit, later, rest);
  const layout = await runStage(
    "Comparing networks",
    layoutOf(fit, model, assigned, stages, ACTION),
    control,
  );
  const found = await runStage("Judging networks", judge(layout, layout.inside, own), control);

  const nets = later ?? fit.networks, first = later ? own : 0;
  const pValues = pValuesOf(found.scores, own).map((p, t) => found.judged[t] ? p : 1).slice(first);
  const order = [...pValues.keys()].sort((s, t) =>
    pValues[s] - pValues[t] || found.scores[first + t] - found.scores[first + s]
  );
  const adjusted = falseDiscoveryRates(order.map((t) => pValues[t]));
  const rows = order.map((index, n): AnomalyRow => ({
    index,
    id: nets.ids[index],
    ...nets.times && { time: nets.times[index] },
    pValue: pValues[index],
    adjustedPValue: adjusted[n],
    unusual: adjusted[n] <= level,
    ...explain(layout, found, first + index),
  }));
  const unjudged = nets.ids.filter((_, t) => !found.judged[first + t]);
  const notices = [
    ...later ? nodeNotices(model, later) : [],
    ...unjudged.length > 0
      ? [`Alone in their recording, phase or category, and so given p = 1: ${abridged(unjudged)}.`]
      : [],
  ];
  return withSummary(
    { networks: nets, pValues, rows, notices },
    (result) => [...anomalySentences(result), ...notices].join("\n  "),
  );
}

/** Anomalies would hide each other, so the plain ones are taken out of the reference. */
function* judge(layout: Layout, inside: Float64Array, own: number): Steps<Departures> {
  const isEnough = (reference: Float64Array): boolean =>
    new HeldOut(layout.columns, layout.ends, reference).freedom >= LEAST_FREEDOM;
  if (!isEnough(inside)) {
    throw new InputError(
      `Cannot ${ACTION}: a fit of ${
        counted(own, "network")
      } is too small to show how much they vary within ` +
        "their groups. Fit more networks, or fewer groups.",
    );
  }
  const trimmed = (reference: Float64Array, scores: Float64Array): Float64Array => {
    const rest = reference.map((one, t) => Math.abs(scores[t]) > TRIMMED ? 0 : one);
    return sum(rest) < sum(reference) && isEnough(rest) ? rest : reference;
  };
  const { columns, ends, volumes } = layout;
  // The volumes are cheap to judge, so they are trimmed until the largest have stopped hiding the next.
  for (let round = 0; volumes && round < VOLUME_ROUNDS; round++) {
    inside = trimmed(inside, new HeldOut(columns, ends, inside).studentised(volumes, ROUNDING));
  }
  const found = yield* departuresOf(layout, inside), ordinary = trimmed(inside, found.scores);
  return ordinary === inside ? found : yield* departuresOf(layout, ordinary);
}

function explain(
  { table: { nets, mean } }: Layout,
  found: Departures,
  t: number,
): Pick<AnomalyRow, "reason" | "volume" | "nodes" | "edges"> {
  const volume = found.volume[t],
    nodes = leadingNodes(nets.nodes, found.nodes.map((own) => own[t]));
  const edges = found.edges[t].map(({ entry, score }) => ({
    source: nets.nodes[mean.sources[entry]],
    target: nets.nodes[mean.targets[entry]],
    score,
  }));
  const [edge] = edges, kind = found.kinds[t];
  let reason = Math.abs(volume) < 1
    ? "nothing stands out"
    : `${volume > 0 ? "high" : "low"} volume`;
  if (kind !== "volume" && edge && nodes.length > 0) {
    const pair = `${edge.source} ${nets.directed ? "→" : "–"} ${edge.target}`;
    reason =
      `${kind === "node" ? "its edges" : "its whole pattern, most"} at ${nodesText(nodes)}; ` +
      `${pair} is ${edge.score > 0 ? "high" : "low"}`;
  } else if (nodes[0]?.score > TRIMMED) reason += `, and its edges at ${nodesText(nodes)}`;
  return { reason, volume, nodes, edges };
}

/** How many networks are unusual, and the first few with their reasons. */
export function anomalySentences({ networks: nets, rows }: Anomalies, most = MOST_NAMED): string[] {
  const unusual = rows.filter((row) => row.unusual), all = counted(rows.length, "network");
  const verb = unusual.length > 1 ? "are" : "is";
  return [
    `${unusual.length || "None"} of ${all} ${verb} unusual, allowing for how many were judged.`,
    ...unusual.slice(0, most).map(({ index, reason, adjustedPValue }) =>
      `${placeText(nets, index)}: ${reason} (${pText(adjustedPValue)}).`
    ),
  ];
}
