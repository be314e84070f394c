// @ts-types="@types/d3-random"
import { randomNormal } from "d3-random";
import { InputError } from "../../base/errors.ts";
import { checkOptions, integerIn, numberIn, rule, SEED } from "../../base/options.ts";
import { seededRandom } from "../../base/random.ts";
import { counted, withSummary } from "../../base/summary.ts";
import { connectivity } from "../../networks/series/mod.ts";
import { observe, subjectLoadings } from "./correlations.ts";
import { markovChain } from "./designs.ts";
import { type Factors, type Model, STREAMS, traitsOf } from "./model.ts";
import { checkModels, Simulation } from "./simulate.ts";

/** Options of {@link simulateSignals}. Give `length`, or else `states`. */
export interface SignalSimulationOptions {
  /** The number of subjects (1 by default). */
  subjects?: number;
  /** The number of time points of each subject. */
  length?: number;
  /** The chance of staying in a state from one time point to the next (0.99 by default). */
  stay?: number;
  /** The state at each time point, for every subject alike, in place of a Markov chain. */
  states?: readonly number[];
  /** The same seed gives the same signals (1 by default). */
  seed?: number;
}

/** Simulated recordings, with the truth behind them. */
export interface SignalSimulation {
  /** For each subject, a recording: time × node. */
  readonly signals: number[][][];
  /** For each subject, the index of the model at each time point. */
  readonly states: number[][];
  /**
   * The correlations in windows of `window` time points that start `step` apart (by default, they
   * do not overlap), subject after subject. A window's label is the state at its centre.
   */
  windows(options: { window: number; step?: number }): Simulation;
}

/**
 * Region time series of subjects who switch between states, each state a `correlationModel`.
 * A subject's departures from the loadings, and its shared signal, last through all its states.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const rest = gc.correlationModel({ p: 20 }), task = gc.permutedModel(rest, { share: 0.5 });
 * const recorded = gc.simulateSignals([rest, task], { subjects: 3, length: 400 });
 * console.log(recorded.signals[0].length, recorded.windows({ window: 40, step: 5 }));
 * ```
 */
export function simulateSignals(
  models: readonly Model[],
  options: SignalSimulationOptions,
): SignalSimulation {
  checkModels(models);
  const factors = models.map(factorsOf), states = statesOf(models.length, options);
  const signals = states.map((own, subject) => {
    const stream = (kind: number) => seededRandom(options.seed, kind, subject);
    const loadings = factors.map((state) => subjectLoadings(state, stream(STREAMS.subjects)));
    const normal = randomNormal.source(stream(STREAMS.edges))();
    return own.map((state) => observe(loadings[state], normal));
  });
  const { length } = states[0], { p } = models[0];

  function windows(options: { window: number; step?: number }): Simulation {
    const rules = { window: integerIn(3, length), step: integerIn(1) };
    checkOptions("cut windows", options, rules, ["window"]);
    const { window, step = window } = options;
    const starts = Array.from({ length: (length - window) / step + 1 }, (_, n) => n * step);
    const labels = states.flatMap((own) => starts.map((start) => own[start + (window >> 1)]));
    return new Simulation(connectivity(signals, { window, step }), labels, [...models]);
  }

  return withSummary(
    { signals, states, windows },
    () =>
      `Signals of ${counted(states.length, "subject")}: ${counted(length, "time point")} on ` +
      `${counted(p, "node")}, from ${counted(models.length, "model")}`,
  );
}

function factorsOf(model: Model, n: number): Factors {
  const { factors } = traitsOf(model);
  if (factors) return factors;
  throw new InputError(`Cannot simulate signals: model ${n} has none. Use correlationModel(…).`);
}

function statesOf(k: number, options: SignalSimulationOptions): number[][] {
  checkOptions("simulate signals", options, {
    subjects: integerIn(1),
    length: integerIn(3),
    stay: numberIn(0, 1),
    states: rule(
      `an array of at least three whole numbers from 0 to ${k - 1}`,
      (v) => Array.isArray(v) && v.length >= 3 && v.every(integerIn(0, k - 1).accepts),
    ),
    seed: SEED,
  });
  const { subjects = 1, length, stay = 0.99, states, seed } = options;
  if (states ? length !== undefined || options.stay !== undefined : length === undefined) {
    throw new InputError("Cannot simulate signals: give either length (and stay), or states.");
  }
  return Array.from({ length: subjects }, (_, subject) => {
    if (states) return [...states];
    const random = seededRandom(seed, STREAMS.states, subject);
    return markovChain(length!, k, stay, random, Math.floor(random() * k));
  });
}
