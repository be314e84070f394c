import { DisjointSets, membersOf } from "../../base/labels.ts";
import type { Engine, NormJob } from "./engine.ts";
import { completedSum, GROUND, linksAt, type Problem } from "./problem.ts";

/** Clusters with one centroid each, and how far from optimal they can be. */
export interface Certificate {
  labels: number[];
  centroids: Float64Array[];
  objective: number;
  /** (primal − dual) / primal. */
  gap: number;
}

/**
 * Certifies the problem's present state. The gap is summed from terms that each vanish at the
 * optimum, ½‖U − X + DᵀY‖² and λw‖DU‖ − ⟨Y, DU⟩, since primal − dual would lose it to rounding.
 */
export async function certify(
  problem: Problem,
  lambda: number,
  engine: Engine,
): Promise<Certificate> {
  const groups = new DisjointSets(problem.vertices.length);
  for (const { i, j, fused } of problem.links) if (fused && j !== GROUND) groups.join(i, j);
  const labels = groups.labels(), centroids = sharedCentroids(problem, labels);
  const conjugates = ownConjugates(problem, lambda), fit = fitTerms(problem, labels, centroids);
  const fusion = await fusionTerms(problem, labels, centroids, lambda, engine);
  const objective = fit.loss + fusion.penalty, excess = fit.excess + fusion.excess + conjugates;
  // Equal networks leave an objective of pure rounding error.
  const gap = objective > 1e-28 * fit.size ? Math.max(excess, 0) / objective : 0;
  return { labels, centroids: centroids.map((centroid) => centroid.slice()), objective, gap };
}

/**
 * What the dual objective loses to a user's own penalty. With a dual norm it is nothing, once Y is
 * scaled into its ball. Otherwise Y is a subgradient at V, so the conjugate is ⟨Y, V⟩ − λw × value(V).
 */
function ownConjugates({ links, arena }: Problem, lambda: number): number {
  let total = 0;
  for (const { norm, weight, dual, difference } of links) {
    if (typeof norm === "number") continue;
    if (norm.penalty.dualNorm) {
      arena.combine(dual, [Math.min(lambda * weight / norm.dualNorm(dual), 1)], [dual]);
    } else total += arena.dot(dual, difference) - lambda * weight * norm.value(difference);
  }
  return total;
}

function sharedCentroids({ vertices, links, arena }: Problem, labels: number[]): Float64Array[] {
  // The copy that the nuclear penalty acts on has exactly low rank.
  const lowRank = new Map(links.filter(({ j }) => j === GROUND).map((l) => [l.i, l.difference]));
  return membersOf(labels).map((group) => {
    const members = group.map((t) => vertices[t]);
    const total = members.reduce((sum, { size }) => sum + size, 0);
    const mean = arena.zeros(members[0].centroid.length);
    arena.combine(mean, members.map(({ size }) => size / total), members.map((m) => m.centroid));
    return lowRank.get(group[0]) ?? mean;
  });
}

function fitTerms(
  problem: Problem,
  labels: number[],
  centroids: Float64Array[],
): { loss: number; excess: number; size: number } {
  const { vertices, arena } = problem, residual = arena.zeros(centroids[0].length);
  const terms = { loss: 0, excess: 0, size: 0 };
  linksAt(problem).forEach((ends, t) => {
    const { size } = vertices[t], centroid = centroids[labels[t]];
    const halfSquare = (values: Float64Array): number => arena.dot(values, values) / size / 2;
    residual.set(centroid);
    const sum = completedSum(vertices[t], residual);
    terms.size += halfSquare(sum);
    arena.combine(residual, [-1, size], [sum, centroid]);
    terms.loss += halfSquare(residual);
    const duals = ends.map(({ link }) => link.dual);
    arena.combine(residual, [1, ...ends.map(({ sign }) => sign)], [residual, ...duals]);
    terms.excess += halfSquare(residual);
  });
  return terms;
}

async function fusionTerms(
  { links, arena }: Problem,
  labels: number[],
  centroids: Float64Array[],
  lambda: number,
  engine: Engine,
): Promise<{ penalty: number; excess: number }> {
  // All the links between two clusters share one decomposition.
  const pairs = new Map<number, NormJob & { weight: number }>();
  let paired = 0;
  for (const { i, j, norm, weight, dual } of links) {
    const a = labels[i], b = j === GROUND ? GROUND : labels[j];
    if (a === b) continue;
    const high = Math.max(a, b), low = Math.min(a, b), key = high * (centroids.length + 1) + low;
    if (!pairs.has(key)) {
      const point = arena.copy(centroids[high]);
      if (low !== GROUND) arena.combine(point, [1, -1], [point, centroids[low]]);
      pairs.set(key, { norm, point, weight: 0 });
    }
    const pair = pairs.get(key)!;
    pair.weight += weight;
    paired += Math.sign(a - b) * arena.dot(dual, pair.point);
  }
  const jobs = [...pairs.values()], norms = await engine.run(jobs);
  const penalty = jobs.reduce((sum, { weight }, n) => sum + lambda * weight * norms[n], 0);
  return { penalty, excess: penalty - paired };
}
