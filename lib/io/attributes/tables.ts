import { Reading } from "../build/reading.ts";
import type { Source } from "../bytes/source.ts";
import { lineBlocks, wholeText } from "../bytes/text.ts";
import { unguard } from "../cells/guard.ts";
import { Opener } from "../find/open.ts";
import { forEachRow, type Row } from "../formats/delimited/rows.ts";
import { commentedHeaders, sampleTable } from "../formats/delimited/sample.ts";
import { isFields } from "../formats/row_objects.ts";
import { baseName } from "../names.ts";
import type { AttributeTable } from "../options.ts";
import { isIdName } from "../plan/column_names.ts";
import { countTitles } from "../plan/heading.ts";
import { refuse, refuseDamaged } from "../refuse.ts";

/** A table of attributes, not yet joined to anything. */
export interface Table {
  name: string;
  /** The first row is the header, unless `maybeHeadless` and its cells show that it is none. */
  rows: unknown[][];
  maybeHeadless?: boolean;
  decimalComma?: boolean;
  notices?: string[];
}

/** Reads delimited text, the first sheet of a workbook, or rows of objects as they are or in JSON. */
export async function readTable(
  given: AttributeTable,
  option: string,
  encoding?: string,
): Promise<Table> {
  if (Array.isArray(given)) return tableOfObjects(option, given);
  const sources = await new Opener((source) => source).open(given as string | URL | Blob);
  if (sources.length > 1 && !sources[0].sheet) {
    refuse(String(given), `it holds several files. Name one table for ${option}.`);
  }
  return tableOfSource(sources[0], encoding);
}

export async function tableOfSource(source: Source, encoding?: string): Promise<Table> {
  const { name, sheet } = source;
  const reading = new Reading(name, "table", { encoding: sheet ? "utf-8" : encoding });
  if (/\.json(\.gz)?$/i.test(name)) {
    const text = await wholeText(source, reading);
    try {
      return tableOfObjects(baseName(name), [JSON.parse(text)].flat());
    } catch (error) {
      refuseDamaged(name, "JSON", error);
    }
  }
  const sample = await sampleTable(lineBlocks(source, reading), sheet && "\t");
  // In a file of one column, a blank is part of a name, unless it splits every line alike.
  const ragged = sample.rows.some(({ cells }) => cells.length !== sample.width);
  const delimiter = sample.delimiter === " " && ragged ? "\t" : sample.delimiter;
  const titles = delimiter === sample.delimiter ? countTitles(sample) : 0;
  const firstLine = sample.rows[titles]?.line, found: Row[] = [];
  await forEachRow(name, lineBlocks(source, reading), delimiter, false, ({ cells, line }) => {
    if (line >= firstLine) found.push({ cells, line });
  });
  if (found.length === 0) refuse(name, "it has no rows.");
  const commented = commentedHeaders(sample).find(([first]) => first && isIdName(first));
  if (commented && !isIdName(found[0].cells[0])) found.unshift({ cells: commented, line: 0 });
  const top = found[0].cells;
  // R leaves the column of row names out of the header.
  const isLonger = ({ cells }: Row): boolean => cells.slice(top.length).some(Boolean);
  if (
    found.slice(1).every(({ cells }) => cells.length === top.length + 1) && found.some(isLonger)
  ) {
    top.unshift("");
  }
  const long = found.find(isLonger);
  if (long) {
    refuse(
      name,
      `line ${long.line} has too many cells. Put text that holds the delimiter in quotes.`,
    );
  }
  const rows = found.map(({ cells }) => top.map((_, column) => unguard(cells[column] ?? "")));
  const notices = [...reading.notices].map((notice) => `${baseName(name)}: ${notice}`);
  return {
    name: baseName(name),
    rows,
    maybeHeadless: true,
    decimalComma: delimiter === ";",
    notices,
  };
}

function tableOfObjects(name: string, objects: readonly unknown[]): Table {
  if (objects.length === 0 || !objects.every(isFields)) {
    refuse(name, 'it should be a list of rows, such as { id: "sub-01", group: "control" }.');
  }
  const header = [...new Set(objects.flatMap(Object.keys))];
  const cellsOf = (row: Record<string, unknown>): unknown[] =>
    header.map((key) => Object.hasOwn(row, key) ? row[key] : null);
  return { name, rows: [header, ...objects.map(cellsOf)] };
}
