import { dot } from "../linalg/vectors.ts";
import { argmax, evenlySpaced } from "../statistics/mod.ts";
import { addRow, clearRow, type EdgeTable, rowProduct } from "./table.ts";

/** Two networks that are most alike, and so probably of one group. They differ by noise alone. */
export interface Replicates {
  s: number;
  t: number;
  squaredDistance: number;
}

/** Enough to measure noise to within a few per cent, at a cost that does not grow with T. */
const SAMPLE = 32;

/** Each of a sample of the networks, with the nearest other in that sample. */
export function findReplicates(table: EdgeTable): Replicates[] {
  const sample = evenlySpaced(table.count, SAMPLE), rows = sample.map((t) => table.rows[t]);
  if (rows.length < 2) return [];
  const squares = rows.map(({ values }) => dot(values, values));
  const nearness = rows.map(() => new Float64Array(rows.length).fill(-Infinity));
  const dense = new Float64Array(table.size);
  rows.forEach((row, a) => {
    addRow(dense, 1, row);
    for (let b = 0; b < a; b++) {
      const squared = squares[a] + squares[b] - 2 * rowProduct(rows[b], dense);
      const isRounding = squared <= 1e-13 * (squares[a] + squares[b]);
      nearness[a][b] = nearness[b][a] = isRounding ? 0 : -squared;
    }
    clearRow(dense, row);
  });
  return nearness.map((row, a) => {
    const most = row[argmax(row)];
    // The first of those that tie, so that rounding never decides.
    const b = row.findIndex((value) => value >= most * (1 + 1e-9));
    return { s: sample[a], t: sample[b], squaredDistance: -most };
  });
}

/** The differences between distinct replicates, each with a value for every entry. */
export function* noiseSamples(table: EdgeTable): Generator<Float64Array> {
  const seen = new Set<number>();
  for (const { s, t, squaredDistance } of findReplicates(table)) {
    const pair = Math.min(s, t) * table.count + Math.max(s, t);
    if (squaredDistance === 0 || seen.has(pair)) continue;
    seen.add(pair);
    const difference = new Float64Array(table.size);
    addRow(difference, 1, table.rows[s]);
    addRow(difference, -1, table.rows[t]);
    yield difference;
  }
}
