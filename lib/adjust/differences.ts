import { dot } from "../linalg/vectors.ts";
import { addRow, clearRow, type EdgeTable, rowProduct } from "./table.ts";

/** Inner products between the steps of a series: step t is network t + 1 less network t. */
export class Differences {
  readonly #dense: Float64Array;

  constructor(readonly table: EdgeTable) {
    this.#dense = new Float64Array(table.size);
  }

  /** The squared distance between networks s and t. */
  squaredDistance(s: number, t: number): number {
    const { rows } = this.table, dense = this.#dense;
    addRow(dense, 1, rows[s]);
    addRow(dense, -1, rows[t]);
    const square = rowProduct(rows[s], dense) - rowProduct(rows[t], dense);
    clearRow(dense, rows[s]);
    clearRow(dense, rows[t]);
    return square;
  }

  /** The products of step t with itself and with each of the `lags` steps after it. */
  products(t: number, lags: number): Float64Array {
    const { rows } = this.table, dense = this.#dense;
    addRow(dense, 1, rows[t + 1]);
    addRow(dense, -1, rows[t]);
    const levels = Float64Array.from(rows.slice(t, t + lags + 2), (row) => rowProduct(row, dense));
    clearRow(dense, rows[t + 1]);
    clearRow(dense, rows[t]);
    const products = levels.subarray(1).map((level, n) => level - levels[n]);
    const isRounding = products[0] <= 1e-13 * dot(rows[t].values, rows[t].values);
    return isRounding ? products.fill(0) : products;
  }
}
