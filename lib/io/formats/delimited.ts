import { counted } from "../../core/summary.ts";
import type { Source } from "../bytes/source.ts";
import { lineBlocks } from "../bytes/text.ts";
import { type Context, Reading } from "../reading.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";
import { Spelling, untilSettled } from "../spelling.ts";
import { EdgeRows } from "../table/edge_rows.ts";
import { unguard } from "../table/guard.ts";
import { findLayout, type Layout } from "../table/layout.ts";
import { MatrixRows } from "../table/matrix_rows.ts";
import type { Roles } from "../table/roles.ts";
import { type Row, streamRows } from "../table/rows.ts";
import { sampleTable } from "../table/sample.ts";
import { konectKind } from "../table/unnamed.ts";

/** Takes the rows of a table, and then says what they held. */
interface RowSink {
  add(row: Row): void;
  finish(): Reading;
}

/** Reads delimited text, be it an edge list or an adjacency matrix. */
export function readDelimited(source: Source, { options }: Context): Promise<Reading> {
  return untilSettled(options, async (habits) => {
    const reading = new Reading(source.name, "edge list", options);
    const sample = await sampleTable(lineBlocks(source, reading), options.delimiter);
    if (sample.rows.length === 0) {
      // Streaming reports a stray quotation mark, which may be why no row was found.
      for await (const rows of streamRows(source.name, lineBlocks(source, reading), ",")) {
        if (rows.length > 0) refuse(source.name, "no table starts near its top.");
      }
      reading.notices.add("Took a file without rows as an empty network.");
      reading.addLayer();
      return reading;
    }
    const layout = findLayout(sample, reading);
    const spelling = new Spelling(reading, habits, sample.delimiter === ";");
    let line = 0;
    spelling.place = () => `line ${line}`;
    if (!layout.roles) reading.kind = "matrix";
    const sink = layout.roles
      ? edgeSink(new EdgeRows(reading, layout.roles, spelling), layout, sample.comments)
      : new MatrixRows(reading, spelling);
    try {
      for await (
        const rows of streamRows(source.name, lineBlocks(source, reading), sample.delimiter)
      ) {
        for (const row of rows) if ((line = row.line) >= layout.firstLine) sink.add(row);
      }
      return sink.finish();
    } catch (error) {
      refuseAt(source.name, `line ${line}`, error);
    }
  });
}

function edgeSink(edges: EdgeRows, { width, header }: Layout, comments: string[]): RowSink {
  const { reading, roles } = edges, stated = statedDirection(comments);
  const needed = Math.max(...Object.values(roles)) + 1;
  // Whoever lists the roles has said that further columns do not matter.
  const widest = Array.isArray(reading.options.columns) && !header ? Infinity : width;
  const bipartite = konectKind(comments) === "bip";
  const names = nameColumns(roles);
  let hashed = 0;
  return {
    add({ cells }) {
      if (header && cells[0] === header[0] && cells.every((cell, c) => cell === header[c])) return;
      if (cells[0][0] === "#" || cells[0][0] === "%") {
        if (cells.length !== width) return;
        hashed++;
      }
      if (cells.length < needed || (cells.length > widest && cells.slice(widest).some(Boolean))) {
        const cure = cells.length < needed ? "" : " Put names that hold the delimiter in quotes.";
        const expected = Math.max(width, needed);
        throw new Fault(
          `has ${counted(cells.length, "cell")}, but should have ${expected}.${cure}`,
        );
      }
      for (const column of names) cells[column] = unguard(cells[column]);
      if (bipartite) {
        // KONECT numbers each side of a bipartite network from 1.
        cells[roles.source] = `left ${cells[roles.source]}`;
        cells[roles.target] = `right ${cells[roles.target]}`;
      }
      edges.add(cells);
    },
    finish() {
      edges.finish();
      if (hashed > 0) {
        const rows = counted(hashed, "row");
        reading.notices.add(
          `Read ${rows} starting with # or % as edges. A comment has a space next.`,
        );
      }
      if (stated) reading.direction = stated;
      if (stated === "undirected") { for (const layer of reading.layers) layer.makeMutual(); }
      return reading;
    },
  };
}

function nameColumns({ source, target, layer }: Roles): number[] {
  return layer === undefined ? [source, target] : [source, target, layer];
}

/** KONECT and SNAP state the direction in a comment. */
function statedDirection(comments: string[]): "directed" | "undirected" | undefined {
  const konect = konectKind(comments);
  if (konect) return konect === "asym" ? "directed" : "undirected";
  const snap = comments.map((comment) => /^# *((?:un)?directed) graph/i.exec(comment)?.[1]).find(
    Boolean,
  );
  return snap?.toLowerCase() as "directed" | "undirected" | undefined;
}
