import type { Patterns } from "../patterns.ts";
import type { Residual } from "../residual.ts";
import type { Whitened } from "../whiten.ts";
import type { View } from "./lens.ts";

const MOST_EIGENVALUES = 12;
/** Noise has eigenvalues up to 2. Keeping a little of it lets a search feel a pattern rising. */
const THRESHOLD = 1.8;

/**
 * Groups differ by a matrix of low rank: eigenvalues within the noise are shrunk to nothing. `peak`
 * is the size of the largest.
 */
export function lowRankLens(
  data: Whitened,
  residual: Residual,
  patterns: Patterns,
): (loadings: Float64Array) => View & { peak: number } {
  const { activeNodes, energy, rowVariance, degree } = data;
  return (loadings) => {
    const noise = residual.noiseAlong(loadings);
    // Sparse noise reaches past the edge of Gaussian noise, the more so the fewer networks add up.
    const concentration = loadings.reduce((sum, loading) => sum + (loading * loading) ** 2, 0);
    const unit = Math.sqrt(rowVariance * noise / energy) * (1 + concentration / degree / 2) || 1;
    const sum = patterns.combine(loadings.map((loading) => loading / unit));
    const pairs = patterns.spectrum(sum).slice(0, MOST_EIGENVALUES);
    const peak = Math.abs(pairs[0]?.value ?? 0), threshold = Math.min(THRESHOLD, 0.95 * peak);
    const denoised = patterns.zero();
    let overfit = 0;
    for (const pair of pairs.filter(({ value }) => Math.abs(value) > threshold)) {
      const size = Math.abs(pair.value), kept = size - threshold, vector = pair.vector();
      patterns.addOuter(denoised, Math.sign(pair.value) * kept, vector, vector);
      // The part of an eigenvalue that comes from fitting the noise (Onsager's correction).
      overfit += kept * (size - Math.sqrt(Math.max(size * size - 4, 0))) * unit / (noise || 1);
    }
    const spread = patterns.spread(denoised) || 1;
    const scores = patterns.products(denoised)
      .map((product, t) => (product - overfit * loadings[t] * residual.noise[t]) / spread);
    const total = (edge: number): number =>
      activeNodes * pairs.reduce((sum, { value }) => sum + rarity(2 * value / edge), 0);
    return {
      scores: residual.project(scores),
      peak,
      likelihood: total(2),
      promise: total(THRESHOLD),
    };
  };
}

/** Noise on p nodes has this eigenvalue with a chance of about exp(−p × rarity). */
function rarity(eigenvalue: number): number {
  const half = Math.max(Math.abs(eigenvalue) / 2, 1);
  return half * Math.sqrt(half * half - 1) - Math.acosh(half);
}
