import { Regression } from "../adjust/mod.ts";
import { seededRandom } from "../../base/random.ts";
import type { Steps } from "../../base/steps.ts";
import { addScaled, dot, removeParts, scale, toUnit } from "../../base/linalg/vectors.ts";
import type { EdgeTable } from "../../networks/table.ts";
import { type Component, type Spectrum, spectrumOf } from "./components.ts";
import { Deviations, type Evening } from "./deviations.ts";
import { lowRankModel } from "./faint/low_rank.ts";
import type { Pattern, Problem } from "./faint/pattern.ts";
import { faintPatterns } from "./faint/refine.ts";
import { gramOf, squareRoot } from "./gram.ts";
import { describeNoise } from "./noise.ts";
import { learnPatterns, type Patterns } from "./project.ts";
import { Residual } from "./residual.ts";

/** One direction in which the networks differ. */
export interface Axis {
  /** Each network's place along it, in standard deviations of the noise. The nuisance is still in. */
  scores: Float64Array;
  /** The log Bayes factor that it is more than noise. */
  evidence: number;
  /** The share of a fitted network's score that is only its own noise, which a new one lacks. */
  selfShare: number;
  /** A value for each entry, whose product with a deviation is the score. */
  vector(): Float64Array;
}

export interface Found {
  /** The real patterns, and then any guesses. */
  axes: Axis[];
  /** The scores on the leading principal components. No search for groups has shaped them. */
  components: Float64Array[];
  /** How many of those stand out from noise. */
  real: number;
  /** Each network's whole deviation, in the same units, or its leading components if there are many. */
  whole(): Float64Array[];
  /** Whether even the strongest pattern is so faint that only the denoiser can judge it. */
  faint: boolean;
  /** The squared length that each network has left unexplained, in the scores' units. */
  unexplained: Float64Array;
  /** The networks in an order that does not depend on how they were listed. */
  order: number[];
  learn(): Patterns;
}

export interface PatternOptions extends Evening {
  /** How many patterns to return even if they do not stand out from noise. */
  wanted: number;
  /** In real data every direction stands out from the next, so no more than this many are kept. */
  most: number;
  /** Patterns are sought in what this leaves. */
  nuisance: Regression;
  links?: readonly number[];
}

/** With this ratio of signal to noise, two groups lie 6 standard deviations apart: no need to denoise. */
const CLEAR_SIGNAL = 9;
/** With this one they lie 4 apart. Below it, a component's own scores barely show two peaks. */
const FAINT_SIGNAL = 4;

/** The directions in which the networks differ: principal components, denoised where they are faint. */
export function* findPatterns(table: EdgeTable, options: PatternOptions): Steps<Found> {
  const { wanted, most, nuisance, links } = options, { count } = table;
  const deviations = nuisance.freedom > 0 ? yield* Deviations.of(table, options) : undefined;
  const order = [...Array(count).keys()];
  if (!deviations) {
    const learn = (): Patterns => learnPatterns(table, []), unexplained = new Float64Array(count);
    return {
      axes: [],
      components: [],
      real: 0,
      whole: () => [],
      faint: false,
      unexplained,
      order,
      learn,
    };
  }
  const { sizes, weights } = deviations, noise = describeNoise(deviations), random = seededRandom();
  order.sort((s, t) => sizes[s] - sizes[t]);
  const residual = new Residual(
    yield* gramOf(deviations),
    yield* deviations.squaresWithin(nuisance.ends),
    new Regression(nuisance.columns, nuisance.ends, weights),
  );
  const arbitrary = (): Float64Array => {
    const values = new Float64Array(count);
    for (const t of order) values[t] = random() - 0.5;
    return values;
  };
  const problem: Problem = { deviations, noise, residual, links, arbitrary };

  const spectrum = yield* spectrumOf(problem, Math.max(wanted, 2)), { components, real } = spectrum;
  const clear = components.slice(0, real).filter(({ signal }) => signal > CLEAR_SIGNAL).length;
  const explain = ({ loadings, value }: Component): void =>
    residual.explain(loadings, loadings.map((loading) => loading * value));
  components.slice(0, clear).forEach(explain);
  const mayHide = clear < Math.max(real, wanted, 1) && real <= Math.max(wanted, 1) + 2;
  const denoised = mayHide ? yield* faintPatterns(problem, spectrum, clear, wanted) : undefined;
  const kept = components.slice(0, denoised ? clear : Math.max(Math.min(real, most), wanted));
  kept.slice(clear, real).forEach(explain);

  const units = new Units(problem, spectrum);
  const axes = [
    ...kept.map((component) => units.ofComponent(component)),
    ...(denoised ?? []).map((pattern) => units.ofDenoised(pattern)),
  ];
  return {
    axes,
    components: components.slice(0, most).map((one) => units.scoresOf(one)),
    real: Math.min(real, most),
    whole: () =>
      (residual.gram.rows
        ? squareRoot(residual.gram.rows)
        : components.map(({ loadings, value }) => scale(loadings.slice(), Math.sqrt(value))))
        .map((column) => units.own(column, units.perNoise)),
    faint: !!denoised && components[0].signal < FAINT_SIGNAL,
    unexplained: residual.noise.map((left, t) =>
      left / weights[t] ** 2 / noise.coverage[t] * units.perNoise ** 2
    ),
    order,
    learn: () => learnPatterns(table, axes.map(({ vector }) => vector()), deviations, noise),
  };
}

