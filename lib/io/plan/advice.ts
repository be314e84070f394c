// What to tell a caller whose table is not what it was taken for. Each cure fits the table's content.
import { quote } from "../../base/errors.ts";
import { abridged } from "../../base/summary.ts";
import { namedPairs } from "../build/grids/pairs.ts";
import { sideOfTriangle } from "../build/grids/triangles.ts";
import type { ReadOptions, Role } from "../options.ts";
import { couldNameWeight, NAMES, simplify } from "./column_names.ts";
import { type Cells, couldHoldWeights, holdsDates, holdsNumbers } from "./content.ts";

/** A table of numbers that is not an adjacency matrix. */
export interface Oblong {
  /** The number of its columns of numbers, and their names. */
  width: number;
  across?: readonly string[];
  /** Whether words name its rows. */
  namedRows: boolean;
  /** Whether its first two columns could number nodes. */
  couldListEdges: boolean;
}

export const BIPARTITE_CURE =
  'If its rows and its columns are two kinds of node, pass format: "bipartite".';
export const SERIES_CURE = 'If each column is the signal of a node, pass format: "series".';
export const VECTORS_CURE = 'If each row holds the weights of one network, pass format: "vectors".';

export function shapeCures({ width, across, namedRows, couldListEdges }: Oblong): string {
  // "L_front" and "R_front" also split into pairs, but no name is on both of their sides.
  const pairs = (across && namedPairs(across)) ?? [],
    firsts = new Set(pairs.map((pair) => pair?.[0]));
  if (pairs.some((pair) => pair && firsts.has(pair[1]))) return VECTORS_CURE;
  return [
    couldListEdges && 'If it lists edges, pass their roles, such as columns: ["source", "target"].',
    !namedRows && SERIES_CURE,
    width > 3 && sideOfTriangle(width) && VECTORS_CURE,
    BIPARTITE_CURE,
    namedRows && 'If each row is the signal of a node, pass format: "series" and transpose: true.',
  ].filter(Boolean).join(" ");
}

/** The option `columns` with some more names. It keeps the caller's own, which it would replace. */
export function columnsCure(
  given: ReadOptions["columns"],
  more: Partial<Record<Role, string>>,
): string {
  const entries = Object.entries({ ...Array.isArray(given) ? {} : given, ...more });
  return `columns: { ${entries.map(([role, name]) => `${role}: ${quote(name)}`).join(", ")} }`;
}

/** `contents` has some cells of each column, where they are at hand. */
export function ignoredNotice(
  noun: string,
  names: string[],
  contents?: Cells[],
  given?: ReadOptions["columns"],
): string {
  const roles = names.map((name, n) => contents ? fittingRole(name, contents[n]) : "weight");
  const best = [roles.indexOf("weight"), roles.indexOf("time")].find((n) => n >= 0) ??
    roles.findIndex(Boolean);
  const cure = best < 0
    ? ""
    : ` To use one, give it a role, such as ${
      columnsCure(given, { [roles[best]!]: names[best] })
    }.`;
  const numbered = names.filter((name, n) => roles[n] === "weight" && /\d/.test(name));
  const wide = numbered.length > 2 && contents
    ? " If each is a network, reshape the table to one row for each edge and network."
    : "";
  return `Ignored the ${noun}${names.length > 1 ? "s" : ""} ${
    abridged(names.map(quote))
  }.${cure}${wide}`;
}

function fittingRole(name: string, cells: Cells): Role | undefined {
  const timed = holdsNumbers(cells) || holdsDates(cells);
  const lasting = (["end", "duration"] as const).find((role) =>
    NAMES[role]!.includes(simplify(name))
  );
  if (timed && lasting) return lasting;
  if (couldHoldWeights(cells) && couldNameWeight(name)) return "weight";
  if (holdsDates(cells)) return "time";
  return cells.length > 0 && cells.every((cell) => typeof cell !== "object") ? "layer" : undefined;
}
