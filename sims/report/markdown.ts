import { readFileSync, writeFileSync } from "node:fs";
import { InputError } from "../../mod.ts";
import { lossTable, READING, type Run, scoreTable, type Table } from "./tables.ts";
import { STUDIES } from "../studies/mod.ts";

const MARKED = /(<!-- table: (\S+) -->)[^]*?(<!-- end -->)/g;

function toMarkdown({ caption, columns, rows }: Table): string {
  if (rows.length === 0) return `${caption} There is none.`;
  const widths = columns.map((name, n) =>
    Math.max(3, name.length, ...rows.map((row) => row[n].length))
  );
  const line = (cells: string[]) =>
    `| ${cells.map((cell, n) => cell.padEnd(widths[n])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  return [wrap(caption), "", ...[columns, rule, ...rows].map(line)].join("\n");
}

/** Breaks lines as `deno fmt` would. */
function wrap(text: string): string {
  return text.replace(/(.{1,100})(?: |$)/g, "$1\n").trimEnd();
}

/** Every table of a run, under headings. */
export function allTables(run: Run): string {
  const sections = run.studies.flatMap((study) => [
    `## ${study.title}`,
    wrap(study.description),
    ...study.metrics.map((metric) => toMarkdown(scoreTable(run, study, metric))),
  ]);
  return [wrap(READING), ...sections, "## Where we lose", toMarkdown(lossTable(run))].join("\n\n");
}

/** Refuses a file with nothing to refresh, before any time is spent. */
export function checkMarked(file: string): void {
  if (readFileSync(file, "utf8").match(MARKED)) return;
  throw new InputError(
    `Cannot update ${file}: it marks no table. Add <!-- table: paper-ari --> and <!-- end -->.`,
  );
}

/** Rewrites each marked table that this run measured in whole, and says how many that was. */
export function updateTables(run: Run, file: string): number {
  const tables = run.studies.flatMap((study) =>
    study.metrics.map((metric) => scoreTable(run, study, metric))
  );
  if (run.studies.length === STUDIES.length) tables.push(lossTable(run));
  let count = 0;
  const text = readFileSync(file, "utf8").replace(MARKED, (old, open, name, close) => {
    const table = tables.find((table) => table.name === name);
    if (!table) return old;
    count++;
    return [open, toMarkdown(table), close].join("\n\n");
  });
  writeFileSync(file, text);
  return count;
}
