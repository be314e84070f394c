import { errorFunction } from "simple-statistics";
import type { Random } from "../random.ts";

/** Independent standard normal values (Box and Muller). */
export function normalDraws(count: number, random: Random): Float64Array {
  const values = new Float64Array(count + 1);
  for (let n = 0; n < count; n += 2) {
    const radius = Math.sqrt(-2 * Math.log(1 - random())), angle = 2 * Math.PI * random();
    values[n] = radius * Math.cos(angle);
    values[n + 1] = radius * Math.sin(angle);
  }
  return values.subarray(0, count);
}

/** The chance that a standard normal value is below z. */
export function normalBelow(z: number): number {
  return (1 + errorFunction(z / Math.SQRT2)) / 2;
}

/** The chance that it is above z, accurate to a per cent far into the tail (Börjesson and Sundberg). */
export function normalAbove(z: number): number {
  if (z < 0) return 1 - normalAbove(-z);
  return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) /
    (0.661 * z + 0.339 * Math.sqrt(z * z + 5.51));
}
