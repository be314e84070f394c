import { readFileSync, writeFileSync } from "node:fs";
import { InputError } from "../../mod.ts";
import { STUDIES } from "../studies/mod.ts";
import { type Study, titleOf } from "../study.ts";
import {
  lossTable,
  readingOf,
  type Run,
  studyTables,
  type Table,
  verdictTables,
} from "./tables.ts";

const MARKED = /(<!-- study: (\S+) -->)[^]*?(<!-- end -->)/g;

/** Text that Markdown shows as it is. An underscore within a word, and a lone < or &, mean nothing there. */
function escaped(text: string): string {
  return text.replace(/\s+/g, " ")
    .replace(/[\\|*`~$]|\](?=[([])|<(?=\S)|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&");
}

function toMarkdown(table: Table): string {
  const caption = escaped(table.caption), columns = table.columns.map(escaped);
  const rows = table.rows.map((row) => row.map(escaped));
  if (rows.length === 0) return wrap(`${caption} There is none.`);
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

/** What a study simulates, and what it measured. */
function studyText(run: Run, study: Study): string {
  const opening = study.description ? [wrap(escaped(study.description))] : [];
  return [...opening, ...studyTables(run, study).map(toMarkdown)].join("\n\n");
}

/** The claim of each of the paper's figures, and whether it reproduces. */
function claimsText({ figures = {}, rows }: Run): string {
  return Object.values(figures)
    .map(({ heading, claim, verdict }) => wrap(`**${heading}.** ${claim} _${verdict(rows)}_`))
    .join("\n\n");
}

/** The paper's claims, then every table of a run, under headings. */
export function allTables(run: Run): string {
  const sections = run.studies.flatMap((
    study,
  ) => [`## ${escaped(titleOf(study))}`, studyText(run, study)]);
  const verdicts = Object.entries(verdictTables(run))
    .flatMap(([heading, table]) => [`## ${heading}`, toMarkdown(table)]);
  const claims = run.figures ? ["## The paper's figures", claimsText(run)] : [];
  return [...claims, wrap(readingOf(run)), ...sections, ...verdicts].join("\n\n");
}

/** Refuses a file with nothing to refresh, before any time is spent. */
export function checkMarked(file: string): void {
  if (readFileSync(file, "utf8").match(MARKED)) return;
  throw new InputError(
    `Cannot update ${file}: it marks no study. Add <!-- study: paper --> and <!-- end -->.`,
  );
}

/** Rewrites each marked section that this run measured in whole, and says how many that was. */
export function updateSections(run: Run, file: string): number {
  const texts = new Map(run.studies.map((study) => [study.name, studyText(run, study)]));
  if (STUDIES.every((study) => run.studies.includes(study))) {
    texts.set("losses", toMarkdown(lossTable(run)));
  }
  if (run.figures) texts.set("claims", claimsText(run));
  let count = 0;
  const page = readFileSync(file, "utf8").replace(MARKED, (old, open, name, close) => {
    if (!texts.has(name)) return old;
    count++;
    return [open, texts.get(name), close].join("\n\n");
  });
  writeFileSync(file, page);
  return count;
}