/** Turns patterns into scores in units of the noise. Each axis is made after those before it. */
class Units {
  /** One over the standard deviation of the noise along a unit vector. */
  readonly perNoise: number;
  readonly #directions: (() => Float64Array)[] = [];

  constructor(readonly problem: Problem, readonly spectrum: Spectrum) {
    this.perNoise = Math.sqrt(problem.noise.dimension / spectrum.energy);
  }

  /** A component's scores on what the nuisance leaves. Its eigenvalue loses the noise's part. */
  scoresOf({ shrunk, loadings }: Component): Float64Array {
    return this.own(loadings, Math.sqrt(shrunk) * this.perNoise);
  }

  ofComponent(component: Component): Axis {
    const { deviations, residual: { gram, nuisance, count } } = this.problem;
    const { value, loadings, evidence, shrunk } = component, selfShare = this.#selfShare(value);
    const factor = Math.sqrt(shrunk) / value * this.perNoise;
    const scores = nuisance.freedom < count - 1 || gram.rows
      ? this.own(gram.times(loadings), factor)
      : this.scoresOf(component);
    this.#directions.push(() => deviations.combine(loadings));
    return {
      scores,
      evidence,
      selfShare,
      vector: () => scale(deviations.combine(loadings), factor),
    };
  }

  /** Its scores already lack each network's own noise. A guess was fitted, so it is given less say. */
  ofDenoised({ loadings, scores, evidence, lowRank }: Pattern): Axis {
    const { problem } = this, { deviations, noise, residual: { nuisance, count } } = problem;
    const trust = 0.5 + 0.5 / (1 + Math.exp(2 - evidence));
    const factor = Math.sqrt(trust * noise.energy / this.spectrum.energy);
    const earlier = [...this.#directions];
    const direction = (): Float64Array => {
      const denoised = lowRank ? lowRankModel(problem)(loadings).denoised : undefined;
      const pattern = denoised?.some(Boolean) ? denoised : deviations.combine(loadings);
      const basis = [
        ...deviations.scaleFree ? [deviations.mean.slice()] : [],
        ...earlier.map((one) => one()),
      ];
      basis.forEach((vector, n) => toUnit(removeParts(vector, basis.slice(0, n))));
      return scale(removeParts(pattern, basis), 1 / (deviations.spread(pattern) || 1));
    };
    this.#directions.push(() => deviations.combine(loadings));
    const whole = scale(scores.slice(), Math.sign(dot(scores, loadings)) || 1);
    if (nuisance.freedom < count - 1) {
      const products = deviations.products(direction());
      addScaled(whole, 1, products);
      addScaled(whole, -1, nuisance.project(products));
    }
    const vector = (): Float64Array => scale(direction(), factor);
    return { scores: this.own(whole, factor), evidence, selfShare: 0, vector };
  }

  #selfShare(value: number): number {
    return Math.min(this.spectrum.energy / value, 0.9);
  }

  /** The weights served to find the patterns. A score is the network's own, so they are undone. */
  own(values: Float64Array, factor: number): Float64Array {
    const { deviations: { weights }, noise: { coverage } } = this.problem;
    const scores = new Float64Array(values.length);
    for (let t = 0; t < scores.length; t++) {
      scores[t] = factor * values[t] / (weights[t] * coverage[t]);
    }
    return scores;
  }
}
