/** A heading, and then rows. */
export type Table = (string | number)[][];

/** Spells out control characters, so that a name from a file cannot break a line or the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** One line for each row, with its cells in columns. */
export function alignColumns(rows: Table): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = cells[0].map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column].length), 0)
  );
  return cells.map((row) => row.map((cell, n) => cell.padEnd(widths[n])).join("  ").trimEnd());
}

/** Sentences, one to a line, and then tables. */
export function paragraphs(sentences: string[], ...tables: Table[]): string {
  const blocks = [sentences.map(printable), ...tables.map(alignColumns)];
  return blocks.map((lines) => lines.join("\n")).join("\n\n");
}

/** An argument as it would be typed. */
export function shellQuote(argument: string): string {
  return /^[\w./,=:+-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}
