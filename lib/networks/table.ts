import type { Steps } from "../base/steps.ts";
import type { Edges } from "./edges.ts";
import type { Networks } from "./networks.ts";
import { observedTest } from "./observed.ts";
import { sharesEntries, unionOf } from "./union.ts";

/** One network: its values, and the entry that each falls on. Other entries are zero. */
export interface Row {
  readonly places: Int32Array;
  readonly values: Float64Array;
}

const tables = new WeakMap<Networks, EdgeTable>();

/**
 * The networks as a sparse table: one row a network, and one column for each entry that is non-zero
 * in any. An unobserved entry holds its mean over the other networks. Entry e links vertices
 * `from[e]` and `to[e]`. A directed network has two vertices for each node, one that sends and one
 * that receives. The values are the networks' own arrays, so do not change them.
 */
export class EdgeTable {
  readonly count: number;
  /** The number of entries. */
  readonly size: number;
  readonly vertices: number;
  readonly from: Int32Array;
  readonly to: Int32Array;

  private constructor(
    readonly nets: Networks,
    /** The mean network, with a weight for every entry. */
    readonly mean: Edges,
    readonly rows: readonly Row[],
    /** The entries that each network did not observe. */
    readonly unobserved: readonly Int32Array[],
  ) {
    const p = nets.nodes.length;
    this.count = nets.count;
    this.from = mean.sources;
    this.to = nets.directed ? mean.targets.map((node) => node + p) : mean.targets;
    this.size = this.from.length;
    this.vertices = (nets.directed ? 2 : 1) * p;
  }

  /** Several stages read the same networks, so their table is made once. */
  static *of(nets: Networks): Steps<EdgeTable> {
    if (tables.has(nets)) return tables.get(nets)!;
    const p = nets.nodes.length, all = nets.ids.map((_, t) => nets.edges(t));
    const { sources, targets, placesOf } = unionOf(all, p), none = new Int32Array();
    const mean = new Float64Array(sources.length), observers = mean.map(() => nets.count);
    const rows: Row[] = [], unobserved: Int32Array[] = [];
    let places: Int32Array = none;
    for (const [t, edges] of all.entries()) {
      if (!sharesEntries(edges, all[t - 1])) places = placesOf(edges);
      const unknown = nets.unobserved(t), observed = observedTest(unknown, p);
      const gaps = unknown
        ? sources.map((_, e) => e).filter((e) => !observed(sources[e], targets[e]))
        : none;
      for (const e of gaps) observers[e]--;
      rows.push({ places, values: edges.weights });
      addRow(mean, 1, rows[t]);
      unobserved.push(gaps);
      yield;
    }
    for (let e = 0; e < mean.length; e++) mean[e] /= observers[e];
    const filled = rows.map((row, t) => withMeans(row, unobserved[t], mean));
    const table = new EdgeTable(nets, { sources, targets, weights: mean }, filled, unobserved);
    tables.set(nets, table);
    return table;
  }

  /** The sum of the rows, each times its coefficient. */
  combine(coefficients: ArrayLike<number>): Float64Array {
    const total = new Float64Array(this.size);
    for (let t = 0; t < this.count; t++) addRow(total, coefficients[t], this.rows[t]);
    return total;
  }

  /** Each row's inner product with a value for each entry. */
  products(pattern: Float64Array): Float64Array {
    const products = new Float64Array(this.count);
    for (let t = 0; t < this.count; t++) products[t] = rowProduct(this.rows[t], pattern);
    return products;
  }

  /** The share of `sizes`, one for each entry, that each network observed. */
  coverage(sizes: Float64Array): Float64Array {
    const total = sizes.reduce((a, b) => a + b, 0) || 1;
    return Float64Array.from(
      this.unobserved,
      (gaps) => Math.max(gaps.reduce((rest, e) => rest - sizes[e] / total, 1), 0),
    );
  }

  /** For each vertex, the sum over its entries. */
  vertexSums(values: Float64Array, places?: Int32Array): Float64Array {
    const { from, to } = this, sums = new Float64Array(this.vertices);
    for (let n = 0; n < values.length; n++) {
      const e = places ? places[n] : n;
      sums[from[e]] += values[n];
      if (to[e] !== from[e]) sums[to[e]] += values[n];
    }
    return sums;
  }

  /** A value for each entry, taken as a symmetric matrix, times a value for each vertex. */
  multiply(pattern: Float64Array, vector: Float64Array): Float64Array {
    const { from, to } = this, product = new Float64Array(vector.length);
    for (let e = 0; e < pattern.length;) {
      const i = from[e], own = vector[i];
      let row = to[e] === i ? pattern[e++] * own : 0;
      for (; e < pattern.length && from[e] === i; e++) {
        row += pattern[e] * vector[to[e]];
        product[to[e]] += pattern[e] * own;
      }
      product[i] += row;
    }
    return product;
  }
}

function withMeans(row: Row, gaps: Int32Array, mean: Float64Array): Row {
  if (gaps.length === 0) return row;
  return {
    places: Int32Array.from([...row.places, ...gaps]),
    values: Float64Array.from([...row.values, ...Array.from(gaps, (e) => mean[e])]),
  };
}

/** target ← target + factor × row. */
export function addRow(target: Float64Array, factor: number, { places, values }: Row): void {
  if (factor === 0) return;
  let n = 0;
  for (const end = places.length - 3; n < end; n += 4) {
    target[places[n]] += factor * values[n];
    target[places[n + 1]] += factor * values[n + 1];
    target[places[n + 2]] += factor * values[n + 2];
    target[places[n + 3]] += factor * values[n + 3];
  }
  for (; n < places.length; n++) target[places[n]] += factor * values[n];
}

export function rowProduct({ places, values }: Row, pattern: Float64Array): number {
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, n = 0;
  for (const end = places.length - 3; n < end; n += 4) {
    s0 += pattern[places[n]] * values[n];
    s1 += pattern[places[n + 1]] * values[n + 1];
    s2 += pattern[places[n + 2]] * values[n + 2];
    s3 += pattern[places[n + 3]] * values[n + 3];
  }
  for (; n < places.length; n++) s0 += pattern[places[n]] * values[n];
  return s0 + s1 + (s2 + s3);
}

/** Sets the entries of `target` that the row holds to zero. */
export function clearRow(target: Float64Array, { places }: Row): void {
  for (let n = 0; n < places.length; n++) target[places[n]] = 0;
}
