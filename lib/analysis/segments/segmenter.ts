import type { Steps } from "../../core/steps.ts";
import type { RunningSums } from "../../statistics/mod.ts";
import { levelChanges } from "./boundaries.ts";

/** Where segments may end. */
export interface Boundaries {
  /** Every boundary, in the order in which the path undoes them. */
  ranked: number[];
  /** Where recordings start. */
  fixed: number[];
  minLength: number;
}

/** How many boundaries the path nominates: this many for each change, and a few more. */
const CANDIDATES_A_CHANGE = 4, SPARE_CANDIDATES = 32;
const MOST_SWEEPS = 10;

/**
 * Picks among the path's last boundaries by least squares on the scores, then shifts each. Its
 * answers are the first network of every segment but the first.
 */
export class Segmenter {
  readonly #fixed: Set<number>;
  readonly #length: number;

  constructor(readonly sums: RunningSums, readonly boundaries: Boundaries) {
    this.#length = boundaries.ranked.length + 1;
    this.#fixed = new Set([0, ...boundaries.fixed, this.#length]);
  }

  /** The best placing of `count` changes, by dynamic programming. */
  *withCount(count: number): Steps<number[]> {
    const { ranked, fixed, minLength } = this.boundaries;
    const ends = this.#candidates(count, levelChanges(ranked, count, minLength, fixed));
    const previous: Int32Array[] = [];
    let explained = new Float64Array(ends.length).fill(-Infinity, 1);
    for (let segment = 0; segment <= count + fixed.length; segment++) {
      const best = new Float64Array(ends.length).fill(-Infinity),
        from = new Int32Array(ends.length);
      for (let at = 1; at < ends.length; at++) {
        for (let before = at - 1; before >= segment; before--) {
          if (explained[before] > -Infinity) {
            const total = explained[before] + this.#explained(ends[before], ends[at]);
            if (total >= best[at]) [best[at], from[at]] = [total, before];
          }
          if (this.#fixed.has(ends[before])) break;
        }
        if (at % 64 === 0) yield;
      }
      explained = best;
      previous.push(from);
    }
    let at = ends.length - 1;
    const starts = previous.reverse().map((from) => ends[at = from[at]]);
    return yield* this.#shift([...starts.reverse(), this.#length]);
  }

  /**
   * The changes that each explain more than `penalty`, by pruned dynamic programming (PELT). It looks
   * among enough boundaries for `expected` changes, and those in `known`.
   */
  *withPenalty(penalty: number, expected: number, known: number[]): Steps<number[]> {
    const ends = this.#candidates(expected, known), { minLength } = this.boundaries;
    const best = new Float64Array(ends.length).fill(-Infinity, 1),
      from = new Int32Array(ends.length);
    let open = [0];
    for (let at = 1; at < ends.length; at++) {
      const totals = open.map((before) => best[before] + this.#explained(ends[before], ends[at]));
      totals.forEach((total, n) => {
        if (total - penalty > best[at]) [best[at], from[at]] = [total - penalty, open[n]];
      });
      // A start that trails by the penalty can never lead again, once this end could replace it.
      const replaceable = (ends[at + 1] ?? Infinity) - ends[at] >= minLength;
      open = this.#fixed.has(ends[at])
        ? []
        : open.filter((before, n) =>
          !replaceable || totals[n] >= best[at] || ends[at] - ends[before] < minLength
        );
      open.push(at);
      if (at % 64 === 0) yield;
    }
    const chosen = [this.#length];
    for (let at = ends.length - 1; at > 0;) chosen.push(ends[at = from[at]]);
    return yield* this.#shift(chosen.reverse());
  }

  #candidates(changes: number, known: number[]): number[] {
    const most = this.#fixed.size + CANDIDATES_A_CHANGE * changes + SPARE_CANDIDATES;
    const nominated = this.boundaries.ranked.slice(0, most);
    return [...new Set([...this.#fixed, ...nominated, ...known])].sort((a, b) => a - b);
  }

  /** A recording may be one segment, however short it is. */
  #explained(start: number, end: number): number {
    const tooShort = end - start < this.boundaries.minLength &&
      !(this.#fixed.has(start) && this.#fixed.has(end));
    return tooShort ? -Infinity : this.sums.explained(start, end);
  }

  /** Moves each change to the best place between its neighbours, until none moves. */
  *#shift(ends: number[]): Steps<number[]> {
    for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
      moved = false;
      for (let n = 1; n < ends.length - 1; n++) {
        if (this.#fixed.has(ends[n])) continue;
        const start = ends[n - 1], end = ends[n + 1];
        let most = this.#explained(start, ends[n]) + this.#explained(ends[n], end);
        for (let t = start + 1; t < end; t++) {
          const value = this.#explained(start, t) + this.#explained(t, end);
          if (value > most * (1 + 1e-12)) [ends[n], most, moved] = [t, value, true];
        }
      }
      yield;
    }
    return ends.slice(1, -1);
  }
}
