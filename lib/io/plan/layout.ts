import { quote } from "../../base/errors.ts";
import { abridged, counted } from "../../base/summary.ts";
import type { Reading } from "../build/reading.ts";
import { type GridLayout, gridLayout } from "../build/tables/grid_rows.ts";
import { looksNumeric } from "../cells/spelling.ts";
import type { Row } from "../formats/delimited/rows.ts";
import { commentedHeaders, type Sample } from "../formats/delimited/sample.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import { SERIES_CURE } from "./advice.ts";
import { areDistinct, type Cells, columnsOf, holdsFractions } from "./content.ts";
import { countTitles, hasHeader, isHeading, MOST_TITLES, standsApart } from "./heading.ts";
import { blankRegions, hasNamesLast, looksLikeMatrix } from "./matrix_look.ts";
import { checkNotNodeTable } from "./node_table.ts";
import { type Plan, planEdges, planListed } from "./plan.ts";
import { findName, hasEnds, listedRoles, namedRoles, type Roles } from "./roles.ts";
import { planStacked } from "./spread.ts";
import { kindsOfColumns, konectKind, rolesOfUnnamed } from "./unnamed.ts";

const EDGE_FILE = /\.(edgelist|ncol|edges)(\.gz)?$/i;

export interface MatrixLayout {
  /** The line on which the matrix, or its row of names, begins. */
  firstLine: number;
  /** Whether the first rows already show that it is far from square. */
  oblong: boolean;
  /** Whether the last column names the rows. */
  namesLast?: boolean;
  /** The nodes of a matrix without names whose rows and columns are blank. */
  blanks?: number[];
}

export interface EdgeLayout {
  /** The line on which the edges begin. */
  firstLine: number;
  width: number;
  plan: Plan;
  header?: string[];
  /** Says "directed" or "undirected", as in Gephi's tables. */
  typeColumn?: number;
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
  const blanks = named < 0 && !columns && !header && (!format || format === "matrix") &&
    blankRegions(sample, reading);
  if (blanks) return { firstLine: sample.rows[0].line, oblong: false, blanks };
  const hashed = isGrid && header !== false && hashedHeader(sample, reading);
  if (hashed) return gridLayout([hashed, ...sample.rows.slice(1)], reading, true);
  const start = named >= 0 ? named : countTitles(sample), rows = sample.rows.slice(start);
  if (start > 0) {
    const title = quote(sample.rows[0].cells.filter(Boolean).join(" "));
    reading.notices.add(`Left out ${counted(start, "line")} above the table, from ${title}.`);
  }
  const [first, ...body] = rows, width = body.length > 0 ? sample.width : first.cells.length;
  if (named < 0) checkNotNodeTable(rows, width, reading);
  for (const cells of named < 0 ? commentedHeaders(sample) : []) {
    checkNotNodeTable([{ cells, line: 0 }, ...rows], width, reading);
  }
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
  if (named < 0 && header !== false && (format === "matrix" || !listed)) {
    const side = body.map(({ cells }) => cells[0]);
    if (hasNamesLast(first, body)) return { firstLine: first.line, oblong: false, namesLast: true };
    // Each row of a single matrix has a name of its own in the first column.
    const single = areDistinct(side) && side.every((name) => first.cells.includes(name));
    const plan = !single && !first.cells.every(looksNumeric) &&
      planStacked(first.cells, columnsOf(body, width));
    if (plan) return { firstLine: first.line + 1, width, plan, header: first.cells };
  }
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
    const contents = columnsOf(body, header.length);
    const typeColumn = columnOfTypes(header, contents, columns);
    const plan = plainPair
      ? planListed({ source: 0, target: 1 }, contents, reading)
      : planEdges(header, contents, reading, [typeColumn ?? []].flat());
    if (plainPair || contents.every(holdsFractions)) checkEnds(plan.roles, contents, reading);
    return { firstLine: first.line + 1, width: header.length, plan, header, typeColumn };
  }
  if (header === undefined && body.length > 1 && standsApart(first, body)) {
    const line = `line ${first.line} (${abridged(first.cells.map(quote), 4)})`;
    reading.notices.add(`Took ${line} as an edge. Pass header: true if it names the columns.`);
  }
  const plan = planWithoutHeader(rows, sample, reading);
  checkEnds(plan.roles, columnsOf(rows, width), reading);
  return { firstLine: first.line, width, plan };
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

/** AFNI and C-PAC head each signal with a mark and the number of its region, as in #2001. */
function hashedHeader({ rows: [top], width }: Sample, { options }: Reading): Row | undefined {
  if (top.cells.length !== width || !top.cells.every((cell) => /^#\S/.test(cell))) return undefined;
  const cells = top.cells.map((cell) => cell.slice(1)), given = options.nodes?.map(String);
  return !given || given.includes(cells[0]) ? { cells, line: top.line } : undefined;
}

/** Gephi's column that says "directed" or "undirected". */
function columnOfTypes(
  header: string[],
  contents: Cells[],
  columns: ReadOptions["columns"],
): number | undefined {
  const column = findName(header, "type");
  if (Array.isArray(columns) || !/^(un)?directed$/i.test(String(contents[column]?.[0]))) return;
  return Object.values(namedRoles(header, columns)).includes(column) ? undefined : column;
}

function planWithoutHeader(rows: Row[], sample: Sample, reading: Reading): Plan {
  const { columns } = reading.options, { comments, width } = sample;
  const contents = columnsOf(rows, width);
  if (Array.isArray(columns)) return planListed(listedRoles(columns), contents, reading);
  const names = commentedHeaders(sample).find((names) => hasEnds(namedRoles(names, columns)));
  if (names) return planEdges(names, contents, reading);
  return columns
    ? planEdges(rows[0].cells, columnsOf(rows.slice(1), rows[0].cells.length), reading)
    : planListed(rolesOfUnnamed(rows, width, comments, reading), contents, reading);
}
