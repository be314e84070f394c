// A fit's networks and any later ones, as the rows of one regression on its groups and nuisance.
import { ADJUSTERS, nuisanceColumns } from "../../../analysis/adjust/mod.ts";
import type { Assignment } from "../../../analysis/assign.ts";
import { applyStages, type Model } from "../../../analysis/model.ts";
import type { AnalysisResult } from "../../../analysis/results.ts";
import { membersOf } from "../../../base/labels.ts";
import { argmax, sum } from "../../../base/statistics/mod.ts";
import type { Steps } from "../../../base/steps.ts";
import { Networks } from "../../../networks/networks.ts";
import { onNodesOf } from "../../../networks/renumber.ts";
import { recordingEnds } from "../../../networks/sequences.ts";
import type { Stage } from "../../../networks/stage.ts";
import { EdgeTable } from "../../../networks/table.ts";
import type { Layout } from "./departures.ts";

/** The fit's own networks come first. `inside` marks those that the rest may be predicted from. */
export function* layoutOf(
  fit: AnalysisResult,
  model: Model,
  later: Assignment | undefined,
  stages: readonly Stage[],
  action: string,
): Steps<Layout & { inside: Float64Array }> {
  const { nuisance } = model, own = fit.networks.count;
  // Activity would hide a busy node, and persistence would blame a network for the one before it.
  const kept = model.stages.filter(({ name }) => !ADJUSTERS.some((one) => one.name === name));
  const parts: { columns: Float64Array[]; current: Networks; volumes?: Float64Array }[] = [];
  for (const nets of [fit.networks, ...later ? [onNodesOf(model, later.networks, action)] : []]) {
    const columns = nuisanceColumns(nuisance, nets, action, parts.length > 0);
    parts.push({
      columns,
      ...yield* applyStages({ ...model, stages: kept }, nets, stages, action),
    });
  }
  const all = parts.map(({ current }) => current), table = yield* EdgeTable.of(joined(all));
  const join = (arrays: Float64Array[]) => Float64Array.from(arrays.flatMap((array) => [...array]));
  const { labels, alone } = groupsOf(fit, later);
  const laterEnds = later ? recordingEnds(later.networks).slice(1).map((end) => own + end) : [];
  return {
    table,
    volumes: parts[0].volumes && join(parts.map(({ volumes }) => volumes!)),
    columns: [
      ...[...new Set(labels)].slice(1).map((c) => Float64Array.from(labels, (one) => +(one === c))),
      ...parts[0].columns.map((_, n) => join(parts.map(({ columns }) => columns[n]))),
    ],
    ends: nuisance.recordings ? [...recordingEnds(fit.networks), ...laterEnds] : [0, table.count],
    // Only its own networks can tell a new recording's mean.
    inside: Float64Array.from(labels, (_, t) => +(t < own ? !alone[t] : nuisance.recordings)),
  };
}

function joined(all: Networks[]): Networks {
  const [{ nodes, directed }] = all;
  const each = <Value>(of: (nets: Networks, t: number) => Value): Value[] =>
    all.flatMap((nets) => nets.ids.map((_, t) => of(nets, t)));
  return all.length === 1 ? all[0] : new Networks({
    nodes,
    directed,
    ids: each((nets, t) => nets.ids[t]),
    edges: each((nets, t) => nets.edges(t)),
    unobserved: each((nets, t) => nets.unobserved(t)),
  });
}

/** A group of one predicts nothing, so its member goes to the group of the nearest other network. */
function groupsOf(fit: AnalysisResult, later?: Assignment): { labels: number[]; alone: boolean[] } {
  const groups = membersOf(fit.labels), given = [...fit.labels, ...later?.labels ?? []];
  const alone = given.map((label) => groups[label].length < 2);
  const others = [...fit.labels.keys()].filter((t) => !alone[t]);
  const scores = fit.scores && [...fit.scores, ...later?.scores ?? []];
  const distance = (s: number, t: number): number =>
    scores ? sum(scores[s].map((x, a) => (x - (scores[t][a] ?? x)) ** 2)) : Math.abs(s - t);
  const nearest = (t: number): number => others[argmax(others.map((s) => -distance(s, t)))];
  return { labels: given.map((label, t) => alone[t] ? given[nearest(t)] ?? 0 : label), alone };
}
