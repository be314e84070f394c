import { quote } from "../../../base/errors.ts";
import {
  ALWAYS,
  type Lasting,
  NEVER_TOGETHER,
  type Spell,
  withinNodes,
} from "../../build/graphs/spells.ts";
import { checkNodeCount, type Context, type Layer, Reading } from "../../build/reading.ts";
import type { Source } from "../../bytes/source.ts";
import { forEachLine } from "../../bytes/text.ts";
import { isMissing, Spelling } from "../../cells/spelling.ts";
import { distinct } from "../../names.ts";
import { checkEntryCount, Fault, numberedNode, refuse, refuseAt } from "../../refuse.ts";
import { spellsOf, spreadOverSteps } from "./times.ts";

const EDGE_SECTIONS = ["arcs", "edges", "arcslist", "edgeslist", "matrix"];
/** Sections of a project file that describe the nodes. Most have a *Vertices line of their own. */
const OTHER_SECTIONS = ["partition", "vector", "permutation", "cluster", "hierarchy"];
/** Drawing options, such as "c Blue", which may stand where a weight would. */
const DRAWING_OPTION = /^([a-z]{1,2}\d?|lphi|fos|font)$/i;
const TIMES = /^\[[\d\s,*-]+\]$/;

/** Reads a Pajek file. Each network, relation or time in it becomes a network. */
export async function readPajek(source: Source, { options }: Context): Promise<Reading> {
  const parser = new PajekParser(new Reading(source.name, "Pajek", options));
  await forEachLine(source, parser.reading, (line) => parser.read(line));
  try {
    return parser.finish();
  } catch (error) {
    refuseAt(source.name, "it", error);
  }
}

class PajekParser {
  readonly #spelling: Spelling;
  #section = "";
  #title?: string;
  /** The current network's labels, until its first edges; then its nodes' numbers in the reading. */
  #labels: string[] = [];
  #nodes?: number[];
  #relation = "";
  #relations = new Map<string, Layer>();
  /** How many of the nodes are of the first kind, if there are two kinds. */
  #firstMode = 0;
  /** The current matrix's rows and columns, and how many of its entries have been read. */
  #matrix?: { rows: number; columns: number; found: number };
  #afterHeading = false;
  readonly #lastingEdges: Lasting[] = [];
  readonly #nodeSpells = new Map<number, Spell[]>();

  constructor(readonly reading: Reading) {
    this.#spelling = new Spelling(reading, { decimal: reading.options.decimal ?? "." });
    reading.direction = "undirected";
    reading.naming = "listed";
  }

