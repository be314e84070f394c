import { quote } from "../../../core/errors.ts";
import { counted } from "../../../core/summary.ts";
import { unguard } from "../../cells/guard.ts";
import { isMissing, type Spelling } from "../../cells/spelling.ts";
import type { PlainLine } from "../../formats/delimited/plain_line.ts";
import { LIMITS } from "../../limits.ts";
import { isTotalName } from "../../plan/column_names.ts";
import { type Roles, showRoles } from "../../plan/roles.ts";
import { Fault } from "../../refuse.ts";
import { Timeline } from "../../time/timeline.ts";
import { onSide } from "../grids/sides.ts";
import type { Layer, Reading } from "../reading.ts";
import { isLasting, LastingRows } from "./lasting_rows.ts";

/** Turns the rows of any table into edges, whether its cells are text or typed values. */
export class EdgeRows {
  readonly #timeline: Timeline;
  readonly #lasting?: LastingRows;
  readonly #bipartite: boolean;
  #last?: { time: unknown; name: unknown; layer: Layer };
  #count = 0;
  #edgeless = 0;
  #betweenLayers = 0;

  constructor(readonly reading: Reading, readonly roles: Roles, readonly spelling: Spelling) {
    this.#timeline = new Timeline(reading, spelling, true);
    if (isLasting(roles)) this.#lasting = new LastingRows(this.#timeline, roles);
    this.#bipartite = reading.options.format === "bipartite";
    reading.kind += `: ${showRoles(roles)}`;
    reading.weighted = roles.weight !== undefined;
    if (this.#bipartite) reading.direction = "undirected";
  }

  add(cells: ArrayLike<unknown>, undirected = false): void {
    const { roles } = this, mutual = undirected || this.#bipartite;
    this.#countRow();
    const source = nameOf(cells[roles.source]), target = nameOf(cells[roles.target]);
    const weight = roles.weight === undefined ? undefined : cells[roles.weight];
    if ((source === "" || target === "") && !isMissing(weight) && this.#isTotal(cells)) return;
    const name = roles.layer === undefined ? undefined : nameOf(cells[roles.layer]);
    if (name === "") throw new Fault("has no layer. Fill it in, or remove the row.");
    if (roles.targetLayer !== undefined && nameOf(cells[roles.targetLayer]) !== name) {
      this.#betweenLayers++;
      return;
    }
    const layer = this.#lasting ? undefined : this.#layerOf(cells[roles.time!], name);
    if (source !== "" && target !== "") {
      const i = this.#node(source, "row"), j = this.#node(target, "column");
      const value = roles.weight === undefined ? 1 : this.spelling.weight(weight, i === j);
      if (layer) return (mutual ? layer.mutual : layer.arcs).add(i, j, value);
      return this.#lasting!.add(cells, name, "edges", entering(i, j, value, mutual));
    }
    // A row without a target declares an isolated node; without a source too, an empty network.
    const bare = target === "" && nameOf(weight) === "";
    if (!bare && (source === "" || !isMissing(weight))) {
      throw new Fault(`has no ${source ? "target" : "source"}. Fill it in, or remove the row.`);
    }
    if (bare) this.#edgeless++;
    if (source === "") return;
    const list = !bare && Number.isNaN(this.spelling.weight(weight)) ? "unobserved" : "present";
    const node = this.#node(source, "row");
    if (layer) layer[list].push(node);
    else this.#lasting!.add(cells, name, "nodes", listing(node, list));
  }

  /** Adds the edge from i to j, if the rest of its line is as plain. Says whether it is. */
  addPlain(line: PlainLine, i: number, j: number, mutual: boolean): boolean {
    const { roles } = this;
    if (this.#lasting || roles.targetLayer !== undefined) return false;
    const weight = roles.weight === undefined
      ? 1
      : line.number(roles.weight, this.spelling.usesPoint);
    const name = roles.layer === undefined ? undefined : unguard(line.text(roles.layer));
    if (!Number.isFinite(weight) || name === "") return false;
    this.#countRow();
    const time = roles.time === undefined ? NaN : this.#timeline.clock.parsePlain(line, roles.time);
    const layer = Number.isNaN(time)
      ? this.#layerOf(roles.time === undefined ? undefined : line.text(roles.time), name)
      : this.#timeline.layerOfTime(time, name);
    (mutual ? layer.mutual : layer.arcs).add(i, j, weight);
    return true;
  }

  /** `asListed` keeps named networks in the order of the file. */
  finish(asListed = false): Reading {
    const { reading, roles } = this;
    this.spelling.finish();
    if (this.#lasting) this.#lasting.finish();
    else if (roles.time === undefined && roles.layer === undefined) this.#timeline.layer();
    this.#timeline.finish(asListed);
    if (
      reading.weighted && !this.#lasting && !reading.bins && reading.layers.some(repeatsFractions)
    ) {
      reading.notices.add(
        "Added up the weights of rows that repeat a pair in one network. If they are correlations, " +
          "remove the repeats, or give the column that tells them apart a role.",
      );
    }
    if (this.#edgeless > 0) {
      const rows = counted(this.#edgeless, "row");
      reading.notices.add(`Took ${rows} without a target as isolated nodes or empty networks.`);
    }
    if (this.#betweenLayers > 0) {
      const edges = counted(this.#betweenLayers, "edge");
      reading.notices.add(`Left out ${edges} between layers, since each layer is one network.`);
    }
    return reading;
  }

  #countRow(): void {
    if (++this.#count <= LIMITS.edges) return;
    throw new Fault(`goes past the limit of ${counted(LIMITS.edges, "row")}.`);
  }

  #isTotal(cells: ArrayLike<unknown>): boolean {
    const word = Array.from(cells).find((cell) => typeof cell === "string" && isTotalName(cell));
    if (word) this.reading.notices.add(`Left out the row ${quote(word)}, as totals.`);
    return word !== undefined;
  }

  #node(name: string, side: "row" | "column"): number {
    return this.reading.node(this.#bipartite ? onSide(side, name) : name);
  }

  /** Rows of one network tend to come together, so the last answer is kept. */
  #layerOf(time: unknown, name: string | undefined): Layer {
    const { roles } = this, last = this.#last;
    if (last && last.time === time && last.name === name) return last.layer;
    const layer = roles.time === undefined
      ? this.#timeline.layer(name)
      : this.#timeline.layerAt(time, name);
    this.#last = { time, name, layer };
    return layer;
  }
}

/** Counts are meant to add up. Weights that all lie between −1 and 1 seldom are. */
function repeatsFractions({ arcs: { edges: { sources, targets, weights } } }: Layer): boolean {
  if (weights.some((weight) => Math.abs(weight) > 1) || weights.every(Number.isInteger)) {
    return false;
  }
  const keys = weights.map((_, e) => sources[e] * LIMITS.nodes + targets[e]).sort();
  return keys.some((key, e) => key === keys[e - 1]);
}

// These are made outside `add`, so that a step kept for later does not keep its row alive.
function entering(i: number, j: number, weight: number, mutual: boolean): (layer: Layer) => void {
  return (layer) => (mutual ? layer.mutual : layer.arcs).add(i, j, weight);
}

function listing(node: number, list: "present" | "unobserved"): (layer: Layer) => void {
  return (layer) => layer[list].push(node);
}

/** A node's or a layer's name as text. It is empty if there is none. */
export function nameOf(cell: unknown): string {
  if (typeof cell === "string") return cell;
  if (cell == null || Number.isNaN(cell)) return "";
  if (cell instanceof Date && Number.isFinite(+cell)) return cell.toISOString();
  if (typeof cell !== "object") return String(cell);
  throw new Fault("has a list or an object for a name. Use a string or a number.");
}
