import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { checkNodeCount, type Context, type Layer, Reading } from "../../build/reading.ts";
import type { Source } from "../../bytes/source.ts";
import { forEachLine } from "../../bytes/text.ts";
import { Spelling } from "../../cells/spelling.ts";
import { LIMITS, showBytes } from "../../limits.ts";
import { distinct } from "../../names.ts";
import { checkEntryCount, Fault, numberedNode, refuse, refuseAt } from "../../refuse.ts";
import { type DlHeader, parseHeader, wordsOf } from "./header.ts";

/** Reads UCINET's DL language. Each matrix in the file is a network. */
export async function readUcinet(source: Source, context: Context): Promise<Reading> {
  try {
    return await read(source, context, false);
  } catch (error) {
    if (!(error instanceof TwoKinds)) throw error;
    return read(source, context, true);
  }
}

/** Thrown when the labels within a square matrix show that its rows are not its columns. */
class TwoKinds extends Error {}

async function read(source: Source, { options }: Context, twoKinds: boolean): Promise<Reading> {
  const reading = new Reading(source.name, "UCINET DL", options);
  let heading = "", body: Body | undefined;
  await forEachLine(source, reading, (line) => {
    if (body) return body.read(wordsOf(line));
    const [before, after] = line.split(/(?<![^\s,])data\s*:/i);
    if ((heading += `${before}\n`).length > LIMITS.lineLength) {
      throw new Fault(`is in a header past the limit of ${showBytes(LIMITS.lineLength)}.`);
    }
    if (after !== undefined) {
      (body = new Body(parseHeader(heading), reading, twoKinds)).read(wordsOf(after));
    }
  });
  if (!body) refuse(source.name, 'it is in UCINET\'s DL language, but has no "data:".');
  try {
    return body.finish();
  } catch (error) {
    refuseAt(source.name, "it", error);
  }
}

/** The nodes along the rows or the columns. UCINET takes no notice of case in their labels. */
class Axis {
  readonly #places = new Map<string, number>();

  constructor(readonly size: number, readonly labels: string[], readonly embedded: boolean) {
    if (labels.length > 0 && labels.length !== size) {
      throw new Fault(`follows ${counted(labels.length, "label")} for ${counted(size, "node")}.`);
    }
    labels.forEach((label, n) => this.#places.set(label.toLowerCase(), n));
  }

  has(label: string): boolean {
    return this.#places.has(label.toLowerCase());
  }

  /** The position of a node, given by its label or by its number. */
  find(word: string | undefined): number {
    if (!this.embedded || word === undefined) return numberedNode(word, this.size);
    const known = this.#places.get(word.toLowerCase());
    if (known !== undefined) return known;
    if (this.labels.length === this.size) {
      throw new Fault(`has ${quote(word)}, one more than the ${this.size} nodes of its header.`);
    }
    this.#places.set(word.toLowerCase(), this.labels.length);
    return this.labels.push(word) - 1;
  }

  names(prefix = ""): string[] {
    return Array.from({ length: this.size }, (_, n) => this.labels[n] ?? `${prefix}${n + 1}`);
  }
}

/** What follows "data:". */
class Body {
  readonly #spelling: Spelling;
  readonly #rows: Axis;
  readonly #columns: Axis;
  /** Whether the columns are nodes of another kind than the rows. */
  readonly #twoMode: boolean;
  readonly #isList: boolean;
  /** A matrix's words may be broken over lines in any way, so they are fed in one by one. */
  readonly #matrixReader: Generator<void, void, string> | undefined;
  #complete = false;
  #layer?: Layer;

