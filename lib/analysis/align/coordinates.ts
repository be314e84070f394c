import { mean } from "simple-statistics";
import { type Random, randomPermutation } from "../../core/random.ts";
import { svd } from "../../linalg/decompose.ts";
import { match } from "./match.ts";
import type { Frame } from "./quadratic.ts";
import type { Shape } from "./shape.ts";

/** Every network's squared matching distance to each of a few landmark networks. */
export interface Survey {
  landmarks: number[];
  /** Entry [t][l] is the distance from network t to network `landmarks[l]`. */
  distances: number[][];
}

/** Matches every network to `count` landmarks drawn at random. */
export async function survey(
  shapes: Shape[],
  count: number,
  frame: Frame,
  random: Random,
): Promise<Survey> {
  const landmarks = randomPermutation(shapes.length, random).slice(0, count);
  const distances: number[][] = [];
  for (const [t, shape] of shapes.entries()) {
    const row: number[] = [], column = landmarks.indexOf(t);
    for (const other of landmarks) {
      if (other === t) row.push(0);
      else if (other < t && column >= 0) row.push(distances[other][column]);
      else row.push((await match(shape, shapes[other], frame)).distance);
    }
    distances.push(row);
    await frame.control.report("Comparing networks", (t + 1) / shapes.length);
  }
  return { landmarks, distances };
}

/** Classical scaling of a survey: a point for each network, whatever its node order. */
export function coordinatesOf({ landmarks, distances }: Survey, dimensions: number): number[][] {
  // A landmark's zero distance to itself would set it apart, so its nearest neighbour stands in.
  const nearest = landmarks.map((self, l) =>
    distances.reduce((least, row, t) => t === self ? least : Math.min(least, row[l]), Infinity)
  );
  const rows = distances
    .map((row, t) => row.map((distance, l) => landmarks[l] === t ? nearest[l] : distance))
    .map((row) => row.map((distance) => distance - mean(row)));
  const centre = landmarks.map((_, l) => mean(rows.map((row) => row[l])));
  const centred = Float64Array.from(
    rows.flatMap((row) => row.map((value, l) => value - centre[l])),
  );
  const { values, left } = svd(centred, rows.length, landmarks.length);
  const kept = [...values.subarray(0, Math.min(dimensions, landmarks.length - 1))];
  return rows.map((_, t) => kept.map((value, d) => Math.sqrt(value) * left[d * rows.length + t]));
}
