import type { AnalysisResult, ChangepointResult, StateResult } from "../analysis/results.ts";
import type { Stability } from "../analysis/stability.ts";
import { NOUNS } from "../analysis/summary.ts";
import { counted } from "../core/summary.ts";
import { summariseClustering } from "../solver/tree.ts";
import { spellAsFlags } from "./cures.ts";
import { alignColumns } from "./text.ts";

type Table = (string | number)[][];

const NODES_SHOWN = 3;
/** JSON has no such numbers, and would print null for `--q inf`. */
const INFINITIES = [Infinity, -Infinity];

/** A result for people: one line of summary, then its tables. */
export function asText(result: AnalysisResult, stability?: Stability): string {
  const tables: Table[] = [];
  if (result.kind === "changepoints" && result.k > 1) tables.push(changeTable(result));
  if (result.kind === "states") tables.push(stateTable(result));
  const everyNetwork = result.kind === "clusters" || stability;
  tables.push(everyNetwork ? labelTable(result, stability) : runTable(result));
  return [headline(result), ...tables.map((table) => alignColumns(table).join("\n"))].join("\n\n");
}

/** A result for programs: all of it but the networks and the path. */
export function asJson(result: AnalysisResult, stability?: Stability): string {
  const { path: { networks: nets }, centroids: _, ...fields } = result;
  const { ids, times, dated, nodes, directed } = nets;
  const notices = [...nets.notices, ...result.notices].map(spellAsFlags);
  const whole = { ...fields, stability, ids, times, dated, nodes, directed, notices };
  return JSON.stringify(whole, (_, value) => INFINITIES.includes(value) ? String(value) : value);
}

function headline(result: AnalysisResult): string {
  const changes = result.kind === "changepoints" ? `${counted(result.k - 1, "changepoint")}: ` : "";
  const chosen = result.evidence ? " (the number was chosen from the data)" : "";
  return `${changes}${summariseClustering(result, NOUNS[result.kind])}${chosen}.`;
}

function labelTable({ kind, labels, path }: AnalysisResult, stability?: Stability): Table {
  const rows: Table = labels.map((label, t) => [path.networks.ids[t], label]);
  if (!stability) return [["network", NOUNS[kind]], ...rows];
  rows.forEach((row, t) => row.push(stability.networks[t].toFixed(2)));
  return [["network", NOUNS[kind], "stability"], ...rows];
}

/** One row for each stretch of networks that share a label. */
function runTable({ kind, labels, path: { networks: { ids } } }: AnalysisResult): Table {
  const starts = labels.flatMap((label, t) => label === labels[t - 1] ? [] : [t]);
  const rows = starts.map((start, run) => {
    const end = starts[run + 1] ?? labels.length;
    return [ids[start], ids[end - 1], end - start, labels[start]];
  });
  return [["from", "to", "networks", NOUNS[kind]], ...rows];
}

function changeTable({ changes }: ChangepointResult): Table {
  const rows = changes.map(({ index, id, strength, nodes }) => [
    index,
    id,
    Number(strength.toPrecision(3)),
    nodes.slice(0, NODES_SHOWN).map(({ node }) => node).join(", "),
  ]);
  return [["index", "network", "strength", "nodes that changed most"], ...rows];
}

function stateTable({ transitions, dwellTimes }: StateResult): Table {
  const rows = dwellTimes.map((stays, state) => [
    state,
    stays.length,
    (stays.reduce((sum, stay) => sum + stay, 0) / stays.length).toFixed(1),
    ...transitions[state].map((chance) => chance.toFixed(2)),
  ]);
  return [["state", "visits", "mean stay", ...rows.map(([state]) => `to ${state}`)], ...rows];
}
