import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { unguard } from "../../cells/guard.ts";
import type { Spelling } from "../../cells/spelling.ts";
import { NameTable, PlainLine } from "../../formats/delimited/plain_line.ts";
import type { Row } from "../../formats/delimited/rows.ts";
import type { EdgeLayout } from "../../plan/layout.ts";
import { columnsUsed } from "../../plan/plan.ts";
import { konectKind } from "../../plan/unnamed.ts";
import { Fault } from "../../refuse.ts";
import { csvHeader } from "../../write/csv.ts";
import type { Reading } from "../reading.ts";
import { EdgeRows } from "./edge_rows.ts";

const FEWEST_FOR_TABLE = 200;

/** Checks and tidies the lines of an edge list in text, and passes them on as rows of edges. */
export class EdgeLines {
  readonly #edges: EdgeRows;
  readonly #fewestCells: number;
  readonly #mostCells: number;
  readonly #nameColumns: number[];
  readonly #bipartite: boolean;
  readonly #ours: boolean;
  #names?: NameTable;
  #hashed = 0;

  constructor(
    readonly reading: Reading,
    spelling: Spelling,
    readonly layout: EdgeLayout,
    readonly comments: string[],
  ) {
    const { plan, header, width, typeColumn } = layout, { roles } = plan;
    // In a file of our own, every name is a name.
    this.#ours = [false, true].some((timed) => csvHeader(timed).join() === header?.join());
    this.#edges = new EdgeRows(reading, this.#ours ? { roles } : plan, spelling);
    this.#fewestCells = columnsUsed(plan).reduce((most, c) => Math.max(most, c), typeColumn ?? 0) +
      1;
    // Whoever lists the roles has said that further columns do not matter.
    this.#mostCells = Array.isArray(reading.options.columns) && !header ? Infinity : width;
    this.#nameColumns = [roles.source, roles.target, roles.layer ?? []].flat().filter((c) =>
      c >= 0
    );
    this.#bipartite = konectKind(comments) === "bip";
  }

  add(row: Row): void {
    if (row instanceof PlainLine && this.#addPlain(row)) return;
    const { cells } = row;
    const { header, width, plan: { roles }, typeColumn } = this.layout;
    // Files that were joined with cat repeat their header.
    if (header && cells[0] === header[0] && cells.every((cell, c) => cell === header[c])) return;
    if (cells[0][0] === "#" || cells[0][0] === "%") {
      if (cells.length !== width) return;
      this.#hashed++;
    }
    const short = cells.length < this.#fewestCells;
    if (short || (cells.length > this.#mostCells && cells.slice(width).some(Boolean))) {
      const expected = Math.max(width, this.#fewestCells);
      const cure = short ? "" : " Put names that hold the delimiter in quotes.";
      throw new Fault(`has ${counted(cells.length, "cell")}, but should have ${expected}.${cure}`);
    }
    for (const column of this.#nameColumns) cells[column] = unguard(cells[column]);
    if (this.#bipartite) {
      // KONECT numbers each side of a bipartite network from 1.
      cells[roles.source] = `left ${cells[roles.source]}`;
      cells[roles.target] = `right ${cells[roles.target]}`;
    }
    this.#edges.add(cells, typeColumn !== undefined && this.#isMutual(cells[typeColumn]));
  }

  finish(): Reading {
    const reading = this.#edges.finish(this.#ours), stated = statedDirection(this.comments);
    if (this.#hashed > 0) {
      const rows = counted(this.#hashed, "row");
      reading.notices.add(
        `Read ${rows} starting with # or % as edges. A comment has a space next.`,
      );
    }
    if (stated && reading.direction === "unstated") {
      reading.direction = stated;
      if (stated === "undirected") { for (const layer of reading.layers) layer.makeMutual(); }
    }
    return reading;
  }

  /** Takes a line between two known nodes straight from its text. Says whether the line is such. */
  #addPlain(line: PlainLine): boolean {
    const { plan: { roles }, typeColumn } = this.layout;
    // A short file would not repay the table of names.
    if (line.line < FEWEST_FOR_TABLE || line.width < this.#fewestCells) return false;
    if (line.width > this.#mostCells || this.#bipartite || !this.#edges.takesPlain) return false;
    // A name that needs tidying, or that a repeated header would have, takes the long way.
    const names = this.#names ??= new NameTable((name) =>
      name[0] === "'" || this.layout.header?.includes(name)
        ? undefined
        : this.reading.nodes.get(name)
    );
    const i = line.find(roles.source, names), j = line.find(roles.target, names);
    if (i < 0 || j < 0) return false;
    const mutual = typeColumn !== undefined && this.#isMutual(line.text(typeColumn));
    return this.#edges.addPlain(line, i, j, mutual);
  }

  #isMutual(type: string): boolean {
    const { reading } = this, word = type.toLowerCase();
    if (word !== "directed" && word !== "undirected") {
      throw new Fault(`has type ${quote(type)}, which is not "directed" or "undirected".`);
    }
    if (reading.direction !== "directed") reading.direction = word;
    return word === "undirected";
  }
}

/** KONECT and SNAP state the direction in a comment. */
function statedDirection(comments: string[]): "directed" | "undirected" | undefined {
  const konect = konectKind(comments);
  if (konect) return konect === "asym" ? "directed" : "undirected";
  const snap = comments.find((comment) => /^# *(un)?directed graph/i.test(comment));
  return snap === undefined ? undefined : /^# *un/i.test(snap) ? "undirected" : "directed";
}
