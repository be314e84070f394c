import { seededRandom } from "../../core/random.ts";
import { dot } from "../../linalg/vectors.ts";
import { centredGram } from "../../networks/gram.ts";
import type { Networks } from "../../networks/networks.ts";
import { Patterns } from "./patterns.ts";
import type { Pattern } from "./race.ts";
import { Residual } from "./residual.ts";
import { Search, SIGNIFICANT } from "./search.ts";
import { Starts } from "./starts.ts";
import { FEWEST_FOR_STRAYS, findGiants, findStrays } from "./strays.ts";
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
/** One network's noise has longer tails than a sum's, so a stray needs this larger margin. */
const STRAY = 12;
/** Data without noise is given this share of its variation as noise. */
const LEAST_NOISE = 1e-8;

/**
 * Finds the patterns in which the networks differ, one after another, until only noise is left.
 * It yields the share done now and then, so that a caller can pause.
 */
export function* embed(nets: Networks, options: EmbeddingOptions): Generator<number, Embedding> {
  const giants = findGiants(nets), everyone = nets.ids.map((_, t) => t);
  if (giants.size === 0) return yield* findPatterns(nets, options);
  const kept = everyone.filter((t) => !giants.has(t));
  const links = options.links && kept.slice(1).map((t) => options.links![t - 1]);
  const rest = yield* findPatterns(nets.select(kept), { ...options, links });
  const strays = new Map([...rest.strays].map(([n, excess]) => [kept[n], excess]));
  const reach = Math.max(nets.count, ...rest.points.map((point) => dot(point, point)));
  for (const [t, { ratio }] of giants) strays.set(t, ratio * reach);
  const points = everyone.map((t) => rest.points[kept.indexOf(giants.get(t)?.nearest ?? t)]);
  return { ...rest, points, strays };
}

function* findPatterns(nets: Networks, options: EmbeddingOptions): Generator<number, Embedding> {
  const { k = 2, links, seed } = options, strays = new Map<number, number>(), data = whiten(nets);
  if (!data) return { points: nets.ids.map(() => new Float64Array()), significant: 0, strays };
  yield 0;
  const patterns = new Patterns(data), found: Pattern[] = [];
  // A long series of small networks is quicker to multiply through its edges.
  const shortcut = 2 * patterns.gramCost < nets.count ** 2
    ? patterns.gram.bind(patterns)
    : undefined;
  const residual = new Residual(centredGram(data.nets), nets.count, shortcut);
  const search = new Search(data, patterns, new Starts(residual, seededRandom(seed), links));
  const wanted = Math.max(k - 1, 1), noiseLeft = (): number => residual.meanNoise / data.energy;
  function* next(): Generator<number, Pattern | undefined> {
    if (residual.freedom === 0 || noiseLeft() <= LEAST_NOISE) return undefined;
    for (const steps = search.next();;) {
      const step = steps.next();
      if (step.done) return step.value;
      yield found.length / (found.length + wanted + 2);
    }
  }
  const keep = (pattern: Pattern): void => {
    found.push(pattern);
    residual.explain(pattern.loadings);
  };

  // In real data every direction stands out from the next, so half are kept back to measure noise.
  const most = Math.max(wanted, Math.min(MOST_PATTERNS, Math.floor(nets.count / 2)));
  let pattern: Pattern | undefined;
  while (found.length < most && (pattern = yield* next())) {
    const odd = straysBehind(pattern, data, residual);
    for (const [t, excess] of odd) {
      strays.set(t, excess);
      residual.setAside(t);
    }
    if (odd.length > 0) continue;
    if (pattern.margin <= SIGNIFICANT) break;
    keep(pattern);
  }
  const significant = found.length;
  const noise = Math.max(noiseLeft(), residual.spacing / data.energy, LEAST_NOISE);
  while (pattern && found.length < wanted) {
    keep(pattern);
    if (found.length < wanted) pattern = yield* next();
  }
  for (const [t, excess] of strays) strays.set(t, excess / noise);
  const points = data.coverage.map((coverage, t) =>
    Float64Array.from(
      found,
      ({ scores, margin }) => scores[t] * Math.sqrt(trust(margin) / noise) / coverage,
    )
  );
  return { points, significant, strays };
}

/** The one network that holds a pattern; or, once no pattern is real, those that are too noisy. */
function straysBehind(
  { loadings, scores, margin }: Pattern,
  data: Whitened,
  residual: Residual,
): [network: number, excess: number][] {
  if (residual.count < FEWEST_FOR_STRAYS) return [];
  if (margin <= SIGNIFICANT) return findStrays(data, residual);
  const holder = residual.soleHolder(loadings);
  return holder !== undefined && margin > STRAY ? [[holder, scores[holder] ** 2]] : [];
}

/** A guess looks as clear as a real pattern, having been fitted, so it is given less say. */
function trust(margin: number): number {
  return 0.5 + 0.5 / (1 + Math.exp(2 - margin));
}
