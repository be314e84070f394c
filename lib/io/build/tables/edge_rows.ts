import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { unguard } from "../../cells/guard.ts";
import { isMissing, type Spelling } from "../../cells/spelling.ts";
import { Pooling } from "../../checks/pooling.ts";
import type { PlainLine } from "../../formats/delimited/plain_line.ts";
import { LIMITS } from "../../limits.ts";
import { isTotalName } from "../../plan/column_names.ts";
import type { Plan } from "../../plan/plan.ts";
import { type Roles, showRoles } from "../../plan/roles.ts";
import { Fault, refuse } from "../../refuse.ts";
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
  #endless = 0;
  #betweenLayers = 0;
  readonly roles: Roles;
  readonly #pooling: Pooling;
  /** Where a spread's header and weight are put, after a row's own cells. */
  readonly #width: number;

  constructor(readonly reading: Reading, readonly plan: Plan, readonly spelling: Spelling) {
    const { spread, names } = plan, width = this.#width = names?.length ?? 0;
    const roles = this.roles = spread
      ? { ...plan.roles, [spread.role]: width, weight: width + 1 }
      : plan.roles;
    this.#timeline = new Timeline(reading, spelling, true);
    this.#pooling = new Pooling(plan, reading);
    if (isLasting(roles)) this.#lasting = new LastingRows(this.#timeline, roles);
    this.#bipartite = reading.options.format === "bipartite";
    reading.kind += `: ${showRoles(roles)}`;
    reading.weighted = roles.weight !== undefined;
    if (this.#bipartite) reading.direction = "undirected";
    if (spread?.role !== "target") return;
    reading.rename(spread.values);
    Object.assign(reading, { kind: "matrices by row", naming: "listed", direction: "matrix" });
  }

  add(cells: ArrayLike<unknown>, undirected = false): void {
    const { calendar, spread } = this.plan, { time, start, end } = this.roles;
    if (!calendar && !spread) return this.#addEdge(cells, undirected);
    const row = Array.from(cells);
    for (const column of calendar ? [time, start, end] : []) {
      if (!isMissing(row[column!])) row[column!] = calendar!.complete(row[column!], cells);
    }
    if (!spread) return this.#addEdge(row, undirected);
    spread.columns.forEach((column, n) => {
      row[this.#width] = spread.values[n], row[this.#width + 1] = cells[column];
      this.#addEdge(row, undirected);
    });
  }

  #addEdge(cells: ArrayLike<unknown>, undirected: boolean): void {
    const { roles } = this, mutual = undirected || this.#bipartite;
    this.#countRow();
    const source = nameOf(cells[roles.source]), target = nameOf(cells[roles.target]);
    const weight = roles.weight === undefined ? undefined : cells[roles.weight];
    if ((source === "" || target === "") && !isMissing(weight) && this.#isTotal(cells)) return;
    if (this.#lacksAnEnd(source, target, weight)) return void this.#endless++;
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
      if (layer && this.#pooling.watching) this.#pooling.add(layer, i, j, cells);
      if (layer) return (mutual ? layer.mutual : layer.arcs).add(i, j, value);
      return this.#lasting!.add(cells, name, "edges", entering(i, j, value, mutual));
    }
    // A row without a target declares an isolated node; without a source too, an empty network.
    const bare = target === "" && nameOf(weight) === "";
    if (!bare && (source === "" || !isMissing(weight))) {
      throw new Fault(
        `has no ${
          source ? "target" : "source"
        }. Fill it in, or pass missing: "absent" to leave out such rows.`,
      );
    }
    if (bare) this.#edgeless++;
    if (source === "") return;
    const list = !bare && Number.isNaN(this.spelling.weight(weight)) ? "unobserved" : "present";
    const node = this.#node(source, "row");
    if (layer) layer[list].push(node);
    else this.#lasting!.add(cells, name, "nodes", listing(node, list));
  }

  /** Whether a row needs nothing but its ends, its weight, its time and its layer. */
  get takesPlain(): boolean {
    const { calendar, spread, roles } = this.plan;
    return !(calendar || spread || this.#lasting || this.#pooling.watching) &&
      roles.targetLayer === undefined;
  }

  /** Adds the edge from i to j, if the rest of its line is as plain. Says whether it is. */
  addPlain(line: PlainLine, i: number, j: number, mutual: boolean): boolean {
    const { roles } = this;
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
    const { spread } = this.plan;
    if (spread?.role === "target" && reading.nodes.size > spread.values.length) {
      const stray = [...reading.nodes.keys()][spread.values.length];
      refuse(
        reading.name,
        `the row ${
          quote(stray)
        } has no column of its own. Rows and columns must name the same nodes.`,
      );
    }
    if (!this.#lasting) this.#pooling.finish();
    if (this.#endless > 0) {
      reading.notices.add(
        `Left out ${counted(this.#endless, "row")} without a source or a target.`,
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

  /** Whether a row is an edge whose source or target is missing, and the caller allows for that. */
  #lacksAnEnd(source: string, target: string, weight: unknown): boolean {
    const { isPlaceholder } = this.plan;
    if (!isPlaceholder) return false;
    if (source !== "" && target !== "") return isPlaceholder(source) || isPlaceholder(target);
    return target !== "" || !isMissing(weight) || (source !== "" && isPlaceholder(source));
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
    if (last && last.time === time && last.name === name) {
      last.layer.events.count++;
      return last.layer;
    }
    const layer = roles.time === undefined
      ? this.#timeline.layer(name)
      : this.#timeline.layerAt(time, name);
    this.#last = { time, name, layer };
    return layer;
  }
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