  constructor(readonly header: DlHeader, readonly reading: Reading, twoKinds: boolean) {
    const { rows, columns, matrices, layout, labels, embedded } = header;
    const unlike = labels.row.length > 0 && labels.column.length > 0 &&
      new Set([...labels.row, ...labels.column].map((label) => label.toLowerCase())).size > rows;
    this.#twoMode = rows !== columns || layout.endsWith("2") || unlike || twoKinds;
    this.#isList = layout.includes("list");
    checkNodeCount(this.#twoMode ? rows + columns : rows);
    checkEntryCount(matrices * rows * (this.#isList ? 1 : columns));
    this.#spelling = new Spelling(reading, { decimal: "." });
    const listed = this.#twoMode || labels.row.length > 0 ? labels.row : labels.column;
    this.#rows = new Axis(rows, listed, embedded.row || (embedded.column && !this.#twoMode));
    this.#columns = this.#twoMode ? new Axis(columns, labels.column, embedded.column) : this.#rows;
    const halved = layout.endsWith("half");
    reading.direction = this.#twoMode || halved ? "undirected" : "matrix";
    this.#matrixReader = this.#isList ? undefined : this.#readMatrices();
    this.#matrixReader?.next();
  }

  read(words: string[]): void {
    if (this.#isList) return this.#readListLine(words);
    for (const word of words) {
      if (this.#complete) throw new Fault("is past the last matrix that the header promises.");
      this.#complete = !!this.#matrixReader!.next(word).done;
    }
  }

  finish(): Reading {
    const { reading, header: { matrices } } = this;
    if (this.#isList && reading.layers.length < matrices) this.#layer ??= this.#nextLayer();
    if (this.#isList ? reading.layers.length < matrices : !this.#complete) {
      throw new Fault("has less data than its UCINET header promises. It may be cut short.");
    }
    const names = this.#twoMode
      ? [...this.#rows.names("row "), ...this.#columns.names("column ")]
      : this.#rows.names();
    const nodes = distinct(names.map((name) => name.normalize())).map((name) => reading.node(name));
    if (new Set(names).size < names.length) {
      reading.notices.add("Some labels are repeated, so the repeats were numbered.");
    }
    reading.naming = this.#twoMode || this.#rows.labels.length > 0 ? "listed" : "numbered";
    for (const layer of reading.layers) layer.present = nodes;
    return reading;
  }

  #nextLayer(): Layer {
    const { reading, header } = this, { length } = reading.layers;
    if (length === header.matrices) throw new Fault("starts more matrices than NM promises.");
    return reading.addLayer(header.labels.matrix[length]);
  }

  #add(i: number, j: number, word = "1"): void {
    const weight = this.#spelling.weight(word, i === j && !this.#twoMode),
      { mutual, arcs } = this.#layer!;
    if (weight === 0) return;
    const edges = this.reading.direction === "undirected" ? mutual : arcs;
    edges.add(i, this.#twoMode ? this.#rows.size + j : j, weight);
  }

  #readListLine([first, ...rest]: string[]): void {
    if (first === undefined) return;
    this.#layer ??= this.#nextLayer();
    if (first === "!" || first === "|") return void (this.#layer = undefined);
    const i = this.#rows.find(first);
    if (this.header.layout.startsWith("node")) {
      for (const word of rest) this.#add(i, this.#columns.find(word));
    } else if (rest.length > 2) throw new Fault("has more than two nodes and a weight.");
    else if (rest.length > 0) this.#add(i, this.#columns.find(rest[0]), rest[1]);
  }

  *#readMatrices(): Generator<void, void, string> {
    const { rows, columns, matrices, layout, diagonal, labels, embedded } = this.header;
    // The header may list the columns in another order than the rows.
    const places = new Map(this.#rows.labels.map((label, n) => [label.toLowerCase(), n]));
    const reordered = !this.#twoMode && places.size === rows ? labels.column : [];
    const across = reordered.map((label) => places.get(label.toLowerCase())!);
    for (let matrix = 0; matrix < matrices; matrix++) {
      this.#layer = this.#nextLayer();
      for (let j = 0; embedded.column && j < columns; j++) across[j] = this.#columns.find(yield);
      for (let i = 0; i < rows; i++) {
        const label = embedded.row ? yield : undefined;
        const mayDiffer = this.header.countedApart && embedded.column && !this.#twoMode;
        if (mayDiffer && label !== undefined && !this.#rows.has(label)) throw new TwoKinds();
        const node = label === undefined ? i : this.#rows.find(label);
        const last = layout === "lowerhalf" ? Math.min(i, columns - 1) : columns - 1;
        for (let j = layout === "upperhalf" ? i : 0; j <= last; j++) {
          if (diagonal || i !== j) this.#add(node, across[j] ?? j, yield);
        }
      }
    }
  }
}
