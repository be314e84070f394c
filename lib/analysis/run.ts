// The automatic fit. docs/model.md follows its stages in order.
import type { Control } from "../base/control.ts";
import { canonicalLabels } from "../base/labels.ts";
import { once, withLazy } from "../base/lazy.ts";
import { pointsOf } from "../base/linalg/vectors.ts";
import { finish, runStage, type Steps } from "../base/steps.ts";
import { muted } from "../convex/score_path.ts";
import type { ClusterPath } from "../convex/tree.ts";
import type { FusionWeight } from "../convex/weights/pairs.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import type { Stage } from "../networks/stage.ts";
import { ADJUSTMENTS } from "./adjust/mod.ts";
import { type Answer, answerOf, groupsOf } from "./answer.ts";
import { denoisedMeans } from "./denoise.ts";
import { centroidNoise } from "./distances.ts";
import { type Exploration, explore, hasStructure } from "./explore.ts";
import type { Location } from "./groups/locate.ts";
import { evidenceOf, levelsOf } from "./levels.ts";
import { learnModel, type Model } from "./model.ts";
import { noticesOf, treeNotices } from "./notices.ts";
import { type AnalysisOptions, ownStages, type Scoring, settingsOf } from "./options.ts";
import { pathNotices, pathOfNetworks, pathOfScores, pathSearcher, scoreWeights } from "./paths.ts";
import type { Fit } from "./results.ts";
import type { Searcher } from "./search.ts";
import type { Task } from "./task.ts";
import { discountTurnover } from "./turnover/discount.ts";

/** What a fit knows that cannot be saved. */
export interface Workings {
  /** The user's own stages. */
  stages: Stage[];
  exploration?: Exploration;
}

export const workings = new WeakMap<object, Workings>();

/** A fit, and what the three analyses need to finish it. */
export interface Analysed {
  fit: Fit;
  locations?: Location[];
  /** The networks in the fit's geometry. */
  compared: Networks;
}

/** What stands around the stages: a path made beforehand, which may propose the groups, and what to say. */
export interface Frame {
  path?: ClusterPath;
  searcher?: Searcher;
  notices(exploration: Exploration, labels: number[]): string[];
}

/** The caller's own weights make a path that proposes the groups, unless those are segments. */
export async function fitAutomatically(
  nets: Networks,
  task: Task,
  options: AnalysisOptions,
  control: Control,
): Promise<Analysed> {
  const path = options.weights && await pathOfNetworks(nets, options.weights, options, control);
  const searcher = path && task.kind !== "changepoints" ? pathSearcher(path, task) : undefined;
  return await fitStages(nets, task, options, control, {
    path,
    searcher,
    notices: (exploration, labels) => [
      ...path ? pathNotices(path, options) : [],
      ...searcher ? [] : treeNotices(options),
      ...noticesOf(exploration, task, options, labels),
    ],
  });
}

export async function fitStages(
  nets: Networks,
  task: Task,
  options: Scoring,
  control: Control,
  frame: Frame,
): Promise<Analysed> {
  const { kind } = task, { searcher } = frame, proposes = searcher !== undefined;
  const exploration = await runStage(
    "Finding patterns",
    explore(nets, task, options, searcher),
    control,
  );
  const { candidates } = exploration, { scored } = candidates;
  const chosen = hasStructure(exploration) ? candidates.best : candidates.least;
  const grouped = function* (k: number): Steps<Answer> {
    return yield* answerOf(
      candidates,
      task,
      yield* groupsOf(candidates, task, k, chosen),
      !proposes,
    );
  };
  let answer = await runStage("Choosing the groups", grouped(task.k ?? chosen), control);
  const merged = task.k ? undefined : await discountTurnover(
    nets,
    answer.labels,
    control,
    kind === "changepoints" ? candidates.labels : undefined,
  );
  if (merged) answer = finish(answerOf(candidates, task, merged.labels, false));

  const points = once(() => pointsOf(shownAxes(exploration), nets.count));
  // A score that is there only for the charts is noise, and must have no say in the tree.
  const dimensions = candidates.axes.length || points()[0].length;
  const linking = (): Steps<FusionWeight[]> => scoreWeights(muted(points(), dimensions), task);
  let { path } = frame;
  const ownsPath = !path && (options.q || options.rank);
  if (ownsPath) {
    const weights = await runStage("Linking networks", linking(), control);
    path = await pathOfNetworks(nets, weights, options, control);
  }
  const { labels, probabilities, locations, model } = answer;
  const base = Object.assign(await baseFit(nets, labels, options, control, path), {
    probabilities,
    ...!task.k && { evidence: evidenceOf(exploration, task) },
    outliers: scored.outliers.toSorted((a, b) => a - b),
    geometry: scored.geometry.name,
    adjustedFor: ADJUSTMENTS.filter((name) =>
      name === "drift" || name === "recordings"
        ? scored.nuisance[name]
        : name in scored.adjustments ||
          name === "persistence" &&
            (exploration.structure.memory || options.adjustFor?.includes(name))
    ),
    ...options.covariates?.length && { covariates: [...options.covariates] },
    notices: [
      ...ownsPath ? pathNotices(path!, options) : [],
      ...frame.notices(exploration, labels),
      ...merged ? [merged.notice] : [],
    ],
  });
  const fit: Fit = withLazy(base, {
    scores: () => points().map((point) => [...point]),
    levels: () =>
      merged ? [{ k: base.k, labels }] : finish(levelsOf(exploration, task, labels, !proposes)),
    path: () => path ?? pathOfScores(nets, points(), dimensions, finish(linking()), options),
    model: () => learnModel(candidates, model, centroidNoise(fit)),
  });
  workings.set(fit, { stages: ownStages(options), exploration });
  return { fit, locations, compared: scored.geometry.output };
}

export async function baseFit(
  nets: Networks,
  given: number[],
  options: AnalysisOptions,
  control: Control,
  path?: ClusterPath,
): Promise<Pick<Fit, "k" | "labels" | "centroids" | "ranks" | "networks" | "settings">> {
  const labels = canonicalLabels(given), settings = settingsOf(options, path?.settings.q);
  const fit = { k: new Set(labels).size, labels, networks: nets, settings };
  if (options.refit === "denoised") {
    return { ...fit, ...await denoisedMeans(nets, labels, control) };
  }
  return withLazy(fit, { centroids: () => meanNetworks(nets, labels) });
}

/** The model of a fit that has none of its own, learned from its networks and its labels. */
export function* modelFor(fit: Fit, task: Task, options: Scoring): Steps<Model> {
  const { candidates } = yield* explore(fit.networks, task, options);
  const { model } = yield* answerOf(candidates, task, fit.labels, false);
  return learnModel(candidates, model, centroidNoise(fit));
}

/** The scores, with further components if there are too few for a chart. */
function shownAxes({ candidates: { axes, scored: { found, nets } } }: Exploration): Float64Array[] {
  const spare = [
    ...found.components.slice(found.axes.length),
    new Float64Array(nets.count),
    new Float64Array(nets.count),
  ];
  return [...axes, ...spare].slice(0, Math.max(axes.length, 2));
}
