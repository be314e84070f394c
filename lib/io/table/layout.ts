import { quote } from "../../core/errors.ts";
import { abridged, counted } from "../../core/summary.ts";
import type { ReadOptions } from "../options.ts";
import type { Reading } from "../reading.ts";
import { refuse } from "../refuse.ts";
import { countTitles, hasHeader, isHeading, MOST_TITLES, standsApart } from "./heading.ts";
import { looksLikeMatrix } from "./matrix_look.ts";
import { findName, hasEnds, listedRoles, namedRoles, type Roles, rolesOfHeader } from "./roles.ts";
import { type Row, splitRows } from "./rows.ts";
import type { Sample } from "./sample.ts";
import { konectKind, rolesOfUnnamed } from "./unnamed.ts";

const EDGE_FILE = /\.(edgelist|ncol|edges)(\.gz)?$/i;

export interface MatrixLayout {
  /** The line on which the matrix, or its row of names, begins. */
  firstLine: number;
}

export interface EdgeLayout {
  /** The line on which the edges begin. */
  firstLine: number;
  width: number;
  roles: Roles;
  header?: string[];
  /** Says "directed" or "undirected", as in Gephi's tables. */
  typeColumn?: number;
  /** Gives the day, where the time is only a time of day. */
  dateColumn?: number;
}

/** Works out where a table begins, whether it is a matrix, and what its columns mean. */
export function findLayout(sample: Sample, reading: Reading): MatrixLayout | EdgeLayout {
  const { columns, format, header } = reading.options;
  const names = (row: Row): boolean => hasEnds(namedRoles(row.cells, columns));
  const named = header === false || format === "matrix"
    ? -1
    : sample.rows.slice(0, MOST_TITLES).findIndex((row, n) => names(row) && isHeading(sample, n));
  const start = named >= 0 ? named : countTitles(sample), rows = sample.rows.slice(start);
  if (start > 0) {
    const title = quote(sample.rows[0].cells.filter(Boolean).join(" "));
    reading.notices.add(`Left out ${counted(start, "line")} above the table, from ${title}.`);
  }
  const [first, ...body] = rows, width = body.length > 0 ? sample.width : first.cells.length;
  if (width < 2 && format !== "matrix") {
    refuse(
      reading.name,
      `line ${first.line} has one column, but an edge needs two. ` +
        'If something else separates the cells, name it, such as delimiter: ":".',
    );
  }
  const listed = format || columns || konectKind(sample.comments) || EDGE_FILE.test(reading.name);
  if (format === "matrix" || (!listed && looksLikeMatrix(rows, width, sample.whole, named >= 0))) {
    return { firstLine: first.line };
  }
  if (named >= 0 || (header ?? hasHeader(first, body, width))) {
    // R leaves the column of row names out of the header.
    const rowNames = width === first.cells.length + 1 && body.every(({ cells }) => cells.at(-1)) &&
      new Set(body.map(({ cells }) => cells[0])).size === body.length;
    const header = rowNames ? ["", ...first.cells] : first.cells;
    if (named < 0) reading.notices.add(`Took line ${first.line} as the header.`);
    const plainPair = header.length === 2 && !columns && named < 0;
    const extras = extraColumns(header, body, columns);
    const roles = plainPair
      ? { source: 0, target: 1 }
      : rolesOfHeader(header, reading, Object.values(extras));
    return { firstLine: first.line + 1, width: header.length, roles, header, ...extras };
  }
  if (header === undefined && body.length > 1 && standsApart(first, body)) {
    const line = `line ${first.line} (${abridged(first.cells.map(quote), 4)})`;
    reading.notices.add(`Took ${line} as an edge. Pass header: true if it names the columns.`);
  }
  return { firstLine: first.line, width, roles: rolesWithoutHeader(rows, sample, reading) };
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
  const type = unused("type"), isClock = /^\d\d?:\d\d/.test(cells[roles.time!]);
  return {
    typeColumn: /^(un)?directed$/i.test(cells[type!]) ? type : undefined,
    dateColumn: isClock ? unused("date") : undefined,
  };
}

function rolesWithoutHeader(rows: Row[], sample: Sample, reading: Reading): Roles {
  const { columns } = reading.options, { comments, delimiter, width } = sample;
  if (Array.isArray(columns)) return listedRoles(columns);
  // SNAP and NumPy put the header in the last comment.
  const comment = `${comments.at(-1)?.replace(/^[#%/\s]+/, "") ?? ""}\n`;
  for (const separator of [delimiter, " ", ","]) {
    const names = splitRows(comment, separator).rows[0]?.cells ?? [];
    if (names.length === width && hasEnds(namedRoles(names, columns))) {
      return rolesOfHeader(names, reading);
    }
  }
  return columns
    ? rolesOfHeader(rows[0].cells, reading)
    : rolesOfUnnamed(rows, width, comments, reading);
}
