import { counted } from "../../lib/base/summary.ts";
import { replicatesOf, type Scope } from "../jobs.ts";
import { metricNames, metricOf } from "../metrics.ts";
import { labelOf, type Row, type Study } from "../study.ts";
import { findLosses, meanOverSettings, rankRivals } from "../summaries.ts";
import { summariseRows, type SummaryRow } from "../summaries.ts";
import { fixed, withMargin } from "./numbers.ts";
import type { PaperFigure } from "./paper/mod.ts";

/** The studies that were run, and what came of them. */
export interface Run extends Scope {
  studies: Study[];
  rows: Row[];
  /** The paper's figures by file name, if its study was run. */
  figures?: Record<string, PaperFigure>;
}

/** A table of text. */
export interface Table {
  caption: string;
  columns: string[];
  rows: string[][];
}

export const READING = "Each cell is a mean over replicates, ± the half-width of its 95% " +
  'interval. "Automatic fit" is the default of cluster(), detectChangepoints() or detectStates(); ' +
  'code and the CSV files name it "grasscarp". "Paper\'s method" is their plain option: the ' +
  "nuclear norm; RBF, time or hybrid weights; and a level cut of the path, with refitted means.";

/** A study's rows on one metric, with the methods as they are shown. */
export function rowsOf(
  { rows }: { rows: readonly Row[] },
  study: Study,
  metric: string,
): Row[] {
  return rows.filter((row) => row.study === study.name && row.metric === metric)
    .map((row) => ({ ...row, method: labelOf(row.method, study) }));
}

/** A table for each metric that is not a curve, or a single one if the study has one method. */
export function studyTables(run: Run, study: Study): Table[] {
  const metrics = metricNames(study).filter((metric) => !metricOf(metric, study).curve);
  const tables = metrics.map((metric) => scoreTable(run, study, metric));
  if (Object.keys(study.methods).length > 1 || metrics.length === 1) return tables;
  const [{ columns: [first], rows }] = tables;
  return [{
    caption: `Over ${extentOf(run, study)}.`,
    columns: [first, ...metrics.map((metric) => metricOf(metric, study).label)],
    rows: rows.map(([setting], n) => [setting, ...tables.map((table) => table.rows[n][1])]),
  }];
}

function extentOf(run: Run, study: Study): string {
  return `${counted(replicatesOf(study, run), "replicate")}, seed ${run.seed}`;
}

/** A study's scores on one metric. The longer of its settings and methods runs down the page. */
function scoreTable(run: Run, study: Study, metric: string): Table {
  const own = rowsOf(run, study, metric);
  const summaries = summariseRows(
    study.averaged ? [...own, ...meanOverSettings(own, "Mean")] : own,
  );
  const bySetting = [...Map.groupBy(summaries, (row) => `${row.x ?? row.setting}`)];
  const methods = [...new Set(summaries.map((row) => row.method))];
  const grid = [
    [study.sweep?.label ?? "Setting", ...methods],
    ...bySetting.map((
      [setting, scores],
    ) => [setting, ...scores.map((row) => formatScore(row, study))]),
  ];
  const turn = !study.sweep && methods.length > bySetting.length + 1;
  const [columns, ...rows] = turn ? grid[0].map((_, n) => grid.map((line) => line[n])) : grid;
  if (turn) columns[0] = "Method";
  return { caption: `${metricOf(metric, study).label}; ${extentOf(run, study)}.`, columns, rows };
}

/** The tables that compare us with our rivals, by heading. There are none if no rival was run. */
export function verdictTables(run: Run): Record<string, Table> {
  const overview = overviewTable(run);
  if (overview.rows.length === 0) return {};
  return { "At a glance": overview, "Where we lose": lossTable(run) };
}

/** One line for each study that has rivals. */
function overviewTable(run: Run): Table {
  const rows = run.studies.filter((study) => !study.variants).flatMap((study) => {
    const [metric] = metricNames(study);
    const [ours, rival] = rankRivals(meanOverSettings(rowsOf(run, study, metric), "Mean"));
    if (!rival) return [];
    const scores = [ours, rival].map((row) => formatScore(row, study));
    return [[study.title, metricOf(metric, study).label, ...scores, rival.method]];
  });
  return {
    caption: "Each study's mean over its settings, beside that of the best other method.",
    columns: ["Study", "Metric", "Ours", "Best other", "Which"],
    rows,
  };
}

/** Every setting in which some rival's mean is better than ours. */
export function lossTable(run: Run): Table {
  const rows = run.studies.filter((study) => !study.variants).flatMap((study) =>
    findLosses(rowsOf(run, study, metricNames(study)[0])).map(({ ours, rival, lead }) => [
      study.name,
      study.sweep ? `${study.sweep.label}: ${ours.x}` : ours.setting,
      fixed(ours.mean, 2),
      `${fixed(rival.mean, 2)}, ${rival.method}`,
      withMargin(lead, 2),
      lead.count > 1 && lead.low > 0 ? "yes" : "no",
    ])
  );
  return {
    caption: "Every setting in which the best rival leads by 0.01 or more, on the study's first " +
      "metric. A lead is clear when its 95% interval, from paired replicates, lies above 0.",
    columns: ["Study", "Setting", "Ours", "Best rival", "Its lead", "Clear"],
    rows,
  };
}

function formatScore(row: SummaryRow, study: Study): string {
  const { digits, tallied } = metricOf(row.metric, study);
  return tallied ? `${Math.round(row.mean * row.count)} of ${row.count}` : withMargin(row, digits);
}
