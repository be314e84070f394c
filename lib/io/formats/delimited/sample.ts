import { looksNumeric } from "../../cells/spelling.ts";
import { COMMENT, type Row, splitRows } from "./rows.ts";

/** In order of preference, when several split the lines equally well. */
const DELIMITERS = ["\t", ";", ",", "|", " "];
const SAMPLE_LINES = 1000;
const SAMPLE_CHARACTERS = 2 ** 16;
const FEWEST_LINES = 8;

/** The start of a table, from which its layout is worked out. */
export interface Sample {
  delimiter: string;
  /** The first rows, titles and header among them. */
  rows: Row[];
  /** Whether those are all the rows. */
  whole: boolean;
  /** The usual number of cells in a row. */
  width: number;
  /** Whether some line has only delimiters. Such lines are not among `rows`. */
  hasBlankRows: boolean;
  /** The comment lines above the first row. */
  comments: string[];
}

export async function sampleTable(
  blocks: AsyncIterable<string>,
  given: string | undefined,
): Promise<Sample> {
  const { lines, comments, whole } = await firstLines(blocks);
  // Excel's way of naming the delimiter.
  const hint = /^"?sep=(.)"?$/i.exec(lines[0] ?? "")?.[1];
  if (hint) lines[0] = "";
  const text = lines.map((line) => `${line}\n`).join(""), stated = given ?? hint;
  const splits = (stated ? [stated] : DELIMITERS).map((delimiter) => {
    const { rows } = splitRows(text, delimiter), { width, count } = usualWidth(rows);
    return { delimiter, rows, width, fit: width < 2 ? 0 : count };
  });
  const best = splits.reduce((best, split) => split.fit > best.fit ? split : best);
  const spaced = splits.at(-1)!;
  const blanksWin = spaced.width > best.width && spaced.fit >= best.fit - 1 &&
    splitsNumbers(best, spaced);
  const chosen = blanksWin ? spaced : best;
  const hasBlankRows = lines.some((line) => line !== "" && !line.replaceAll(chosen.delimiter, ""));
  return { ...chosen, comments, whole, hasBlankRows };
}

async function firstLines(
  blocks: AsyncIterable<string>,
): Promise<{ lines: string[]; comments: string[]; whole: boolean }> {
  const lines: string[] = [], comments: string[] = [];
  let count = 0, size = 0;
  for await (const block of blocks) {
    for (const line of block.slice(0, -1).split("\n")) {
      if (count >= SAMPLE_LINES || (count >= FEWEST_LINES && size > SAMPLE_CHARACTERS)) {
        return { lines, comments, whole: false };
      }
      if (lines.length > 100 * SAMPLE_LINES) return { lines, comments, whole: false };
      lines.push(line);
      if (line.search(COMMENT) === 0) {
        if (count === 0) comments.push(line.trim());
      } else if (line.trim()) {
        count++;
        size += line.length;
      }
    }
  }
  return { lines, comments, whole: true };
}

/** The commonest width. Titles come first, so a tie goes to the later rows. */
function usualWidth(rows: Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  let usual = { width: 0, count: 0 };
  for (const { cells: { length: width } } of rows) {
    const count = (counts.get(width) ?? 0) + 1;
    counts.set(width, count);
    if (count >= usual.count) usual = { width, count };
  }
  return usual;
}

/** "a b 0,5" has a decimal comma, not two cells. "1 2⇥3" has blanks of two kinds. */
function splitsNumbers(rival: { delimiter: string }, spaced: { rows: Row[] }): boolean {
  const rows = spaced.rows.slice(-20).slice(spaced.rows.length > 1 ? 1 : 0);
  if (rival.delimiter === "\t") return rows.every(({ cells }) => cells.every(looksNumeric));
  return rival.delimiter === "," &&
    rows.every(({ cells }) =>
      cells.length > 2 && cells.every((cell) => !cell.includes(",") || /^-?\d+,\d+$/.test(cell)) &&
      (!cells[1].includes(",") || cells.every(looksNumeric))
    );
}

/** SNAP and NumPy put the header in the last comment. These are its readings that fit the table. */
export function commentedHeaders({ comments, delimiter, width }: Sample): string[][] {
  const comment = `${comments.at(-1)?.replace(/^[#%/\s]+/, "") ?? ""}\n`;
  return [delimiter, " ", ","]
    .map((separator) => splitRows(comment, separator).rows[0]?.cells ?? [])
    .filter((names) => names.length === width);
}
