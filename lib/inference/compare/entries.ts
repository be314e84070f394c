import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";

/** One entry of the matrices, in each observation. It is NaN where no network observed it. */
export interface Entry {
  source: number;
  target: number;
  values: Float64Array;
}

/**
 * Each entry that any network holds, in order, as its mean over each set of `members`. The values
 * last until the next entry is asked for.
 */
export function* readEntries(nets: Networks, members: number[][]): Generator<Entry> {
  const p = nets.nodes.length, size = members.length, slots = new Int32Array(p).fill(-1);
  const readers = members.flatMap((own, u) => own.map((t) => ({ u, ...nets.edges(t), next: 0 })));
  const gapped = members.flatMap((own, u) =>
    own.filter((t) => nets.unobserved(t)).map((t) => ({
      u,
      observed: observedTest(nets.unobserved(t), p),
    }))
  );
  const counts = Int32Array.from(members, ({ length }) => length), observers = counts.slice();
  let sums = new Float64Array(size);
  for (let source = 0; source < p; source++) {
    const held: number[] = [];
    for (const reader of readers) {
      const { u, sources, targets, weights } = reader;
      for (; reader.next < sources.length && sources[reader.next] === source; reader.next++) {
        const target = targets[reader.next];
        if (slots[target] < 0) slots[target] = held.push(target) - 1;
        if (held.length * size > sums.length) sums = doubled(sums);
        sums[slots[target] * size + u] += weights[reader.next];
      }
    }
    for (const target of Int32Array.from(held).sort()) {
      const values = sums.subarray(slots[target] * size, (slots[target] + 1) * size);
      observers.set(counts);
      for (const { u, observed } of gapped) observers[u] -= Number(!observed(source, target));
      for (let u = 0; u < size; u++) values[u] /= observers[u];
      yield { source, target, values };
      values.fill(0);
      slots[target] = -1;
    }
  }
}

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}

/**
 * The mean weight over a set of entries, in each observation. Entries that it missed are taken to
 * be as far from their usual values as those that it has, so that it does not matter which they are.
 */
export class MeanWeight {
  readonly #deviations: Float64Array;
  readonly #observed: Int32Array;
  #usual = 0;
  #entries = 0;

  /** `pairs` counts the set's entries, with those that are always 0. */
  constructor(size: number, readonly pairs: number) {
    this.#deviations = new Float64Array(size);
    this.#observed = new Int32Array(size);
  }

  add(values: Float64Array): void {
    let total = 0, count = 0;
    for (let u = 0; u < values.length; u++) {
      if (!Number.isNaN(values[u])) total += values[u], count++;
    }
    for (let u = 0; u < values.length; u++) {
      if (Number.isNaN(values[u])) continue;
      this.#deviations[u] += values[u] - total / count;
      this.#observed[u]++;
    }
    this.#usual += total / count;
    this.#entries++;
  }

  get values(): Float64Array {
    return this.#deviations.map((sum, u) =>
      (this.#usual + sum * this.#entries / this.#observed[u]) / this.pairs
    );
  }
}
