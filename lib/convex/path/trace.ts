// A path keeps no centroids, so a trace follows it again and notes where they go, from λ = 0.

import { Control, type ControlOptions } from "../../base/control.ts";
import { InputError, quote } from "../../base/errors.ts";
import { runStage } from "../../base/steps.ts";
import type { Networks } from "../../networks/networks.ts";
import { Estimator } from "../estimator.ts";
import { ownPenalties } from "../path.ts";
import { muted, MUTING } from "../score_path.ts";
import { PointFollower } from "../scores/follow.ts";
import type { ClusterPath } from "../tree.ts";
import { FUSING } from "./stepping.ts";

/** One point of a path. The networks of one cluster share one array of coordinates. */
export interface TracedStep {
  lambda: number;
  coordinates: number[][];
}

/** Traces a path of whole networks, by each centroid's inner product with each direction. */
export async function tracePath(
  path: ClusterPath,
  directions: Networks,
  options: ControlOptions = {},
): Promise<TracedStep[]> {
  const { settings, settings: { q, rank, seed, weights, method } } = path;
  const penalty = ownPenalties.get(path), steps: TracedStep[] = [];
  if (settings.penalty && !penalty) {
    throw new InputError(
      `Cannot trace the path: a saved path holds only the name of its penalty, ` +
        `${quote(settings.penalty)}. Run clusterPath again with that penalty.`,
    );
  }
  // The path has been followed once, so it fits.
  const again = { ...penalty ? { penalty } : { q }, rank, seed, memoryLimit: Infinity };
  const use = { certified: method === "exact" }, control = new Control(options);
  const estimator = await Estimator.of(path.networks, weights, again, use, control);
  const readers = directions.ids.map((_, d) => estimator.space.reader(directions.edges(d)));
  await estimator.followPath(settings, (lambda, labels, centroids) => {
    // The last fusion is exact, and may turn out to lie before the last step.
    if (steps.at(-1)?.lambda === lambda) steps.pop();
    const places = centroids.map((centroid) => readers.map((read) => read(centroid)));
    steps.push({ lambda, coordinates: Array.from(labels, (label) => places[label]) });
  });
  return steps;
}

/** Traces a path of scores, by each centroid's coordinates on `axes`. A missing one is zero. */
export async function traceScorePath(
  { scores, settings }: ClusterPath,
  axes: number[],
  options: ControlOptions = {},
): Promise<TracedStep[]> {
  const steps: TracedStep[] = [], { dimensions = Infinity } = settings;
  const following = PointFollower.follow(
    muted(scores!, dimensions),
    settings,
    (lambda, labels, centroids) => {
      const places = centroids.map((centroid) =>
        axes.map((c) => (centroid[c] ?? 0) / (c < dimensions ? 1 : MUTING))
      );
      steps.push({ lambda, coordinates: Array.from(labels, (label) => places[label]) });
    },
  );
  await runStage(FUSING, following, new Control(options));
  return steps;
}
