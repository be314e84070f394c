// From networks to scores: geometry, adjustments, patterns and volume, each fitted in turn.
import { dot, pointsOf } from "../base/linalg/vectors.ts";
import { mean, median, sum, variance } from "../base/statistics/mod.ts";
import type { Steps } from "../base/steps.ts";
import type { Networks } from "../networks/networks.ts";
import { sequenceRanges } from "../networks/sequences.ts";
import { type Transform, transformOf } from "../networks/stage.ts";
import { EdgeTable } from "../networks/table.ts";
import {
  type Adjuster,
  type Adjustment,
  fitOffsets,
  fitSpreads,
  learnNuisance,
} from "./adjust/mod.ts";
import { type Nuisance, type Regression, regressionOf, type Spreads } from "./adjust/mod.ts";
import { persistence } from "./adjust/persistence.ts";
import { euclidean } from "./geometry/euclidean.ts";
import { chooseGeometry, type Geometry, type Volumes } from "./geometry/mod.ts";
import type { AnalysisOptions, Scoring } from "./options.ts";
import { type Axis, findOutliers, findPatterns, type Found } from "./patterns/mod.ts";
import { shapeOfVolumes, volumeFactor } from "./patterns/mod.ts";
import type { LearnedStage } from "./results.ts";
import type { Task } from "./task.ts";

/** Networks part of the way through the stages, and what those have learned. */
export interface Staged {
  nets: Networks;
  /** The networks as the stages so far leave them. */
  current: Networks;
  stages: LearnedStage[];
  geometry: { name: string; description: string; output: Networks };
  volumes?: Volumes;
  /** A description of each adjustment that was made. */
  adjustments: Partial<Record<Adjustment, string>>;
  nuisance: Nuisance;
}

export interface Scored extends Staged {
  regression: Regression;
  found: Found;
  /** The volume first, if it varies, and then the patterns. */
  axes: Omit<Axis, "vector">[];
  volume?: { centre: number; factor: number; hasSay: boolean };
  spreads: Spreads;
  outliers: number[];
}

/** With fewer networks, nothing tells an adjustment's need from chance. */
export const FEWEST_ADJUSTED = 5;
/** A recording that holds fewer independent networks than this has little that varies within it. */
const SHORTEST_RECORDING = 4;

/** k groups take k − 1 patterns, and clusters may be as many as the subjects of a study. */
const MOST_PATTERNS = 30, MOST_CLUSTER_PATTERNS = 100;

/** Whether to make an adjustment: as the user listed it, or else by `need`. */
export function wants({ adjustFor }: AnalysisOptions, name: Adjustment, need: boolean): boolean {
  return adjustFor?.includes(name) ?? need;
}

/** The stages that every view of the data shares: the geometry, and the user's own. */
export function* prepare(nets: Networks, task: Task, options: AnalysisOptions): Steps<Staged> {
  const nuisance = learnNuisance(nets, options, task.action);
  const lengths = sequenceRanges(nets).map(({ start, end }) => end - start);
  const isLong = median(lengths) >= SHORTEST_RECORDING / (1 - (nets.overlap ?? 0));
  nuisance.recordings = task.kind !== "clusters" && lengths.length > 1 && median(lengths) > 1 &&
    wants(options, "recordings", isLong);
  nuisance.drift = wants(options, "drift", false);
  const asked = options.geometry ?? (wants(options, "volume", true) ? undefined : "euclidean");
  const geometry: Geometry = chooseGeometry(nets, asked), learned = yield* geometry.fit(nets);
  const { name } = geometry, output = yield* geometry.apply(learned, nets);
  const volumes = geometry.volumes?.(learned, nets), description = geometry.describe(learned);
  let staged: Staged = {
    nets,
    current: output,
    stages: [{ name, learned }],
    geometry: { name, description, output },
    volumes,
    adjustments: {},
    nuisance,
  };
  const own = (options.adjustFor ?? []).filter((one) => typeof one === "object").map(transformOf);
  // What a user's stage returns may be on any scale.
  const rescaled = own.length > 0 || typeof asked === "object" ? [euclidean as Transform] : [];
  for (const stage of [...own, ...rescaled]) {
    staged = yield* through(staged, stage, yield* stage.fit(staged.current));
  }
  return staged;
}

function* through(staged: Staged, stage: Transform, learned: unknown): Steps<Staged> {
  const current = yield* stage.apply(learned, staged.current);
  return { ...staged, current, stages: [...staged.stages, { name: stage.name, learned }] };
}

