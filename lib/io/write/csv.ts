import type { Networks } from "../../networks/networks.ts";
import { timeLabel } from "../../networks/time_labels.ts";
import { offsetAt } from "../../networks/time_zones.ts";
import { guard } from "../cells/guard.ts";
import { entriesOf } from "./entries.ts";

/** One line of CSV that a spreadsheet shows as it is, and never runs as a formula. */
export function csvLine(cells: readonly (string | number | boolean | undefined)[]): string {
  const texts = cells.map((cell) => {
    // R takes only these spellings for its logical values, and pandas takes them too.
    if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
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

/**
 * Spells these dates in one format that both R and pandas parse. R drops the hour that follows a
 * "T", and pandas refuses a column of mixed offsets, so times across a change of clocks are in UTC.
 */
export function dateSpeller(times: readonly number[], timeZone?: string): (time: number) => string {
  const local = { times, dated: true, timeZone };
  const onlyDays = times.length > 0 && !timeLabel(local, times[0]).includes("T");
  const mixed = new Set(times.map((time) => offsetAt(time, timeZone))).size > 1;
  const clock = mixed && !onlyDays ? { ...local, timeZone: "UTC" } : local;
  return (time) => timeLabel(clock, time).replace("T", " ");
}

/** Gives the cell with the time of network t, if there are times. */
function timeCells({ times, dated, timeZone }: Networks): (t: number) => (string | number)[] {
  const spell = dated && times ? dateSpeller(times, timeZone) : undefined;
  return (t) => times ? [spell?.(times[t]) ?? times[t]] : [];
}

export function* labelsCsv(
  nets: Networks,
  labels: readonly number[],
  probabilities?: readonly number[][],
): Generator<string> {
  const timeOf = timeCells(nets);
  const header = ["network", ...nets.times ? ["time"] : [], "cluster"];
  yield byteOrderMark(nets.ids) + csvLine(probabilities ? [...header, "probability"] : header);
  for (const [t, id] of nets.ids.entries()) {
    const cells = [id, ...timeOf(t), labels[t]];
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
  const isolated = new Set(nodes.keys()), timeOf = timeCells(nets);
  for (const [t, id] of ids.entries()) {
    const start = [id, ...timeOf(t)];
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
