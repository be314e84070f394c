import { counted } from "../../core/summary.ts";
import { LIMITS } from "../limits.ts";
import type { Layer, Reading } from "../reading.ts";
import { Fault } from "../refuse.ts";
import { isMissing, type Spelling } from "../spelling.ts";
import { Timeline } from "../timeline.ts";
import { type Roles, showRoles } from "./roles.ts";

/** Turns the rows of any table into edges, whether its cells are text or typed values. */
export class EdgeRows {
  readonly #timeline: Timeline;
  #last?: { time: unknown; name: unknown; layer: Layer };
  #count = 0;
  #edgeless = 0;

  constructor(readonly reading: Reading, readonly roles: Roles, readonly spelling: Spelling) {
    this.#timeline = new Timeline(reading, spelling);
    reading.kind += `: ${showRoles(roles)}`;
  }

  add(cells: ArrayLike<unknown>, mutual = false): void {
    const { reading, roles } = this, layer = this.#layerOf(cells);
    if (++this.#count > LIMITS.edges) {
      throw new Fault(`goes past the limit of ${counted(LIMITS.edges, "row")}.`);
    }
    const source = nameOf(cells[roles.source]), target = nameOf(cells[roles.target]);
    const weight = roles.weight === undefined ? undefined : cells[roles.weight];
    if (source !== "" && target !== "") {
      const value = roles.weight === undefined ? 1 : this.spelling.weight(weight);
      (mutual ? layer.mutual : layer.arcs).add(reading.node(source), reading.node(target), value);
    } else if (target === "" && nameOf(weight) === "") {
      // A row without a target declares an isolated node; without a source too, an empty network.
      if (source !== "") layer.present.push(reading.node(source));
      this.#edgeless++;
    } else if (source !== "" && isMissing(weight)) {
      if (Number.isNaN(this.spelling.weight(weight))) layer.unobserved.push(reading.node(source));
      else layer.present.push(reading.node(source));
    } else {
      throw new Fault(`has no ${source ? "target" : "source"}. Fill it in, or remove the row.`);
    }
  }

  /** `asListed` keeps named networks in the order of the file. */
  finish(asListed = false): Reading {
    const { reading, roles } = this;
    if (roles.time === undefined && roles.layer === undefined) this.#timeline.layer();
    this.spelling.finish();
    this.#timeline.finish(asListed);
    if (this.#edgeless > 0) {
      const rows = counted(this.#edgeless, "row");
      reading.notices.add(`Took ${rows} without a target as isolated nodes or empty networks.`);
    }
    return reading;
  }

  /** Rows of one network tend to come together, so the last answer is kept. */
  #layerOf(cells: ArrayLike<unknown>): Layer {
    const { roles } = this, last = this.#last;
    const time = roles.time === undefined ? undefined : cells[roles.time];
    const name = roles.layer === undefined ? undefined : nameOf(cells[roles.layer]);
    if (last && last.time === time && last.name === name) return last.layer;
    if (name === "") throw new Fault("has no layer. Fill it in, or remove the row.");
    const layer = roles.time === undefined
      ? this.#timeline.layer(name)
      : this.#timeline.layerAt(time, name);
    this.#last = { time, name, layer };
    return layer;
  }
}

/** A node's or a layer's name as text. It is empty if there is none. */
export function nameOf(cell: unknown): string {
  if (typeof cell === "string") return cell;
  if (cell == null || Number.isNaN(cell)) return "";
  if (cell instanceof Date && Number.isFinite(+cell)) return cell.toISOString();
  if (typeof cell !== "object") return String(cell);
  throw new Fault("has a list or an object for a name. Use a string or a number.");
}
