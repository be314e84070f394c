import type { Patterns } from "../patterns.ts";
import type { Residual } from "../residual.ts";
import type { Whitened } from "../whiten.ts";
import type { View } from "./lens.ts";

const MOST_EIGENVALUES = 12;
/** Noise has eigenvalues up to 2. Keeping a little of it lets a search feel a pattern rising. */
const THRESHOLD = 1.8;
/** A hub or a heavy edge gives an eigenvector on about this many nodes. */
const STAR = 6;

/**
 * Groups differ by a matrix of low rank: eigenvalues within the noise are shrunk to nothing. `peak`
 * is the size of the largest.
 */
export function lowRankLens(
  { nets, activeNodes, energy, rowVariance, degree }: Whitened,
  residual: Residual,
  patterns: Patterns,
): (loadings: Float64Array) => View & { peak: number } {
  // One network's noise passes the usual edge if it is sparse, or crowded onto the nodes it saw.
  const reach = nets.ids.map((_, t) => {
    const p = nets.nodes.length, seen = Math.max(p - (nets.unobserved(t)?.nodes.length ?? 0), 1);
    return 0.5 / degree + Math.sqrt(p / seen) - 1;
  });
  return (loadings) => {
    const noise = residual.noiseAlong(loadings);
    const beyond = loadings.reduce(
      (sum, loading, t) => sum + (loading * loading) ** 2 * reach[t],
      0,
    );
    const unit = Math.sqrt(rowVariance * noise / energy) * (1 + beyond) || 1;
    const sum = patterns.combine(loadings.map((loading) => loading / unit));
    const pairs = patterns.spectrum(sum), rows = patterns.rowSquares(sum);
    const threshold = Math.min(THRESHOLD, 0.95 * Math.abs(pairs[0]?.value ?? 0));
    const denoised = patterns.zero(), view = { likelihood: 0, promise: 0, peak: 0 };
    let overfit = 0;
    for (const pair of pairs.slice(0, MOST_EIGENVALUES)) {
      if (Math.abs(pair.value) <= threshold) break;
      const vector = pair.vector(), nodes = supportOf(vector, activeNodes);
      const loudness = loudnessAt(vector, pair.value, rows);
      const size = Math.abs(pair.value) / loudness, kept = size - threshold;
      if (nodes <= 0 || kept <= 0) continue;
      patterns.addOuter(denoised, Math.sign(pair.value) * kept, vector, vector);
      // The part of an eigenvalue that comes from fitting the noise (Onsager's correction).
      overfit += kept * (size - Math.sqrt(Math.max(size * size - 4, 0))) * loudness * unit /
        (noise || 1);
      view.likelihood += nodes * rarity(size);
      view.promise += nodes * rarity(2 * size / THRESHOLD);
      view.peak = Math.max(view.peak, size);
    }
    const spread = patterns.spread(denoised) || 1;
    const scores = patterns.products(denoised)
      .map((product, t) => (product - overfit * loadings[t] * residual.noise[t]) / spread);
    return { ...view, scores: residual.project(scores) };
  };
}

/** The noise where an eigenvector sits, against the usual. A group is noisier at its own hubs. */
function loudnessAt(vector: Float64Array, eigenvalue: number, rows: Float64Array): number {
  const variance = vector.reduce(
    (sum, value, i) => sum + value * value * (rows[i] - (eigenvalue * value) ** 2),
    0,
  );
  // Rows of even noise differ by chance, the less so the more there are.
  return Math.sqrt(Math.max(variance / (1 + 4 / rows.length), 1));
}

/** How many nodes vouch for an eigenvector. Sparse noise has large ones that sit on very few. */
function supportOf(vector: Float64Array, activeNodes: number): number {
  const spread = 1 / vector.reduce((sum, value) => sum + (value * value) ** 2, 0);
  return spread > activeNodes / 10 ? activeNodes : spread - STAR;
}

/** Noise on p nodes has this eigenvalue with a chance of about exp(−p × rarity). */
function rarity(eigenvalue: number): number {
  const half = Math.max(eigenvalue / 2, 1);
  return half * Math.sqrt(half * half - 1) - Math.acosh(half);
}
