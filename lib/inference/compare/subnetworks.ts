import { DisjointSets } from "../../base/labels.ts";
import type { Bases } from "./model.ts";
import type { Table } from "./table.ts";

/** The chance that noise passes the usual threshold, |t| > 3, in a study of 40. */
const USUAL_CHANCE = 0.005;
/** Noise joins up into one giant component when it gives each node one edge. This is well short. */
const MOST_NOISE_DEGREE = 0.25;
const GRID = 20_000;

/** Connected edges, and the sum of their explained shares. */
export interface Component {
  edges: number[];
  mass: number;
}

/** The components that the edges in `passed` form. */
export function componentsOf(
  passed: readonly number[],
  explained: Float32Array,
  { sources, targets }: Table,
  p: number,
): Component[] {
  const sets = new DisjointSets(p), components = new Map<number, Component>();
  for (const e of passed) sets.join(sources[e], targets[e]);
  for (const e of passed) {
    const root = sets.find(sources[e]);
    const component = components.get(root) ??
      components.set(root, { edges: [], mass: 0 }).get(root)!;
    component.edges.push(e);
    component.mass += explained[e];
  }
  return [...components.values()];
}

/** The share of variance that goes with an F statistic. */
export function shareAt(f: number, { tested, freedom }: Bases): number {
  return 1 / (1 + (freedom - tested.length) / (tested.length * f));
}

/** The F that normal noise passes so seldom that its components stay small. */
export function defaultThreshold(
  { tested: { length: q }, freedom }: Bases,
  meanDegree: number,
): number {
  const chance = Math.min(USUAL_CHANCE, MOST_NOISE_DEGREE / meanDegree), left = freedom - q;
  // The explained share is sin²θ, where θ has a density proportional to sin^(q − 1) cos^(left − 1).
  const angles = new Float64Array(GRID).map((_, n) => Math.PI / 2 * (1 - (n + 0.5) / GRID));
  const density = angles.map((angle) => Math.sin(angle) ** (q - 1) * Math.cos(angle) ** (left - 1));
  let tail = chance * density.reduce((a, b) => a + b);
  return left / q * Math.tan(angles[density.findIndex((mass) => (tail -= mass) < 0)]) ** 2;
}
