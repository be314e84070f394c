import { InputError } from "../../base/errors.ts";
import { rule } from "../../base/options.ts";
import type { Random } from "../../base/random.ts";
import { counted, withSummary } from "../../base/summary.ts";
import { type Edges, sortEdges } from "../../networks/edges.ts";

/** A distribution of networks without loops. */
export interface Model {
  /** The number of nodes. */
  readonly p: number;
  /** Whether the edges have a direction. */
  readonly directed: boolean;
  /** The mean of entry (i, j): in an unweighted model, the chance of that edge. */
  expected(i: number, j: number): number;
  /** Draws one network, given a source of uniform numbers in [0, 1). */
  sample(random: () => number): Edges;
}

/** Makes a sampler of single entries, each with a mean of its own. */
export type Entries = (random: Random) => (mean: number) => number;

/** Unweighted edges. A mean above 1 gives a certain edge. */
export const BERNOULLI: Entries = (random) => (mean) => random() < mean ? 1 : 0;

/** The factor model behind a `correlationModel`. */
export interface Factors {
  systemOf: number[];
  systems: number;
  shared: number;
  individual: number;
}

/** What the simulators know of a built-in model beyond its public face. */
interface Traits {
  entries?: Entries;
  factors?: Factors;
}

const TRAITS = new WeakMap<Model, Traits>();

export function traitsOf(model: Model): Traits {
  return TRAITS.get(model) ?? {};
}

/** Each random step has a stream of its own, so one seed can serve a whole simulation. */
export const STREAMS = {
  points: 1,
  order: 2,
  states: 3,
  edges: 4,
  shuffle: 5,
  hide: 6,
  persistence: 7,
  drift: 8,
  scales: 9,
  hubs: 10,
  subjects: 11,
} as const;

export const MODEL = rule(
  "a model, such as blockModel(…) or graphonModel(…)",
  (value) => typeof (value as Model | undefined)?.sample === "function",
);

export function refuse(reason: string): never {
  throw new InputError(`Cannot build the model: ${reason}`);
}

/** Draws each pair of nodes in turn, from its mean. */
export function drawEntries(
  { p, directed }: Model,
  mean: Model["expected"],
  draw: (mean: number) => number,
): Edges {
  const list = { sources: [] as number[], targets: [] as number[], weights: [] as number[] };
  for (let i = 0; i < p; i++) {
    for (let j = directed ? 0 : i + 1; j < p; j++) {
      const weight = i === j ? 0 : draw(mean(i, j));
      if (weight === 0) continue;
      list.sources.push(i);
      list.targets.push(j);
      list.weights.push(weight);
    }
  }
  return sortEdges(list, p, directed);
}

/** Records a model's traits, and makes it print as one line. */
export function described(kind: string, model: Model, traits: Traits): Model {
  TRAITS.set(model, traits);
  return withSummary(
    model,
    ({ p, directed }) => `${directed ? "Directed" : "Undirected"} ${kind} on ${counted(p, "node")}`,
  );
}
