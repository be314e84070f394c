import { type EdgeTable, findReplicates } from "../adjust/mod.ts";
import { seededRandom } from "../core/random.ts";
import type { Steps } from "../core/steps.ts";
import type { Operator } from "../linalg/lanczos.ts";
import { dot, toUnit } from "../linalg/vectors.ts";
import { centreBlocks, quantiles } from "../statistics/mod.ts";
import { type Component, componentAlong } from "./components.ts";
import { Deviations } from "./deviations.ts";
import { FaintSearch, hasDependentEdges } from "./faint.ts";
import { gramOf } from "./gram.ts";
import { fullRankModel } from "./models/full_rank.ts";
import { lowRankModel } from "./models/low_rank.ts";
import { describeNoise } from "./noise.ts";
import { FEWEST_FOR_OUTLIERS, noisyNetworks } from "./outliers.ts";
import type { Pattern, Problem } from "./pattern.ts";
import { Residual } from "./residual.ts";
import { eigenvectors } from "./starts.ts";
import { TUNING } from "./tuning.ts";

export interface PatternOptions {
  /** How many patterns to return even if they do not stand out from noise. */
  wanted: number;
  links?: readonly number[];
  /** How many neighbouring networks hold as much information as one independent network. */
  memory: number;
  /** Whether to leave out the search for splits, so that the scores favour no grouping. */
  blind?: boolean;
  /** Whether edges are known to vary together. Otherwise that is tested. */
  dependentEdges?: boolean;
  /** The ends of the recordings, if patterns are to be sought within them. */
  recordings?: number[];
  seed?: number;
}

/** The patterns in which the networks differ, strongest first. */
export interface Patterns {
  /** For each pattern, the networks' scores in units of noise, and its log Bayes factor. */
  axes: { scores: Float64Array; evidence: number }[];
  /** The next principal components, which only charts use. */
  spare: Float64Array[];
  /** The networks that are like no other, each with its squared distance from the rest. */
  outliers: Map<number, number>;
  gram?: Operator;
}

const MOST_PATTERNS = 20;
/** The multiplications for each model when a pattern is wanted, and when looking for one more. */
const FULL_BUDGET = 5e8, SPARE_BUDGET = 2e7;
const REFINED_EXTRAS = 3;
/** A search is not begun unless its budget covers this many passes over the networks. */
const LEAST_PASSES = 200;
/** One network's noise has longer tails than a sum's, so an outlier needs this much evidence. */
const OUTLIER_EVIDENCE = 12;
/** Data without noise is given this share of its variation as noise. */
const LEAST_NOISE = 1e-8;

export function* findPatterns(table: EdgeTable, options: PatternOptions): Steps<Patterns> {
  const deviations = table.size > 0 ? yield* Deviations.of(table) : undefined;
  if (!deviations) return { axes: [], spare: [], outliers: new Map() };
  const { links, memory, seed } = options, noise = describeNoise(deviations);
  const ends = options.recordings ?? [0, table.count];
  const residual = new Residual(gramOf(deviations), yield* deviations.squaresWithin(ends), ends);
  const problem = { deviations, noise, residual, links, memory, random: seededRandom(seed) };
  return yield* new PatternFinder(problem, options).run();
}

/** Takes out one pattern after another, until only noise is left. */
class PatternFinder {
  readonly #found: Pattern[] = [];
  readonly #outliers = new Map<number, number>();
  readonly #faint: FaintSearch;
  /** Half the squared distance between replicates, which is at least the noise. */
  readonly #replicateNoise: number;
  /** Eigenvectors of the residual that have not been used yet. */
  #eigenvectors: Float64Array[] = [];
  #dependentEdges?: boolean;

  constructor(readonly problem: Problem, readonly options: PatternOptions) {
    const { table, weights } = problem.deviations;
    const halves = findReplicates(table)
      .map(({ s, t, squaredDistance }) => weights[s] * weights[t] * squaredDistance / 2);
    this.#replicateNoise = quantiles(halves, [0.7])[0];
    this.#dependentEdges = options.dependentEdges || undefined;
    this.#faint = new FaintSearch(problem);
  }

