import { quote } from "../../core/errors.ts";
import type { Source } from "../bytes/source.ts";
import { forEachLine } from "../bytes/text.ts";
import type { Lasting, Spell } from "../graphs/spells.ts";
import { distinct } from "../names.ts";
import { checkNodeCount, type Context, type Layer, Reading } from "../reading.ts";
import { Fault, numberedNode, refuse, refuseAt } from "../refuse.ts";
import { isMissing, Spelling } from "../spelling.ts";
import { spellsOf, spreadOverSteps } from "./pajek_times.ts";

const EDGE_SECTIONS = ["arcs", "edges", "arcslist", "edgeslist", "matrix"];
/** Sections of a project file that describe the nodes. Each has a *Vertices line of its own. */
const OTHER_SECTIONS = ["partition", "vector", "permutation", "cluster", "hierarchy"];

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
  #matrixCells = 0;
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
    if (line[0] === "*") return this.#startSection(cells[0].slice(1).toLowerCase(), cells.slice(1));
    if (OTHER_SECTIONS.includes(this.#section)) return;
    const spells = cells.length > 2 && /^\[[\d\s,*-]+\]$/.test(cells.at(-1)!) &&
      spellsOf(cells.pop()!);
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
    if (section === "vertices" && OTHER_SECTIONS.includes(this.#section)) return;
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
      this.#nodes = undefined;
      this.#relations = new Map();
    } else if (EDGE_SECTIONS.includes(section)) {
      const [, number = "", name] = /^: ?(\d+) ?(.*)/.exec(cells.join(" ")) ?? [];
      this.#relation = number;
      if (number) this.#layer(number, unquote(name));
      if (section === "matrix" && this.reading.direction === "undirected") {
        this.reading.direction = "matrix";
      }
    } else if (!OTHER_SECTIONS.includes(section)) {
      throw new Fault(`starts the unknown section ${quote(`*${section}`)}.`);
    }
  }

  #endSection(): void {
    const cells = this.#labels.length ** 2;
    if (this.#section === "matrix" && this.#matrixCells !== cells) {
      throw new Fault(`ends a matrix after ${this.#matrixCells} of its ${cells} entries.`);
    }
    this.#matrixCells = 0;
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
    const add = (i: number, j: number, weight: number): void => {
      const source = this.#nodes![i], target = this.#nodes![j];
      const enter = (layer: Layer): void =>
        (section.startsWith("edges") ? layer.mutual : layer.arcs).add(source, target, weight);
      if (spells) this.#lastingEdges.push(...spells.map((spell) => ({ ...spell, enter })));
      else if (weight !== 0) enter(layer);
    };
    if (section === "matrix") {
      for (const cell of cells) {
        const n = this.#matrixCells++;
        if (n >= p * p) throw new Fault(`is past the end of a ${p} × ${p} matrix.`);
        add(Math.floor(n / p), n % p, this.#spelling.weight(cell));
      }
    } else if (section.endsWith("list")) {
      for (const cell of cells.slice(1)) add(numberedNode(cells[0], p), numberedNode(cell, p), 1);
    } else {
      // Drawing options, such as "c Blue", may stand where the weight would.
      const weighted = cells.length > 2 &&
        (!/^[a-z]{1,2}\d?$/i.test(cells[2]) || isMissing(cells[2]));
      const weight = weighted ? this.#spelling.weight(cells[2]) : 1;
      add(numberedNode(cells[0], p), numberedNode(cells[1], p), weight);
    }
  }
}

function unquote(text: string): string {
  return text.replace(/^"(.*)"$/, "$1");
}
