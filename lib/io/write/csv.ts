import type { Networks } from "../../networks/networks.ts";
import { timeLabel } from "../../networks/time_labels.ts";
import { guard } from "../cells/guard.ts";
import { entriesOf } from "./entries.ts";

/** One line of CSV that a spreadsheet shows as it is, and never runs as a formula. */
export function csvLine(cells: readonly (string | number | boolean | undefined)[]): string {
  const texts = cells.map((cell) => {
    if (typeof cell !== "string") return String(cell ?? "");
    const text = guard(cell);
    return /[",;|\t\r\n]|^[\s#%/]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${texts.join(",")}\n`;
}

/** Excel takes a file for UTF-8 only if it starts with a byte-order mark. ASCII needs none. */
export function byteOrderMark(names: readonly string[]): string {
  return names.some((name) => /\P{ASCII}/u.test(name)) ? "\uFEFF" : "";
}

function timeCells(nets: Networks, t: number): (string | number)[] {
  return nets.times ? [nets.dated ? timeLabel(nets, nets.times[t]) : nets.times[t]] : [];
}

export function* labelsCsv(
  nets: Networks,
  labels: readonly number[],
  probabilities?: readonly number[][],
): Generator<string> {
  const header = ["network", ...nets.times ? ["time"] : [], "cluster"];
  yield byteOrderMark(nets.ids) + csvLine(probabilities ? [...header, "probability"] : header);
  for (const [t, id] of nets.ids.entries()) {
    const cells = [id, ...timeCells(nets, t), labels[t]];
    yield csvLine(probabilities ? [...cells, probabilities[t]?.[labels[t]]] : cells);
  }
}

export function csvHeader(timed: boolean): string[] {
  return ["network", ...timed ? ["time"] : [], "source", "target", "weight", "type"];
}

/** An edge list. Rows without a target keep isolated and unobserved nodes, and empty networks. */
export function* networksCsv(nets: Networks): Generator<string> {
  const { nodes, ids } = nets, type = nets.directed ? "directed" : "undirected";
  yield byteOrderMark([...ids, ...nodes]) + csvLine(csvHeader(nets.times !== undefined));
  const isolated = new Set(nodes.keys());
  for (const [t, id] of ids.entries()) {
    const start = [id, ...timeCells(nets, t)];
    let empty = true;
    for (const [i, j, weight] of entriesOf(nets, t)) {
      yield csvLine([...start, nodes[i], nodes[j], Number.isNaN(weight) ? "NA" : weight, type]);
      isolated.delete(i);
      isolated.delete(j);
      empty = false;
    }
    for (const node of nets.unobserved(t)?.nodes ?? []) {
      yield csvLine([...start, nodes[node], "", "NA", type]);
      isolated.delete(node);
    }
    if (empty) yield csvLine([...start, "", "", "", type]);
    if (t < ids.length - 1) continue;
    for (const node of isolated) yield csvLine([...start, nodes[node], "", "", type]);
  }
}
