import type { Steps } from "../core/steps.ts";
import { dot, length, scale } from "../linalg/vectors.ts";
import {
  median,
  quantiles,
  sum,
  variance,
  varianceRatioBound,
  Z_ONE_IN_A_THOUSAND,
} from "../statistics/mod.ts";
import type { Finding, Subject } from "./adjustment.ts";
import { findReplicates } from "./replicates.ts";
import { removeSharedSignal } from "./shared_signal.ts";
import { addRow, type EdgeTable, type Row } from "./table.ts";
import { hasHeavyTail, sampleWeights } from "./weights.ts";

/**
 * Separates how much there is in a network from where it is. Weights w become log(1 + w / median),
 * each network is scaled to length 1, and the log of its total is kept as a score of its own.
 */
export function* adjustVolume(subject: Subject): Steps<Finding | undefined> {
  const { table, forced } = subject;
  const signed = subject.similarities, sampling = samplingVariance(table, !signed);
  const raw = Float64Array.from(
    table.rows,
    ({ values }) => signed ? sum(values) : magnitude(values),
  );
  const varies = forced || exceeds(raw, sampling);
  if (signed) {
    return varies ? yield* removeSharedSignal(table, withinGroups(table, sampling)) : undefined;
  }
  const weights = sampleWeights(table);
  if (weights.length === 0 || !varies && !hasHeavyTail(weights)) return undefined;

  const typical = median(weights);
  for (const { values } of table.rows) {
    for (let n = 0; n < values.length; n++) {
      const tamed = Math.log(1 + Math.abs(values[n]) / typical);
      values[n] = values[n] < 0 ? -tamed : tamed;
    }
    yield;
  }
  table.impute();
  if (!varies) {
    return { description: "volume (the weights have a heavy tail, so their logs were used)" };
  }

  // One typical edge is added, so that an empty network has a finite volume.
  const totals = totalsOf(table).map((total) => total + Math.LN2);
  const own = withinGroups(table, samplingVariance(table, true));
  const noise = Math.sqrt(own / dot(totals, totals) * table.count);
  const coverage = table.nets.complete ? undefined : table.coverage(meanSquares(table));
  table.rows.forEach(({ values }, t) =>
    scale(values, Math.sqrt(coverage?.[t] ?? 1) / (length(table.observed(t)) || 1))
  );
  table.impute();
  table.scaleFree = true;
  const [low, high] = quantiles(raw.filter(Boolean), [0.05, 0.95]);
  return {
    description: `volume (the networks' total weights differ ${(high / low).toFixed(1)}-fold)`,
    volume: noise > 0 ? totals.map((total) => Math.log(total) / noise) : undefined,
  };
}

/** Whether the totals vary more than sums of independent entries would. */
function exceeds(totals: Float64Array, noise: number): boolean {
  const bound = varianceRatioBound(totals.length - 1, Z_ONE_IN_A_THOUSAND);
  return noise > 0 && variance(totals) > bound * noise;
}

function magnitude(values: Float64Array): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += Math.abs(values[n]);
  return total;
}

/** Each network's total magnitude, scaled up for what it did not observe. */
function totalsOf(table: EdgeTable): Float64Array {
  const coverage = table.nets.complete ? undefined : table.coverage(table.mean().map(Math.abs));
  return Float64Array.from(
    table.rows,
    (_, t) => magnitude(table.observed(t)) / (coverage?.[t] || 1),
  );
}

/** The variance of a network's total, were its entries independent. */
function samplingVariance(table: EdgeTable, magnitudes: boolean): number {
  const { count, rows } = table, sums = new Float64Array(table.size);
  let squares = 0;
  for (const row of rows) {
    if (magnitudes) addMagnitudes(sums, row);
    else addRow(sums, 1, row);
    squares += dot(row.values, row.values);
  }
  const scatter = squares - dot(sums, sums) / count;
  return scatter > 1e-13 * squares ? scatter / (count - 1) : 0;
}

/**
 * Differences between groups inflate the sampling variance. The squared distance between replicates
 * is about twice the true one, and so bounds it. Copies of a network say nothing of noise.
 */
function withinGroups(table: EdgeTable, sampling: number): number {
  const squares = findReplicates(table).map(({ squaredDistance }) => squaredDistance);
  return Math.min(sampling, median(squares) || Infinity);
}

function addMagnitudes(sums: Float64Array, { places, values }: Row): void {
  for (let n = 0; n < values.length; n++) sums[places[n]] += Math.abs(values[n]);
}

function meanSquares(table: EdgeTable): Float64Array {
  const squares = new Float64Array(table.size);
  for (const { places, values } of table.rows) {
    for (let n = 0; n < values.length; n++) squares[places[n]] += values[n] ** 2 / table.count;
  }
  return squares;
}
