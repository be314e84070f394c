import {
  addScaled,
  clear,
  dot,
  get,
  minusProduct,
  plusProduct,
  REAL,
  scale,
  set,
  span,
  sumOfLanes,
  VECTOR,
} from "./lanes.ts";
import type { Real } from "./real.ts";

/**
 * Reduces a symmetric matrix of norm at most 1 to tridiagonal form, from the last row up. It reads
 * the lower triangle and the whole of each vector-sized block on the diagonal. Row k ends as the u
 * of the reflection I − uuᵀ that cleared it. `scratch` holds three rows.
 */
export function tridiagonalise(
  matrix: i32,
  stride: i32,
  n: i32,
  diagonal: i32,
  offDiagonal: i32,
  scratch: i32,
): void {
  // Each reflection changes the matrix by −vwᵀ − wvᵀ. That waits for the next reflection's sweep,
  // so the matrix is read once a step and not twice.
  const v = scratch;
  let w = scratch + stride, next = w + stride;
  clear(scratch, 3 * stride);
  for (let k = n - 1; k >= 0; k--) {
    const u = matrix + k * stride, bytes = span(k + 1);
    addScaled(u, w, -get<Real>(v, k) as Real, bytes);
    addScaled(u, v, -get<Real>(w, k) as Real, bytes);
    set<f64>(diagonal, k, get<Real>(u, k) as f64);
    for (let j = k; j * REAL < bytes; j++) set<Real>(u, j, 0);
    if (k == 0) break;
    set<f64>(offDiagonal, k - 1, makeReflection(u, k));
    set<Real>(v, k, 0);
    set<Real>(w, k, 0);
    clear(next, bytes);
    updateAndMultiply(matrix, stride, k, v, w, u, next);
    set<Real>(next, k, 0);
    addScaled(next, u, (-0.5 * dot(u, next, bytes)) as Real, bytes);
    for (let at = 0; at < bytes; at += VECTOR) v128.store(v + at, v128.load(u + at));
    const spent = w;
    w = next;
    next = spent;
  }
}

/** Turns a row of length k into the u that reflects it onto its last axis, and gives that entry. */
function makeReflection(u: i32, k: i32): f64 {
  const bytes = span(k), length = sqrt(dot(u, u, bytes) as f64);
  // Far below rounding error, and close to underflow when squared.
  if (length < (REAL == 4 ? 1e-12 : 1e-40)) {
    clear(u, bytes);
    return 0;
  }
  const last = get<Real>(u, k - 1) as f64, image = -copysign(length, last);
  const factor = 1 / sqrt(length * (length + abs(last)));
  scale(u, factor as Real, bytes);
  set<Real>(u, k - 1, ((last - image) * factor) as Real);
  return image;
}

/** A ← A − vwᵀ − wvᵀ and then y ← Au, on the leading k × k block, two rows at a time. */
function updateAndMultiply(
  matrix: i32,
  stride: i32,
  k: i32,
  v: i32,
  w: i32,
  u: i32,
  y: i32,
): void {
  for (let i = (k - 1) & ~1; i >= 0; i -= 2) {
    const row0 = matrix + i * stride, row1 = row0 + stride;
    const here = i * REAL, below = here + REAL, block = here & ~(VECTOR - 1);
    const v0 = v128.load_splat<Real>(v + here), v1 = v128.load_splat<Real>(v + below);
    const w0 = v128.load_splat<Real>(w + here), w1 = v128.load_splat<Real>(w + below);
    const u0 = v128.load_splat<Real>(u + here), u1 = v128.load_splat<Real>(u + below);
    // The block on the diagonal is stored whole, so it has no mirror image to add to y.
    const uBlock = v128.load(u + block), vBlock = v128.load(v + block);
    const wBlock = v128.load(w + block);
    let sum0 = v128.mul<Real>(update(row0 + block, v0, wBlock, w0, vBlock), uBlock);
    let sum1 = v128.mul<Real>(update(row1 + block, v1, wBlock, w1, vBlock), uBlock);
    for (let at = 0; at < block; at += VECTOR) {
      const vs = v128.load(v + at), ws = v128.load(w + at);
      const a0 = update(row0 + at, v0, ws, w0, vs), a1 = update(row1 + at, v1, ws, w1, vs);
      const us = v128.load(u + at);
      sum0 = plusProduct(sum0, a0, us);
      sum1 = plusProduct(sum1, a1, us);
      v128.store(y + at, plusProduct(plusProduct(v128.load(y + at), a0, u0), a1, u1));
    }
    store<Real>(y + here, (load<Real>(y + here) + sumOfLanes(sum0)) as Real);
    store<Real>(y + below, (load<Real>(y + below) + sumOfLanes(sum1)) as Real);
  }
}

function update(entries: i32, a: v128, b: v128, c: v128, d: v128): v128 {
  const updated = minusProduct(minusProduct(v128.load(entries), a, b), c, d);
  v128.store(entries, updated);
  return updated;
}

/**
 * Carries `count` eigenvectors of the tridiagonal form, one a column, back to the matrix's own
 * basis. Four SIMD vectors of columns pass through all the reflections together.
 */
export function reflectBack(
  reflections: i32,
  stride: i32,
  n: i32,
  vectors: i32,
  count: i32,
): void {
  for (let panel = vectors; panel < vectors + span(count); panel += 4 * VECTOR) {
    const zero = i32x4.splat(0);
    let next0 = zero, next1 = zero, next2 = zero, next3 = zero;
    for (let k = 0; k < n; k++) {
      // One pass applies reflection k and takes the inner products that reflection k + 1 needs.
      const u = reflections + k * stride, following = reflections + min(k + 1, n - 1) * stride;
      const dot0 = next0, dot1 = next1, dot2 = next2, dot3 = next3, end = k * REAL;
      next0 =
        next1 =
        next2 =
        next3 =
          zero;
      for (let at = 0, row = panel; at <= end; at += REAL, row += stride) {
        const now = v128.load_splat<Real>(u + at), then = v128.load_splat<Real>(following + at);
        let entries = minusProduct(v128.load(row), now, dot0);
        v128.store(row, entries), next0 = plusProduct(next0, then, entries);
        entries = minusProduct(v128.load(row, 16), now, dot1);
        v128.store(row, entries, 16), next1 = plusProduct(next1, then, entries);
        entries = minusProduct(v128.load(row, 32), now, dot2);
        v128.store(row, entries, 32), next2 = plusProduct(next2, then, entries);
        entries = minusProduct(v128.load(row, 48), now, dot3);
        v128.store(row, entries, 48), next3 = plusProduct(next3, then, entries);
      }
    }
  }
}
