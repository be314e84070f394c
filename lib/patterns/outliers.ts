import { argmax, quantiles } from "../statistics/mod.ts";
import type { Problem } from "./pattern.ts";

/** With fewer networks, nothing says what is usual. */
export const FEWEST_FOR_OUTLIERS = 5;
/** If more networks than this are far out, they are a noisy group rather than outliers. */
const MOST_OUTLIERS = 20;

/** What each network has left unexplained, before it was weighted, as a share of the usual. */
function unexplained({ deviations, noise, residual }: Problem): Float64Array {
  const left = residual.noise.map((size, t) =>
    size / deviations.weights[t] ** 2 / noise.coverage[t] + 1e-9 * noise.energy
  );
  const [usual] = quantiles(left, [0.5]);
  return left.map((size) => size / usual);
}

/**
 * The networks with far more left unexplained than the others: beyond Tukey's outer fence, on a log
 * scale. One whose closest match is also beyond it belongs to a noisy group instead.
 */
export function noisyNetworks(problem: Problem): number[] {
  const { residual } = problem, { count, noise } = residual;
  if (count < FEWEST_FOR_OUTLIERS) return [];
  const left = unexplained(problem), [low, high] = quantiles(left, [0.25, 0.75]);
  // Few networks make the quartiles unsure, so the fence is widened.
  const fence = high * Math.max((high / low) ** (3 + 20 / count), 1.05);
  const beyond = [...left.keys()].filter((t) => left[t] > fence);
  if (beyond.length > MOST_OUTLIERS) return [];
  return beyond.filter((t) => {
    const products = residual.gram.times(new Float64Array(count).fill(1, t, t + 1));
    const likeness = products.map((product, s) =>
      s === t || noise[s] === 0 ? -Infinity : product / Math.sqrt(noise[s])
    );
    return left[argmax(likeness)] <= fence;
  });
}

/** The network at either end, if it lies farther from the next than all the rest do from each other. */
export function farOut(values: Float64Array): Map<number, number> {
  const last = values.length - 1, outliers = new Map<number, number>();
  if (values.length < FEWEST_FOR_OUTLIERS) return outliers;
  const [least, low, high, most] = quantiles(values, [0, 1 / last, 1 - 1 / last, 1]);
  for (const [end, next] of [[least, low], [most, high]]) {
    const gap = Math.abs(end - next);
    if (gap > Math.max(high - low, 4) * (1 + 5 / last)) {
      outliers.set(values.indexOf(end), gap * gap);
    }
  }
  return outliers;
}

/** A quiet network is noisy once it is scaled up. Three or more of those are a group, not outliers. */
export function keepQuietGroup(outliers: Map<number, number>, volume: Float64Array): void {
  const [usual] = quantiles(volume.filter((_, t) => !outliers.has(t)), [0.25]);
  const quiet = [...outliers.keys()].filter((t) => volume[t] < usual);
  if (quiet.length >= 3) quiet.forEach((t) => outliers.delete(t));
}