  read(line: string): void {
    if (line[0] === "%") return;
    const cells: string[] = line.match(/"[^"]*"|\[[^\][]*\]|\S+/g)!;
    const afterHeading = this.#afterHeading;
    this.#afterHeading = line[0] === "*";
    if (line[0] === "*") {
      const [, section, rest] = /^\*\s*([a-z]*)(.*)/is.exec(line)!, name = section.toLowerCase();
      if (name === "vertices" && afterHeading && OTHER_SECTIONS.includes(this.#section)) return;
      return this.#startSection(name, rest.match(/"[^"]*"|\S+/g) ?? []);
    }
    if (OTHER_SECTIONS.includes(this.#section)) return;
    const timed = cells.findIndex((cell, n) => n > 1 && TIMES.test(cell));
    const spells = timed > 0 && spellsOf(cells.splice(timed, 1)[0]);
    if (this.#section === "vertices") {
      const node = numberedNode(cells[0], this.#labels.length);
      this.#labels[node] = unquote(cells[1] ?? "") || cells[0];
      if (spells) this.#nodeSpells.set(node, spells);
    } else if (EDGE_SECTIONS.includes(this.#section)) this.#readEdges(cells, spells || undefined);
    else throw new Fault("comes before *Vertices.");
  }

  finish(): Reading {
    const { reading } = this;
    this.#endSection();
    this.#endNetwork();
    if (!this.#nodes) refuse(reading.name, "it has no *Vertices line.");
    if (this.#lastingEdges.length > 0) {
      spreadOverSteps(this.#lastingEdges, this.#nodes, this.#nodeSpells, reading);
    }
    return reading;
  }

  #startSection(section: string, cells: string[]): void {
    this.#endSection();
    this.#section = section;
    if (section === "network") {
      this.#endNetwork();
      this.#title = unquote(cells.join(" ")) || undefined;
    } else if (section === "vertices") {
      this.#endNetwork();
      if (!/^\d+$/.test(cells[0] ?? "")) throw new Fault("should give the number of vertices.");
      checkNodeCount(+cells[0]);
      this.#labels = Array.from({ length: +cells[0] }, (_, node) => String(node + 1));
      this.#firstMode = /^\d+$/.test(cells[1] ?? "") && +cells[1] < +cells[0] ? +cells[1] : 0;
      this.#nodeSpells.clear();
      this.#nodes = undefined;
      this.#relations = new Map();
    } else if (EDGE_SECTIONS.includes(section)) {
      const [, number = "", name] = /^: ?(\d+) ?(.*)/.exec(cells.join(" ")) ?? [];
      if (section === "matrix" && !this.#firstMode) checkEntryCount(this.#labels.length ** 2);
      this.#relation = number;
      if (number) this.#layer(number, unquote(name));
    } else if (!OTHER_SECTIONS.includes(section)) {
      throw new Fault(`starts the unknown section ${quote(`*${section}`)}.`);
    }
  }

  #endSection(): void {
    const { rows, columns, found } = this.#matrix ?? { rows: 1, columns: 1, found: 0 };
    if (this.#section === "matrix" && found !== rows * columns) {
      const promised = this.#matrix ? `${rows * columns} ` : "";
      throw new Fault(`ends a matrix after ${found} of its ${promised}entries.`);
    }
    this.#matrix = undefined;
  }

  /** A network without edges still counts. */
  #endNetwork(): void {
    if (this.#labels.length > 0 && this.#relations.size === 0) this.#layer("");
  }

  #layer(relation: string, name?: string): Layer {
    const { reading } = this;
    if (!this.#nodes) {
      const repeated = new Set(this.#labels).size < this.#labels.length;
      if (repeated) reading.notices.add("Some labels are repeated, so the repeats were numbered.");
      this.#nodes = distinct(this.#labels).map((label) => reading.node(label));
    }
    let layer = this.#relations.get(relation);
    if (!layer) {
      this.#relations.set(relation, layer = reading.addLayer(name || relation || this.#title));
      layer.present = this.#nodes;
    }
    return layer;
  }

  #readEdges(cells: string[], spells?: Spell[]): void {
    const section = this.#section, p = this.#labels.length;
    const layer = this.#layer(
      cells[0].endsWith(":") ? cells.shift()!.slice(0, -1) : this.#relation,
    );
    if (section.startsWith("arcs")) this.reading.direction = "directed";
    const add = (
      i: number,
      j: number,
      weight: number,
      mutual = section.startsWith("edges"),
    ): void => {
      if (weight === 0) return;
      const source = this.#nodes![i], target = this.#nodes![j];
      const enter = (layer: Layer): void =>
        (mutual ? layer.mutual : layer.arcs).add(source, target, weight);
      const [from, to] = [i, j].map((node) => this.#nodeSpells.get(node));
      if (!spells && !from && !to) return enter(layer);
      const alive = withinNodes(spells ?? [ALWAYS], from, to);
      if (alive.length === 0) this.reading.notices.add(NEVER_TOGETHER);
      for (const spell of alive) this.#lastingEdges.push({ ...spell, enter });
    };
    if (section === "matrix") this.#readMatrixRow(cells, add);
    else if (section.endsWith("list")) {
      const [from, ...ends] = cells.map((cell) => numberedNode(cell.replace(/^-/, ""), p));
      for (const to of ends) add(from, to, 1);
    } else {
      const weighted = cells.length > 2 && (!DRAWING_OPTION.test(cells[2]) || isMissing(cells[2]));
      const weight = weighted ? this.#spelling.weight(cells[2], cells[0] === cells[1]) : 1;
      add(numberedNode(cells[0], p), numberedNode(cells[1], p), weight);
    }
  }

  /** A two-mode matrix has a row for each node of the first kind, and a column for each other. */
  #readMatrixRow(
    cells: string[],
    add: (i: number, j: number, weight: number, mutual: boolean) => void,
  ): void {
    const { reading } = this, p = this.#labels.length;
    const rows = this.#firstMode > 0 && cells.length !== p ? this.#firstMode : p;
    const matrix = this.#matrix ??= { rows, columns: p - rows || p, found: 0 };
    const { columns } = matrix, twoMode = columns < p;
    if (!twoMode && reading.direction === "undirected") reading.direction = "matrix";
    for (const cell of cells) {
      const n = matrix.found++;
      if (n >= matrix.rows * columns) {
        throw new Fault(`is past the end of a ${matrix.rows} × ${columns} matrix.`);
      }
      const i = Math.floor(n / columns), j = p - columns + n % columns;
      add(i, j, this.#spelling.weight(cell, i === j), twoMode);
    }
  }
}

function unquote(text: string): string {
  return text.replace(/^"(.*)"$/, "$1");
}
