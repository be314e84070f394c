// Moves matrices between the caller's unpadded f64 arrays and the kernel's padded rows. A packed
// symmetric matrix is its lower triangle, row by row, with the off-diagonal entries times √2.

import { clear, DOUBLE, get, REAL, set, span, VECTOR } from "./lanes.ts";
import type { Real } from "./real.ts";

/** Two entries, in f64 whatever their type in memory. */
function loadPair<T>(at: i32): v128 {
  return sizeof<T>() == 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
}

function storePair<T>(at: i32, pair: v128): void {
  if (sizeof<T>() == 8) v128.store(at, pair);
  else v128.store64_lane(at, f32x4.demote_f64x2_zero(pair), 0);
}

/** target ← factor × source, for `count` numbers. */
function convert<From, To>(target: i32, source: i32, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  let j = 0;
  for (; j + 1 < count; j += 2) {
    const pair = loadPair<From>(source + j * sizeof<From>());
    storePair<To>(target + j * sizeof<To>(), f64x2.mul(factors, pair));
  }
  if (j < count) set<To>(target, j, (factor * (get<From>(source, j) as f64)) as To);
}

/** Fills the lower triangle and the diagonal blocks, as `tridiagonalise` reads them. */
export function unpackSymmetric(
  matrix: i32,
  stride: i32,
  n: i32,
  packed: i32,
  factor: f64,
): void {
  const lanes = VECTOR / REAL;
  for (let i = 0; i < n; packed += ++i * DOUBLE) {
    const row = matrix + i * stride;
    clear(row + span(i + 1) - VECTOR, VECTOR);
    convert<f64, Real>(row, packed, factor * Math.SQRT1_2, i);
    set<Real>(row, i, (factor * get<f64>(packed, i)) as Real);
    for (let j = i & -lanes; j < i; j++) set<Real>(matrix + j * stride, i, get<Real>(row, j));
  }
}

export function packSymmetric(
  matrix: i32,
  stride: i32,
  n: i32,
  packed: i32,
  factor: f64,
): void {
  for (let i = 0; i < n; packed += ++i * DOUBLE) {
    convert<Real, f64>(packed, matrix + i * stride, factor * Math.SQRT2, i);
    set<f64>(packed, i, factor * (get<Real>(matrix + i * stride, i) as f64));
  }
}

export function unpackSquare(
  matrix: i32,
  stride: i32,
  n: i32,
  packed: i32,
  factor: f64,
): void {
  for (let i = 0; i < n; i++) {
    convert<f64, Real>(matrix + i * stride, packed + i * n * DOUBLE, factor, n);
  }
}

export function packSquare(
  matrix: i32,
  stride: i32,
  n: i32,
  packed: i32,
  factor: f64,
): void {
  for (let i = 0; i < n; i++) {
    convert<Real, f64>(packed + i * n * DOUBLE, matrix + i * stride, factor, n);
  }
}

export function transpose(target: i32, source: i32, stride: i32, n: i32): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      set<Real>(target + j * stride, i, get<Real>(source + i * stride, j));
    }
  }
}

/** Multiplies each of the first `count` columns by its own factor. */
export function scaleColumns(
  target: i32,
  source: i32,
  stride: i32,
  n: i32,
  factors: i32,
  count: i32,
): void {
  for (let i = 0; i < n; i++, target += stride, source += stride) {
    for (let at = 0; at < span(count); at += VECTOR) {
      v128.store(target + at, v128.mul<Real>(v128.load(source + at), v128.load(factors + at)));
    }
  }
}

/** Zeroes the columns after the first `count`, up to the end of their 64 bytes. */
export function clearLastPanel(matrix: i32, stride: i32, n: i32, count: i32): void {
  const panel = ((count - 1) * REAL) & ~63;
  for (let i = 0; i < n; i++) clear(matrix + i * stride + panel, 64);
}
