// @ts-types="@types/d3-random"
import { randomNormal } from "d3-random";
import { InputError } from "../../base/errors.ts";
import { numberIn, type Rules, SEED } from "../../base/options.ts";
import { type Random, randomPermutation, seededRandom } from "../../base/random.ts";
import { type Edges, sortEdges } from "../../networks/edges.ts";
import { drawEntries, type Model, STREAMS, traitsOf } from "./model.ts";

/** The options of every simulator: variation that is not due to the groups. All are 0 by default. */
export interface SimulationOptions {
  /** The chance that a pair of nodes keeps its value from the network before. */
  persistence?: number;
  /**
   * A linear trend, from 0 to 1. Over the series, the mean of half of the pairs rises from
   * 1 − drift to 1 + drift times the model's, and that of the other half falls as far.
   */
  drift?: number;
  /** The standard deviation of the log of a factor that scales all the means of one network. */
  volume?: number;
  /** The same for a factor that scales the means of one node in one network. */
  activity?: number;
  /** The same seed gives the same networks (1 by default). */
  seed?: number;
}

/** A standard deviation of logs. At 3, factors already span five orders of magnitude. */
export const LOG_SPREAD = numberIn(0, 3);

export const SIMULATION_RULES: Rules<SimulationOptions> = {
  persistence: numberIn(0, 1),
  drift: numberIn(0, 1),
  volume: LOG_SPREAD,
  activity: LOG_SPREAD,
  seed: SEED,
};

/** One network from each model in turn, with the variation asked for. */
export function drawSeries(models: readonly Model[], options: SimulationOptions): Edges[] {
  const { persistence, drift, volume, activity, seed } = options, { p, directed } = models[0];
  const draws = drift || volume || activity
    ? drawRescaled(models, options)
    : models.map((model, t) => model.sample(seededRandom(seed, STREAMS.edges, t)));
  for (let t = 1; persistence && t < draws.length; t++) {
    const keeps = pairCoin(persistence, p, seededRandom(seed, STREAMS.persistence, t));
    draws[t] = sortEdges(splice(draws[t - 1], draws[t], keeps), p, directed);
  }
  return draws;
}

/** Draws log-normal factors whose mean is 1. */
export function logNormalFactors(spread: number, random: Random): () => number {
  const normal = randomNormal.source(random)();
  return () => Math.exp(spread * normal() - spread ** 2 / 2);
}

function drawRescaled(models: readonly Model[], options: SimulationOptions): Edges[] {
  const { drift = 0, volume = 0, activity = 0, seed } = options, { p } = models[0];
  const sides = randomPermutation(p, seededRandom(seed, STREAMS.drift)).map((n) => n % 2 ? 1 : -1);
  return models.map((model, t) => {
    const { entries } = traitsOf(model);
    if (!entries) {
      throw new InputError(
        "Cannot simulate: drift, volume and activity need unweighted edges or counts. " +
          "Use a model without weights, or countModel(…).",
      );
    }
    const random = seededRandom(seed, STREAMS.scales, t);
    const size = logNormalFactors(volume, random)();
    const busy = Array.from({ length: p }, logNormalFactors(activity, random));
    const trend = drift * (2 * t + 1 - models.length) / Math.max(1, models.length - 1);
    const mean = (i: number, j: number): number =>
      model.expected(i, j) * size * busy[i] * busy[j] * (1 + trend * sides[i] * sides[j]);
    return drawEntries(model, mean, entries(seededRandom(seed, STREAMS.edges, t)));
  });
}

/** One toss for each pair of nodes, made when first needed, so that sparse networks stay sparse. */
function pairCoin(chance: number, p: number, random: Random): (i: number, j: number) => boolean {
  const tosses = new Map<number, boolean>();
  return (i, j) => {
    if (!tosses.has(i * p + j)) tosses.set(i * p + j, random() < chance);
    return tosses.get(i * p + j)!;
  };
}

/** The pairs that `keeps` picks from `before`, and all others from `fresh`. */
function splice(before: Edges, fresh: Edges, keeps: (i: number, j: number) => boolean) {
  const list = { sources: [] as number[], targets: [] as number[], weights: [] as number[] };
  for (const [{ sources, targets, weights }, kept] of [[before, true], [fresh, false]] as const) {
    weights.forEach((weight, e) => {
      if (keeps(sources[e], targets[e]) !== kept) return;
      list.sources.push(sources[e]);
      list.targets.push(targets[e]);
      list.weights.push(weight);
    });
  }
  return list;
}
