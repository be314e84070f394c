// The kernel is AssemblyScript. A pointer is an i32, and a stride is the number of bytes from one
// row to the next. Rows are padded to a multiple of 64 bytes.

import type { Real } from "./real.ts";

/** Sizes in bytes. */
export const VECTOR = 16, DOUBLE = 8, REAL = sizeof<Real>() as i32;

export function get<T>(array: i32, index: i32): T {
  return load<T>(array + index * sizeof<T>());
}

export function set<T>(array: i32, index: i32, value: T): void {
  store<T>(array + index * sizeof<T>(), value);
}

/** The bytes in the whole vectors that cover `count` numbers. */
export function span(count: i32): i32 {
  return (count * REAL + VECTOR - 1) & ~(VECTOR - 1);
}

/** sum + a × b, lane by lane. Not fused, so that every processor gives the same bits. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return v128.add<Real>(sum, v128.mul<Real>(a, b));
}

export function minusProduct(sum: v128, a: v128, b: v128): v128 {
  return v128.sub<Real>(sum, v128.mul<Real>(a, b));
}

export function sumOfLanes(lanes: v128): Real {
  const halves = v128.add<Real>(lanes, v128.shuffle<f64>(lanes, lanes, 1, 0));
  if (REAL == 8) return v128.extract_lane<Real>(halves, 0);
  return (f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1)) as Real;
}

export function dot(a: i32, b: i32, bytes: i32): Real {
  let sum = v128.splat<Real>(0);
  for (let at = 0; at < bytes; at += VECTOR) {
    sum = plusProduct(sum, v128.load(a + at), v128.load(b + at));
  }
  return sumOfLanes(sum);
}

/** target ← target + factor × source. */
export function addScaled(target: i32, source: i32, factor: Real, bytes: i32): void {
  const factors = v128.splat<Real>(factor);
  for (let at = 0; at < bytes; at += VECTOR) {
    const sum = plusProduct(v128.load(target + at), factors, v128.load(source + at));
    v128.store(target + at, sum);
  }
}

export function scale(target: i32, factor: Real, bytes: i32): void {
  const factors = v128.splat<Real>(factor);
  for (let at = 0; at < bytes; at += VECTOR) {
    v128.store(target + at, v128.mul<Real>(factors, v128.load(target + at)));
  }
}

/** (a, b) ← (cosine × a − sine × b, sine × a + cosine × b). */
export function rotate(a: i32, b: i32, cosine: f64, sine: f64, bytes: i32): void {
  const cosines = v128.splat<Real>(cosine as Real), sines = v128.splat<Real>(sine as Real);
  for (let at = 0; at < bytes; at += VECTOR) {
    const x = v128.load(a + at), y = v128.load(b + at);
    v128.store(a + at, minusProduct(v128.mul<Real>(cosines, x), sines, y));
    v128.store(b + at, plusProduct(v128.mul<Real>(sines, x), cosines, y));
  }
}

/** For short runs, where `memory.fill` costs more to call than to do. */
export function clear(target: i32, bytes: i32): void {
  for (let at = 0; at < bytes; at += VECTOR) v128.store(target + at, i32x4.splat(0));
}
