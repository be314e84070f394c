/** Measures what the constants of lib/analysis/patterns/faint/tuning.ts do: `deno task calibrate [REPLICATES]`. */

import { munkres } from "munkres";
import { mean } from "simple-statistics";
import { TUNING } from "../../lib/analysis/patterns/mod.ts";
import { adjustedRandIndex, type AnalysisResult } from "../../mod.ts";
import { FAINT, NOISE } from "./cases.ts";

const replicates = Number(Deno.args[0] ?? 20);
if (!Number.isInteger(replicates) || replicates < 1) {
  console.error("Give a number of replicates, as in: deno task calibrate 20");
  Deno.exit(2);
}

const seeds = (count: number): number[] => Array.from({ length: count }, (_, n) => n + 1);
const rounded = (values: number[]): number => Number(mean(values).toFixed(3));

/** How often noise yields an adjustment or more than one group. */
async function falseAlarms(): Promise<Record<string, object>> {
  const table: Record<string, object> = {};
  for (const { name, draw, fit } of NOISE) {
    const adjusted = [], groups = [];
    for (const truth of seeds(10 * replicates).map(draw)) {
      const { k, adjustedFor = [] } = await fit(truth, false);
      adjusted.push(Number(adjustedFor.length > 0));
      groups.push(Number(k > 1));
    }
    table[name] = {
      adjusted: rounded(adjusted),
      groups: rounded(groups),
    };
  }
  return table;
}

/** Accuracy and calibration on faint groups, with the count given. Every call sees the same data. */
async function accuracy(): Promise<object> {
  const scores = [], stated = [], right: number[] = [];
  for (const { draw, fit } of FAINT) {
    for (const truth of seeds(replicates).map(draw)) {
      const result = await fit(truth, true);
      scores.push(adjustedRandIndex(result.labels, truth.labels));
      stated.push(...result.labels.map((label, t) => result.probabilities![t][label]));
      right.push(...areRight(result, truth.labels));
    }
  }
  const brier = rounded(stated.map((chance, n) => (chance - right[n]) ** 2));
  return { ARI: rounded(scores), stated: rounded(stated), right: rounded(right), Brier: brier };
}

function areRight({ k, labels }: AnalysisResult, truth: number[]): number[] {
  const costs = Array.from({ length: k }, () => new Array<number>(k).fill(0));
  labels.forEach((label, t) => costs[label][truth[t]]--);
  const partners = new Map(munkres(costs));
  return labels.map((label, t) => Number(partners.get(label) === truth[t]));
}

/** The same with each constant moved down and up by a third. */
async function sensitivity(): Promise<Record<string, object>> {
  const table: Record<string, object> = { "as they are": await accuracy() };
  for (const [name, value] of Object.entries(TUNING)) {
    for (const factor of [2 / 3, 4 / 3]) {
      Object.assign(TUNING, { [name]: factor * value });
      table[`${name} = ${Number((factor * value).toPrecision(2))}`] = await accuracy();
    }
    Object.assign(TUNING, { [name]: value });
  }
  return table;
}

console.log(`False alarms on independent noise, in ${10 * replicates} data sets each`);
console.table(await falseAlarms());
console.log(`Faint groups with the count given, in ${FAINT.length * replicates} data sets`);
console.table(await sensitivity());
