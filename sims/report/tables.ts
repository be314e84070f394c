import { counted } from "../../lib/base/summary.ts";
import { replicatesOf, type Scope } from "../jobs.ts";
import { metricNames, metricOf } from "../metrics.ts";
import { STUDIES } from "../studies/mod.ts";
import { type Failure, labelOf, type Row, type Study, titleOf } from "../study.ts";
import { clearWinner, contest, findLosses, groupsBy, meanOverSettings } from "../summaries.ts";
import { summariseRows, type SummaryRow } from "../summaries.ts";
import { fixed, withMargin } from "./numbers.ts";
import type { PaperFigure } from "./paper/mod.ts";

/** The studies that were run, and what came of them. */
export interface Run extends Scope {
  studies: Study[];
  rows: Row[];
  failures?: Failure[];
  /** The paper's figures by file name, if its study was run. */
  figures?: Record<string, PaperFigure>;
}

export interface Table<Cell = string> {
  caption: string;
  columns: string[];
  rows: Cell[][];
}

/** One method's score in one setting. */
export interface Score {
  /** Absent if it has no score there. */
  summary?: SummaryRow;
  /** How many replicates gave no score. */
  failed: number;
  /** Whether it is clearly ahead of every other method. */
  isBest: boolean;
  digits: number;
  /** Whether each replicate scores 0 or 1, so that the cell is a count. */
  tallied?: boolean;
}

const CELLS = "Each cell is a mean over replicates, ± the half-width of its 95% interval.";
const OUR_METHODS = '"Automatic fit" is the default of cluster(), detectChangepoints() or ' +
  'detectStates(); code and the CSV files name it "grasscarp". "Paper\'s method" is their plain ' +
  "option: the nuclear norm; RBF, time or hybrid weights; and a level cut of the path, with " +
  "refitted means.";

/** How to read the tables. */
export function readingOf({ studies }: Run): string {
  return studies.some((study) => STUDIES.includes(study)) ? `${CELLS} ${OUR_METHODS}` : CELLS;
}

/** A study's rows on one metric, with the methods as they are shown. */
export function rowsOf({ rows }: { rows: readonly Row[] }, study: Study, metric: string): Row[] {
  return rows.filter((row) => row.study === study.name && row.metric === metric)
    .map((row) => ({ ...row, method: labelOf(row.method, study) }));
}

/** A table for each metric that is not a curve, or a single one if the study has one method. */
export function scoreTables(run: Run, study: Study): Table<string | Score>[] {
  const metrics = metricNames(study).filter((metric) => !metricOf(metric, study).curve);
  const labels = metrics.map((metric) => metricOf(metric, study).label);
  const extent = `${counted(replicatesOf(study, run), "replicate")}, seed ${run.seed}`;
  const { headings, places, methods } = layoutOf(run, study);
  const grids = metrics.map((metric) => scoreGrid(run, study, metric, places, methods));
  if (methods.length === 1 && metrics.length > 1) {
    const rows = places.map(({ cells }, n) => [...cells, ...grids.map((grid) => grid[n][0])]);
    return [{ caption: `Over ${extent}.`, columns: [...headings, ...labels], rows }];
  }
  // The longer of the settings and the methods runs down the page.
  const turn = headings.length === 1 && !study.sweep && methods.length > places.length + 1;
  return grids.map((grid, m) => ({
    caption: `${labels[m]}; ${extent}.`,
    columns: turn ? ["Method", ...places.map(({ cells }) => cells[0])] : [...headings, ...methods],
    rows: turn
      ? methods.map((method, c) => [method, ...grid.map((line) => line[c])])
      : places.map(({ cells }, n) => [...cells, ...grid[n]]),
  }));
}

/** The same, as text. */
export function studyTables(run: Run, study: Study): Table[] {
  return scoreTables(run, study).map((table) => ({
    ...table,
    rows: table.rows.map((row) =>
      row.map((cell) => typeof cell === "string" ? cell : scoreText(cell))
    ),
  }));
}

/** A row of a table: one setting, or with none the mean over all. */
interface Place {
  at?: Pick<Row, "setting" | "x">;
  cells: string[];
}

/** A setting is told by its name, by its x, or by both. */
function layoutOf(
  run: Run,
  study: Study,
): { headings: string[]; places: Place[]; methods: string[] } {
  const settings = study.settings.filter(({ slow }) => run.full || !slow), { sweep } = study;
  const hasX = settings.some(({ x }) => x !== undefined);
  const hasName = !hasX || Boolean(sweep?.facet) ||
    settings.some(({ name }) => name !== settings[0].name);
  const pick = (
    name: string,
    x: string,
  ): string[] => [...hasName ? [name] : [], ...hasX ? [x] : []];
  const places: Place[] = groupsBy(settings, "name").flat()
    .map(({ name, x }) => ({ at: { setting: name, x }, cells: pick(name, xText(x)) }));
  if (study.averaged) places.push({ cells: pick("Mean", hasName ? "" : "Mean") });
  const names = settings.flatMap(({ methods = study.methods }) => Object.keys(methods));
  return {
    headings: pick(sweep?.facet ?? "Setting", sweep?.label ?? "x"),
    places,
    methods: [...new Set(names.map((name) => labelOf(name, study)))],
  };
}

