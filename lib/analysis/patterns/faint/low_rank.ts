import { addOuter, spectrum } from "./matrices.ts";
import type { Estimate, Problem } from "./pattern.ts";
import { TUNING } from "./tuning.ts";

const MOST_EIGENVALUES = 12;
/** A hub or a heavy edge gives an eigenvector on about this many nodes. */
const STAR = 6;

/**
 * Groups differ by a matrix of low rank: eigenvalues within the noise are shrunk to nothing. `peak`
 * is the size of the largest.
 */
export function lowRankModel(
  { deviations, noise: { activeNodes, energy, rowVariance, degree }, residual }: Problem,
): (loadings: Float64Array) => Estimate & { peak: number; denoised: Float64Array } {
  const { table } = deviations, { nets } = table;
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
    const sum = deviations.combine(loadings.map((loading) => loading / unit));
    const pairs = spectrum(table, sum), rows = table.vertexSums(sum.map((x) => x * x));
    const threshold = Math.min(TUNING.eigenvalueThreshold, 0.95 * Math.abs(pairs[0]?.value ?? 0));
    const denoised = new Float64Array(table.size), fit = { likelihood: 0, merit: 0, peak: 0 };
    let overfit = 0;
    for (const pair of pairs.slice(0, MOST_EIGENVALUES)) {
      if (Math.abs(pair.value) <= threshold) break;
      const vector = pair.vector(), nodes = effectiveNodes(vector, activeNodes);
      const local = localNoise(vector, pair.value, rows);
      const size = Math.abs(pair.value) / local, kept = size - threshold;
      if (nodes <= 0 || kept <= 0) continue;
      addOuter(table, denoised, Math.sign(pair.value) * kept, vector, vector);
      // The part of an eigenvalue that comes from fitting the noise (Onsager's correction).
      overfit += kept * (size - Math.sqrt(Math.max(size * size - 4, 0))) * local * unit /
        (noise || 1);
      fit.likelihood += nodes * rate(size);
      fit.merit += nodes * rate(2 * size / TUNING.eigenvalueThreshold);
      fit.peak = Math.max(fit.peak, size);
    }
    const spread = deviations.spread(denoised) || 1;
    const scores = deviations.products(denoised)
      .map((product, t) => (product - overfit * loadings[t] * residual.noise[t]) / spread);
    return { ...fit, denoised, scores: residual.project(scores) };
  };
}

/** The noise where an eigenvector sits, against the usual. A group is noisier at its own hubs. */
function localNoise(vector: Float64Array, eigenvalue: number, rows: Float64Array): number {
  const variance = vector.reduce(
    (sum, value, i) => sum + value * value * (rows[i] - (eigenvalue * value) ** 2),
    0,
  );
  // Rows of even noise differ by chance, the less so the more there are.
  return Math.sqrt(Math.max(variance / (1 + 4 / rows.length), 1));
}

/** How many nodes carry an eigenvector. Sparse noise has large ones that sit on very few. */
function effectiveNodes(vector: Float64Array, activeNodes: number): number {
  const spread = 1 / vector.reduce((sum, value) => sum + (value * value) ** 2, 0);
  return spread > activeNodes / 10 ? activeNodes : spread - STAR;
}

/** The large-deviation rate: noise on p nodes has this eigenvalue with a chance of about exp(−p × rate). */
function rate(eigenvalue: number): number {
  const half = Math.max(eigenvalue / 2, 1);
  return half * Math.sqrt(half * half - 1) - Math.acosh(half);
}
