import { writeFileSync } from "node:fs";
import { join } from "node:path";
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { type Block, type Chart, htmlPage } from "../../lib/plot/mod.ts";
import { paper } from "../studies/paper.ts";
import { summariseRows } from "../summaries.ts";
import { plotStudy } from "./charts.ts";
import { paperFigures } from "./figures.ts";
import { allTables } from "./markdown.ts";
import { READING, type Run, scoreTable, type Table, verdictTables } from "./tables.ts";

/** Writes the page, its charts, the tables and every score into `folder`. Gives the page's path. */
export async function writeReport(run: Run, folder: string): Promise<string> {
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  const saved = (name: string, chart: Chart): Chart => {
    write(`${name}.svg`, chart.svg);
    return chart;
  };
  write("replicates.csv", toCsv(run.rows));
  write("summary.csv", toCsv(summariseRows(run.rows)));
  write("tables.md", `${allTables(run)}\n`);

  const blocks: Block[] = [READING];
  for (const [heading, table] of Object.entries(verdictTables(run))) {
    blocks.push({ heading }, ...captioned(table));
  }
  for (const study of run.studies) {
    blocks.push({ heading: study.title }, study.description);
    for (const metric of study.metrics) {
      const table = scoreTable(run, study, metric);
      blocks.push(saved(table.name, plotStudy(run.rows, { study, metric })), ...captioned(table));
    }
    const figures = study === paper ? await paperFigures(run.seed) : {};
    blocks.push(...Object.entries(figures).map(([name, chart]) => saved(name, chart)));
  }
  write("report.html", htmlPage("grasscarp's simulation study", blocks));
  return join(folder, "report.html");
}

function captioned({ caption, columns, rows }: Table): Block[] {
  return rows.length === 0 ? [`${caption} There is none.`] : [caption, { columns, rows }];
}

/** Only some rows have an x or a tuning, but every row gets the columns. */
function toCsv(rows: object[]): string {
  const columns = Object.keys({ study: 0, setting: 0, x: 0, method: 0, tuning: 0, ...rows[0] });
  return `${Papa.unparse(rows, { columns, newline: "\n" })}\n`;
}
