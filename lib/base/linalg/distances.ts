import { multiplyTransposed } from "./products.ts";

/** Half the squared distance between each two points, row by row. */
export function halfSquaredDistances(points: readonly Float64Array[]): Float64Array {
  const count = points.length, width = points[0].length, flat = new Float64Array(count * width);
  points.forEach((point, t) => flat.set(point, t * width));
  const halves = multiplyTransposed(flat, flat, count, width, count);
  const own = Float64Array.from(points, (_, t) => halves[t * count + t] / 2);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < count; t++) {
      halves[s * count + t] = Math.max(own[s] + own[t] - halves[s * count + t], 0);
    }
  }
  return halves;
}
