import { InputError } from "../core/errors.ts";
import { checkOptions, integerIn, numberIn, type Rule, rule, SEED } from "../core/options.ts";
import { type Random, seededRandom } from "../core/random.ts";
import { type Model, STREAMS } from "./model.ts";
import { checkModels, simulate, type Simulation } from "./simulate.ts";

/** Options of {@link simulateStates}. */
export interface StateSimulationOptions {
  /** The number of networks. */
  count: number;
  /** The chance of staying in a state (0.9 by default). A jump goes to any other state alike. */
  stay?: number;
  /** The chain is redrawn until each state holds this share of the time (0.1 by default). */
  leastShare?: number;
  seed?: number;
}

const MOST_REDRAWS = 10_000;

/** One cluster from each model, in order: `count` networks shared evenly, or the given `sizes`. */
export function simulateClusters(
  models: readonly Model[],
  options: { count?: number; sizes?: readonly number[]; seed?: number },
): Simulation {
  checkModels(models);
  const k = models.length;
  checkOptions("simulate", options, { count: integerIn(k), sizes: runLengths(k), seed: SEED });
  const { count, sizes, seed } = options;
  if ((count === undefined) === (sizes === undefined)) {
    throw new InputError("Cannot simulate: give either count or sizes.");
  }
  const even = (length: number) => Array.from({ length }, (_, t) => Math.floor(t * k / length));
  return simulate(models, sizes ? runs(sizes) : even(count!), { seed });
}

/** A piecewise-constant series: `lengths[s]` networks from each model s in turn. */
export function simulateChangepoints(
  models: readonly Model[],
  options: { lengths: readonly number[]; seed?: number },
): Simulation {
  checkModels(models);
  const rules = { lengths: runLengths(models.length), seed: SEED };
  checkOptions("simulate", options, rules, ["lengths"]);
  return simulate(models, runs(options.lengths), { seed: options.seed });
}

/** A series that switches between the models as a Markov chain. */
export function simulateStates(
  models: readonly Model[],
  options: StateSimulationOptions,
): Simulation {
  checkModels(models);
  const k = models.length;
  checkOptions("simulate", options, {
    count: integerIn(1),
    stay: numberIn(0, 1),
    leastShare: numberIn(0, 1 / k),
    seed: SEED,
  }, ["count"]);
  const { count, stay = 0.9, leastShare = Math.min(0.1, 0.5 / k), seed } = options;
  const random = seededRandom(seed, STREAMS.states), least = Math.floor(leastShare * count);
  for (let draw = 0; draw < MOST_REDRAWS; draw++) {
    const states = markovChain(count, k, stay, random), visits = models.map(() => 0);
    for (const state of states) visits[state]++;
    if (visits.every((length) => length >= least)) return simulate(models, states, { seed });
  }
  throw new InputError(
    `Cannot simulate: no chain gave each of ${k} states ${least} of the ${count} networks. ` +
      "Lower stay or leastShare, or raise count.",
  );
}

function markovChain(count: number, k: number, stay: number, random: Random): number[] {
  let state = 0;
  return Array.from({ length: count }, (_, t) => {
    if (t > 0 && random() >= stay) state = (state + 1 + Math.floor(random() * (k - 1))) % k;
    return state;
  });
}

function runs(lengths: readonly number[]): number[] {
  return lengths.flatMap((length, label) => new Array(length).fill(label));
}

function runLengths(k: number): Rule {
  return rule(
    `an array of ${k} whole numbers of at least 1, one for each model`,
    (value) => Array.isArray(value) && value.length === k && value.every(integerIn(1).accepts),
  );
}
