// Passes over long f64 arrays. They round as the plain loops in ../vectors.ts do, bit for bit.

import { DOUBLE, get, set } from "./lanes.ts";

/** target ← Σ factors[n] × terms[n], where `terms` holds pointers. */
export function combine(target: i32, length: i32, factors: i32, terms: i32, count: i32): void {
  const blocks = (length & ~7) * DOUBLE;
  for (let at = 0; at < blocks; at += 64) {
    let factor = v128.load_splat<f64>(factors), term = get<i32>(terms, 0) + at;
    let a = f64x2.mul(factor, v128.load(term)), b = f64x2.mul(factor, v128.load(term, 16));
    let c = f64x2.mul(factor, v128.load(term, 32)), d = f64x2.mul(factor, v128.load(term, 48));
    for (let n = 1; n < count; n++) {
      factor = v128.load_splat<f64>(factors + n * DOUBLE), term = get<i32>(terms, n) + at;
      a = f64x2.add(a, f64x2.mul(factor, v128.load(term)));
      b = f64x2.add(b, f64x2.mul(factor, v128.load(term, 16)));
      c = f64x2.add(c, f64x2.mul(factor, v128.load(term, 32)));
      d = f64x2.add(d, f64x2.mul(factor, v128.load(term, 48)));
    }
    v128.store(target + at, a), v128.store(target + at, b, 16);
    v128.store(target + at, c, 32), v128.store(target + at, d, 48);
  }
  for (let i = length & ~7; i < length; i++) {
    let sum = get<f64>(factors, 0) * get<f64>(get<i32>(terms, 0), i);
    for (let n = 1; n < count; n++) sum += get<f64>(factors, n) * get<f64>(get<i32>(terms, n), i);
    set<f64>(target, i, sum);
  }
}

export function innerProduct(a: i32, b: i32, length: i32): f64 {
  let low = f64x2.splat(0), high = low;
  for (let at = 0; at < (length & ~3) * DOUBLE; at += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    high = f64x2.add(high, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  let first = f64x2.extract_lane(low, 0);
  for (let i = length & ~3; i < length; i++) first += get<f64>(a, i) * get<f64>(b, i);
  const rest = f64x2.extract_lane(high, 0) + f64x2.extract_lane(high, 1);
  return first + f64x2.extract_lane(low, 1) + rest;
}
