import type { Steps } from "../core/steps.ts";
import { dot, length, scale } from "../linalg/vectors.ts";
import { median, sum, Z_ONE_IN_A_THOUSAND } from "../statistics/mod.ts";
import type { Finding, Subject } from "./adjustment.ts";
import { whitenNodes } from "./node_noise.ts";
import { noiseSamples } from "./replicates.ts";
import type { EdgeTable } from "./table.ts";

/**
 * A node that is busier in one network raises all its edges there. If that makes the nodes' totals
 * vary F times as much as independent edges would, their departures are scaled down by √F, which is
 * the weight that generalised least squares gives them. Groups that differ in activity still show.
 */
export function* adjustActivity(subject: Subject): Steps<Finding | undefined> {
  const { table, forced } = subject;
  if (subject.similarities) return yield* whitenNodes(table, forced);
  const { ratio, error } = yield* overdispersion(table);
  if (!forced && !(ratio > 1 + Z_ONE_IN_A_THOUSAND * error)) return undefined;
  if (ratio > 1) yield* dampActivity(table, 1 - 1 / Math.sqrt(ratio));
  return {
    description: `activity (the nodes' totals vary ${ratio.toFixed(1)} times as much as ` +
      "independent edges would make them)",
  };
}

/** F, between replicates, and its standard error if edges are independent. */
function* overdispersion(table: EdgeTable): Steps<{ ratio: number; error: number }> {
  const ratios: number[] = [], variances: number[] = [];
  for (const noise of noiseSamples(table)) {
    const totals = table.vertexSums(noise), expected = table.vertexSums(noise.map((x) => x * x));
    ratios.push(dot(totals, totals) / sum(expected));
    variances.push(2 * dot(expected, expected) / sum(expected) ** 2);
    yield;
  }
  if (ratios.length === 0) return { ratio: 1, error: 0 };
  // A median's variance is π / 2 times a mean's, and each network is in about two of the pairs.
  return { ratio: median(ratios), error: Math.sqrt(Math.PI * median(variances) / ratios.length) };
}

/** Divides each weight by (aᵢ aⱼ)^power, where aᵢ is node i's total over its usual total. */
function* dampActivity(table: EdgeTable, power: number): Steps<void> {
  const { from, to, rows } = table, usual = table.vertexSums(table.mean().map(Math.abs));
  const usualTotal = sum(usual);
  for (const { places, values } of rows) {
    const magnitudes = values.map(Math.abs), totals = table.vertexSums(magnitudes, places);
    const norm = length(values), volume = sum(totals) / usualTotal;
    if (norm === 0) continue;
    // One typical edge on both sides keeps the ratio steady for a node with few edges.
    const edge = norm * norm / sum(magnitudes);
    const factors = totals.map((total, i) =>
      total && ((volume * usual[i] + edge) / (total + edge)) ** power
    );
    for (let n = 0; n < values.length; n++) {
      values[n] *= factors[from[places[n]]] * factors[to[places[n]]];
    }
    scale(values, norm / length(values));
    yield;
  }
  table.impute();
}
