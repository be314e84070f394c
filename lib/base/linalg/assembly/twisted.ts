import { DOUBLE, get, REAL, set, VECTOR } from "./lanes.ts";
import type { Real } from "./real.ts";

/** Stands in for a pivot of zero. */
const TINY = 1e-60;

/**
 * Eigenvectors of a tridiagonal matrix for `count` distinct eigenvalues, one a column, each in O(n)
 * from a twisted factorisation (Dhillon and Parlett). `scratch` holds 7n + 2 numbers.
 */
export function twistedVectors(
  diagonal: i32,
  offDiagonal: i32,
  n: i32,
  values: i32,
  count: i32,
  vectors: i32,
  stride: i32,
  scratch: i32,
): void {
  const down = scratch, up = down + n * VECTOR, twists = up + n * VECTOR;
  const vector = twists + n * VECTOR;
  for (let m = 0; m < count; m += 2) {
    const shifts = f64x2(get<f64>(values, m), get<f64>(values, min(m + 1, count - 1)));
    factorBothWays(diagonal, offDiagonal, n, shifts, down, up, twists);
    for (let lane = 0; lane < 2 && m + lane < count; lane++) {
      const offset = lane * DOUBLE;
      const length = solveOutward(down + offset, up + offset, twists + offset, n, vector);
      const factor = 1 / length, column = vectors + (m + lane) * REAL;
      for (let i = 0; i < n; i++) {
        // Adding and removing a speck rounds away entries that would be slow subnormals in f32.
        store<Real>(column + i * stride, (get<f64>(vector, i) * factor + 1e-3 - 1e-3) as Real);
      }
    }
  }
}

/** Eliminates T − shift from the top and from the bottom, for two shifts at once. */
function factorBothWays(
  diagonal: i32,
  offDiagonal: i32,
  n: i32,
  shifts: v128,
  down: i32,
  up: i32,
  twists: i32,
): void {
  for (let i = 0; i < n; i++) set<v128>(twists, i, f64x2.sub(splat(diagonal, i), shifts));
  let fromAbove = f64x2.splat(0), fromBelow = fromAbove;
  for (let i = 0, j = n - 1; j > 0; i++, j--) {
    const under = splat(offDiagonal, i), over = splat(offDiagonal, j - 1);
    const topPivot = f64x2.sub(f64x2.sub(splat(diagonal, i), shifts), fromAbove);
    const bottomPivot = f64x2.sub(f64x2.sub(splat(diagonal, j), shifts), fromBelow);
    const downward = f64x2.div(under, f64x2.add(topPivot, f64x2.splat(TINY)));
    const upward = f64x2.div(over, f64x2.add(bottomPivot, f64x2.splat(TINY)));
    set<v128>(down, i, downward);
    set<v128>(up, j, upward);
    fromAbove = f64x2.mul(downward, under);
    fromBelow = f64x2.mul(upward, over);
    set<v128>(twists, i + 1, f64x2.sub(get<v128>(twists, i + 1), fromAbove));
    set<v128>(twists, j - 1, f64x2.sub(get<v128>(twists, j - 1), fromBelow));
  }
}

function splat(array: i32, index: i32): v128 {
  return v128.load_splat<f64>(array + index * DOUBLE);
}

/** Fills in the vector from the smallest twist, where it is largest. Returns its length. */
function solveOutward(down: i32, up: i32, twists: i32, n: i32, vector: i32): f64 {
  let twist = 0, smallest = Infinity;
  for (let i = 0; i < n; i++) {
    const size = abs(get<f64>(twists, 2 * i));
    if (size < smallest) smallest = size, twist = i;
  }
  let squares = 1.0;
  set<f64>(vector, twist, 1);
  for (let i = twist - 1, entry = 1.0; i >= 0; i--) {
    entry *= -get<f64>(down, 2 * i);
    set<f64>(vector, i, entry);
    squares += entry * entry;
  }
  for (let i = twist + 1, entry = 1.0; i < n; i++) {
    entry *= -get<f64>(up, 2 * i);
    set<f64>(vector, i, entry);
    squares += entry * entry;
  }
  return sqrt(squares);
}

/** Makes each column orthogonal to those before it whose ascending values are within `near`. */
export function separateNeighbours(
  values: i32,
  count: i32,
  near: f64,
  vectors: i32,
  stride: i32,
  n: i32,
): void {
  const end = n * stride;
  for (let m = 1; m < count; m++) {
    const column = vectors + m * REAL;
    for (let l = m - 1; l >= 0 && get<f64>(values, m) - get<f64>(values, l) < near; l--) {
      const other = vectors + l * REAL;
      let overlap = 0.0;
      for (let at = 0; at < end; at += stride) {
        overlap += (load<Real>(column + at) as f64) * (load<Real>(other + at) as f64);
      }
      const factor = 1 / sqrt(1 - overlap * overlap);
      for (let at = 0; at < end; at += stride) {
        const entry = (load<Real>(column + at) as f64) - overlap * (load<Real>(other + at) as f64);
        store<Real>(column + at, (factor * entry) as Real);
      }
    }
  }
}