/** Without the noise of sums such as 0.1 + 0.2. */
function xText(x?: number): string {
  return x === undefined ? "" : String(Number(x.toPrecision(12)));
}

function scoreGrid(
  run: Run,
  study: Study,
  metric: string,
  places: Place[],
  methods: string[],
): Score[][] {
  const all = rowsOf(run, study, metric), { digits, tallied } = metricOf(metric, study);
  const failures = (run.failures ?? []).filter((failure) => failure.study === study.name);
  return places.map(({ at }) => {
    const isHere = ({ setting, x }: Row | Failure): boolean =>
      !at || setting === at.setting && x === at.x;
    const rows = at ? all.filter(isHere) : meanOverSettings(all, "Mean");
    const summaries = summariseRows(rows), winner = clearWinner(rows, study);
    return methods.map((method) => {
      const summary = summaries.find((row) => row.method === method);
      const hasFailed = failures.some((one) =>
        isHere(one) && labelOf(one.method, study) === method
      );
      const failed = hasFailed ? replicatesOf(study, run) - (summary?.count ?? 0) : 0;
      return { summary, failed, isBest: method === winner, digits, tallied };
    });
  });
}

/** The tables that compare the first method with its rivals, and that list failures, by heading. */
export function verdictTables(run: Run): Record<string, Table> {
  const overview = overviewTable(run);
  return {
    ...run.failures?.length && { "Failures": failureTable(run) },
    ...overview.rows.length > 0 && { "At a glance": overview, "Where we lose": lossTable(run) },
  };
}

/** For each study that has rivals: the method on trial, and the rows of its first metric. */
function trialsOf(run: Run): { study: Study; method: string; metric: string; rows: Row[] }[] {
  return run.studies.filter((study) => !study.variants).flatMap((study) => {
    const [metric] = metricNames(study), [method] = layoutOf(run, study).methods;
    return metricOf(metric, study).curve
      ? []
      : { study, method, metric, rows: rowsOf(run, study, metric) };
  });
}

function overviewTable(run: Run): Table {
  const rows = trialsOf(run).flatMap(({ study, method, metric, rows }) => {
    const pair = contest(meanOverSettings(rows, "Mean"), method, study),
      how = metricOf(metric, study);
    if (!pair) return [];
    const scores = pair.map((summary) => scoreText({ ...how, summary, failed: 0, isBest: false }));
    return [[titleOf(study), how.label, ...scores, pair[1].method]];
  });
  return {
    caption: "Each study's first method, averaged over its settings, beside the best other method.",
    columns: ["Study", "Metric", "Ours", "Best other", "Which"],
    rows,
  };
}

/** Every setting in which some rival's mean is better than ours. */
export function lossTable(run: Run): Table {
  const rows = trialsOf(run).flatMap(({ study, method, metric, rows }) => {
    const { digits } = metricOf(metric, study);
    return findLosses(rows, method, study).map(({ ours, rival, lead }) => [
      study.name,
      settingText(ours, run, study),
      fixed(ours.mean, digits),
      `${fixed(rival.mean, digits)}, ${rival.method}`,
      withMargin(lead, digits),
      lead.isClear ? "yes" : "no",
    ]);
  });
  return {
    caption:
      "Every setting in which the best rival leads, on the study's first metric. A lead is " +
      "clear when its 95% interval, from paired replicates, lies above 0.",
    columns: ["Study", "Setting", "Ours", "Best rival", "Its lead", "Clear"],
    rows,
  };
}

function failureTable(run: Run): Table {
  const rows = groupsBy(run.failures!, "study", "setting", "x", "method").map((group) => {
    const [first] = group, study = run.studies.find(({ name }) => name === first.study)!;
    const count = `${groupsBy(group, "replicate").length} of ${replicatesOf(study, run)}`;
    const method = labelOf(first.method, study);
    return [
      study.name,
      settingText(first, run, study),
      method,
      count,
      String(first.seed),
      first.message,
    ];
  });
  return {
    caption:
      "The means leave out these replicates. To repeat one, give its seed to the setting's " +
      "draw and to the method. failures.csv lists them all.",
    columns: ["Study", "Setting", "Method", "Failed", "First seed", "First message"],
    rows,
  };
}

/** "Nodes: 30, Signal: 0.2". */
function settingText({ setting, x }: Pick<Row, "setting" | "x">, run: Run, study: Study): string {
  const { headings, places } = layoutOf(run, study);
  const { cells } = places.find(({ at }) => at?.setting === setting && at.x === x)!;
  return cells.map((cell, n) => headings[n] === "Setting" ? cell : `${headings[n]}: ${cell}`).join(
    ", ",
  );
}

function scoreText({ summary, failed, digits, tallied }: Score): string {
  if (!summary) return failed > 0 ? `${failed} failed` : "–";
  const score = tallied ? tallyText(summary) : withMargin(summary, digits);
  return failed > 0 ? `${score} (${failed} failed)` : score;
}

export function tallyText({ mean, count }: SummaryRow): string {
  return `${Math.round(mean * count)} of ${count}`;
}
