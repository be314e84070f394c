// The preset `plain: true`: the paper's recipe, as the result of an analysis.
import type { Control } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { withLazy } from "../base/lazy.ts";
import { finish } from "../base/steps.ts";
import { levelCut, paperWeights } from "../convex/plain.ts";
import { cutNotices, lambdaAfter } from "../convex/tree.ts";
import type { Networks } from "../networks/networks.ts";
import { countNotices } from "./notices.ts";
import { type AnalysisOptions, settingsOf, UNADJUSTED } from "./options.ts";
import { pathNotices, pathOfNetworks, pathSearcher } from "./paths.ts";
import type { Fit } from "./results.ts";
import { type Analysed, baseFit, fitStages, modelFor } from "./run.ts";
import type { Task } from "./task.ts";

/** A level cut of the paper's path. The paper has no rule for the count, so that is the automatic fit's. */
export async function fitPlain(
  nets: Networks,
  task: Task,
  options: AnalysisOptions,
  control: Control,
): Promise<Analysed> {
  refuseAdjustments(options);
  const { q = 1, weights = await paperWeights(nets, task, control) } = options;
  const path = await pathOfNetworks(nets, weights, { ...options, q }, control);
  const notices = pathNotices(path, { ...options, q }), scoring = { ...options, ...UNADJUSTED };

  const atCount = async (k: number): Promise<Analysed> => {
    const base = await baseFit(nets, levelCut(path, task)(k), options, control);
    const fit: Fit = Object.assign(base, { path, outliers: [], adjustedFor: [], notices });
    withLazy(fit, { model: () => finish(modelFor(fit, task, scoring)) });
    return { fit, compared: nets };
  };
  const analysed = task.k ? await atCount(task.k) : await fitStages(nets, task, scoring, control, {
    path,
    searcher: pathSearcher(path, task, levelCut(path, task)),
    notices: (exploration, labels) => [...notices, ...countNotices(exploration, task, labels)],
  });

  const { fit } = analysed, level = fit.k >= path.components && path.labels({ k: fit.k });
  fit.settings = settingsOf(options, q);
  // minLength, for one, can give groups that no λ does.
  if (level && level.every((label, t) => label === fit.labels[t])) {
    fit.lambda = lambdaAfter(path.merges, nets.count - fit.k);
    fit.notices.push(...cutNotices(path.settings));
  }
  return analysed;
}

function refuseAdjustments(options: AnalysisOptions): void {
  const clash = (["adjustFor", "geometry", "covariates", "period"] as const)
    .find((name) => [options[name] ?? []].flat().length > 0);
  if (!clash) return;
  throw new InputError(
    `Cannot adjust under plain, the paper's method. Leave out plain or ${clash}.`,
  );
}
