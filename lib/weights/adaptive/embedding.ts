import { type Random, seededRandom } from "../../core/random.ts";
import { dot } from "../../linalg/products.ts";
import { centredGram } from "../../networks/gram.ts";
import type { Networks } from "../../networks/networks.ts";
import { Denoiser } from "./denoiser.ts";
import { fullRankPattern, principalLoadings } from "./full_rank.ts";
import { CALLS_A_START, lowRankPattern } from "./low_rank.ts";
import { type Pattern, Residual } from "./residual.ts";
import { NO_SMOOTHING, type Smoother, timeSmoother } from "./smoothing.ts";
import { FEWEST_FOR_STRAYS, findStrays } from "./strays.ts";
import { toUnit } from "./vectors.ts";
import { whiten, type Whitened } from "./whiten.ts";

/** The networks as points in a few dimensions, in which noise has unit variance. */
export interface Embedding {
  /** Each network's score on each pattern. */
  points: Float64Array[];
  /** How many of the patterns, from the first, stand out from noise. The rest are best guesses. */
  significant: number;
  /** The networks that are like no other, each with its squared distance from the rest. */
  strays: Map<number, number>;
}

export interface EmbeddingOptions {
  /** The number of groups, if known. Telling k groups apart takes up to k − 1 patterns. */
  k?: number;
  /** The time weights, if the networks are a series in which patterns may persist. */
  links?: number[];
  seed?: number;
}

const MOST_PATTERNS = 20;
/** Without `k`, low-rank structure is sought for this many patterns. */
const MOST_SEARCHES = 8;
const MOST_STARTS = 12;
/** The multiplications that one search may take. Larger networks get fewer starts, then none. */
const BUDGET = 5e8;
/** Scores whose variance is this many times their noise cannot gain from denoising. */
const CLEAR = 16;
/** Data without noise is given this share of its variation as noise. */
const LEAST_NOISE = 1e-8;

/**
 * Finds the patterns in which the networks differ, one after another, until only noise is left.
 * It yields the share done now and then, so that a caller can pause.
 */
export function* embed(nets: Networks, options: EmbeddingOptions): Generator<number, Embedding> {
  const { k, links, seed } = options, strays = new Map<number, number>();
  const data = whiten(nets);
  if (!data) return { points: nets.ids.map(() => new Float64Array()), significant: 0, strays };
  yield 0;
  const residual = new Residual(centredGram(data.nets), nets.count);
  const search = new Search(data, residual, smoothersFor(links), seededRandom(seed));
  const wanted = Math.max((k ?? 0) - 1, 1), most = Math.max(wanted, MOST_PATTERNS);
  const found: Pattern[] = [];
  let significant = 0, noise = 0;
  const takeStock = (): void => {
    significant = found.length;
    noise = Math.max(residual.meanNoise / data.energy, LEAST_NOISE);
  };
  takeStock();
  while (found.length < most && residual.freedom > 0 && noise > LEAST_NOISE) {
    const steps = search.next(found.length < (k === undefined ? MOST_SEARCHES : wanted));
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield found.length / (found.length + wanted);
    const pattern = step.value, real = significant === found.length && standsOut(pattern);
    if (!real && found.length >= wanted) break;
    const holder = residual.soleHolder(pattern.loadings);
    if (real && holder !== undefined && nets.count >= FEWEST_FOR_STRAYS) {
      strays.set(holder, (pattern.scores[holder] / residual.damping[holder]) ** 2);
      residual.explain(toUnit(residual.project(pattern.loadings.map((_, t) => +(t === holder)))));
    } else {
      found.push(pattern);
      residual.explain(pattern.loadings);
    }
    if (real) takeStock();
  }
  for (const [t, excess] of findStrays(data, residual)) strays.set(t, excess);
  for (const [t, excess] of strays) strays.set(t, excess / noise);
  const points = data.coverage.map((coverage, t) =>
    Float64Array.from(found, ({ scores }) => scores[t] / coverage / Math.sqrt(noise))
  );
  return { points, significant, strays };
}

/** What a search finds in noise varies as the cube root of its degrees of freedom. */
function standsOut({ margin, freedom }: Pattern): boolean {
  return margin > 3 + 3.5 * Math.cbrt(freedom);
}

function smoothersFor(links: number[] = []): Smoother[] {
  const spans = [2.5, 12, 60].filter((span) => 4 * span <= links.length);
  return [NO_SMOOTHING, ...spans.map((span) => timeSmoother(links, span))];
}

/** Tries each kind of pattern, full-rank or low-rank, smooth or not, and keeps the likeliest. */
class Search {
  readonly #starts: number;
  #denoiser?: Denoiser;

  constructor(
    readonly data: Whitened,
    readonly residual: Residual,
    readonly smoothers: Smoother[],
    readonly random: Random,
  ) {
    const affordable = BUDGET / (CALLS_A_START * Denoiser.cost(data));
    this.#starts = Math.floor(Math.min(affordable, MOST_STARTS) / smoothers.length);
  }

  *next(denoise: boolean): Generator<void, Pattern> {
    const { data, residual } = this, patterns: Pattern[] = [];
    for (const smoother of this.smoothers) {
      const starts = principalLoadings(residual, smoother, this.#starts || 1, this.random);
      const plain = fullRankPattern(data, residual, starts[0], residual.freedom * smoother.freedom);
      yield;
      const variance = dot(plain.scores, plain.scores) / residual.freedom;
      if (standsOut(plain) && variance > CLEAR * residual.meanNoise / data.energy) return plain;
      patterns.push(plain);
      if (!denoise || this.#starts === 0) continue;
      this.#denoiser ??= new Denoiser(data);
      patterns.push(yield* lowRankPattern(this.#denoiser, residual, starts, smoother));
    }
    return patterns.reduce((best, pattern) => pattern.margin > best.margin ? pattern : best);
  }
}
