import { Control, CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import { withLazy } from "../base/lazy.ts";
import {
  addScaled,
  dot,
  meanPoint,
  pointsOf,
  squaredDistance,
  subtract,
} from "../base/linalg/vectors.ts";
import { checkOptions, type Rules } from "../base/options.ts";
import { argmax, sum } from "../base/statistics/mod.ts";
import { runStage, type Steps } from "../base/steps.ts";
import { abridged, counted, withSummary } from "../base/summary.ts";
import { timeLinks } from "../convex/weights/time.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { onNodesOf } from "../networks/renumber.ts";
import { recordingEnds } from "../networks/sequences.ts";
import type { Stage } from "../networks/stage.ts";
import { alignToNearest } from "./align/nearest.ts";
import { chancesOf } from "./answer.ts";
import { squaredDistanceTo } from "./distances.ts";
import { predict } from "./groups/mixture.ts";
import { applyModel, type Model } from "./model.ts";
import { scoringOptions, STAGES } from "./options.ts";
import type { AnalysisResult } from "./results.ts";
import { modelFor, workings } from "./run.ts";
import { checkResult, NOUNS } from "./summary.ts";
import { taskOf } from "./task.ts";

/** Options of {@link assign}. */
export interface AssignOptions extends ControlOptions {
  /** Your own stages, if the fit used any and has been saved and loaded since. */
  stages?: readonly Stage[];
}

/** Where new networks belong in a fit. A fit made with `align` gives no probabilities or scores. */
export interface Assignment {
  /** The kind of the fit. */
  kind: AnalysisResult["kind"];
  /** Its number of groups. */
  k: number;
  /** The new networks. */
  networks: Networks;
  /** The likeliest cluster, segment or state of each. */
  labels: number[];
  /** Entry [t][c] is the chance that new network t belongs to group c. */
  probabilities?: number[][];
  /** Each one's coordinates, on the axes of the fit's `scores`. */
  scores?: number[][];
  /** Entry [t][c] is the Frobenius distance from new network t to centroid c, less that mean's noise. */
  distances: number[][];
}

export const ASSIGN_RULES: Rules<AssignOptions> = {
  ...CONTROL_RULES,
  stages: STAGES,
};

const ACTION = "assign networks";
const OFFSET_ROUNDS = 3;

/**
 * Labels new networks by a fit. They go through its stages as they were fitted, and then its model of
 * the groups; states follow its transitions. Nodes are matched by name, and those that the fit has
 * not seen are ignored. A fit made with `align` matches them by their edges instead.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * const later = gc.simulateClusters([model], { count: 3, seed: 2 }).networks;
 * console.log((await gc.assign(fit, later)).labels); // [0, 0, 0]
 * ```
 */
export async function assign(
  result: AnalysisResult,
  nets: Networks,
  options: AssignOptions = {},
): Promise<Assignment> {
  checkResult(ACTION, result);
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, ASSIGN_RULES);
  const { kind, k, centroids, settings } = result, control = new Control(options);
  if (settings.align) {
    const fixed = JSON.parse(String(settings.fixed ?? "[]"));
    onNodesOf({ ...nets, directed: centroids.directed, unlistedAreUnknown: false }, nets, ACTION);
    const nearest = await alignToNearest(nets, centroids, { ...options, fixed });
    return withSummary({ kind, k, networks: nets, ...nearest }, summarise);
  }
  const stages = options.stages ?? workings.get(result)?.stages ?? [];
  const model = await runStage("Reading the fit", modelOf(result, stages, ACTION), control);
  const matched = onNodesOf(model, nets, ACTION);
  const axes = await runStage(
    "Assigning networks",
    applyModel(model, matched, stages, ACTION),
    control,
  );
  const points = pointsOf(axes, nets.count), links = timeLinks(nets);
  if (model.nuisance.recordings) {
    const ends = recordingEnds(nets);
    ends.slice(1).forEach((end, r) =>
      removeOffset(model, points.slice(ends[r], end), links.slice(ends[r], end))
    );
  }
  const probabilities = chancesOf(
    model.groups,
    predict(model.groups.mixture, points, links, model.selfShares),
  );
  const labels = probabilities.map((row) => argmax(row)),
    scores = points.map((point) => [...point]);
  const distances = (): number[][] =>
    labels.map((_, t) =>
      model.centroidNoise.map((noise, c) =>
        Math.sqrt(Math.max(squaredDistanceTo(matched, t, centroids, c) - noise, 0))
      )
    );
  return withSummary(
    withLazy({ kind, k, networks: nets, labels, probabilities, scores }, { distances }),
    summarise,
  );
}

const learnedLater = new WeakMap<AnalysisResult, Model>();

/** A result of format 1 or 2 holds no model, so one is learned from its networks and labels. */
export function* modelOf(
  fit: AnalysisResult,
  stages: readonly Stage[],
  action: string,
): Steps<Model> {
  if (fit.model) return fit.model as Model;
  if (!learnedLater.has(fit)) {
    const task = { ...taskOf(fit.kind, fit.networks, {}), k: fit.k };
    learnedLater.set(fit, yield* modelFor(fit, task, scoringOptions(fit, stages, action)));
  }
  return learnedLater.get(fit)!;
}

/**
 * Takes a new recording's own offset from its points, in place. It is fitted in turns with the states,
 * from no offset and from the recording's mean. The offset itself counts as one more residual.
 */
function removeOffset(
  { groups: { mixture }, selfShares }: Model,
  points: Float64Array[],
  links: number[],
): void {
  const all = [...points.keys()], centre = meanPoint(points, all);
  const fits = [centre.map(() => 0), centre].map((offset) => {
    let cost = 0;
    for (let round = 0; round < OFFSET_ROUNDS; round++) {
      const moved = points.map((point) => subtract(point.slice(), point, offset));
      const means = predict(mixture, moved, links, selfShares).map((row) =>
        mixture.centres[argmax(row)]
      );
      cost = dot(offset, offset) + sum(moved.map((point, t) => squaredDistance(point, means[t])));
      offset = subtract(centre.slice(), centre, meanPoint(means, all));
    }
    return { offset, cost };
  });
  const { offset } = fits[argmax(fits.map(({ cost }) => -cost))];
  for (const point of points) addScaled(point, -1, offset);
}

function summarise({ kind, k, labels }: Assignment): string {
  const sizes = new Array<number>(k).fill(0);
  for (const label of labels) sizes[label]++;
  return `${counted(labels.length, "network")} assigned to ${counted(k, NOUNS[kind])}: ${
    abridged(sizes)
  }.`;
}
