import { InputError } from "../../base/errors.ts";
import { checkOptions, integerIn, numberIn, type Rule, rule } from "../../base/options.ts";
import { type Random, seededRandom } from "../../base/random.ts";
import { type Model, STREAMS } from "./model.ts";
import { checkModels, simulate, type Simulation } from "./simulate.ts";
import { SIMULATION_RULES, type SimulationOptions } from "./variation.ts";

/** Options of {@link simulateStates}. */
export interface StateSimulationOptions extends SimulationOptions {
  /** The number of networks. */
  count: number;
  /** The chance of staying in a state (0.9 by default). A jump goes to any other state alike. */
  stay?: number;
  /** The chain is redrawn until each state holds this share of the time (0.1 by default). */
  leastShare?: number;
}

const MOST_REDRAWS = 10_000;

/**
 * One cluster from each model, in order: `count` networks shared evenly, or the given `sizes`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const models = [model, gc.permutedModel(model)];
 * console.log(gc.simulateClusters(models, { sizes: [3, 2], volume: 0.3 }).labels);
 * ```
 */
export function simulateClusters(
  models: readonly Model[],
  options: SimulationOptions & { count?: number; sizes?: readonly number[] },
): Simulation {
  checkModels(models);
  const k = models.length;
  const rules = { count: integerIn(k), sizes: runLengths(k), ...SIMULATION_RULES };
  checkOptions("simulate", options, rules);
  const { count, sizes, ...variation } = options;
  if ((count === undefined) === (sizes === undefined)) {
    throw new InputError("Cannot simulate: give either count or sizes.");
  }
  const even = (length: number) => Array.from({ length }, (_, t) => Math.floor(t * k / length));
  return simulate(models, sizes ? runs(sizes) : even(count!), variation);
}

/**
 * A piecewise-constant series: `lengths[s]` networks from each model s in turn.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const models = [model, gc.permutedModel(model)];
 * const truth = gc.simulateChangepoints(models, { lengths: [20, 10], drift: 0.3 });
 * console.log(truth.changepoints); // [20]
 * ```
 */
export function simulateChangepoints(
  models: readonly Model[],
  options: SimulationOptions & { lengths: readonly number[] },
): Simulation {
  checkModels(models);
  const rules = { lengths: runLengths(models.length), ...SIMULATION_RULES };
  checkOptions("simulate", options, rules, ["lengths"]);
  const { lengths, ...variation } = options;
  return simulate(models, runs(lengths), variation);
}

/**
 * A series that switches between the models as a Markov chain.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const models = [model, gc.permutedModel(model)];
 * console.log(gc.simulateStates(models, { count: 50, persistence: 0.5 }).labels);
 * ```
 */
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
    ...SIMULATION_RULES,
  }, ["count"]);
  const { count, stay = 0.9, leastShare = Math.min(0.1, 0.5 / k), ...variation } = options;
  const random = seededRandom(variation.seed, STREAMS.states),
    least = Math.floor(leastShare * count);
  for (let draw = 0; draw < MOST_REDRAWS; draw++) {
    const states = markovChain(count, k, stay, random), visits = models.map(() => 0);
    for (const state of states) visits[state]++;
    if (visits.every((length) => length >= least)) return simulate(models, states, variation);
  }
  throw new InputError(
    `Cannot simulate: no chain gave each of ${k} states ${least} of the ${count} networks. ` +
      "Lower stay or leastShare, or raise count.",
  );
}

/** A chain on k states, whose jumps go to any other state alike. */
export function markovChain(
  count: number,
  k: number,
  stay: number,
  random: Random,
  state = 0,
): number[] {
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
