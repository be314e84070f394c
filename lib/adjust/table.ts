import type { Steps } from "../core/steps.ts";
import { largestMagnitude, length, scale } from "../linalg/vectors.ts";
import type { Networks } from "../networks/networks.ts";
import { observedTest } from "../networks/observed.ts";
import { quantiles } from "../statistics/mod.ts";
import { sharesEntries, unionOf } from "./entries.ts";

/** One network: its values, and the entry that each falls on. Other entries are zero. */
export interface Row {
  places: Int32Array;
  values: Float64Array;
}

/** A network is scaled down to this multiple of the upper quartile's norm, or it would be the mean. */
const LARGEST_NORM = 10;

/**
 * A working copy of the networks, as a sparse table: one row a network, and one column for each
 * entry that is non-zero in any. Entry e links vertices `from[e]` and `to[e]`. A directed network
 * has two vertices for each node, one that sends and one that receives.
 */
export class EdgeTable {
  readonly count: number;
  /** The number of entries. */
  readonly size: number;
  readonly vertices: number;
  /** Whether the rows' multiples of the mean network are to be ignored, as volume. */
  scaleFree = false;

  private constructor(
    readonly nets: Networks,
    readonly from: Int32Array,
    readonly to: Int32Array,
    readonly rows: Row[],
    /** The entries that each network did not observe. Their imputed values end its row at first. */
    readonly unobserved: Int32Array[],
  ) {
    this.count = nets.count;
    this.size = from.length;
    this.vertices = (nets.directed ? 2 : 1) * nets.nodes.length;
  }

  static *of(nets: Networks): Steps<EdgeTable> {
    const p = nets.nodes.length, all = nets.ids.map((_, t) => nets.edges(t));
    const { sources, targets, placesOf } = unionOf(all, p), none = new Int32Array();
    // Fourth powers stay in range only near unit scale.
    const unit = all.reduce((most, { weights }) => Math.max(most, largestMagnitude(weights)), 0);
    const rows: Row[] = [], unobserved: Int32Array[] = [];
    let places: Int32Array = none;
    for (const [t, edges] of all.entries()) {
      if (!sharesEntries(edges, all[t - 1])) places = placesOf(edges);
      const unknown = nets.unobserved(t), observed = observedTest(unknown, p);
      const gaps = unknown
        ? sources.map((_, e) => e).filter((e) => !observed(sources[e], targets[e]))
        : none;
      const values = new Float64Array(places.length + gaps.length);
      for (let e = 0; e < places.length; e++) values[e] = edges.weights[e] / unit;
      rows.push({ places: unknown ? Int32Array.from([...places, ...gaps]) : places, values });
      unobserved.push(gaps);
      yield;
    }
    const to = nets.directed ? targets.map((node) => node + p) : targets;
    const table = new EdgeTable(nets, sources, to, rows, unobserved);
    table.#limitNorms();
    table.impute();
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

  mean(): Float64Array {
    return this.combine(new Float64Array(this.count).fill(1 / this.count));
  }

  /** Sets each unobserved entry to its mean over the networks that observed it. */
  impute(): void {
    if (this.nets.complete) return;
    const observers = new Float64Array(this.size).fill(this.count);
    this.unobserved.forEach((gaps, t) => {
      this.#imputed(t).fill(0);
      for (const e of gaps) observers[e]--;
    });
    const totals = this.combine(this.rows.map(() => 1));
    this.unobserved.forEach((gaps, t) =>
      this.#imputed(t).set(Array.from(gaps, (e) => totals[e] / observers[e]))
    );
  }

  /** Each row's value at every entry, to be changed in place. Imputed values then stay as they are. */
  *fill(): Generator<Float64Array> {
    const places = this.from.map((_, e) => e);
    for (const [t, row] of this.rows.entries()) {
      let { values } = row;
      if (values.length < this.size || this.unobserved[t].length > 0) {
        addRow(values = new Float64Array(this.size), 1, row);
      }
      this.rows[t] = { places, values };
      yield values;
    }
  }

  /** The values that network t observed. */
  observed(t: number): Float64Array {
    const { values } = this.rows[t];
    return values.subarray(0, values.length - this.unobserved[t].length);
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

  #imputed(t: number): Float64Array {
    return this.rows[t].values.subarray(this.observed(t).length);
  }

  #limitNorms(): void {
    const norms = this.rows.map(({ values }) => length(values));
    const limit = LARGEST_NORM * quantiles(norms.filter((norm) => norm > 0), [0.75])[0];
    this.rows.forEach(({ values }, t) => norms[t] > limit && scale(values, limit / norms[t]));
  }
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
