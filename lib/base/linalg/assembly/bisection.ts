// A few eigenvalues of a symmetric tridiagonal matrix, from the pivots of T − xI. As many of them
// are negative as there are eigenvalues below x (Sturm), and their product is the determinant.
// Each pivot waits for a division, so sixteen or four values of x go through side by side.

import { DOUBLE, get, set, VECTOR } from "./lanes.ts";

const HALVINGS = 20, NEWTON_STEPS = 2;
/** Stands in for a coupling or a pivot of zero. */
const TINY = 1e-30;

/** How many eigenvalues lie below `level`. `squares` is the squared off-diagonal. */
export function countBelow(diagonal: i32, squares: i32, n: i32, level: f64): i32 {
  let pivot = get<f64>(diagonal, 0) - level, count = pivot < 0 ? 1 : 0;
  for (let i = 1; i < n; i++) {
    pivot = get<f64>(diagonal, i) - level - (get<f64>(squares, i - 1) + TINY) / pivot;
    count += pivot < 0 ? 1 : 0;
  }
  return count;
}

/**
 * Turns `count` ranks, held as f64 and padded to a multiple of 16, into the eigenvalues of those
 * ranks: by bisection in f32, and then Newton's method in f64. Gives the error of the bisection. A
 * value is no better than that unless it is many times as far from the others. `scratch` holds n + 8
 * numbers.
 */
export function bisectValues(
  diagonal: i32,
  squares: i32,
  n: i32,
  values: i32,
  count: i32,
  scratch: i32,
): f64 {
  const lanes = scratch, rows = scratch + 4 * VECTOR;
  let bound = 0.0, above = 0.0;
  for (let i = 0; i < n; i++) {
    const below = i < n - 1 ? sqrt(get<f64>(squares, i)) : 0;
    bound = max(bound, abs(get<f64>(diagonal, i)) + above + below);
    set<f32>(rows, 2 * i, get<f64>(diagonal, i) as f32);
    set<f32>(rows, 2 * i + 1, (above * above + TINY) as f32);
    above = below;
  }
  const error = 2 * bound / ((1 << HALVINGS) as f64);
  for (let m = 0; m < count; m += 16) {
    for (let lane = 0; lane < 16; lane++) set<i32>(lanes, lane, get<f64>(values, m + lane) as i32);
    bisect(rows, n, lanes, bound as f32);
    for (let lane = 0; lane < 16; lane++) set<f64>(values, m + lane, get<f32>(lanes, lane) as f64);
  }
  for (let m = 0; m < count; m += 4) {
    for (let step = 0; step < NEWTON_STEPS; step++) {
      polish(diagonal, squares, n, values + m * DOUBLE, error);
    }
  }
  return error;
}

/** Replaces sixteen i32 ranks by f32 eigenvalues. */
function bisect(rows: i32, n: i32, lanes: i32, bound: f32): void {
  let a = f32x4.splat(0), b = a, c = a, d = a;
  for (let halving = 0; halving < HALVINGS; halving++) {
    let pivotA = f32x4.splat(1), pivotB = pivotA, pivotC = pivotA, pivotD = pivotA;
    // Each rank, less one for every negative pivot.
    let leftA = get<v128>(lanes, 0), leftB = get<v128>(lanes, 1);
    let leftC = get<v128>(lanes, 2), leftD = get<v128>(lanes, 3);
    for (let row = rows; row < rows + 8 * n; row += 8) {
      const entry = v128.load32_splat(row), square = v128.load32_splat(row, 4);
      pivotA = f32x4.sub(f32x4.sub(entry, a), f32x4.div(square, pivotA));
      pivotB = f32x4.sub(f32x4.sub(entry, b), f32x4.div(square, pivotB));
      pivotC = f32x4.sub(f32x4.sub(entry, c), f32x4.div(square, pivotC));
      pivotD = f32x4.sub(f32x4.sub(entry, d), f32x4.div(square, pivotD));
      leftA = lessSign(leftA, pivotA), leftB = lessSign(leftB, pivotB);
      leftC = lessSign(leftC, pivotC), leftD = lessSign(leftD, pivotD);
    }
    const half = f32x4.splat(bound *= 0.5);
    a = toward(a, leftA, half), b = toward(b, leftB, half);
    c = toward(c, leftC, half), d = toward(d, leftD, half);
  }
  set<v128>(lanes, 0, a), set<v128>(lanes, 1, b), set<v128>(lanes, 2, c), set<v128>(lanes, 3, d);
}

function lessSign(counts: v128, pivots: v128): v128 {
  return i32x4.add(counts, i32x4.shr_s(pivots, 31));
}

/** Moves up by `half`, or down where more eigenvalues were below than the rank allows. */
function toward(x: v128, left: v128, half: v128): v128 {
  return f32x4.add(x, v128.xor(half, v128.and(left, f32x4.splat(-0.0))));
}

/** One Newton step on the determinant for four values. A step longer than `limit` is not taken. */
function polish(diagonal: i32, squares: i32, n: i32, values: i32, limit: f64): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1);
  const a = v128.load(values), b = v128.load(values, 16);
  // The reciprocal of each pivot, minus its logarithmic derivative, and the sum of those.
  let inverseA = zero, inverseB = zero, slopeA = zero, slopeB = zero, sumA = zero, sumB = zero;
  let square = zero;
  for (let i = 0; i < n; i++) {
    const entry = v128.load64_splat(diagonal + i * DOUBLE);
    const carriedA = f64x2.mul(square, inverseA), carriedB = f64x2.mul(square, inverseB);
    inverseA = f64x2.div(one, f64x2.sub(f64x2.sub(entry, a), carriedA));
    inverseB = f64x2.div(one, f64x2.sub(f64x2.sub(entry, b), carriedB));
    slopeA = f64x2.mul(f64x2.add(one, f64x2.mul(carriedA, slopeA)), inverseA);
    slopeB = f64x2.mul(f64x2.add(one, f64x2.mul(carriedB, slopeB)), inverseB);
    sumA = f64x2.add(sumA, slopeA), sumB = f64x2.add(sumB, slopeB);
    square = v128.load64_splat(squares + i * DOUBLE);
  }
  v128.store(values, stepped(a, sumA, limit)), v128.store(values, stepped(b, sumB, limit), 16);
}

function stepped(x: v128, sum: v128, limit: f64): v128 {
  const step = f64x2.div(f64x2.splat(1), sum);
  return f64x2.add(x, v128.and(step, f64x2.le(f64x2.abs(step), f64x2.splat(limit))));
}
