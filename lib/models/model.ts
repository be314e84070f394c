import { InputError } from "../core/errors.ts";
import { rule } from "../core/options.ts";
import type { Random } from "../core/random.ts";
import { counted, withSummary } from "../core/summary.ts";
import type { Edges } from "../networks/edges.ts";

/** A distribution of networks without loops. */
export interface Model {
  /** The number of nodes. */
  readonly p: number;
  readonly directed: boolean;
  /** The mean of entry (i, j): in an unweighted model, the chance of that edge. */
  expected(i: number, j: number): number;
  /** Draws one network, given a source of uniform numbers in [0, 1). */
  sample(random: Random): Edges;
}

/** Each random step has a stream of its own, so one seed can serve a whole simulation. */
export const STREAMS = { points: 1, order: 2, states: 3, edges: 4, shuffle: 5, hide: 6 } as const;

export const MODEL = rule(
  "a model, such as blockModel(…) or graphonModel(…)",
  (value) => typeof (value as Model | undefined)?.sample === "function",
);

export function refuse(reason: string): never {
  throw new InputError(`Cannot build the model: ${reason}`);
}

/** Makes a model print as one line. */
export function described(kind: string, model: Model): Model {
  return withSummary(
    model,
    ({ p, directed }) => `${directed ? "Directed" : "Undirected"} ${kind} on ${counted(p, "node")}`,
  );
}