/** The networks after an adjustment, if it is `forced` or the data show the need. */
export function* adjusted(staged: Staged, adjuster: Adjuster, forced: boolean): Steps<Staged> {
  if (staged.nets.count < (forced ? 2 : FEWEST_ADJUSTED)) return staged;
  const learned = yield* adjuster.fit(staged.current, forced);
  if (!forced && !learned.needed) return staged;
  const adjustments = { ...staged.adjustments, [adjuster.name]: adjuster.describe(learned) };
  const before = staged.volumes,
    values = before && adjuster.applyToVolumes?.(learned, before.values, staged.nets);
  const volumes = before && { ...before, values: values ?? before.values };
  return { ...yield* through(staged, adjuster, learned), adjustments, volumes };
}

/** Finds the patterns in which the networks differ, and scores each on those and on its volume. */
export function* score(given: Staged, task: Task, options: Scoring): Steps<Scored> {
  const { nets, nuisance, geometry: { name } } = given, { kind, links, k } = task;
  // Correlations that last come from windows, whose memory is no AR(1). The tests allow for it.
  const mayLast = links && !nets.overlap && wants(options, "persistence", name !== "tangent");
  const staged = mayLast ? yield* adjusted(given, persistence, !!options.adjustFor) : given;
  const table = yield* EdgeTable.of(staged.current), { volumes } = staged;
  const regression = regressionOf(nuisance, nets, task.action);
  const shape = volumes && shapeOfVolumes(volumes.values, regression, {
    noise: name === "hellinger" ? volumeNoise(table) : 0,
    inOrder: kind === "changepoints",
    removed: volumes.removed,
  });
  // Without an order, volume is often only the depth of sampling, which may have any single peak.
  const isSignal = shape?.grouped === "clearly" ||
    shape?.grouped === "somewhat" && kind !== "clusters";
  const found = yield* findPatterns(table, {
    wanted: Math.max((k ?? 1) - 1 - Number(isSignal), 0),
    most: kind === "clusters" ? MOST_CLUSTER_PATTERNS : MOST_PATTERNS,
    nuisance: regression,
    amounts: name === "hellinger",
    volumes: name === "hellinger" && shape?.varies && !isSignal ? volumes!.values : undefined,
    links: kind === "clusters" ? undefined : links,
  });

  const axes: Scored["axes"] = [...found.axes], adjustments = { ...staged.adjustments };
  let volume: Scored["volume"];
  if (shape?.varies) {
    const hasSay = isSignal || shape.grouped === "somewhat" && found.real === 0;
    const others = sum(found.components.slice(0, found.real).map(variance));
    volume = { centre: mean(volumes!.values), factor: volumeFactor(shape, hasSay, others), hasSay };
    const scores = volumes!.values.map((value) => (value - volume!.centre) * volume!.factor);
    axes.unshift({ scores, evidence: Infinity, selfShare: 0 });
    if (volumes!.removed) adjustments.volume = "volume (it is kept as a score of its own)";
  }
  const rest = fitOffsets(axes.map(({ scores }) => scores), regression).adjusted;
  // Where volume makes groups, a quiet network is noisy by nature and no outlier.
  const quiet = volume?.hasSay ? median(rest[0]) : -Infinity;
  const isolated = findOutliers(
    pointsOf(rest, nets.count),
    found.unexplained,
    found.order,
    (t) => rest[0]?.[t] < quiet,
  );
  const outliers = options.findOutliers === false
    ? []
    : [...new Set([...isolated, ...volumes?.removed ? shape!.extremes : []])];
  const spreads = fitSpreads(nuisance.design, nets, found.unexplained);
  return { ...staged, adjustments, regression, found, axes, volume, spreads, outliers };
}

/** A guess at the weight that a network did not observe is taken to be this far off. */
const GUESS_ERROR = 0.25;

/** The sampling variance of the log of a sum of roots, were the edges independent. */
function volumeNoise(table: EdgeTable): number {
  const { rows, mean: { weights } } = table, sizes = weights.map(Math.abs);
  const squares = mean(rows.map(({ values }) => dot(values, values)));
  const guessed = GUESS_ERROR * (1 - mean(table.coverage(sizes)));
  return Math.max(squares - dot(weights, weights), 0) / sum(sizes) ** 2 + guessed ** 2 || 0;
}
