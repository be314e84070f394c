// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { LIMITS } from "../../limits.ts";
import { refuse } from "../../refuse.ts";
import { PlainLine } from "./plain_line.ts";

/** "# note" and "% note" are comments. "#tag" may be a name, so it waits for a closer look. */
export const COMMENT = /^[ \t]*(?:[#%](?:[ \t#%=-].*)?|\/\/ .*)$/gm;
/** A quoted cell, which may hold line breaks and may not have ended yet. */
const QUOTED = /"[^"]*(?:""[^"]*)*"?/;
/** NetworkX ends each line of an edge list with a Python dictionary. */
const DICTIONARY = / \{(?:'[^{\n]*)?\}$/gm;

/** The trimmed cells of one line. */
export interface Row {
  cells: string[];
  line: number;
}

/** Splits whole lines into rows. Leaves out comments, and rows of empty cells unless `blanks`. */
export function splitRows(
  text: string,
  delimiter: string,
  firstLine = 1,
  blanks = false,
): { rows: Row[]; nextLine: number; badQuote?: { line: number; unclosed: boolean } } {
  const { data, errors } = Papa.parse<string[]>(tidy(text, delimiter), {
    delimiter,
    newline: "\n",
  });
  const quoted = text.includes('"'), rows: Row[] = [];
  let line = firstLine;
  for (let n = 0; n < data.length; n++) {
    if (n === errors[0]?.row) {
      return {
        rows,
        nextLine: line,
        badQuote: { line, unclosed: errors[0].code === "MissingQuotes" },
      };
    }
    const cells = data[n], start = line++;
    let filled = false;
    for (let c = 0; c < cells.length; c++) {
      if (quoted && cells[c].includes("\n")) line += cells[c].split("\n").length - 1;
      cells[c] = cells[c].trim();
      filled ||= cells[c] !== "";
    }
    if (filled || (blanks && cells.length > 1)) rows.push({ cells, line: start });
  }
  // The last line feed is followed by an empty row that is no line.
  return { rows, nextLine: Math.max(firstLine, line - 1) };
}

/** A line inside a quoted cell is no comment, and a quotation mark in a comment opens no cell. */
function withoutComments(text: string, delimiter: string): string {
  if (!text.includes('"')) return text.replace(COMMENT, "");
  const code = delimiter.charCodeAt(0).toString(16).padStart(4, "0");
  const cell = `(?:^|[\\u${code}${delimiter === " " ? "\\t" : ""}]) {0,99}${QUOTED.source}`;
  return text.replace(new RegExp(`${COMMENT.source}|(${cell})`, "gm"), "$1");
}

function tidy(text: string, delimiter: string): string {
  if (/[#%]|\/\//.test(text)) text = withoutComments(text, delimiter);
  if (delimiter !== " ") {
    if (!text.includes(' "')) return text;
    return text.replace(/"[^"]*"|(?<! ) +(?=")/g, (match, at) => {
      const startsCell = at === 0 || text[at - 1] === delimiter || text[at - 1] === "\n";
      return match[0] === " " && startsCell ? "" : match;
    });
  }
  if (/\t| [ \n]|^ /m.test(text)) {
    text = text.replace(/"[^"\n]*"|[ \t]{2,}|\t/g, (match) => match[0] === '"' ? match : " ")
      .replace(/^ | $/gm, "");
  }
  if (!text.includes("{")) return text;
  return text.replace(DICTIONARY, (dictionary) => {
    const weight = /'weight': ?(?:np\.\w+\()?([^,})]+)/.exec(dictionary)?.[1];
    // Another number may be the weight. Left as one cell, it is refused if it is used as one.
    const unclear = /': ?(?:np\.\w+\()?[-.\d]/.test(dictionary);
    return ` ${weight ?? (unclear ? dictionary.replace(/[ "]/g, "") : 1)}`;
  });
}

/** Visits the rows of a file. `visit` must copy what it keeps of a `PlainLine`. */
export async function forEachRow(
  name: string,
  blocks: AsyncIterable<string>,
  delimiter: string,
  blanks: boolean,
  visit: (row: Row) => void,
): Promise<void> {
  const plain = new PlainLine(delimiter);
  let line = 1, open = "", openedAt = 0;
  const refuseQuote = (at: number): never =>
    refuse(name, `line ${at} has a quotation mark that is not closed. Write one in a name as "".`);
  /** Gives the rest of the block, from the first line that is not plain. */
  function visitPlain(block: string): string {
    let at = 0;
    plain.load(block);
    for (let next; at < block.length && (next = plain.split(at)) > 0; at = next) {
      plain.line = line++;
      if (!plain.blank || (blanks && plain.width > 1)) visit(plain);
    }
    return block.slice(at);
  }
  for await (const block of blocks) {
    // A quoted cell may hold line breaks, and so run on into the next block.
    open += openedAt ? block : visitPlain(block);
    if (openedAt && open.length > LIMITS.lineLength) refuseQuote(openedAt);
    if (open === "" || (openedAt && !block.includes('"'))) continue;
    const { rows, nextLine, badQuote } = splitRows(open, delimiter, line, blanks);
    if (badQuote && !badQuote.unclosed) refuseQuote(badQuote.line);
    open = badQuote ? open.split("\n").slice(nextLine - line).join("\n") : "";
    openedAt = badQuote?.line ?? 0;
    line = nextLine;
    for (const row of rows) visit(row);
  }
  if (openedAt) refuseQuote(openedAt);
}
