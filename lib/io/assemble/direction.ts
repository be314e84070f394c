import { quote } from "../../base/errors.ts";
import type { Steps } from "../../base/steps.ts";
import { counted } from "../../base/summary.ts";
import { sortEdges } from "../../networks/edges.ts";
import { COARSE_ROUNDING, mirrorGap, ROUNDING } from "../../networks/symmetry.ts";
import type { Layer } from "../build/reading.ts";
import { type Asymmetry, asymmetryOf } from "../build/square.ts";
import { refuse } from "../refuse.ts";
import type { Slot } from "./recordings.ts";

/**
 * If directions were a coin's toss, m arcs would all point one way, or m pairs all be returned, with
 * a chance of at most 2¹⁻ᵐ. This many tosses bring that below one in a thousand.
 */
const TELLING_TOSSES = 10;

type Symmetry = Slot & Asymmetry;

/** The direction of the result, and the networks that give each undirected edge twice. */
export interface Direction {
  directed: boolean;
  mirrored: Set<Layer>;
  notices: string[];
}

/** Takes the direction from the caller, else from the files, else from the edges themselves. */
export function* settleDirection(
  slots: readonly Slot[],
  nodes: readonly string[],
  asked: boolean | undefined,
): Steps<Direction> {
  if (asked) return { directed: true, mirrored: new Set(), notices: [] };
  const stated = slots.some(({ reading }) => reading.direction === "directed");
  if (stated && asked === undefined) {
    const mixed = slots.some(({ layer }) => layer.mutual.count > 0);
    const notice = "Some edges are directed, so each undirected edge was taken to go both ways.";
    return { directed: true, mirrored: new Set(), notices: mixed ? [notice] : [] };
  }
  const all: Symmetry[] = [],
    onlyLists = slots.every(({ reading }) => reading.direction !== "matrix");
  for (const slot of slots) {
    const symmetry = measureSymmetry(slot, nodes.length);
    all.push(symmetry);
    // One list whose directions differ settles the matter.
    const telling = slot.reading.direction === "unstated" && symmetry.bothWays > 0;
    if (asked === undefined && onlyLists && telling && !isEven(symmetry)) break;
    yield;
  }
  const matrices = all.filter(({ reading }) => reading.direction === "matrix");
  const lists = all.filter(({ reading }) => reading.direction === "unstated");
  return asked === false
    ? undirectedAsAsked(all, matrices, lists, nodes)
    : inferDirection(matrices, lists);
}

const isEven = ({ share }: Symmetry): boolean => share <= ROUNDING;
const isNearlyEven = ({ share }: Symmetry): boolean => share <= COARSE_ROUNDING;
const isTriangle = ({ above, below }: Symmetry): boolean => above * below === 0;
const layersOf = (some: Symmetry[]): Set<Layer> => new Set(some.map(({ layer }) => layer));

function tosses(some: Symmetry[], count: (symmetry: Symmetry) => number): number {
  return some.reduce((sum, symmetry) => sum + Math.max(0, count(symmetry) - 1), 0);
}

/** Whether some matrices fill one triangle, while others fill the other or are symmetric. */
function mixTriangles(matrices: Symmetry[]): boolean {
  const uneven = matrices.filter((matrix) => !isEven(matrix));
  return uneven.every(isTriangle) &&
    tosses(uneven, ({ above, below }) => above + below) >= TELLING_TOSSES &&
    matrices.some(({ above }) => above > 0) && matrices.some(({ below }) => below > 0);
}

/** Whether some networks list each pair once, and the others list each in both orders. */
function mixOrders(lists: Symmetry[]): boolean {
  const uneven = lists.filter((list) => !isEven(list));
  return uneven.every(({ bothWays }) => bothWays === 0) &&
    tosses(uneven, ({ above, below }) => above + below) >= TELLING_TOSSES &&
    tosses(lists, ({ bothWays }) => bothWays) >= TELLING_TOSSES;
}

const MIXED_ORDERS = "some networks list each pair in both orders, and the others in one";

