import { quote } from "../../../base/errors.ts";
import { BIPARTITE_CURE } from "../../plan/advice.ts";
import { refuse } from "../../refuse.ts";
import type { Reading } from "../reading.ts";

/** Names the nodes of a matrix in the order of its rows, and gives the node of each column. */
export function nameNodes(
  reading: Reading,
  p: number,
  down?: string[],
  across?: string[],
): number[] {
  if (!down && !across) return reading.numberNodes(p);
  const matched = down && across ? matchColumns(down, across) : [-1];
  const odd = matched.findIndex((row, column) => row < 0 || matched.indexOf(row) < column);
  if (odd >= 0 && !onlyCount(down) && !onlyCount(across)) {
    refuse(
      reading.name,
      `column ${quote(across![odd])} has no row of its own. ` +
        `Rows and columns must name the same nodes.${
          matched.every((row) => row < 0) ? ` ${BIPARTITE_CURE}` : ""
        }`,
    );
  }
  const names = down && (odd < 0 || onlyCount(across)) ? down : across!;
  reading.naming = "listed";
  names.forEach((name, n) => {
    if (name !== "" && reading.node(name) === n) return;
    refuse(reading.name, `the name ${quote(name)} is empty or used twice. Make names distinct.`);
  });
  return odd < 0 ? matched : [...names.keys()];
}

/** Whether names are absent, or are what pandas (0, 1, …) and R (V1, V2, …) put for none. */
function onlyCount(names: string[] = []): boolean {
  return names.every((name, n) => name === String(n)) ||
    names.every((name, n) => name.replace(/^[VX]/, "") === String(n + 1));
}

/** The row that each column is named after, or −1. An exact match comes before a loose one. */
function matchColumns(down: string[], across: string[]): number[] {
  const exact = new Map(down.map((name, row) => [name, row]));
  const loose = new Map(down.map((name, row) => [loosely(name), row]));
  return across.map((name) => exact.get(name) ?? loose.get(loosely(name)) ?? -1);
}

/** R turns "7" into "X7" and "New York" into "New.York" when it makes them column names. */
export function loosely(name: string): string {
  return name.normalize().replace(/^(?![\p{L}.])/u, "X").replace(/[^\p{L}\p{N}_]/gu, ".")
    .toLowerCase();
}
