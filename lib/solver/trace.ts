import type { ControlOptions } from "../core/control.ts";
import type { Networks } from "../networks/networks.ts";
import { followPath } from "./path.ts";
import type { ClusterPath } from "./tree.ts";

/** One point of a path: for each network, its centroid's inner product with each direction. */
export interface TracedStep {
  lambda: number;
  coordinates: number[][];
}

/** A path keeps no centroids, so this follows it again and notes where they go, from λ = 0. */
export async function tracePath(
  path: ClusterPath,
  directions: Networks,
  { signal, onProgress }: ControlOptions = {},
): Promise<TracedStep[]> {
  // The path has been followed once, so it fits.
  const steps: TracedStep[] = [], options = { signal, onProgress, memoryLimit: Infinity };
  await followPath(path.networks, path.settings, options, (space) => {
    const readers = directions.ids.map((_, d) => space.reader(directions.edges(d)));
    return (lambda, labels, centroids) => {
      const places = centroids.map((centroid) => readers.map((read) => read(centroid)));
      steps.push({ lambda, coordinates: labels.map((label) => places[label]) });
    };
  });
  return steps;
}
