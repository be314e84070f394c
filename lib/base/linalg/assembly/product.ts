import { plusProduct, REAL, set, VECTOR } from "./lanes.ts";
import type { Real } from "./real.ts";

/** The inner dimension is taken in runs short enough for a panel to stay in the first cache. */
const RUN = 512;
const PANEL = memory.data(RUN * 32, 64) as i32;

/**
 * C ← A × B. Entry (k, j) of B is at b + k × bDown + j × bAcross, so B may be transposed. With
 * `lower`, only the tiles that touch the lower triangle are computed.
 */
export function product(
  c: i32,
  cStride: i32,
  a: i32,
  aStride: i32,
  b: i32,
  bDown: i32,
  bAcross: i32,
  rows: i32,
  inner: i32,
  columns: i32,
  lower: bool,
): void {
  const width = 2 * VECTOR / REAL;
  for (let k = 0; k == 0 || k < inner; k += RUN) {
    const run = min(RUN, inner - k);
    for (let j = 0; j < columns; j += width) {
      packPanel(b + k * bDown + j * bAcross, bDown, bAcross, run, min(width, columns - j));
      for (let i = lower ? j & ~3 : 0; i < rows; i += 4) {
        const tile = c + i * cStride + j * REAL,
          left = a + i * aStride + k * REAL;
        multiplyTile(tile, cStride, left, aStride, min(4, rows - i) - 1, run, k > 0);
      }
    }
  }
}

/** Copies a few columns of B side by side, padded with zeros to two vectors a row. */
function packPanel(b: i32, down: i32, across: i32, run: i32, columns: i32): void {
  for (let k = 0; k < run; k++) {
    const row = PANEL + k * 2 * VECTOR;
    v128.store(row, i32x4.splat(0));
    v128.store(row, i32x4.splat(0), 16);
    for (let j = 0; j < columns; j++) set<Real>(row, j, load<Real>(b + k * down + j * across));
  }
}

/** Four rows of A times the panel, summed in registers. A short tile repeats its last row. */
function multiplyTile(
  c0: i32,
  cStride: i32,
  a0: i32,
  aStride: i32,
  last: i32,
  run: i32,
  resume: bool,
): void {
  const a1 = a0 + min(1, last) * aStride, c1 = c0 + min(1, last) * cStride;
  const a2 = a0 + min(2, last) * aStride, c2 = c0 + min(2, last) * cStride;
  const a3 = a0 + last * aStride, c3 = c0 + last * cStride;
  let left0 = i32x4.splat(0), left1 = left0, left2 = left0, left3 = left0;
  let right0 = left0, right1 = left0, right2 = left0, right3 = left0;
  if (resume) {
    left0 = v128.load(c0), right0 = v128.load(c0, 16);
    left1 = v128.load(c1), right1 = v128.load(c1, 16);
    left2 = v128.load(c2), right2 = v128.load(c2, 16);
    left3 = v128.load(c3), right3 = v128.load(c3, 16);
  }
  const end = run * REAL;
  for (let at = 0, row = PANEL; at < end; at += REAL, row += 2 * VECTOR) {
    const left = v128.load(row), right = v128.load(row, 16);
    let entry = v128.load_splat<Real>(a0 + at);
    left0 = plusProduct(left0, entry, left), right0 = plusProduct(right0, entry, right);
    entry = v128.load_splat<Real>(a1 + at);
    left1 = plusProduct(left1, entry, left), right1 = plusProduct(right1, entry, right);
    entry = v128.load_splat<Real>(a2 + at);
    left2 = plusProduct(left2, entry, left), right2 = plusProduct(right2, entry, right);
    entry = v128.load_splat<Real>(a3 + at);
    left3 = plusProduct(left3, entry, left), right3 = plusProduct(right3, entry, right);
  }
  v128.store(c0, left0), v128.store(c0, right0, 16);
  v128.store(c1, left1), v128.store(c1, right1, 16);
  v128.store(c2, left2), v128.store(c2, right2, 16);
  v128.store(c3, left3), v128.store(c3, right3, 16);
}
