import { quote } from "../core/errors.ts";
import { counted } from "../core/summary.ts";
import { sortEdges } from "../networks/edges.ts";
import type { NetworkEdges } from "../networks/from_edges.ts";
import { EdgeBuffer } from "./edge_buffer.ts";
import type { Layer, Reading } from "./reading.ts";
import { refuse } from "./refuse.ts";

/** Correlation matrices and the like are often symmetric only up to rounding. */
const SYMMETRY_TOLERANCE = 1e-12;

/** How the arcs of some networks compare with their reverses. Loops count for nothing. */
interface Symmetry {
  /** How many pairs have an arc each way in one network. */
  bothWays: number;
  /** A pair whose two directions differ, if there is one. */
  uneven?: [number, number];
  /** Whether some network has arcs both above and below the diagonal. */
  bothTriangles: boolean;
}

/** The direction of the result, and whether each reading gives its undirected edges twice. */
export interface Direction {
  directed: boolean;
  mirrored: boolean[];
  notices: string[];
}

/** Takes the direction from the caller, else from the files, else from the edges themselves. */
export function settleDirection(
  readings: readonly Reading[],
  nodes: readonly string[],
  asked: boolean | undefined,
): Direction {
  if (asked) return { directed: true, mirrored: [], notices: [] };
  const stated = readings.some(({ direction }) => direction === "directed");
  if (stated && asked === undefined) {
    const mixed = readings.some(({ layers }) => layers.some(({ mutual }) => mutual.count > 0));
    const notice = "Some edges are directed, so each undirected edge was taken to go both ways.";
    return { directed: true, mirrored: [], notices: mixed ? [notice] : [] };
  }
  const symmetries = readings.map(({ layers }) => measureSymmetry(layers, nodes.length));
  return asked === false
    ? undirectedAsAsked(readings, symmetries, nodes)
    : inferDirection(readings, symmetries);
}

function inferDirection(readings: readonly Reading[], symmetries: Symmetry[]): Direction {
  const lists = symmetries.filter((_, n) => readings[n].direction === "unstated");
  const matrices = symmetries.filter((_, n) => readings[n].direction === "matrix");
  const bothWays = lists.some((list) => list.bothWays > 0);
  const unevenLists = bothWays && lists.some((list) => list.uneven);
  const unevenMatrices = matrices.some((matrix) => matrix.uneven);
  const directed = unevenLists || unevenMatrices, notices = [];
  const other = `Pass directed: ${!directed} if that is wrong.`;
  if (unevenMatrices) {
    if (!matrices.some((matrix) => matrix.bothTriangles)) {
      notices.push(`Took the edges as directed: only one triangle is filled in. ${other}`);
    }
  } else if (unevenLists) {
    notices.push(`Took the edges as directed: some pairs are listed in both orders. ${other}`);
  } else if (lists.length > 0) {
    const reason = bothWays
      ? ", and counted each once: every pair is listed in both orders with one weight"
      : ": no network lists a pair in both orders";
    notices.push(`Took the edges as undirected${reason}. ${other}`);
  }
  const mirrored = readings.map(({ direction }) => direction === "matrix" || bothWays);
  return { directed, mirrored, notices };
}

function undirectedAsAsked(
  readings: readonly Reading[],
  symmetries: Symmetry[],
  nodes: readonly string[],
): Direction {
  let added = 0;
  const mirrored = readings.map(({ name, direction }, n) => {
    const { uneven, bothWays, bothTriangles } = symmetries[n];
    if (direction !== "matrix") added += bothWays;
    else if (uneven && bothTriangles) {
      const [from, to] = uneven.map((node) => quote(nodes[node]));
      refuse(name, `the entry from ${from} to ${to} differs from its mirror. Pass directed: true.`);
    }
    return direction === "matrix" && !uneven;
  });
  const notice = `Added up the two directions of ${counted(added, "pair")} listed in both orders.`;
  return { directed: false, mirrored, notices: added > 0 ? [notice] : [] };
}

function measureSymmetry(layers: readonly Layer[], p: number): Symmetry {
  const symmetry: Symmetry = { bothWays: 0, bothTriangles: false };
  for (const { arcs } of layers) {
    if (arcs.count === 0) continue;
    const forward = sortEdges(arcs.edges, p, true), { sources, targets, weights } = forward;
    const backward = sortEdges({ sources: targets, targets: sources, weights }, p, true);
    const keyOf = (edges: typeof forward, e: number): number =>
      e < weights.length ? edges.sources[e] * p + edges.targets[e] : Infinity;
    let above = false, below = false;
    for (let e = 0, b = 0; e < weights.length; e++) {
      const i = sources[e], j = targets[e];
      if (i === j || Number.isNaN(weights[e])) continue;
      while (keyOf(backward, b) < i * p + j) b++;
      const reverse = keyOf(backward, b) === i * p + j ? backward.weights[b] : 0;
      if (reverse !== 0 && i < j) symmetry.bothWays++;
      if (Math.abs(weights[e] - reverse) > SYMMETRY_TOLERANCE * Math.abs(weights[e])) {
        symmetry.uneven ??= [i, j];
      }
      above ||= i < j;
      below ||= i > j;
    }
    symmetry.bothTriangles ||= above && below;
  }
  return symmetry;
}

/** The edges of a layer as `networksFromEdges` takes them, with unknown entries set apart. */
export function orient(
  { arcs, mutual }: Layer,
  directed: boolean,
  mirrored: boolean,
): NetworkEdges {
  const halve = mirrored && !directed;
  const unknown = new EdgeBuffer(), known = new EdgeBuffer();
  if (!halve && mutual.count === 0 && !arcs.edges.weights.includes(NaN)) return arcs.edges;
  const add = (i: number, j: number, weight: number): void =>
    Number.isNaN(weight) ? unknown.add(i, j, 1) : known.add(i, j, weight);
  if (halve) forEachOnce(arcs, add);
  else arcs.forEach(add);
  mutual.forEach((i, j, weight) => {
    add(i, j, weight);
    if (directed && i !== j) add(j, i, weight);
  });
  return { ...known.edges, unobservedPairs: unknown.edges };
}

/** Visits the upper triangle of a symmetric list. An edge is known if either end reported it. */
function forEachOnce(
  arcs: EdgeBuffer,
  visit: (i: number, j: number, weight: number) => void,
): void {
  const unknown = new Set<string>();
  arcs.forEach((i, j, weight) => Number.isNaN(weight) && unknown.add(`${i} ${j}`));
  const isUnknown = (i: number, j: number): boolean => unknown.size > 0 && unknown.has(`${i} ${j}`);
  arcs.forEach((i, j, weight) => {
    if (Number.isNaN(weight) ? i <= j && isUnknown(j, i) : i <= j || isUnknown(j, i)) {
      visit(i, j, weight);
    }
  });
}
