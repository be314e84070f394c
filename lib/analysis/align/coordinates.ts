import { mean } from "simple-statistics";
import { svd } from "../../base/linalg/decompose.ts";
import type { Survey } from "./survey.ts";

/** Classical scaling of a survey: a point for each network, whatever its node order. */
export function coordinatesOf({ landmarks, matches }: Survey, dimensions: number): Float64Array[] {
  const count = matches[0].length;
  if (count === 1) return [new Float64Array()];
  const columns = matches.map((row, l) => {
    const distances = row.map(({ distance }) => distance), self = landmarks[l];
    // A landmark's zero distance to itself would set it apart, so its nearest neighbour stands in.
    distances[self] = Infinity;
    distances[self] = distances.reduce((least, distance) => Math.min(least, distance));
    const centre = mean(distances);
    return distances.map((distance) => distance - centre);
  });
  const centred = matches[0].flatMap((_, t) => {
    const row = columns.map((column) => column[t]), centre = mean(row);
    return row.map((value) => value - centre);
  });
  const { values, left } = svd(Float64Array.from(centred), count, landmarks.length);
  const kept = values.subarray(0, Math.min(dimensions, landmarks.length - 1));
  return matches[0].map((_, t) => kept.map((value, d) => Math.sqrt(value) * left[d * count + t]));
}
