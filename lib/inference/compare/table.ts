import { InputError } from "../../base/errors.ts";
import type { Steps } from "../../base/steps.ts";
import { counted } from "../../base/summary.ts";
import type { Networks } from "../../networks/networks.ts";
import { MeanWeight, readEntries } from "./entries.ts";
import type { Fitted, Model } from "./model.ts";

/** An edge that fewer observations have says nothing alone, and adds noise to every sum. */
const FEWEST_HOLDERS = 3;
/** 1 GiB in single precision. */
const MOST_VALUES = 2 ** 28;
const QUANTITIES_IN_A_CHUNK = 256;
/** A variance is moved by at most this many of its standard errors (Efron and Morris 1972). */
const MOST_MODERATION = 3;

/** All the quantities that are tested: the edges, then the pairs of blocks, then the volume. */
export interface Table {
  /** The residuals of each quantity, scaled to length 1, end to end. */
  chunks: Float32Array[];
  /** For each quantity, the share of its residuals' squares that the attribute explains. */
  explained: number[];
  /** The most that the share may count for among permutations, in which missing values move. */
  ceilings: number[];
  sources: Int32Array;
  targets: Int32Array;
  /** What each edge's explained share is multiplied by. */
  moderation: Float32Array;
  blocks: { source: string; target: string; values: Float64Array }[];
  volume?: Float64Array;
  /** How many edges were too rare to test. */
  rare: number;
}

export function* tabulate(
  nets: Networks,
  model: Model,
  nodeBlocks?: (string | null)[],
): Steps<Table> {
  const { members } = model.units,
    size = members.length,
    p = nets.nodes.length;
  const columns = new Columns(size, model.complete.freedom),
    sources = [],
    targets = [],
    variances = [];
  const total = new MeanWeight(size, p * (p - 1) / (nets.directed ? 1 : 2));
  const blockSums = nodeBlocks && new BlockSums(nodeBlocks, size, nets.directed);
  let rare = 0, read = 0;
  for (const { source, target, values } of readEntries(nets, members)) {
    if (++read % QUANTITIES_IN_A_CHUNK === 0) yield source / p;
    if (source !== target) total.add(values), blockSums?.between(source, target)?.add(values);
    if (countHolders(values) < Math.min(FEWEST_HOLDERS, size / 2)) {
      rare++;
      continue;
    }
    const fitted = columns.add(model.fit(values));
    if (!fitted) continue;
    sources.push(source), targets.push(target);
    variances.push({ squares: fitted.squares, freedom: fitted.bases.freedom });
  }
  const blocks = (blockSums?.list() ?? []).filter(({ values }) => columns.add(model.fit(values)));
  return {
    sources: Int32Array.from(sources),
    targets: Int32Array.from(targets),
    moderation: moderationOf(variances),
    blocks,
    volume: columns.add(model.fit(total.values)) && total.values,
    ...columns.finish(),
    rare,
  };
}

function countHolders(values: Float64Array): number {
  let count = 0;
  for (let u = 0; u < values.length; u++) count += Number(Math.abs(values[u]) > 0);
  return count;
}

/**
 * Each edge's variance over its empirical Bayes estimate, in the spirit of Smyth's moderated t.
 * Log variances shrink to their mean by the share of their spread that sampling explains, so edges
 * of unlike variance are left alone. No permutation changes these, so the tests keep their level.
 */
function moderationOf(variances: { squares: number; freedom: number }[]): Float32Array {
  const logs = variances.map(({ squares, freedom }) => Math.log(squares / freedom) + 1 / freedom);
  const centre = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  const spread = logs.reduce((sum, log) => sum + (log - centre) ** 2, 0) / logs.length;
  return Float32Array.from(variances, ({ freedom }, e) => {
    const error = 2 / freedom, limit = MOST_MODERATION * Math.sqrt(error);
    const shift = Math.min(error / spread, 1) * (logs[e] - centre);
    return Math.exp(Math.max(-limit, Math.min(shift, limit)));
  });
}

/** Collects the quantities that can be tested. */
class Columns {
  readonly #chunks: Float32Array[] = [];
  readonly #explained: number[] = [];
  readonly #ceilings: number[] = [];

  constructor(readonly size: number, readonly freedom: number) {}

  add(fitted: Fitted | undefined): Fitted | undefined {
    if (!fitted) return undefined;
    const { size } = this, { residuals, squares, explained, bases } = fitted;
    const count = this.#explained.length, start = count % QUANTITIES_IN_A_CHUNK * size;
    if (count * size > MOST_VALUES) {
      throw new InputError(
        `Cannot compare groups: over ${counted(count, "edge")} in ${
          counted(size, "observation")
        } ` +
          "are past the limit of 1 GiB. Use fewer nodes, with mergeNodes or keepActiveNodes.",
      );
    }
    if (start === 0) this.#chunks.push(new Float32Array(QUANTITIES_IN_A_CHUNK * size));
    const chunk = this.#chunks.at(-1)!, factor = 1 / Math.sqrt(squares);
    for (let u = 0; u < size; u++) chunk[start + u] = factor * residuals[u];
    this.#explained.push(explained);
    // If a small group has most of a quantity's values, few permutations would give it as many.
    this.#ceilings.push(
      bases.freedom < this.freedom ? explained * bases.freedom / this.freedom : 1,
    );
    return fitted;
  }

  finish(): Pick<Table, "chunks" | "explained" | "ceilings"> {
    const total = this.#explained.length * this.size;
    const chunks = this.#chunks.map((chunk, n) => chunk.subarray(0, total - n * chunk.length));
    return { chunks, explained: this.#explained, ceilings: this.#ceilings };
  }
}

/** The mean weight between each two blocks of nodes, and within each. */
class BlockSums {
  readonly #names: string[];
  readonly #codes: number[];
  readonly #sizes: number[];
  readonly #sums = new Map<number, MeanWeight>();

  constructor(nodeBlocks: (string | null)[], readonly size: number, readonly directed: boolean) {
    this.#names = [...new Set(nodeBlocks)].filter((name) => name !== null);
    this.#codes = nodeBlocks.map((name) => this.#names.indexOf(name!));
    this.#sizes = this.#names.map((name) => nodeBlocks.filter((own) => own === name).length);
  }

  between(source: number, target: number): MeanWeight | undefined {
    let a = this.#codes[source], b = this.#codes[target];
    if (a < 0 || b < 0) return undefined;
    if (!this.directed && a > b) [a, b] = [b, a];
    const key = a * this.#names.length + b, sizes = this.#sizes;
    if (!this.#sums.has(key)) {
      const pairs = a !== b
        ? sizes[a] * sizes[b]
        : sizes[a] * (sizes[a] - 1) / (this.directed ? 1 : 2);
      this.#sums.set(key, new MeanWeight(this.size, pairs));
    }
    return this.#sums.get(key);
  }

  list(): Table["blocks"] {
    const names = this.#names;
    return Array.from(this.#sums, ([key, { values }]) => (
      { source: names[Math.floor(key / names.length)], target: names[key % names.length], values }
    ));
  }
}
