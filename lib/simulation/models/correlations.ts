// @ts-types="@types/d3-random"
import { randomNormal } from "d3-random";
import { checkOptions, integerIn, numberIn } from "../../base/options.ts";
import type { Random } from "../../base/random.ts";
import type { Edges } from "../../networks/edges.ts";
import { connectivity } from "../../networks/series/mod.ts";
import { described, type Factors, type Model, refuse } from "./model.ts";
import { logNormalFactors } from "./variation.ts";

/** Options of {@link correlationModel}. */
export interface CorrelationModelOptions {
  /** The number of regions. */
  p: number;
  /** The number of systems (4 by default): equal, contiguous sets of regions with one source. */
  systems?: number;
  /** The number of time points behind each correlation matrix (150 by default). */
  length?: number;
  /** The mean loading on a signal that all regions share (0.5 by default). Subjects differ in it. */
  shared?: number;
  /** The standard deviation of a subject's own departure from each loading (0.1 by default). */
  individual?: number;
}

const RULES = {
  p: integerIn(2, 5000),
  systems: integerIn(1),
  length: integerIn(3, 100_000),
  shared: numberIn(0, 100),
  individual: numberIn(0, 100),
};

/** The standard deviation, over subjects, of the log of the loading on the shared signal. */
const SHARED_SPREAD = 0.4;

/**
 * Subjects' correlation matrices, from a factor model: a region's signal is its system's source,
 * plus a signal that all regions share, plus noise. `permutedModel` moves regions between systems.
 * `expected` is the correlation in a typical subject, which is near the mean but not equal to it.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const controls = gc.correlationModel({ p: 40, shared: 0.8 });
 * const patients = gc.permutedModel(controls, { share: 0.2 });
 * console.log(gc.simulateClusters([controls, patients], { count: 30 }));
 * ```
 */
export function correlationModel(options: CorrelationModelOptions): Model {
  checkOptions("build the model", options, RULES, ["p"]);
  const { p, systems = Math.min(4, p), length = 150, shared = 0.5, individual = 0.1 } = options;
  if (systems > p) refuse(`${p} regions cannot fill ${systems} systems. Lower systems.`);
  const systemOf = Array.from({ length: p }, (_, region) => Math.floor(region * systems / p));
  const factors = { systemOf, systems, shared, individual };
  const expected = (i: number, j: number): number =>
    i === j ? 0 : (Number(systemOf[i] === systemOf[j]) + shared ** 2) / (2 + shared ** 2);
  const sample = (random: Random): Edges => {
    const loadings = subjectLoadings(factors, random), normal = randomNormal.source(random)();
    return connectivity(Array.from({ length }, () => observe(loadings, normal))).edges(0);
  };
  return described("correlation model", { p, directed: false, expected, sample }, { factors });
}

/** One subject's loadings: for each region, one on each system and one on the shared signal. */
export function subjectLoadings(factors: Factors, random: Random): number[][] {
  const shared = factors.shared * logNormalFactors(SHARED_SPREAD, random)();
  const departure = randomNormal.source(random)(0, factors.individual);
  return factors.systemOf.map((own) => [
    ...Array.from({ length: factors.systems }, (_, system) => Number(system === own) + departure()),
    shared,
  ]);
}

/** All regions at one time point. */
export function observe(loadings: number[][], normal: () => number): number[] {
  const sources = loadings[0].map(() => normal());
  return loadings.map((row) => row.reduce((sum, value, s) => sum + value * sources[s], normal()));
}
