import { sum } from "simple-statistics";
import { copiesOf } from "../../networks/edges.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import { type Entries, tabulateEntries, unobservedEntries } from "./entries.ts";

/** Networks rescaled so that every node varies about as much, and what their noise looks like. */
export interface Whitened {
  nets: Networks;
  entries: Entries;
  /** The expected squared distance from a network to the mean network. */
  energy: number;
  /** How many independent entries of equal variance would be as noisy. */
  dimension: number;
  /** The variance in a row, summed over its entries. Noise has eigenvalues up to twice its root. */
  rowVariance: number;
  /** How many nodes carry the variance. Isolated and quiet nodes add little to it. */
  activeNodes: number;
  /** How many entries carry a row's variance. In a sparse network, this is a node's degree. */
  degree: number;
  /** The share of the variance that each network observed, relative to the average network. */
  coverage: number[];
  /** The most by which centring on few observers can inflate the noise in one direction. */
  inflation: number;
}

/** A node that varies less than this share of the average is not amplified any further. */
const QUIETEST_ROW = 0.3;
const BALANCING_ROUNDS = 3;
/** Variation this small, next to the weights themselves, is rounding. */
const ROUNDING = 1e-24;

/** Gives `undefined` if the networks do not differ. */
export function whiten(original: Networks): Whitened | undefined {
  // Fourth powers stay in range only near unit scale.
  const unit = scaled(original, 1 / largestWeight(original));
  const entries = tabulateEntries(unit), { from, to, places, mean, squares, fourths } = entries;
  if (!squares.some((square, e) => square > ROUNDING * unit.count * mean[e] ** 2)) return undefined;
  const scales = balancingScales(entries);
  const factors = mean.map((_, e) => scales[from[e]] * scales[to[e]]);
  factors.forEach((factor, e) => {
    mean[e] *= factor;
    squares[e] *= factor * factor;
    fourths[e] *= (factor * factor) ** 2;
  });
  const nets = scaled(unit, (t, e) => factors[places[t][e]]);
  return { nets, entries, ...describeNoise(nets, entries), coverage: coverageOf(nets, entries) };
}

function largestWeight(nets: Networks): number {
  let largest = 0;
  for (let t = 0; t < nets.count; t++) {
    for (const weight of nets.edges(t).weights) largest = Math.max(largest, Math.abs(weight));
  }
  return largest;
}

function scaled(nets: Networks, by: number | ((t: number, e: number) => number)): Networks {
  if (by === 1) return nets;
  const parts = partsOf(nets), factor = typeof by === "number" ? () => by : by;
  const edges = parts.edges.map((list, t) => ({
    ...list,
    weights: list.weights.map((weight, e) => weight * factor(t, e)),
  }));
  return new Networks({ ...parts, edges });
}

/** Sinkhorn's balancing: a factor for each vertex that evens out the rows' variances. */
function balancingScales(entries: Entries): Float64Array {
  let scales = new Float64Array(entries.vertices).fill(1);
  for (let round = 0; round < BALANCING_ROUNDS; round++) {
    const rows = rowSquares(entries, scales), usual = usualRow(rows);
    // Later rounds only damp the rows that are still too loud.
    const floor = round === 0 ? QUIETEST_ROW : 1;
    scales = scales.map((scale, i) => scale / Math.max(rows[i] / usual, floor) ** 0.25);
  }
  return scales;
}

function rowSquares({ vertices, from, to, squares }: Entries, scales?: Float64Array): Float64Array {
  const rows = new Float64Array(vertices);
  for (let e = 0; e < squares.length; e++) {
    const i = from[e], j = to[e], factor = scales ? scales[i] * scales[j] : 1;
    rows[i] += squares[e] * factor * factor;
    if (i !== j) rows[j] += squares[e] * factor * factor;
  }
  return rows;
}

/** The mean of the rows that vary, so that isolated nodes change nothing. */
function usualRow(rows: Float64Array): number {
  const active = Array.from(rows).filter((row) => row > 0);
  return sum(active) / active.length;
}

function describeNoise(
  { count, directed }: Networks,
  entries: Entries,
): Omit<Whitened, "nets" | "entries" | "coverage"> {
  const { from, to, squares, fourths, observers } = entries;
  let total = 0, uncentred = 0, products = 0, peaks = 0;
  for (let e = 0; e < squares.length; e++) {
    const copies = copiesOf(directed, from[e], to[e]);
    total += copies * squares[e];
    uncentred += copies * squares[e] * observers[e] / Math.max(observers[e] - 1, 1);
    products += copies * copies * (squares[e] * squares[e] - fourths[e]);
    peaks += (from[e] === to[e] ? 1 : 2) * fourths[e];
  }
  const rows = rowSquares(entries), rowTotal = sum(Array.from(rows));
  const loudRow = rows.reduce((moment, row) => moment + row * row, 0) / rowTotal;
  return {
    energy: total / (count - 1),
    dimension: total * total / products * (count - 1) / count,
    rowVariance: loudRow / (count - 1),
    activeNodes: rowTotal / loudRow / (directed ? 2 : 1),
    degree: loudRow * rowTotal / peaks / count,
    inflation: uncentred / total * (count - 1) / count,
  };
}

function coverageOf(nets: Networks, entries: Entries): number[] {
  if (nets.complete) return nets.ids.map(() => 1);
  const variances = entries.squares.map((square, e) => square / entries.observers[e]);
  const total = variances.reduce((a, b) => a + b);
  const seen = nets.ids.map((_, t) =>
    unobservedEntries(nets, t, entries).reduce((rest, e) => rest - variances[e], total)
  );
  const usual = sum(seen) / nets.count;
  // A network that saw next to nothing stays near the middle, rather than have its noise magnified.
  return seen.map((variance) => Math.max(variance / usual, 0.25));
}
