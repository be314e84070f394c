import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Block, type Chart, htmlPage } from "../../lib/plot/mod.ts";
import { writeRows } from "../../mod.ts";
import { metricNames, metricOf } from "../metrics.ts";
import { fileName } from "../runner/cache.ts";
import { paper } from "../studies/paper.ts";
import { type Study, titleOf } from "../study.ts";
import { summariseRows } from "../summaries.ts";
import { plotStudy } from "./charts.ts";
import { latexTables } from "./latex.ts";
import { allTables } from "./markdown.ts";
import { readingOf, rowsOf, type Run, studyTables, type Table, verdictTables } from "./tables.ts";

/** Writes the page, its charts, the tables and every score into `folder`. Gives the page's path. */
export async function writeReport(run: Run, folder: string): Promise<string> {
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  const saved = (name: string, chart: Chart): Chart => {
    write(`${name}.svg`, chart.svg);
    return chart;
  };
  const writeCsv = (name: string, rows: object[], own: string[]): Promise<void> =>
    writeRows(join(folder, name), rows, {
      columns: ["study", "setting", "x", "method", "tuning", "metric", ...own],
    });
  await writeCsv("replicates.csv", run.rows, ["replicate", "value"]);
  await writeCsv("summary.csv", summariseRows(run.rows), [
    "count",
    "mean",
    "standardError",
    "low",
    "high",
  ]);
  if (run.failures?.length) {
    await writeCsv("failures.csv", run.failures, ["replicate", "seed", "message"]);
  } else rmSync(join(folder, "failures.csv"), { force: true });
  write("tables.md", `${allTables(run)}\n`);
  write("tables.tex", latexTables(run));

  const figureBlocks = Object.entries(run.figures ?? {}).flatMap(([name, figure]) => [
    { heading: figure.heading },
    `The paper's claim: ${figure.claim}`,
    saved(name, figure.chart),
    figure.verdict(run.rows),
  ]);
  const studyBlocks = (study: Study): Block[] => [
    { heading: titleOf(study) },
    ...study.description ? [study.description] : [],
    ...chartedMetrics(study).filter((metric) => rowsOf(run, study, metric).length > 0).map((
      metric,
    ) =>
      saved(`${fileName(study.name)}-${fileName(metric)}`, plotStudy(run.rows, { study, metric }))
    ),
    ...studyTables(run, study).flatMap(captioned),
  ];
  // The verdicts sum up many studies, so they follow one that is alone.
  const leads = (study: Study): boolean => study === paper || run.studies.length === 1;
  const blocks: Block[] = [
    ...figureBlocks,
    { heading: "Reading the tables" },
    readingOf(run),
    ...run.studies.filter(leads).flatMap(studyBlocks),
    ...Object.entries(verdictTables(run))
      .flatMap(([heading, table]) => [{ heading }, ...captioned(table)]),
    ...run.studies.filter((study) => !leads(study)).flatMap(studyBlocks),
  ];
  const title = run.studies.length === 1 ? titleOf(run.studies[0]) : "Simulation studies";
  write("report.html", htmlPage(title, blocks));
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
