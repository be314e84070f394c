import { addScaled, get, REAL, set, VECTOR } from "./lanes.ts";
import type { Real } from "./real.ts";

/**
 * result ← result + A × block, for `count` entries of A and unpadded rows of `width` numbers. With
 * `mirrored`, each entry off the diagonal also stands for its transpose.
 */
export function sparseProduct(
  result: i32,
  block: i32,
  width: i32,
  rows: i32,
  columns: i32,
  values: i32,
  count: i32,
  mirrored: bool,
): void {
  for (let e = 0; e < count; e++) {
    const i = get<i32>(rows, e) * width * REAL, j = get<i32>(columns, e) * width * REAL;
    addRow(result + i, block + j, get<Real>(values, e), width);
    if (mirrored && i != j) addRow(result + j, block + i, get<Real>(values, e), width);
  }
}

function addRow(target: i32, source: i32, factor: Real, width: i32): void {
  const bytes = (width * REAL) & ~(VECTOR - 1);
  addScaled(target, source, factor, bytes);
  for (let c = bytes / REAL; c < width; c++) {
    set<Real>(target, c, get<Real>(target, c) + factor * get<Real>(source, c));
  }
}
