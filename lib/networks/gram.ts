import type { Control } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { finish, runStage, type Steps } from "../base/steps.ts";
import { counted } from "../base/summary.ts";
import { copiesOf } from "./edges.ts";
import { innerProducts } from "./inner_products.ts";
import { completeWithMean } from "./means.ts";
import type { Networks } from "./networks.ts";
import { observedTest } from "./observed.ts";

/** 800 MB as one matrix. */
const MOST_NETWORKS = 10_000;

/** The weights, the solver and the analysis all ask for the same distances. */
const known = new WeakMap<Networks, Float64Array>();

/**
 * The T × T squared Frobenius distances. With missing data each is taken over the entries that both
 * networks observed, and scaled up to the whole matrix; it is infinite if there are none.
 */
export function squaredDistances(nets: Networks): Float64Array {
  return sharedDistances(nets).slice();
}

/** `squaredDistances` without a copy, for callers that only read. */
export function sharedDistances(nets: Networks): Float64Array {
  return known.get(nets) ?? finish(findDistances(nets));
}

/** `sharedDistances` as a stage that can be stopped. After it, the other calls here need no search. */
export async function compareNetworks(nets: Networks, control: Control): Promise<Float64Array> {
  return known.get(nets) ?? await runStage("Comparing networks", findDistances(nets), control);
}

/** The T × T inner products of the networks less their mean. A missing entry counts as the mean. */
export function centredGram(nets: Networks): Float64Array {
  const { count } = nets, gram = squaredDistances(completeWithMean(nets));
  const means = nets.ids.map((_, i) =>
    gram.subarray(i * count, (i + 1) * count).reduce((sum, square) => sum + square) / count
  );
  const overall = means.reduce((sum, mean) => sum + mean) / count;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      gram[i * count + j] = (means[i] + means[j] - overall - gram[i * count + j]) / 2;
    }
  }
  return gram;
}

function* findDistances(nets: Networks): Steps<Float64Array> {
  const { count } = nets;
  if (count > MOST_NETWORKS) {
    throw new InputError(
      `Cannot compare every pair of ${counted(count, "network")}: the limit is ` +
        `${MOST_NETWORKS}. Use timeWeights, or bin the networks more coarsely.`,
    );
  }
  // The products turn into distances in place.
  const matrix = yield* innerProducts(nets), overlap = nets.complete ? undefined : overlaps(nets);
  const norms = new Float64Array(count).map((_, t) => matrix[t * count + t]);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const squares = norms[i] + norms[j];
      let distance = squares - 2 * matrix[i * count + j];
      if (overlap) distance -= overlap.hidden(i, j) + overlap.hidden(j, i);
      // What is left of equal networks is rounding error.
      if (distance <= 1e-14 * squares) distance = 0;
      const share = overlap?.share(i, j) ?? 1;
      matrix[i * count + j] = matrix[j * count + i] = share > 0 ? distance / share : Infinity;
      if (overlap && j % 16 === 15) yield;
    }
    matrix[i * count + i] = 0;
    yield;
  }
  known.set(nets, matrix);
  return matrix;
}

interface Overlaps {
  /** The sum of squares of network i over the entries that j did not observe. */
  hidden(i: number, j: number): number;
  /** The share of all entries that both observed. */
  share(i: number, j: number): number;
}

function overlaps(nets: Networks): Overlaps {
  const p = nets.nodes.length;
  const observed = nets.ids.map((_, t) => observedTest(nets.unobserved(t), p));
  const present = nets.ids.map((_, t) => {
    const flags = new Uint8Array(p).fill(1);
    for (const node of nets.unobserved(t)?.nodes ?? []) flags[node] = 0;
    return flags;
  });
  const copies = (a: number, b: number): number => copiesOf(nets.directed, a, b);
  /** The entries that network t lists as unknown, and that pass a test. */
  const listed = (t: number, passes: (a: number, b: number) => boolean): number => {
    const { sources = [], targets = [] } = nets.unobserved(t) ?? {};
    let count = 0;
    for (let n = 0; n < sources.length; n++) {
      if (passes(sources[n], targets[n])) count += copies(sources[n], targets[n]);
    }
    return count;
  };
  return {
    hidden(i, j) {
      if (!nets.unobserved(j)) return 0;
      const { sources, targets, weights } = nets.edges(i), seen = observed[j];
      let sum = 0;
      for (let e = 0; e < weights.length; e++) {
        if (!seen(sources[e], targets[e])) sum += copies(sources[e], targets[e]) * weights[e] ** 2;
      }
      return sum;
    },
    share(i, j) {
      const first = present[i], second = present[j];
      let nodes = 0;
      for (let node = 0; node < p; node++) nodes += first[node] & second[node];
      const lost = listed(i, (a, b) => (first[a] & second[a] & first[b] & second[b]) > 0) +
        listed(j, (a, b) => (second[a] & second[b]) > 0 && observed[i](a, b));
      return (nodes * nodes - lost) / (p * p);
    },
  };
}
