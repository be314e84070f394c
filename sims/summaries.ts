import { mean } from "simple-statistics";
import { quote } from "../lib/base/errors.ts";
import { groupBy } from "../lib/base/group_by.ts";
import { counted } from "../lib/base/summary.ts";
import { summarise, type Summary } from "../mod.ts";
import type { Result } from "./jobs.ts";
import { metricNames, metricOf } from "./metrics.ts";
import type { Failure, Row, Study } from "./study.ts";

/** One method's mean score in one setting. */
export type SummaryRow = Omit<Row, "replicate" | "value"> & Summary;

/** The rows that agree in these fields, in the order met. */
export function groupsBy<Item>(rows: readonly Item[], ...fields: (keyof Item)[]): Item[][] {
  return [...groupBy(rows, (row) => JSON.stringify(fields.map((field) => row[field]))).values()];
}

/** Averages over the replicates. */
export function summariseRows(rows: readonly Row[]): SummaryRow[] {
  return groupsBy(rows, "study", "setting", "x", "method", "metric").map((group) => {
    const { replicate: _, value: __, ...names } = group[0];
    return { ...names, ...summarise(group.map((row) => row.value)) };
  });
}

/** Each replicate's mean over the settings of a study, as one more setting. One that failed in any is left out. */
export function meanOverSettings(rows: readonly Row[], setting: string): Row[] {
  const { length } = groupsBy(rows, "setting", "x");
  return groupsBy(rows, "study", "method", "metric", "replicate")
    .filter((group) => group.length === length)
    .map((group) => ({
      ...group[0],
      setting,
      x: undefined,
      value: mean(group.map((row) => row.value)),
    }));
}

/** The scores of a run, with each method at its best tuning, and what went wrong. */
export function gather(
  results: readonly Result[],
  studies: readonly Study[],
): { rows: Row[]; failures: Failure[] } {
  const rows = results.flatMap((result) => result.rows),
    byStudy = groupBy(rows, (row) => row.study);
  return {
    rows: studies.flatMap((study) => keepBestTunings(byStudy.get(study.name) ?? [], study)),
    failures: results.flatMap((result) => result.failures),
  };
}

/**
 * Keeps only the tuning that did best on the study's first metric, for each method and setting. One that
 * failed more often than another loses, since its mean leaves out the draws that it found hard.
 */
export function keepBestTunings(rows: readonly Row[], study: Study): Row[] {
  const [metric] = metricNames(study), sign = signOf(metric, study), kept = new Set<Row>();
  for (const group of groupsBy(rows, "setting", "x", "method")) {
    const [best] = groupsBy(group, "tuning").map((own) => {
      const values = own.filter((row) => row.metric === metric).map((row) => row.value);
      return { own, count: values.length, merit: values.length && sign * mean(values) };
    }).sort((a, b) => b.count - a.count || b.merit - a.merit);
    for (const row of best.own) kept.add(row);
  }
  return rows.filter((row) => kept.has(row));
}

/** The methods of one setting and metric, best first. */
function rankMethods(rows: readonly Row[], study: Study): SummaryRow[] {
  return summariseRows(rows).sort((a, b) => signOf(a.metric, study) * (b.mean - a.mean));
}

/** The factor that makes a better score a larger one. */
function signOf(metric: string, study: Study): number {
  return metricOf(metric, study).lowerIsBetter ? -1 : 1;
}

/** How far one method is ahead of another, replicate by replicate. */
export interface Lead extends Summary {
  /** Whether a paired test at the two-sided 5% level supports it. */
  isClear: boolean;
}

/** A t-test needs some spread. Without any, the sign test needs this many replicates: 2 × ½⁶ < 0.05. */
const FEWEST_EQUAL_LEADS = 6;

/** For rows of one setting and metric. It uses the replicates in which both have a score, if there are any. */
function leadOf(
  rows: readonly Row[],
  method: string,
  over: string,
  study: Study,
): Lead | undefined {
  const others = new Map(
    rows.filter((row) => row.method === over).map((row) => [row.replicate, row.value]),
  );
  const gaps = rows.filter((row) => row.method === method && others.has(row.replicate))
    .map(({ metric, replicate, value }) =>
      signOf(metric, study) * (value - others.get(replicate)!)
    );
  if (gaps.length === 0) return undefined;
  const lead = summarise(gaps), varies = lead.standardError > 1e-9 * Math.abs(lead.mean);
  // Two routes to the same answer may differ by rounding.
  const rounding = 1e-9 * Math.max(...[...others.values()].map(Math.abs));
  return { ...lead, isClear: lead.low > rounding && (varies || gaps.length >= FEWEST_EQUAL_LEADS) };
}

/** The method that is clearly ahead of every other, in rows of one setting and metric. */
export function clearWinner(rows: readonly Row[], study: Study): string | undefined {
  const [best, ...rest] = rankMethods(rows, study).map(({ method }) => method);
  const wins = rest.length > 0 && rest.every((other) => leadOf(rows, best, other, study)?.isClear);
  return wins ? best : undefined;
}

/** A setting in which a rival did better than the method on trial. */
export interface Loss {
  ours: SummaryRow;
  rival: SummaryRow;
  lead: Lead;
}

/** The method on trial and its best rival, in rows of one setting and metric, if both have scores. */
export function contest(
  rows: readonly Row[],
  method: string,
  study: Study,
): [SummaryRow, SummaryRow] | undefined {
  const ranked = rankMethods(rows, study);
  const ours = ranked.find((row) => row.method === method),
    rival = ranked.find((row) => row !== ours);
  return ours && rival && [ours, rival];
}

/** Compares a method with its best rival in each setting, for rows of one metric. */
export function findLosses(rows: readonly Row[], method: string, study: Study): Loss[] {
  return groupsBy(rows, "setting", "x").flatMap((group) => {
    const [ours, rival] = contest(group, method, study) ?? [];
    const lead = rival && leadOf(group, rival.method, method, study);
    // A smaller lead would not show in a table.
    return lead && lead.mean >= 10 ** -metricOf(rival.metric, study).digits
      ? { ours: ours!, rival, lead }
      : [];
  });
}

/** How many things went wrong, and the first of them with the seed that repeats it. */
export function failureSentence(failures: readonly Failure[]): string {
  const [{ method, setting, x, seed, message }] = failures;
  const place = `${quote(method)} on ${quote(setting)}${x === undefined ? "" : ` at x = ${x}`}`;
  return `${counted(failures.length, "failure")}. The first was of ${place}, with seed ${seed}: ` +
    message.replace(/\.?$/, ".");
}