function inferDirection(matrices: Symmetry[], lists: Symmetry[]): Direction {
  const bothWays = lists.some((list) => list.bothWays > 0);
  const [mixedLists, mixedMatrices] = [mixOrders(lists), mixTriangles(matrices)];
  const unevenLists = bothWays && !lists.every(isEven) && !mixedLists;
  const unevenMatrices = !matrices.every(isEven) && !mixedMatrices;
  const directed = unevenLists || unevenMatrices, reasons = [];
  if (unevenMatrices) {
    if (matrices.every(isNearlyEven)) reasons.push(": they are nearly symmetric, but not quite");
    else if (matrices.every(isTriangle)) reasons.push(": only one triangle is filled in");
    else if (matrices.every((each) => isEven(each) || isTriangle(each))) {
      reasons.push(": some matrices are symmetric, but others fill only one triangle");
    } else if (2 * matrices.filter(isEven).length > matrices.length) {
      const odd = matrices.filter((matrix) => !isEven(matrix));
      reasons.push(
        `: ${odd.length} of ${matrices.length} matrices, as in ${
          odd[0].reading.name
        }, are not symmetric`,
      );
    }
  } else if (unevenLists) reasons.push(": some pairs are listed in both orders");
  else {
    if (mixedMatrices) reasons.push(": some matrices fill only one triangle, which was mirrored");
    else if (matrices.some(({ share }) => share > 1e-12)) {
      reasons.push(": the matrices are symmetric but for rounding");
    }
    if (bothWays) {
      const reason = mixedLists
        ? MIXED_ORDERS
        : "every pair is listed in both orders with one weight";
      reasons.push(`, and counted each once: ${reason}`);
    } else if (lists.length > 0) reasons.push(": no network lists a pair in both orders");
  }
  const notices = reasons.map((reason) =>
    `Took the edges as ${directed ? "" : "un"}directed${reason}. ` +
    `Pass directed: ${!directed} if that is wrong.`
  );
  return { directed, mirrored: layersOf([...matrices, ...lists].filter(isEven)), notices };
}

function undirectedAsAsked(
  all: Symmetry[],
  matrices: Symmetry[],
  lists: Symmetry[],
  nodes: readonly string[],
): Direction {
  const odd = matrices.find((matrix) => !isNearlyEven(matrix) && !isTriangle(matrix));
  if (odd) {
    const [from, to] = odd.pair.map((node) => quote(nodes[node]));
    refuse(
      odd.reading.name,
      `the entry from ${from} to ${to} differs from its mirror. Pass directed: true.`,
    );
  }
  const mixed = mixOrders(lists),
    notices = mixed ? [`Counted each edge once: ${MIXED_ORDERS}.`] : [];
  const mirrored = layersOf([
    ...matrices.filter(isNearlyEven),
    ...lists.filter((list) => (mixed || list.reading.correlations) && isEven(list)),
  ]);
  const added = all.reduce((sum, each) => sum + (mirrored.has(each.layer) ? 0 : each.bothWays), 0);
  if (added > 0) {
    notices.push(`Added up the two directions of ${counted(added, "pair")} listed in both orders.`);
  }
  return { directed: false, mirrored, notices };
}

function measureSymmetry(slot: Slot, p: number): Symmetry {
  if (slot.layer.square) return { ...slot, ...asymmetryOf(slot.layer.square) };
  const symmetry: Symmetry = { ...slot, above: 0, below: 0, bothWays: 0, pair: [0, 0], share: 0 };
  if (slot.layer.arcs.count === 0) return symmetry;
  const forward = sortEdges(slot.layer.arcs.edges, p, true),
    { sources, targets, weights } = forward;
  const backward = sortEdges({ sources: targets, targets: sources, weights }, p, true);
  const keyOf = (edges: typeof forward, e: number): number =>
    e < weights.length ? edges.sources[e] * p + edges.targets[e] : Infinity;
  const isMatrix = slot.reading.direction === "matrix";
  let largest = 0, widest = 0;
  for (let e = 0, b = 0; e < weights.length; e++) {
    const i = sources[e], j = targets[e];
    if (i === j || Number.isNaN(weights[e])) continue;
    while (keyOf(backward, b) < i * p + j) b++;
    const reverse = keyOf(backward, b) === i * p + j ? backward.weights[b] : 0;
    if (reverse !== 0 && i < j) symmetry.bothWays++;
    symmetry[i < j ? "above" : "below"]++;
    // A matrix may round an entry to zero, but a list does not lose a row that way.
    const gap = reverse === 0 && !isMatrix ? Infinity : mirrorGap(weights[e], reverse);
    if (gap > widest) widest = gap, symmetry.pair = [i, j];
    largest = Math.max(largest, Math.abs(weights[e]));
  }
  return { ...symmetry, share: widest && widest / largest };
}
