import { quote } from "../../base/errors.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { isMissing, type Spelling } from "../cells/spelling.ts";
import { sortNaturally } from "../names.ts";
import { Fault } from "../refuse.ts";
import { Clock } from "./clock.ts";
import { inOrderOfTime } from "./order.ts";

/** Finds the network that an edge belongs to, from its time, its layer's name, or both. */
export class Timeline {
  /** The layers under each name, by their time or by the word that stands for it. */
  readonly #layers = new Map<string | undefined, Map<number | string | undefined, Layer>>();
  readonly clock: Clock;
  #timesAreWords = false;
  #last?: { index: number; name?: string; layer: Layer };

  /** `ofSubjects` says that a name stands for a recording even where it is the file's only one. */
  constructor(readonly reading: Reading, readonly spelling: Spelling, readonly ofSubjects = false) {
    this.clock = new Clock(reading, spelling);
  }

  /** The layer for a time as a file spells it. A time that is a plain word names a layer. */
  layerAt(cell: unknown, name?: string): Layer {
    const time = this.#timesAreWords ? undefined : this.clock.parse(cell);
    if (time !== undefined) return this.layerOfTime(time, name);
    const named = this.#timesAreWords || (!this.clock.kind && isWord(cell));
    if (!named || isMissing(cell) || typeof cell === "object" || this.reading.options.bin) {
      this.#refuseTime(cell);
    }
    if (!this.#timesAreWords) {
      this.reading.notices.add(`Took the times as names, since the first is ${quote(cell)}.`);
    }
    this.#timesAreWords = true;
    return name === undefined ? this.layer(String(cell)) : this.layer(name, String(cell));
  }

  layer(name?: string, time?: number | string): Layer {
    let byTime = this.#layers.get(name);
    if (!byTime) this.#layers.set(name, byTime = new Map());
    let layer = byTime.get(time);
    if (layer) return layer;
    layer = typeof time === "string"
      ? this.reading.addLayer(`${name}/${time}`)
      : this.reading.addLayer(name, time);
    byTime.set(time, layer);
    return layer;
  }

  /** Takes timed layers that were made elsewhere as those of `name`. */
  adopt(name: string | undefined, layers: Layer[]): void {
    for (const layer of layers) layer.id = name;
    this.#layers.set(name, new Map(layers.map((layer) => [layer.time, layer])));
  }

  /** A time as a number: milliseconds since 1970 if it is a date. */
  time(cell: unknown): number {
    return this.clock.parse(cell) ?? this.#refuseTime(cell);
  }

  /**
   * Puts the reading's layers in order: by name, unless `asListed`, and then by time. Where a name
   * has several times, each name is a recording.
   */
  finish(asListed = false): void {
    const { reading } = this, listed = [...this.#layers.keys()];
    const names = asListed ? listed : inOrder(listed);
    const words = this.#timesAreWords &&
      inOrder([...new Set([...this.#layers.values()].flatMap((byTime) => [...byTime.keys()]))]);
    const rank = new Map(words ? words.map((word, n) => [word, n]) : []);
    const groups = names.map((name) =>
      [...this.#layers.get(name)!]
        .sort(([a], [b]) => words ? rank.get(a)! - rank.get(b)! : Number(a) - Number(b))
        .map(([, layer]) => layer)
    );
    reading.layers = groups.flat();
    if (groups.some((group) => group.length > 1)) {
      groups.forEach((group, n) => {
        for (const layer of group) {
          if (!words) layer.id = undefined;
          if (names.length > 1 || this.ofSubjects) layer.sequence = names[n];
        }
      });
    } else if (reading.layers.every(({ time }) => time !== undefined)) {
      if (!asListed || !markRecordings(reading.layers)) {
        reading.layers.sort((a, b) => a.time! - b.time!);
      }
    }
  }

  /** Events of one bin tend to come together, so the last answer is kept. */
  layerOfTime(time: number, name: string | undefined): Layer {
    const index = this.reading.bins?.indexOf(time) ?? time;
    if (this.#last?.index !== index || this.#last.name !== name) {
      this.#last = { index, name, layer: this.layer(name, this.#binStart(time)) };
    }
    const { layer } = this.#last, { events } = layer;
    events.count++;
    if (time < events.first) events.first = time;
    if (time > events.last) events.last = time;
    return layer;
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
    const { kind } = this.clock;
    const expected = kind ? `a ${kind} as the earlier times are` : "a number or a date";
    throw new Fault(
      `has time ${quote(cell)}, which is not ${expected}. ` +
        'If the column only names the networks, give it the role "layer" in columns.',
    );
  }
}

/** "wave2" and "wave10" have a natural order, and so have quarters. Other words have only the file's. */
function inOrder<Name>(names: Name[]): Name[] {
  const texts = names.map(String), byText = new Map(texts.map((text, n) => [text, names[n]]));
  const patterns = new Set(texts.map((text) => text.replace(/-?\d+(\.\d+)?/g, "0")));
  const timed = byText.size === names.length ? inOrderOfTime(texts) : undefined;
  return timed?.map((text) => byText.get(text)!) ??
    (patterns.size === 1 ? sortNaturally(names) : names);
}

/** Our own files name the networks of recordings "recording/time". Says whether these are such. */
function markRecordings(layers: Layer[]): boolean {
  const restarts = layers.some((layer, n) => n > 0 && layer.time! <= layers[n - 1].time!);
  if (!restarts || !layers.every(({ id }) => id?.includes("/"))) return false;
  for (const layer of layers) layer.sequence = layer.id!.slice(0, layer.id!.lastIndexOf("/"));
  return true;
}

/** "baseline" and "2024-Q1" are words. "31/02/2024" is a date gone wrong. */
function isWord(cell: unknown): boolean {
  return typeof cell === "string" && /\p{L}/u.test(cell) &&
    !/\d[-/.: ]\w+[-/.:, ]+\d|^.?inf/i.test(cell);
}
