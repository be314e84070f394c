import { type Context, Reading } from "../../build/reading.ts";
import { EdgeLines } from "../../build/tables/edge_lines.ts";
import { GridRows } from "../../build/tables/grid_rows.ts";
import { MatrixRows } from "../../build/tables/matrix_rows.ts";
import type { Source } from "../../bytes/source.ts";
import { lineBlocks } from "../../bytes/text.ts";
import { Spelling, untilSettled } from "../../cells/spelling.ts";
import { findLayout } from "../../plan/layout.ts";
import { refuse, refuseAt } from "../../refuse.ts";
import { forEachRow, type Row } from "./rows.ts";
import { sampleTable } from "./sample.ts";

/** Reads delimited text, be it an edge list, an adjacency matrix or another table of numbers. */
export function readDelimited(source: Source, { options }: Context): Promise<Reading> {
  const { name } = source;
  return untilSettled(options, async (habits) => {
    const reading = new Reading(name, "edge list", options);
    const sample = await sampleTable(lineBlocks(source, reading), options.delimiter);
    const blanks = options.layout === "series" && !options.transpose;
    const eachRow = (visit: (row: Row) => void): Promise<void> =>
      forEachRow(name, lineBlocks(source, reading), sample.delimiter, blanks, visit);
    if (sample.rows.length === 0) {
      // Streaming reports a stray quotation mark, which may be why no row was found.
      await eachRow(() => refuse(name, "no table starts near its top."));
      reading.notices.add("Took a file without rows as an empty network.");
      reading.addLayer();
      return reading;
    }
    const layout = findLayout(sample, reading);
    const spelling = new Spelling(reading, habits, sample.delimiter === ";");
    const table = "plan" in layout
      ? new EdgeLines(reading, spelling, layout, sample.comments)
      : "labelled" in layout
      ? new GridRows(spelling, layout)
      : new MatrixRows(reading, spelling, layout);
    let line = 0;
    spelling.place = () => `line ${line}`;
    try {
      await eachRow((row) => {
        if ((line = row.line) >= layout.firstLine) table.add(row);
      });
      return table.finish();
    } catch (error) {
      refuseAt(name, `line ${line}`, error);
    }
  });
}
