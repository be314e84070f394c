import { quote } from "../../core/errors.ts";
import { abridged, counted } from "../../core/summary.ts";
import type { Reading } from "../build/reading.ts";
import { type GridLayout, gridLayout } from "../build/tables/grid_rows.ts";
import { type Row, splitRows } from "../formats/delimited/rows.ts";
import type { Sample } from "../formats/delimited/sample.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import { SERIES_CURE } from "./advice.ts";
import { areDistinct, type Cells, columnsOf, holdsDays, holdsFractions } from "./content.ts";
import { countTitles, hasHeader, isHeading, MOST_TITLES, standsApart } from "./heading.ts";
import { looksLikeMatrix } from "./matrix_look.ts";
import { checkNotNodeTable } from "./node_table.ts";
import { findName, hasEnds, listedRoles, namedRoles, type Roles, rolesOfHeader } from "./roles.ts";
import { kindsOfColumns, konectKind, rolesOfUnnamed } from "./unnamed.ts";

const EDGE_FILE = /\.(edgelist|ncol|edges)(\.gz)?$/i;

export interface MatrixLayout {
  /** The line on which the matrix, or its row of names, begins. */
  firstLine: number;
  /** Whether the first rows already show that it is far from square. */
  oblong: boolean;
}

export interface EdgeLayout {
  /** The line on which the edges begin. */
  firstLine: number;
  width: number;
  roles: Roles;
  header?: string[];
  /** Says "directed" or "undirected", as in Gephi's tables. */
  typeColumn?: number;
  /** Gives the day, where the time, or the start and the end, are only times of day. */
  dateColumn?: number;
}

/** Works out where a table begins, whether it is a matrix, and what its columns mean. */
export function findLayout(
  sample: Sample,
  reading: Reading,
): MatrixLayout | GridLayout | EdgeLayout {
  const { columns, format, header } = reading.options;
  const isGrid = format === "series" || format === "vectors";
  const names = (row: Row): boolean => hasEnds(namedRoles(row.cells, columns));
  const named = header === false || format === "matrix" || isGrid
    ? -1
    : sample.rows.slice(0, MOST_TITLES).findIndex((row, n) => isHeading(sample, n) && names(row));
  const start = named >= 0 ? named : countTitles(sample), rows = sample.rows.slice(start);
  if (start > 0) {
    const title = quote(sample.rows[0].cells.filter(Boolean).join(" "));
    reading.notices.add(`Left out ${counted(start, "line")} above the table, from ${title}.`);
  }
  const [first, ...body] = rows, width = body.length > 0 ? sample.width : first.cells.length;
  if (named < 0) checkNotNodeTable(rows, width, reading);
  if (isGrid || (format === "bipartite" && named < 0 && !columns && !listsWords(body, width))) {
    const commented = commentedHeaders(sample).find((names) => areDistinct(names));
    return gridLayout(rows, reading, header, commented);
  }
  if (width < 2 && format !== "matrix") {
    refuse(
      reading.name,
      `line ${first.line} has one column, but an edge needs two. ` +
        'If something else separates the cells, name it, such as delimiter: ":".',
    );
  }
  const listed = format || columns || konectKind(sample.comments) || EDGE_FILE.test(reading.name);
  if (format === "matrix" || (!listed && looksLikeMatrix(rows, width, sample.whole, named >= 0))) {
    const oblong = rows.length > width + 2 || (sample.whole && rows.length < width - 2);
    return { firstLine: first.line, oblong };
  }
  if (named >= 0 || (header ?? hasHeader(first, body, width))) {
    // R leaves the column of row names out of the header.
    const rowNames = width === first.cells.length + 1 && body.every(({ cells }) => cells.at(-1)) &&
      new Set(body.map(({ cells }) => cells[0])).size === body.length;
    const header = rowNames ? ["", ...first.cells] : first.cells;
    if (named < 0) reading.notices.add(`Took line ${first.line} as the header.`);
    const plainPair = header.length === 2 && !columns && named < 0;
    const extras = extraColumns(header, body, columns);
    const contents = columnsOf(body, header.length);
    const roles = plainPair
      ? { source: 0, target: 1 }
      : rolesOfHeader(header, reading, Object.values(extras), contents);
    if (plainPair || contents.every(holdsFractions)) checkEnds(roles, contents, reading);
    return { firstLine: first.line + 1, width: header.length, roles, header, ...extras };
  }
  if (header === undefined && body.length > 1 && standsApart(first, body)) {
    const line = `line ${first.line} (${abridged(first.cells.map(quote), 4)})`;
    reading.notices.add(`Took ${line} as an edge. Pass header: true if it names the columns.`);
  }
  const roles = rolesWithoutHeader(rows, sample, reading);
  checkEnds(roles, columnsOf(rows, width), reading);
  return { firstLine: first.line, width, roles };
}

