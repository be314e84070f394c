// The QL iteration on a symmetric tridiagonal matrix of norm at most 1, always in f64.

import { get, rotate, set, span } from "./lanes.ts";

const SWEEPS_PER_VALUE = 60;
/** One unit in the last place of 1. Under a smaller bound, equal eigenvalues could swap for ever. */
const NEGLIGIBLE = 2.3e-16;

/** The eigenvalue of the leading 2 × 2 block that is nearer its first entry. */
function wilkinsonShift(first: f64, second: f64, couplingSquared: f64): f64 {
  const half = 0.5 * (second - first);
  return first - couplingSquared / (half + copysign(sqrt(half * half + couplingSquared), half));
}

/**
 * Turns the diagonal `values` into the ascending eigenvalues, by the root-free form of Pal, Walker
 * and Kahan. `squares` is the squared off-diagonal. False at the iteration cap.
 */
export function rootFreeQL(values: i32, squares: i32, n: i32): bool {
  let budget = SWEEPS_PER_VALUE * n;
  for (let top = 0; top < n - 1;) {
    let end = top;
    while (end < n - 1 && !(get<f64>(squares, end) <= NEGLIGIBLE * NEGLIGIBLE)) end++;
    if (end == top) {
      top++;
      continue;
    }
    if (budget-- == 0) return false;
    const first = get<f64>(values, top), second = get<f64>(values, top + 1);
    const shift = wilkinsonShift(first, second, get<f64>(squares, top));
    sweep(values, squares, top, end, shift);
  }
  sort(values, n);
  return true;
}

/**
 * One QL step on a block. Each rotation is kept as a ratio, of the shifted block's trailing `minor`
 * and the `product` of the squared radii so far, so that no step waits for a division.
 */
function sweep(values: i32, squares: i32, top: i32, end: i32, shift: f64): void {
  let minor = get<f64>(values, end) - shift, lastMinor = 1.0, product = 1.0, inverse = 1.0;
  let gamma = minor, sine2 = 0.0;
  for (let i = end - 1; i >= top; i--) {
    const coupling2 = get<f64>(squares, i), entry = get<f64>(values, i), lastGamma = gamma;
    const carried = coupling2 * product,
      nextMinor = (entry - shift) * minor - coupling2 * lastMinor;
    product = minor * minor + carried;
    set<f64>(squares, i + 1, sine2 * (product * inverse));
    inverse = 1 / product;
    sine2 = carried * inverse;
    lastMinor = minor;
    minor = nextMinor;
    gamma = minor * lastMinor * inverse;
    set<f64>(values, i + 1, lastGamma + (entry - gamma));
    if (product > 1e-150 && product < 1e150) continue;
    minor *= sqrt(inverse);
    lastMinor *= sqrt(inverse);
    product = inverse = 1;
  }
  set<f64>(squares, top, sine2 * (minor * minor * inverse));
  set<f64>(values, top, shift + gamma);
}

/** By insertion, which costs little beside the sweeps. */
function sort(values: i32, n: i32): void {
  for (let i = 1; i < n; i++) {
    const value = get<f64>(values, i);
    let j = i;
    for (; j > 0 && get<f64>(values, j - 1) > value; j--) {
      set<f64>(values, j, get<f64>(values, j - 1));
    }
    set<f64>(values, j, value);
  }
}

/**
 * The same with plane rotations, which turn the identity `rows` into the eigenvectors. It costs
 * O(n³), but needs no gaps between the eigenvalues.
 */
export function rotatingQL(
  values: i32,
  couplings: i32,
  n: i32,
  rows: i32,
  stride: i32,
): bool {
  let budget = SWEEPS_PER_VALUE * n;
  for (let top = 0; top < n - 1;) {
    let end = top;
    while (end < n - 1 && !(abs(get<f64>(couplings, end)) <= NEGLIGIBLE)) end++;
    if (end == top) {
      top++;
      continue;
    }
    if (budget-- == 0) return false;
    const first = get<f64>(values, top), second = get<f64>(values, top + 1);
    const lead = get<f64>(couplings, top), shift = wilkinsonShift(first, second, lead * lead);
    let cosine = 1.0, sine = 0.0, gamma = get<f64>(values, end) - shift, pivot = gamma;
    for (let i = end - 1; i >= top; i--) {
      const coupling = get<f64>(couplings, i), radius = sqrt(pivot * pivot + coupling * coupling);
      const entry = get<f64>(values, i), lastGamma = gamma, lastCosine = cosine;
      set<f64>(couplings, i + 1, sine * radius);
      cosine = pivot / radius;
      sine = coupling / radius;
      pivot = cosine * (entry - shift) - sine * lastCosine * coupling;
      gamma = cosine * pivot;
      set<f64>(values, i + 1, lastGamma + (entry - gamma));
      rotate(rows + i * stride, rows + (i + 1) * stride, cosine, sine, span(n));
    }
    set<f64>(couplings, top, sine * pivot);
    set<f64>(values, top, shift + gamma);
  }
  return true;
}
