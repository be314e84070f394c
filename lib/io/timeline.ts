import { quote } from "../core/errors.ts";
import { formatTime } from "../networks/describe.ts";
import { durationBins, evenBins, unixUnit } from "./bins.ts";
import { sortNaturally } from "./names.ts";
import type { Layer, Reading } from "./reading.ts";
import { Fault } from "./refuse.ts";
import { isMissing, type Spelling } from "./spelling.ts";

/** Finds the network that an edge belongs to, from its time, its layer's name, or both. */
export class Timeline {
  /** The layers under each name, by time. Where there is no name or no time, the key is undefined. */
  readonly #layers = new Map<string | undefined, Map<number | undefined, Layer>>();
  #kind?: "number" | "date" | "name";

  constructor(readonly reading: Reading, readonly spelling: Spelling) {}

  /** The layer for a time as a file spells it. A time that is a plain word names a layer. */
  layerAt(cell: unknown, name?: string): Layer {
    const time = this.#kind === "name" ? undefined : this.#parse(cell);
    if (time !== undefined) return this.layer(name, this.#binStart(time));
    const named = this.#kind === "name" || (!this.#kind && isWord(cell));
    if (!named || isMissing(cell) || typeof cell === "object" || this.reading.options.bin) {
      this.#refuseTime(cell);
    }
    if (!this.#kind) {
      this.reading.notices.add(`Took the times as names, since the first is ${quote(cell)}.`);
    }
    this.#kind = "name";
    return this.layer(name === undefined ? String(cell) : `${name}/${cell}`);
  }

  layer(name?: string, time?: number): Layer {
    let byTime = this.#layers.get(name);
    if (!byTime) this.#layers.set(name, byTime = new Map());
    let layer = byTime.get(time);
    if (!layer) byTime.set(time, layer = this.reading.addLayer(name, time));
    return layer;
  }

  /** A time as a number: milliseconds since 1970 if it is a date. */
  time(cell: unknown): number {
    return this.#parse(cell) ?? this.#refuseTime(cell);
  }

  /** Puts the reading's layers in order: by name, unless `asListed`, and then by time. */
  finish(asListed = false): void {
    const { reading } = this, names = [...this.#layers.keys()];
    // "wave2" and "wave10" have a natural order. "before" and "after" have only the file's.
    const patterns = new Set(names.map((name) => name?.replace(/-?\d+(\.\d+)?/g, "0")));
    const ordered = patterns.size === 1 && !asListed ? sortNaturally(names) : names;
    const groups = ordered.map((name) =>
      [...this.#layers.get(name)!.values()].sort((a, b) => a.time! - b.time!)
    );
    reading.layers = groups.flat();
    if (names.length === 1 && groups[0].length > 1) {
      for (const layer of reading.layers) layer.id = undefined;
    } else if (groups.some((group) => group.length > 1)) {
      for (const layer of reading.layers) {
        layer.id = `${layer.id}/${formatTime(layer.time!, reading.dated)}`;
        layer.time = undefined;
      }
    } else if (reading.layers.every(({ time }) => time !== undefined)) {
      reading.layers.sort((a, b) => a.time! - b.time!);
    }
  }

  #parse(cell: unknown): number | undefined {
    const number = this.#kind === "date" ? undefined : this.spelling.number(cell);
    const time = number ?? (this.#kind === "number" ? undefined : this.spelling.date(cell));
    if (time === undefined || !Number.isFinite(time)) return undefined;
    if (!this.#kind) this.#begin(time, number === undefined);
    return time;
  }

  #begin(first: number, dated: boolean): void {
    const { reading } = this, { bin } = reading.options;
    this.#kind = dated ? "date" : "number";
    reading.dated = dated;
    if (bin === undefined) return;
    if (typeof bin === "number") {
      if (dated) throw new Fault('has a date, so the bins need a unit, such as bin: "1d".');
      reading.bins = evenBins(bin);
    } else {
      const unit = unixUnit(first);
      reading.bins = durationBins(bin, dated ? 1000 : unit.perSecond);
      if (dated) return;
      reading.notices.add(
        `Took the times as ${unit.name}, to fit bins of ${bin}. In other units, give bin a number.`,
      );
    }
  }

  #binStart(time: number): number {
    const { bins, dated } = this.reading, start = bins ? bins.startOf(bins.indexOf(time)) : time;
    if (Number.isFinite(dated ? new Date(start).getTime() : start)) return start + 0;
    throw new Fault(`has time ${time}, which is too large for bins of this width.`);
  }

  #refuseTime(cell: unknown): never {
    if (isMissing(cell)) throw new Fault("has no time. Fill it in, or remove the row.");
    if (typeof cell === "object") {
      throw new Fault("has a list, an object or an invalid Date for a time.");
    }
    const expected = this.#kind ? `a ${this.#kind} as the earlier times are` : "a number or a date";
    throw new Fault(
      `has time ${quote(cell)}, which is not ${expected}. ` +
        'If the column only names the networks, give it the role "layer" in columns.',
    );
  }
}

/** "baseline" and "2024-Q1" are words. "31/02/2024" is a date gone wrong. */
function isWord(cell: unknown): boolean {
  return typeof cell === "string" && /\p{L}/u.test(cell) &&
    !/\d[-/.: ]\w+[-/.:, ]+\d|^.?inf/i.test(cell);
}
