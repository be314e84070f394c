import { writeFileSync } from "node:fs";
import { join } from "node:path";
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { type Block, type Chart, htmlPage } from "../../lib/plot/mod.ts";
import { metricNames, metricOf } from "../metrics.ts";
import { paper } from "../studies/paper.ts";
import type { Study } from "../study.ts";
import { summariseRows } from "../summaries.ts";
import { plotStudy } from "./charts.ts";
import { allTables } from "./markdown.ts";
import { READING, type Run, studyTables, type Table, verdictTables } from "./tables.ts";

/** Writes the page, its charts, the tables and every score into `folder`. Gives the page's path. */
export function writeReport(run: Run, folder: string): string {
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  const saved = (name: string, chart: Chart): Chart => {
    write(`${name}.svg`, chart.svg);
    return chart;
  };
  write("replicates.csv", toCsv(run.rows));
  write("summary.csv", toCsv(summariseRows(run.rows)));
  write("tables.md", `${allTables(run)}\n`);

  const figureBlocks = Object.entries(run.figures ?? {}).flatMap(([name, figure]) => [
    { heading: figure.heading },
    `The paper's claim: ${figure.claim}`,
    saved(name, figure.chart),
    figure.verdict(run.rows),
  ]);
  const studyBlocks = (study: Study): Block[] => [
    { heading: study.title },
    study.description,
    ...chartedMetrics(study).map((metric) =>
      saved(`${study.name}-${metric}`, plotStudy(run.rows, { study, metric }))
    ),
    ...studyTables(run, study).flatMap(captioned),
  ];
  const blocks: Block[] = [
    ...figureBlocks,
    { heading: "Reading the tables" },
    READING,
    ...run.studies.filter((study) => study === paper).flatMap(studyBlocks),
    ...Object.entries(verdictTables(run))
      .flatMap(([heading, table]) => [{ heading }, ...captioned(table)]),
    ...run.studies.filter((study) => study !== paper).flatMap(studyBlocks),
  ];
  write("report.html", htmlPage("grasscarp's simulation study", blocks));
  return join(folder, "report.html");
}

/** A curve says more than the summaries beside it, so it is charted in their place. */
function chartedMetrics(study: Study): string[] {
  const metrics = metricNames(study);
  const curves = metrics.filter((metric) => metricOf(metric, study).curve);
  return curves.length > 0 ? curves : metrics;
}

function captioned({ caption, columns, rows }: Table): Block[] {
  return rows.length === 0 ? [`${caption} There is none.`] : [caption, { columns, rows }];
}

/** Only some rows have an x or a tuning, but every row gets the columns. */
function toCsv(rows: object[]): string {
  const columns = Object.keys({ study: 0, setting: 0, x: 0, method: 0, tuning: 0, ...rows[0] });
  return `${Papa.unparse(rows, { columns, newline: "\n" })}\n`;
}
