import { counted } from "../../lib/core/summary.ts";
import type { Summary } from "../../mod.ts";
import { replicatesOf, type Scope } from "../jobs.ts";
import { type MetricName, METRICS } from "../metrics.ts";
import type { Row, Study } from "../study.ts";
import { findLosses, meanOverSettings, rankRivals } from "../summaries.ts";
import { summariseRows, type SummaryRow } from "../summaries.ts";

/** The studies that were run, and what came of them. */
export interface Run extends Scope {
  studies: Study[];
  rows: Row[];
}

/** A table of text, with a name that files go by. */
export interface Table {
  name: string;
  caption: string;
  columns: string[];
  rows: string[][];
}

export const READING = "Each cell is a mean over replicates, ± the half-width of its 95% " +
  'interval. "grasscarp" is the default method. "Paper\'s method" is its plain option: the ' +
  "nuclear norm; RBF, time or hybrid weights; and a level cut of the path.";

export function rowsOf({ rows }: Pick<Run, "rows">, study: Study, metric: MetricName): Row[] {
  return rows.filter((row) => row.study === study.name && row.metric === metric);
}

/** A study's scores on one metric. The longer of its settings and methods runs down the page. */
export function scoreTable(run: Run, study: Study, metric: MetricName): Table {
  const own = rowsOf(run, study, metric);
  const summaries = summariseRows(
    study.averaged ? [...own, ...meanOverSettings(own, "Mean")] : own,
  );
  const bySetting = [...Map.groupBy(summaries, (row) => `${row.x ?? row.setting}`)];
  const methods = [...new Set(summaries.map((row) => row.method))];
  const grid = [
    [study.sweep?.label ?? "Setting", ...methods],
    ...bySetting.map(([setting, scores]) => [setting, ...scores.map(formatScore)]),
  ];
  const turn = !study.sweep && methods.length > bySetting.length + 1;
  const [columns, ...rows] = turn ? grid[0].map((_, n) => grid.map((line) => line[n])) : grid;
  if (turn) columns[0] = "Method";
  const replicates = counted(replicatesOf(study, run), "replicate");
  const caption = `${METRICS[metric].label}; ${replicates}, seed ${run.seed}.`;
  return { name: `${study.name}-${metric}`, caption, columns, rows };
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
    const [metric] = study.metrics;
    const [ours, rival] = rankRivals(meanOverSettings(rowsOf(run, study, metric), "Mean"));
    if (!rival) return [];
    const scores = [ours, rival].map(formatScore);
    return [[study.title, METRICS[metric].label, ...scores, rival.method]];
  });
  return {
    name: "overview",
    caption: "Each study's mean over its settings, beside that of the best other method.",
    columns: ["Study", "Metric", "Ours", "Best other", "Which"],
    rows,
  };
}

/** Every setting in which some rival's mean is better than ours. */
export function lossTable(run: Run): Table {
  const rows = run.studies.filter((study) => !study.variants).flatMap((study) =>
    findLosses(rowsOf(run, study, study.metrics[0])).map(({ ours, rival, lead }) => [
      study.name,
      study.sweep ? `${study.sweep.label}: ${ours.x}` : ours.setting,
      fixed(ours.mean, 2),
      `${fixed(rival.mean, 2)}, ${rival.method}`,
      withMargin(lead, 2),
      lead.count > 1 && lead.low > 0 ? "yes" : "no",
    ])
  );
  return {
    name: "losses",
    caption: "Every setting in which the best rival leads by 0.01 or more, on the study's first " +
      "metric. A lead is clear when its 95% interval, from paired replicates, lies above 0.",
    columns: ["Study", "Setting", "Ours", "Best rival", "Its lead", "Clear"],
    rows,
  };
}

function formatScore(row: SummaryRow): string {
  return withMargin(row, METRICS[row.metric].digits);
}

function withMargin({ count, mean, high }: Summary, digits: number): string {
  return fixed(mean, digits) + (count > 1 ? ` ± ${fixed(high - mean, digits)}` : "");
}

/** Goes through Number, so that a mean just below 0 does not print as −0.00. */
function fixed(value: number, digits: number): string {
  return Number(value.toFixed(digits)).toFixed(digits).replace("-", "−");
}
