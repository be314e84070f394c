import type { AnalysisResult, ChangepointResult, StateResult } from "../analysis/results.ts";
import type { Stability } from "../analysis/stability.ts";
import { intervalText, isNoiseless, NOUNS } from "../analysis/summary.ts";
import { groupBy } from "../base/group_by.ts";
import { rounded } from "../base/summary.ts";
import type { Associations, Differences, Occupancy } from "../inference/mod.ts";
import { LEVEL, pValueText } from "../inference/sentences.ts";
import type { Networks } from "../networks/networks.ts";
import { startsSequence } from "../networks/sequences.ts";
import { spellAsFlags } from "./cures.ts";
import type { Inferred } from "./infer.ts";
import type { Outcome } from "./outcome.ts";
import type { Table } from "./text.ts";

const NODES_SHOWN = 3;
/** JSON has no such numbers, and would print null for `--q inf`. */
const INFINITIES = [Infinity, -Infinity];

/** An outcome for programs, with what was analysed. */
export function asJson({ fields, notices: own }: Outcome, nets: Networks): string {
  const { ids, times, dated, timeZone, sequences, nodes, directed } = nets;
  const notices = [...nets.notices, ...own].map(spellAsFlags);
  const whole = { ...fields, ids, times, dated, timeZone, sequences, nodes, directed, notices };
  return JSON.stringify(whole, (_, value) => INFINITIES.includes(value) ? String(value) : value);
}

/** The tables of a fit, for people. The last has the labels. */
export function fitTables(fit: AnalysisResult, inferred: Inferred, visits?: Occupancy): Table[] {
  const { made, comparisons, stability } = inferred, tables: Table[] = [];
  if (fit.kind === "changepoints") tables.push(changeTable(fit, inferred));
  else if (fit.k > 2) tables.push(differenceTable(fit, comparisons));
  if (made.associations) tables.push(attributeTable(fit, made.associations));
  if (fit.kind === "states") tables.push(stateTable(fit, visits!));
  tables.push(fit.kind === "clusters" || stability ? labelTable(fit, stability) : runTable(fit));
  return tables.filter((table) => table.length > 1);
}

function labelTable({ kind, labels, networks }: AnalysisResult, stability?: Stability): Table {
  const rows: Table = labels.map((label, t) => [networks.ids[t], label]);
  if (!stability) return [["network", NOUNS[kind]], ...rows];
  rows.forEach((row, t) => row.push(stability.networks[t].toFixed(2)));
  return [["network", NOUNS[kind], "stability"], ...rows];
}

/** One row for each stretch of a recording that shares a label. */
function runTable({ kind, labels, networks: { ids, sequences } }: AnalysisResult): Table {
  const starts = [...labels.keys()]
    .filter((t) => startsSequence(sequences, t) || labels[t] !== labels[t - 1]);
  const rows = starts.map((start, run) => {
    const end = starts[run + 1] ?? labels.length;
    return [ids[start], ids[end - 1], end - start, labels[start]];
  });
  return [["from", "to", "networks", NOUNS[kind]], ...rows];
}

function changeTable({ changes, networks: nets, k }: ChangepointResult, { made }: Inferred): Table {
  const tests = made.significance?.changes;
  const unmeasured = k === nets.count ? "noise unknown" : "no noise";
  const rows = changes.map((change, n) => [
    change.index,
    change.id,
    isNoiseless(change) ? unmeasured : rounded(change.strength, 3),
    ...change.interval ? [intervalText(nets, change.interval)] : [],
    ...tests ? [pValueText(tests[n].pValue)] : [],
    leadingNodes(change.nodes),
  ]);
  const optional = [...changes[0]?.interval ? ["95% interval"] : [], ...tests ? ["p"] : []];
  return [["index", "network", "strength", ...optional, "nodes that changed most"], ...rows];
}

function differenceTable({ kind }: AnalysisResult, comparisons: Differences[]): Table {
  const rows = comparisons.toSorted((a, b) => a.group - b.group).map((each) => [
    each.group,
    each.sizes[0],
    rounded(each.volume.mean, 3),
    leadingNodes(each.nodes.filter(({ distance }) => distance > 0)),
  ]);
  return [
    [NOUNS[kind], "networks", "mean weight", "nodes that differ most from the rest"],
    ...rows,
  ];
}

/** The attribute that goes best with the groups, if any does. */
function attributeTable({ kind, k }: AnalysisResult, { rows: [best], table }: Associations): Table {
  if (!best || best.adjustedPValue > LEVEL) return [];
  const cells = table.filter(({ attribute }) => attribute === best.attribute);
  const rows = [...groupBy(cells, ({ value }) => value)].map(([value, own]) => [
    value ?? "mean",
    ...own.map(({ share, mean }) =>
      share !== null ? percent(share) : mean === null ? "" : rounded(mean, 3)
    ),
  ]);
  const groups = Array.from({ length: k }, (_, group) => `${NOUNS[kind]} ${group}`);
  return [[best.attribute, ...groups], ...rows];
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

function stateTable({ transitions }: StateResult, { states }: Occupancy): Table {
  const rows = states.map(({ state, visits, meanDwell, share }) => [
    state,
    visits,
    meanDwell!.toFixed(1),
    percent(share),
    ...transitions[state].map((chance) => chance.toFixed(2)),
  ]);
  const targets = states.map(({ state }) => `to ${state}`);
  return [["state", "visits", "mean stay", "share", ...targets], ...rows];
}

function leadingNodes(nodes: { node: string }[]): string {
  return nodes.slice(0, NODES_SHOWN).map(({ node }) => node).join(", ");
}
