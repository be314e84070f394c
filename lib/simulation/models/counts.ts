// @ts-types="@types/d3-random"
import { randomGamma, randomPoisson } from "d3-random";
import { checkOptions, checkValue, numberIn, SEED } from "../../base/options.ts";
import { seededRandom } from "../../base/random.ts";
import { described, drawEntries, type Entries, MODEL, type Model, refuse } from "./model.ts";
import { STREAMS } from "./model.ts";
import { LOG_SPREAD, logNormalFactors } from "./variation.ts";

/** Options of {@link countModel}. */
export interface CountModelOptions {
  /** Multiplies every mean of the model (1 by default). */
  scale?: number;
  /** A count of mean μ has variance μ + dispersion × μ². The default, 0, is Poisson. */
  dispersion?: number;
  /** The standard deviation of the log of each node's lasting rate (0 by default). */
  hubs?: number;
  /** Picks the hubs. Models with the same seed have the same ones. */
  seed?: number;
}

const RULES = {
  scale: numberIn(0, 1e9),
  dispersion: numberIn(0, 100),
  hubs: LOG_SPREAD,
  seed: SEED,
};

/**
 * Negative binomial counts, such as contacts or trips, whose means follow another model's.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const blocks = gc.blockModel({ p: 30, within: 0.6, between: 0.2 });
 * const day = gc.countModel(blocks, { scale: 5, dispersion: 0.25, hubs: 0.5 });
 * const night = gc.countModel(blocks, { scale: 1, dispersion: 0.25, hubs: 0.5 });
 * console.log(gc.simulateStates([day, night], { count: 40, volume: 0.2, activity: 0.3 }));
 * ```
 */
export function countModel(model: Model, options: CountModelOptions = {}): Model {
  checkValue("build the model", "the model", model, MODEL);
  checkOptions("build the model", options, RULES);
  const { p, directed } = model, { scale = 1, dispersion = 0, hubs = 0, seed } = options;
  const rates = Array.from({ length: p }, logNormalFactors(hubs, seededRandom(seed, STREAMS.hubs)));
  const expected = (i: number, j: number): number => {
    const mean = model.expected(i, j);
    if (mean < 0) refuse(`edge (${i}, ${j}) has a negative mean, which no count can have.`);
    return scale * rates[i] * rates[j] * mean;
  };
  const entries: Entries = (random) => {
    const poisson = randomPoisson.source(random);
    const burst = dispersion > 0 ? randomGamma.source(random)(1 / dispersion, dispersion) : () => 1;
    return (mean) => poisson(mean * burst())();
  };
  const sample: Model["sample"] = (random) => drawEntries(model, expected, entries(random));
  return described("count model", { p, directed, expected, sample }, { entries });
}
