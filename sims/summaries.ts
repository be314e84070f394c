import { mean, sum } from "simple-statistics";
import { summarise, type Summary } from "../mod.ts";
import { metricOf } from "./metrics.ts";
import { STUDIES } from "./studies/mod.ts";
import type { Row, Study } from "./study.ts";

/** One method's mean score in one setting. */
export type SummaryRow = Omit<Row, "replicate" | "value"> & Summary;

/** Averages over the replicates. */
export function summariseRows(rows: readonly Row[]): SummaryRow[] {
  const key = (row: Row) => JSON.stringify([row.study, row.setting, row.x, row.method, row.metric]);
  return [...Map.groupBy(rows, key).values()].map((group) => {
    const { replicate: _, value: __, ...names } = group[0];
    return { ...names, ...summarise(group.map((row) => row.value)) };
  });
}

/** Each replicate's mean over the settings of a study, as one more setting. */
export function meanOverSettings(rows: readonly Row[], setting: string): Row[] {
  const key = (row: Row) => JSON.stringify([row.study, row.method, row.metric, row.replicate]);
  return [...Map.groupBy(rows, key).values()].map((group) => ({
    ...group[0],
    setting,
    x: undefined,
    value: mean(group.map((row) => row.value)),
  }));
}

/** Keeps only the tuning that did best on the study's first metric, for each method and setting. */
export function keepBestTunings(rows: readonly Row[], studies: readonly Study[] = STUDIES): Row[] {
  const key = (row: Row) => JSON.stringify([row.study, row.setting, row.x, row.method]);
  const best = new Map<string, string | undefined>();
  for (const [name, group] of Map.groupBy(rows, key)) {
    const { metric } = group[0], sign = signOf(group[0], studies);
    const total = (own: Row[]): number => sign * sum(own.map((row) => row.value));
    const tunings = Map.groupBy(group.filter((row) => row.metric === metric), (row) => row.tuning);
    best.set(name, [...tunings].sort(([, a], [, b]) => total(b) - total(a))[0][0]);
  }
  return rows.filter((row) => row.tuning === best.get(key(row)));
}

/** Sorts the methods of one setting and metric: the one on trial, then its rivals, best first. */
export function rankRivals(rows: readonly Row[]): SummaryRow[] {
  const [ours, ...rivals] = summariseRows(rows), sign = signOf(ours);
  return [ours, ...rivals.sort((a, b) => sign * (b.mean - a.mean))];
}

/** The factor that makes a better score a larger one. */
function signOf(
  { metric, study }: Pick<Row, "metric" | "study">,
  studies: readonly Study[] = STUDIES,
): number {
  return metricOf(metric, studies.find(({ name }) => name === study)).lowerIsBetter ? -1 : 1;
}

/** A setting in which a rival did better than the method on trial. */
export interface Loss {
  ours: SummaryRow;
  rival: SummaryRow;
  /** The rival's lead, replicate by replicate. */
  lead: Summary;
}

/** Smaller leads than this do not show in a table. */
const LEAST_LEAD = 0.01;

/** Compares the first method with its best rival in each setting, for rows of one metric. */
export function findLosses(rows: readonly Row[]): Loss[] {
  const settings = Map.groupBy(rows, (row) => JSON.stringify([row.study, row.setting, row.x]));
  return [...settings.values()].flatMap((group) => {
    const [ours, rival] = rankRivals(group), sign = signOf(ours);
    if (!rival) return [];
    const [own, theirs] = [ours, rival].map(({ method }) =>
      group.filter((row) => row.method === method)
    );
    const lead = summarise(theirs.map((row, n) => sign * (row.value - own[n].value)));
    return lead.mean >= LEAST_LEAD ? [{ ours, rival, lead }] : [];
  });
}
