import type { Embedding } from "../../weights/adaptive/embedding.ts";
import { RunningSums } from "../../weights/adaptive/running_sums.ts";
import { levelChanges } from "./boundaries.ts";

/** How many boundaries the path nominates: this many for each change, and a few more. */
const CANDIDATES_A_CHANGE = 4, SPARE_CANDIDATES = 16;
const MOST_SWEEPS = 10;

/** Picks among the path's last boundaries by least squares on the scores, then shifts each. */
export class Segmenter {
  readonly #sums: RunningSums;
  /** The candidates in order, between the two ends of the series. */
  readonly #ends: number[];
  /** The most that the segments so far can explain of the networks before each end. */
  #explained: number[];
  /** For each number of changes and each end, the end before it. */
  readonly #previous: number[][] = [];

  constructor(scores: Embedding, ranked: number[], most: number, readonly minLength: number) {
    const nominated = ranked.slice(0, CANDIDATES_A_CHANGE * most + SPARE_CANDIDATES);
    const feasible = levelChanges(ranked, most, minLength);
    this.#sums = new RunningSums(scores.points, scores.strays);
    this.#ends = [...new Set([0, ...nominated, ...feasible, ranked.length + 1])].sort((a, b) =>
      a - b
    );
    this.#explained = this.#ends.map((end) => this.#segment(0, end));
  }

  place(count: number): number[] {
    while (this.#previous.length < count) this.#addChange();
    let at = this.#ends.length - 1;
    const changes = this.#previous.slice(0, count).reverse().map((step) =>
      this.#ends[at = step[at]]
    );
    return this.#shift([0, ...changes.reverse(), this.#ends.at(-1)!]).slice(1, -1);
  }

  #segment(start: number, end: number): number {
    return end - start < this.minLength ? -Infinity : this.#sums.explained(start, end);
  }

  /** One step of dynamic programming. */
  #addChange(): void {
    const ends = this.#ends, previous = ends.map(() => 0);
    this.#explained = ends.map((end, at) => {
      let best = -Infinity;
      for (let before = 1; before < at; before++) {
        const total = this.#explained[before] + this.#segment(ends[before], end);
        if (total > best) [best, previous[at]] = [total, before];
      }
      return best;
    });
    this.#previous.push(previous);
  }

  /** Moves each change to the best place between its neighbours, until none moves. */
  #shift(ends: number[]): number[] {
    for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
      moved = false;
      for (let n = 1; n < ends.length - 1; n++) {
        const value = (t: number): number =>
          this.#segment(ends[n - 1], t) + this.#segment(t, ends[n + 1]);
        for (let t = ends[n - 1] + 1; t < ends[n + 1]; t++) {
          if (value(t) > value(ends[n]) * (1 + 1e-12)) [ends[n], moved] = [t, true];
        }
      }
    }
    return ends;
  }
}