/** Whether a table has words in its second column, which a matrix cannot have. */
function listsWords(body: Row[], width: number): boolean {
  return width > 1 && kindsOfColumns(body, 2)[1] === "t" && body.some(({ cells }) => cells[1]);
}

/** Refuses to guess that fractions, few of which come twice, are the names of nodes. */
function checkEnds({ source, target }: Roles, contents: Cells[], reading: Reading): void {
  const { columns, format } = reading.options;
  const odd = [contents[source], contents[target]].find((cells = []) =>
    cells.length > 3 && holdsFractions(cells) && 2 * new Set(cells).size > cells.length
  );
  if (columns || format || !odd) return;
  refuse(
    reading.name,
    `its nodes would have names such as ${quote(odd[0])}, which look like measurements. ` +
      (contents.every(holdsFractions) ? `${SERIES_CURE} ` : "") +
      'If they are names, pass format: "edges".',
  );
}

/** SNAP and NumPy put the header in the last comment. These are its readings that fit the table. */
function commentedHeaders({ comments, delimiter, width }: Sample): string[][] {
  const comment = `${comments.at(-1)?.replace(/^[#%/\s]+/, "") ?? ""}\n`;
  return [delimiter, " ", ","]
    .map((separator) => splitRows(comment, separator).rows[0]?.cells ?? [])
    .filter((names) => names.length === width);
}

function extraColumns(
  header: string[],
  body: Row[],
  columns: ReadOptions["columns"],
): Pick<EdgeLayout, "typeColumn" | "dateColumn"> {
  if (Array.isArray(columns) || body.length === 0) return {};
  const roles = namedRoles(header, columns), { cells } = body[0];
  const unused = (name: string): number | undefined => {
    const column = findName(header, name);
    return column < 0 || Object.values(roles).includes(column) ? undefined : column;
  };
  const type = unused("type"), isClock = /^\d\d?:\d\d/.test(cells[roles.time ?? roles.start!]);
  const days = header.filter((_, c) => holdsDays([cells[c]]) && !cells[c].includes(":"));
  return {
    typeColumn: /^(un)?directed$/i.test(cells[type!]) ? type : undefined,
    dateColumn: isClock
      ? unused("date") ?? (days.length === 1 ? unused(days[0]) : undefined)
      : undefined,
  };
}

function rolesWithoutHeader(rows: Row[], sample: Sample, reading: Reading): Roles {
  const { columns } = reading.options, { comments, width } = sample;
  if (Array.isArray(columns)) return listedRoles(columns);
  const names = commentedHeaders(sample).find((names) => hasEnds(namedRoles(names, columns)));
  if (names) return rolesOfHeader(names, reading, [], columnsOf(rows, width));
  return columns
    ? rolesOfHeader(rows[0].cells, reading, [], columnsOf(rows.slice(1), rows[0].cells.length))
    : rolesOfUnnamed(rows, width, comments, reading);
}