  *run(): Steps<Patterns> {
    const { problem, options: { wanted } } = this, { residual, noise, memory } = problem;
    const found = this.#found;
    // In real data every direction stands out from the next, so half are kept back to measure noise.
    const most = Math.max(
      wanted,
      Math.min(MOST_PATTERNS, Math.floor(residual.count / memory / 2)),
      1,
    );
    let pattern: Pattern | undefined;
    while (found.length < most && (pattern = yield* this.#next())) {
      if (this.#setOutliersAside(pattern)) continue;
      if (pattern.evidence <= TUNING.significant) break;
      this.#keep(pattern);
      pattern = undefined;
      yield found.length / (found.length + 2);
    }
    if (found.length === most) this.#setNoisyAside();
    const variance = Math.max(residual.meanNoise, this.#replicateNoise, LEAST_NOISE * noise.energy);
    while (pattern && found.length < wanted) {
      this.#keep(pattern);
      if (found.length < wanted) pattern = yield* this.#next();
    }
    const spare: Pattern[] = [];
    while (found.length + spare.length < 2 && !this.#exhausted) {
      const component = yield* this.#component();
      residual.explain(component.loadings, component.image);
      spare.push(component);
    }
    const { weights } = problem.deviations, unit = noise.energy / variance;
    // The weights served to find the patterns. A score is the network's own, so they are undone.
    const inUnits = (pattern: Pattern): Float64Array =>
      this.#uncentred(pattern).map((score, t) =>
        score * Math.sqrt(unit) / (noise.coverage[t] * weights[t])
      );
    return {
      axes: found.map((one) => ({ scores: inUnits(one), evidence: one.evidence })),
      spare: spare.map(inUnits),
      gram: residual.gram.times,
      outliers: new Map(
        [...this.#outliers].map(([t, size]) => [t, size * noise.dimension / variance]),
      ),
    };
  }

  /** A pattern's scores, with each recording's mean along it put back. */
  #uncentred(pattern: Pattern | Component): Float64Array {
    const { loadings, scores } = pattern;
    const { gram, ends } = this.problem.residual;
    if (ends.length === 2) return scores;
    const products = "products" in pattern ? pattern.products : gram.times(loadings);
    const within = centreBlocks(products.slice(), ends);
    const slope = dot(scores, within) / dot(within, within) || 0;
    return scores.map((score, t) => score + slope * (products[t] - within[t]));
  }

  get #exhausted(): boolean {
    const { residual, noise } = this.problem;
    return residual.freedom === 0 || residual.meanNoise <= LEAST_NOISE * noise.energy;
  }

  *#next(): Steps<Pattern | undefined> {
    if (this.#exhausted) return undefined;
    const { problem, options: { wanted, blind } } = this, { residual, noise, memory } = problem;
    const component = yield* this.#component();
    yield;
    // Where few entries vary, or replicates agree closely, no sea of noise hides the pattern.
    const fewEntries = noise.dimension < Math.min(10, residual.count / 4);
    const isLarge = dot(component.image, component.loadings) / residual.meanNoise / memory >
      Math.max(4, 0.3 * residual.freedom / memory);
    if (fewEntries || isLarge || residual.meanNoise > 4 * memory * this.#replicateNoise) {
      return { ...component, evidence: Infinity };
    }
    const real = component.evidence > TUNING.significant;
    if (real && component.clear || memory > 1 || residual.count <= FEWEST_FOR_OUTLIERS) {
      return component;
    }
    const { loadings, evidence } = component, extra = this.#found.length - Math.max(wanted, 1);
    // Real data have a long tail of patterns, which are not worth refining.
    if (real && extra >= REFINED_EXTRAS) return component;
    const budget = extra < 0 ? FULL_BUDGET : SPARE_BUDGET / (1 + extra);
    if (extra >= 0 && budget < LEAST_PASSES * problem.deviations.cost) return component;
    this.#dependentEdges ??= hasDependentEdges(problem, loadings);
    if (this.#dependentEdges) return component;
    if (blind) return this.#denoised(component);
    const faint = yield* this.#faint.next(budget);
    this.#eigenvectors = [];
    if (faint && faint.evidence > evidence) return faint;
    return { loadings, evidence, scores: fullRankModel(problem)(loadings).scores };
  }

  *#component(): Steps<Component> {
    const { problem } = this, { residual } = problem;
    if (this.#eigenvectors.length === 0) {
      // The leading half of Lanczos's vectors are accurate.
      this.#eigenvectors = yield* eigenvectors(problem, residual.whole, 12);
    }
    const loadings = this.#eigenvectors.shift() ?? new Float64Array(residual.count);
    return componentAlong(problem, toUnit(residual.project(loadings)));
  }

  /** Power iterations under the low-rank model, which is kept if its pattern stands out. */
  #denoised(component: Component): Pattern {
    const model = lowRankModel(this.problem);
    let { loadings } = component, estimate = model(loadings);
    for (let round = 0; round < 4 && estimate.likelihood > 0; round++) {
      estimate = model(loadings = toUnit(estimate.scores.slice()));
    }
    const evidence = estimate.likelihood - this.problem.residual.freedom / 2;
    if (evidence <= Math.max(component.evidence, 0)) return component;
    this.#eigenvectors = [];
    return { loadings, scores: estimate.scores, evidence };
  }

  #keep(pattern: Pattern | Component): void {
    this.#found.push(pattern);
    this.problem.residual.explain(pattern.loadings, "image" in pattern ? pattern.image : undefined);
  }

  /** The one network that holds a pattern; or, once no pattern is real, those that are too noisy. */
  #setOutliersAside({ loadings, evidence }: Pattern): boolean {
    const { residual } = this.problem;
    if (residual.count < FEWEST_FOR_OUTLIERS) return false;
    if (evidence <= TUNING.significant) return this.#setNoisyAside();
    const holder = residual.soleHolder(loadings);
    return holder !== undefined && evidence > OUTLIER_EVIDENCE && this.#setAside([holder]);
  }

  #setNoisyAside(): boolean {
    return this.#setAside(noisyNetworks(this.problem));
  }

  #setAside(outliers: number[]): boolean {
    const { residual, deviations: { weights } } = this.problem, { noise, meanNoise } = residual;
    const fresh = outliers.filter((t) => !this.#outliers.has(t));
    for (const t of fresh) {
      this.#outliers.set(t, Math.max(noise[t] / weights[t] ** 2 - meanNoise, noise[t] / 2));
      const loadings = residual.loadingsOf(t);
      if (loadings) residual.explain(loadings);
      this.#eigenvectors = [];
    }
    return fresh.length > 0;
  }
}
