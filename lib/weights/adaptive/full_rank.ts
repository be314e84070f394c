import type { Random } from "../../core/random.ts";
import { dot } from "../../linalg/products.ts";
import { lanczos } from "./lanczos.ts";
import type { Pattern, Residual } from "./residual.ts";
import type { Smoother } from "./smoothing.ts";
import { toUnit } from "./vectors.ts";
import type { Whitened } from "./whiten.ts";

const LANCZOS_STEPS = 30;

/** The leading principal components of what the networks share, smoothed: at most `most`. */
export function principalLoadings(
  residual: Residual,
  smoother: Smoother,
  most: number,
  random: Random,
): Float64Array[] {
  const smooth = (values: Float64Array): Float64Array => residual.project(smoother.apply(values));
  const start = residual.project(new Float64Array(residual.count).map(() => random() - 0.5));
  const steps = Math.min(residual.freedom, LANCZOS_STEPS);
  return lanczos((vector) => smooth(residual.shared(smooth(vector))), start, steps)
    .slice(0, most).map(({ vector }) => toUnit(smooth(vector())));
}

/** The pattern with these loadings, taken entry by entry as it is. */
export function fullRankPattern(
  { energy, dimension, inflation }: Whitened,
  residual: Residual,
  loadings: Float64Array,
  freedom: number,
): Pattern {
  const products = residual.shared(loadings), noise = residual.noiseAlong(loadings);
  const size = Math.max(dot(products, loadings), 0) + noise;
  const unit = Math.sqrt(size * energy / dimension) || 1;
  // The log likelihood that entries have `ratio` times the variance of noise.
  const likelihood = (ratio: number): number =>
    ratio > 1 ? dimension / 2 * (ratio - 1 - Math.log(ratio)) : 0;
  const noiseEdge = (1 + Math.sqrt(freedom / dimension)) ** 2;
  const ratio = size / (inflation * Math.max(noise, residual.meanNoise));
  // Where few entries vary there is no sea of noise to stand out from, and size alone counts.
  const dominant = ratio > Math.max(4, 0.3 * residual.freedom);
  return {
    loadings,
    scores: products.map((product) => product / unit),
    margin: dominant ? Infinity : likelihood(ratio) - likelihood(noiseEdge),
    freedom,
  };
}
