import * as Plot from "@observablehq/plot";
import { checkValue, oneOf } from "../../base/options.ts";

/** Where along a colour bar each value lies. */
export type HeatRange = Plot.ScaleOptions & { domain: [number, number] };

/** The typical entry should lie at least this far along the bar. */
const LEAST_SHADE = 0.2;

/** What the entries are: weights, weights of data that have both signs, or differences. */
export type Entries = "weights" | "signed" | "differences";

/**
 * A range that suits the matrices, unless the caller's `color` sets it. It is symmetric about zero,
 * except for weights that hardly fall below zero. It is curved if the weights have a heavy tail.
 */
export function heatRange(
  matrices: Float64Array[],
  color: Plot.ScaleOptions,
  entries: Entries,
): HeatRange {
  const { limit, median } = sizesOf(matrices);
  // Shrunken centroids dip a little below zero, which is not worth half of the scale.
  const signed = entries !== "weights" ||
    matrices.some((values) => values.some((v) => v < -limit / 4));
  const ends: number[] = [...color.domain ?? [signed ? -limit : 0, limit]];
  const domain: [number, number] = [Math.min(...ends), Math.max(...ends)];

  // Small differences are mostly noise, and are best left pale.
  const skewed = entries !== "differences" && !color.domain && median < limit / 10;
  const curve = Math.max(0.25, Math.log(LEAST_SHADE) / Math.log(median / limit));
  const { type = skewed ? "pow" : "linear", exponent = skewed ? curve : 1, constant } = color;
  checkValue("draw a heat map", "color.type", type, oneOf("linear", "sqrt", "pow", "symlog"));
  if (type === "linear") return { type, domain, ticks: 4 };

  const scale = { type, exponent, constant, domain };
  const { invert } = Plot.scale({ x: { ...scale, range: [0, 4] } });
  const inner = [1, 2, 3].map((place) => Number(invert!(place).toPrecision(1)));
  return { ...scale, ticks: [domain[0], ...inner, domain[1]] };
}

/**
 * The median size of the non-zero entries, and a round limit: the largest size, unless a few huge
 * entries would leave all the others without colour.
 */
function sizesOf(matrices: Float64Array[]): { limit: number; median: number } {
  const nonZero = matrices.flatMap((values) => [...values.filter(Boolean)]);
  const sizes = Float64Array.from(nonZero, Math.abs).sort();
  const [median, high, largest] = [0.5, 0.99, 1].map((share) =>
    sizes[Math.ceil(share * (sizes.length - 1))] ?? 1
  );
  // Rounding error in a mean of ones must not push the limit up to the next round number.
  const wanted = (largest > 2 * high ? high : largest) * (1 - 1e-9);
  const [, limit] = Plot.scale({ x: { type: "linear", domain: [0, wanted], nice: 5 } }).domain!;
  return { limit, median };
}
