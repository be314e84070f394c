import type { Steps } from "../core/steps.ts";
import { lanczosSteps } from "../linalg/lanczos.ts";
import { multiply, multiplyTransposed, transpose } from "../linalg/products.ts";
import { addScaled, scale, toUnit } from "../linalg/vectors.ts";
import { noiseEdge } from "../statistics/mod.ts";
import type { Finding } from "./adjustment.ts";
import { noiseSamples } from "./replicates.ts";
import type { EdgeTable } from "./table.ts";

const MOST_SAMPLES = 12, LANCZOS_STEPS = 24;

/**
 * The activity adjustment for correlations. Their noise has covariance about Σ ⊗ Σ, so it is
 * loudest among nodes that move together. Each network X becomes W X W, where W shrinks the loud
 * directions of Σ to the average. Σ is measured between replicates, so independent noise is left be.
 */
export function* whitenNodes(table: EdgeTable, forced: boolean): Steps<Finding | undefined> {
  const loud = yield* loudDirections(table);
  if (loud.length === 0 && !forced) return undefined;
  if (loud.length > 0) yield* shrink(table, loud);
  const description = "activity (noise is larger among nodes that move together)";
  return { description, dependentEdges: loud.length > 0 };
}

interface Direction {
  vector: Float64Array;
  /** The variance of noise along it, over the average. */
  ratio: number;
}

/** The eigenvectors of Σ D Dᵀ over differences D between replicates, where they stand out. */
function* loudDirections(table: EdgeTable): Steps<Direction[]> {
  const samples: Float64Array[] = [];
  for (const noise of noiseSamples(table)) if (samples.push(toUnit(noise)) === MOST_SAMPLES) break;
  if (samples.length === 0) return [];
  const rows = new Float64Array(table.vertices);
  for (const noise of samples) addScaled(rows, 1, table.vertexSums(noise.map((x) => x * x)));
  const average = rows.reduce((a, b) => a + b) / rows.filter(Boolean).length;
  const covariance = (vector: Float64Array): Float64Array => {
    const image = new Float64Array(vector.length);
    for (const noise of samples) {
      addScaled(image, 1 / average, table.multiply(noise, table.multiply(noise, vector)));
    }
    return image;
  };
  // Each network is in about two of the pairs, so they are worth half as many.
  const edge = noiseEdge(2, samples.length);
  const pairs = yield* lanczosSteps(covariance, rows, LANCZOS_STEPS);
  return pairs.filter(({ value }) => value > edge)
    .map(({ value, vector }) => ({ vector: vector(), ratio: value }));
}

/** With W = I − UᵀCU, W X W = X − (H + Hᵀ), where H = UᵀC (UX − ½ UXUᵀCU). */
function* shrink(table: EdgeTable, loud: Direction[]): Steps<void> {
  const { from, to, vertices: p } = table, rank = loud.length, mean = table.mean();
  const u = new Float64Array(rank * p), cu = new Float64Array(rank * p);
  loud.forEach(({ vector, ratio }, r) => {
    u.set(vector, r * p);
    cu.set(scale(vector, 1 - 1 / Math.sqrt(ratio)), r * p);
  });
  const uc = transpose(cu, rank, p), x = new Float64Array(p * p);
  for (const values of table.fill()) {
    addScaled(values, -1, mean);
    for (let e = 0; e < values.length; e++) {
      x[from[e] * p + to[e]] = x[to[e] * p + from[e]] = values[e];
    }
    const ux = multiply(u, x, rank, p, p);
    addScaled(ux, -0.5, multiply(multiplyTransposed(ux, u, rank, p, rank), cu, rank, rank, p));
    const h = multiply(uc, ux, p, rank, p);
    for (let e = 0; e < values.length; e++) {
      values[e] += mean[e] - h[from[e] * p + to[e]] - h[to[e] * p + from[e]];
    }
    yield;
  }
}
