// The steps that the three analyses share. docs/model.md follows them in order.
import { ADJUSTMENTS } from "./adjust/mod.ts";
import { Control } from "../base/control.ts";
import { canonicalLabels } from "../base/labels.ts";
import { once, withLazy } from "../base/lazy.ts";
import { finish, runStage, type Steps } from "../base/steps.ts";
import { withSummary } from "../base/summary.ts";
import type { Location } from "./groups/locate.ts";
import { pointsOf } from "../base/linalg/vectors.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import type { Stage } from "../networks/stage.ts";
import type { ClusterPath } from "../convex/tree.ts";
import { type Answer, answerOf, groupsOf } from "./answer.ts";
import { denoisedMeans } from "./denoise.ts";
import { centroidNoise } from "./distances.ts";
import { type Exploration, explore, hasStructure } from "./explore.ts";
import { evidenceOf, levelsOf } from "./levels.ts";
import { learnModel, type Model } from "./model.ts";
import { noticesOf } from "./notices.ts";
import { type AnalysisOptions, checkTogether, ownStages, settingsOf } from "./options.ts";
import { levelCut, pathNotices, pathOfNetworks, pathOfScores, pathSearcher } from "./paths.ts";
import type { AnalysisResult, Fit } from "./results.ts";
import type { Task } from "./task.ts";
import { summariseResult } from "./summary.ts";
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

export function analyse(nets: Networks, task: Task, options: AnalysisOptions): Promise<Analysed> {
  checkTogether(nets, options, task.kind);
  const control = new Control(options);
  return (options.plain && task.k ? cutPath : fitStages)(nets, task, options, control);
}

/** Makes a fit one kind of result. Its lazy fields stay so. */
export function asResult<Result extends AnalysisResult>(fit: Fit, fields: Partial<Result>): Result {
  return withSummary(Object.assign(fit, fields) as Result, summariseResult);
}

/** The paper's method with the count given: a level cut of the path, and nothing more. */
async function cutPath(
  nets: Networks,
  task: Task,
  options: AnalysisOptions,
  control: Control,
): Promise<Analysed> {
  const path = await pathOfNetworks(nets, task, options, control),
    labels = levelCut(path, task)(task.k!);
  const fields = { outliers: [], adjustedFor: [], notices: pathNotices(path, options) };
  const fit: Fit = Object.assign(await baseFit(nets, labels, options, control, path), fields, {
    path,
  });
  withLazy(fit, { model: () => finish(modelFor(fit, task, options)) });
  return { fit, compared: nets };
}

async function fitStages(
  nets: Networks,
  task: Task,
  options: AnalysisOptions,
  control: Control,
): Promise<Analysed> {
  const { plain, weights, q, rank } = options, { kind } = task;
  // The path proposes the groups only where the caller asks for it.
  const proposes = plain || weights && kind !== "changepoints";
  let path = plain || weights ? await pathOfNetworks(nets, task, options, control) : undefined;
  // Throws if the weights leave more groups unconnected than were asked for.
  if (proposes && task.k) path!.labels({ k: task.k });
  const searcher = proposes ? pathSearcher(path!, task, !!plain) : undefined;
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
  if (q || rank) path ??= await pathOfNetworks(nets, task, options, control, points());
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
      ...path ? pathNotices(path, options) : [],
      ...noticesOf(exploration, task, options, labels),
      ...merged ? [merged.notice] : [],
    ],
  });
  const fit: Fit = withLazy(base, {
    scores: () => points().map((point) => [...point]),
    levels: () =>
      merged ? [{ k: base.k, labels }] : finish(levelsOf(exploration, task, labels, !proposes)),
    path: () => path ?? pathOfScores(nets, points(), task, options),
    model: () => learnModel(candidates, model, centroidNoise(fit)),
  });
  workings.set(fit, { stages: ownStages(options), exploration });
  return { fit, locations, compared: scored.geometry.output };
}

async function baseFit(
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
export function* modelFor(fit: Fit, task: Task, options: AnalysisOptions): Steps<Model> {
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
