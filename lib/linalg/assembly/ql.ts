// The QL iteration on a symmetric tridiagonal matrix of norm at most 1, always in f64.

import { get, rotate, set, span } from "./lanes.ts";
import type { Real } from "./real.ts";

const SWEEPS_PER_VALUE = 60;
const NEGLIGIBLE = 5e-17;

/** The eigenvalue of the leading 2 × 2 block that is nearer its first entry. */
function wilkinsonShift(first: f64, second: f64, couplingSquared: f64): f64 {
  const half = 0.5 * (second - first);
  return first - couplingSquared / (half + copysign(sqrt(half * half + couplingSquared), half));
}

/**
 * Turns the diagonal `values` into the eigenvalues, in no order, by the root-free form of Pal,
 * Walker and Kahan. `squares` is the squared off-diagonal. False at the iteration cap.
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
    let cosine2 = 1.0, sine2 = 0.0, gamma = get<f64>(values, end) - shift, pivot2 = gamma * gamma;
    for (let i = end - 1; i >= top; i--) {
      const coupling2 = get<f64>(squares, i), radius2 = pivot2 + coupling2;
      const entry = get<f64>(values, i), lastGamma = gamma, lastCosine2 = cosine2;
      set<f64>(squares, i + 1, sine2 * radius2);
      // Three divisions that overlap are quicker than two that wait for each other.
      const secant2 = radius2 / pivot2;
      cosine2 = pivot2 / radius2;
      sine2 = coupling2 / radius2;
      gamma = cosine2 * (entry - shift) - sine2 * lastGamma;
      set<f64>(values, i + 1, lastGamma + (entry - gamma));
      if (pivot2 > 1e-280) pivot2 = gamma * gamma * secant2;
      else pivot2 = lastCosine2 * coupling2;
    }
    set<f64>(squares, top, sine2 * pivot2);
    set<f64>(values, top, shift + gamma);
  }
  return true;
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
