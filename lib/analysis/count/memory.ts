// Noise that lasts makes a steady series wander. This asks whether groups exceed that wandering.
import { membersOf } from "../../base/labels.ts";
import { addScaled, dot, pointsOf } from "../../base/linalg/vectors.ts";
import { chiSquareTail, RunningSums } from "../../base/statistics/mod.ts";
import { LONGEST_LAG, Runs, type Variogram } from "./runs.ts";
import { stationarityPValue } from "./stationarity.ts";
import type { Subject } from "./structure.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** The chance that a steady series, with the memory that this one shows, would look so grouped. */
export interface BeyondMemory {
  pValue(): number;
  /** The same for each change alone, by the index of its first network. */
  changes: Map<number, number>;
}

/** The leading scores that are looked at alone. */
const ALONE = 3;
/** The spread of the cube root of a χ² with one degree of freedom, and with ten. */
const ONE_DIMENSION = 0.54, FEW_DIMENSIONS = 0.15;
/** A group's contrast is measured on at most this many networks. */
const LONGEST_CONTRAST = 4000;
/** A p-value below this needs no help from the dearest test. */
const SETTLED = 1e-3;

/**
 * Gives nothing if the runs of `labels` show no memory. Otherwise three tests share the level equally:
 * the groups' contrasts in the whole networks, the same in each leading score, and stationarity.
 */
export function testMemory(
  { kind, axes, links, whole }: Subject,
  labels: number[],
): BeyondMemory | undefined {
  if (!links || axes.length === 0) return undefined;
  const runs = new Runs(labels, links);
  if (!(runs.memory(whole()) > THRESHOLDS.memory)) return undefined;
  const starts = [...labels.keys()].filter((t) => t > 0 && labels[t] !== labels[t - 1]);
  const test = (points: Float64Array[], variogram: Variogram, share: number): number[] =>
    (kind === "changepoints"
      ? shiftPValues(points, starts, variogram)
      : groupPValues(points, labels, variogram))
      .map((pValue) => pValue / share);
  const overall = runs.variogram(whole()), looks = [test(whole(), overall, 1 / 3)];
  // Where a few directions hold the noise, a loud one can hide a clean step in another. Where many
  // do, the leading scores were picked for being smooth, and would mislead.
  for (const axis of overall.spread > FEW_DIMENSIONS ? axes.slice(0, ALONE) : []) {
    const points = pointsOf([axis], axis.length), own = runs.variogram(points);
    looks.push(
      test(points, { ...own, spread: Math.max(own.spread, ONE_DIMENSION) }, 1 / 3 / ALONE),
    );
  }
  const each = looks[0].map((_, n) => Math.min(...looks.map((pValues) => pValues[n]), 1));
  const changes = new Map(
    kind === "changepoints" ? starts.map((start, n) => [start, each[n]]) : [],
  );
  // The start of a recording is no change.
  const least = each.reduce(
    (least, p, n) => changes.size > 0 && links[starts[n] - 1] === 0 ? least : Math.min(least, p),
    1,
  );
  // Slow wandering in a few directions is what states look like, but it is no change.
  const stationarity = (): number => stationarityPValue(whole(), kind === "changepoints");
  return {
    changes,
    pValue: () => least < SETTLED ? least : Math.min(least, 3 * stationarity()),
  };
}

/** For each change, the chance of so sharp a shift anywhere, between 1, 2, 4, … networks on each side. */
function shiftPValues(
  points: readonly Float64Array[],
  changes: readonly number[],
  variogram: Variogram,
): number[] {
  const sums = new RunningSums(points), count = points.length, ends = [0, ...changes, count];
  return changes.map((change, c) => {
    const before = change - ends[c], after = ends[c + 2] - change;
    let least = 1;
    for (
      let width = 1;
      width < 2 * Math.max(before, after) && 2 * width <= LONGEST_LAG;
      width *= 2
    ) {
      const left = Math.min(width, before), right = Math.min(width, after);
      const contrast = new Float64Array(left + right).fill(-1 / left).fill(1 / right, left);
      const chance = chanceOf(
        sums.gain(change - left, change, change + right),
        contrast,
        variogram,
        count / (left + right),
      );
      // Bonferroni's allowance for the places and widths, of which the wide ones overlap most.
      least = Math.min(least, 2 * count / Math.sqrt(width) * chance);
    }
    return least;
  });
}

/** For each group, the chance that any group lies so far from the rest. */
function groupPValues(
  points: readonly Float64Array[],
  labels: readonly number[],
  variogram: Variogram,
): number[] {
  const some = labels.slice(0, LONGEST_CONTRAST);
  return membersOf(some).map(({ length }, c) => {
    const contrast = Float64Array.from(some, (label) => Number(label === c) - length / some.length);
    const shift = new Float64Array(points[0].length);
    contrast.forEach((weight, t) => addScaled(shift, weight, points[t]));
    return some.length *
      chanceOf(dot(shift, shift) / dot(contrast, contrast) || 0, contrast, variogram);
  });
}

/**
 * The chance that a sum of the networks gains this much, where its weights add up to 0. The part of
 * the expected gain that is due to memory is itself measured, and so is given a wider margin. Its
 * degrees of freedom are the dimensions times the `stretches` of this length that the series holds.
 */
function chanceOf(
  gain: number,
  contrast: Float64Array,
  { values, spread }: Variogram,
  stretches = Infinity,
): number {
  const sill = values[values.length - 1], own = dot(contrast, contrast) || 1;
  let total = sill;
  for (let lag = 1; lag < Math.min(contrast.length, values.length); lag++) {
    if (values[lag] !== sill) {
      total += 2 * (sill - values[lag]) * dot(contrast.subarray(lag), contrast) / own;
    }
  }
  const lasting = 1 - values[1] / Math.max(total, sill, values[1]) || 0;
  const doubt = lasting *
    Math.sqrt(Math.max(2 / 9 / THRESHOLDS.mostDimensions, spread ** 2 / stretches));
  return chiSquareTail(gain / Math.max(total, values[1], 1e-9), Math.hypot(spread, doubt, 1e-3));
}
