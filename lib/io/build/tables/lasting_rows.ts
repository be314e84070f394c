import { quote } from "../../../base/errors.ts";
import { INFINITE, isMissing } from "../../cells/spelling.ts";
import type { Roles } from "../../plan/roles.ts";
import { Fault, refuseAt } from "../../refuse.ts";
import { parseDuration } from "../../../base/durations.ts";
import { EARLIEST_UNIX_TIME } from "../../time/bins.ts";
import type { Timeline } from "../../time/timeline.ts";
import { isBounded, type Lasting, spreadSpells } from "../graphs/spells.ts";
import type { Layer } from "../reading.ts";

const CLOCK = /^(?:(\d+) days? )?(\d+):(\d\d):(\d\d(?:\.\d+)?)$/;
const IN_SECONDS =
  'Took the durations as seconds. For another unit, name it in the header, as in "duration (min)".';

export function isLasting({ start, end, duration }: Roles): boolean {
  return (start ?? end ?? duration) !== undefined;
}

/** Gathers rows that last from a start up to an end, and then enters each in all its networks. */
export class LastingRows {
  /** The edges and the nodes under each layer's name. */
  readonly #spells = new Map<string | undefined, { edges: Lasting[]; nodes: Lasting[] }>();

  constructor(readonly timeline: Timeline, readonly roles: Roles) {}

  add(
    cells: ArrayLike<unknown>,
    name: string | undefined,
    kind: "edges" | "nodes",
    enter: (layer: Layer) => void,
  ): void {
    const { roles } = this, start = this.#bound(cells, roles.start ?? roles.time, -Infinity);
    const end = roles.end === undefined && roles.duration !== undefined
      ? this.#endAfter(start, cells[roles.duration])
      : this.#bound(cells, roles.end, Infinity);
    if (end < start) throw new Fault("ends before it starts. Correct it, or remove the row.");
    if (!this.#spells.has(name)) this.#spells.set(name, { edges: [], nodes: [] });
    this.#spells.get(name)![kind].push({ start, end, open: true, enter });
  }

  finish(): void {
    const { reading } = this.timeline;
    try {
      for (const [name, { edges, nodes }] of this.#spells) {
        if (!edges.some(isBounded)) throw new Fault("has no edge with a start or an end.");
        reading.layers = [];
        spreadSpells(edges, nodes, reading);
        this.timeline.adopt(name, reading.layers);
      }
    } catch (error) {
      refuseAt(reading.name, "it", error);
    }
  }

  /** A bound that is left out lies beyond the data. */
  #bound(cells: ArrayLike<unknown>, column: number | undefined, otherwise: number): number {
    const cell = column === undefined ? undefined : cells[column];
    return isOpen(cell) ? otherwise : this.timeline.time(cell);
  }

  /** Beside dates, a plain number is in the header's unit, or else counts seconds. */
  #endAfter(start: number, cell: unknown): number {
    if (isOpen(cell)) return Infinity;
    if (start === -Infinity) throw new Fault("has a duration but no start. Fill it in.");
    const { clock, spelling, reading } = this.timeline, number = spelling.number(cell);
    // Starts that are small numbers may be in any unit, which is then the durations' as well.
    const unit = (clock.kind === "date" || start >= EARLIEST_UNIX_TIME) && reading.durationUnit;
    const inUnits = (text: string): number => millisecondsOf(text) * clock.unitsPerSecond / 1000;
    const length = number === undefined
      ? inUnits(String(cell))
      : number * (unit ? inUnits(unit) : clock.unitsPerNumber);
    if (number !== undefined && clock.kind === "date" && !unit) reading.notices.add(IN_SECONDS);
    if (Number.isNaN(length)) {
      throw new Fault(`has duration ${quote(cell)}. Write it like 90, "90s" or "00:01:30".`);
    }
    // 0.1 + 0.2 must end where 0.3 starts.
    return Number.isInteger(start + length) ? start + length : +(start + length).toPrecision(15);
  }
}

function isOpen(cell: unknown): boolean {
  return isMissing(cell) || (typeof cell !== "object" && INFINITE.test(String(cell)));
}

function millisecondsOf(text: string): number {
  const [clock, days = 0, hours, minutes, seconds] = CLOCK.exec(text) ?? [];
  if (clock) return 1000 * (60 * (60 * (24 * +days + +hours) + +minutes) + +seconds);
  const duration = parseDuration(text);
  return duration && "milliseconds" in duration ? duration.milliseconds : NaN;
}
