import { modelOf } from "../../analysis/assign.ts";
import type { AnalysisResult } from "../../analysis/results.ts";
import { summariseResult } from "../../analysis/summary.ts";
import { InputError } from "../../base/errors.ts";
import { BOOLEAN, checkOptions } from "../../base/options.ts";
import { finish } from "../../base/steps.ts";
import { INSPECT, withSummary } from "../../base/summary.ts";
import type { ConvexResult } from "../../convex/describe.ts";
import { type Solution, summariseSolution } from "../../convex/solution.ts";
import {
  type Clustering,
  ClusterPath,
  type PathCut,
  summariseClustering,
  summariseCut,
} from "../../convex/tree.ts";
import { Networks } from "../../networks/networks.ts";
import { checkLocation } from "../disk.ts";
import { checkClustering, checkConvex, checkData, demand } from "./check.ts";
import { readSaved, type SavedFormat, writeSaved } from "./file.ts";
import { guardData, lacksData, stripData, type WithoutData } from "./without_data.ts";

const FORMAT: SavedFormat<Saveable> = { noun: "result", version: 4, restore };

/** The result of an analysis, a path, or any other clustering, such as a cut or a `Solution`. */
export type Saveable = AnalysisResult | ClusterPath | Clustering;

/** Options of {@link saveResult}. */
export interface SaveOptions {
  /**
   * False leaves out the networks, the path, the scores, and the centroids of groups of one or two.
   * What is left can still `assign` new networks. The default is true.
   */
  data?: boolean;
}

/**
 * Saves a result whole: an analysis keeps its data, path, settings and seed. The file is a zip of
 * .npy arrays and JSON, which Python and R can open, unless its name ends in .json or .json.gz. It
 * appears whole or not at all.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * await gc.saveResult("fit.zip", fit);
 * await gc.saveResult("model.zip", fit, { data: false });
 * ```
 */
export async function saveResult(
  path: string | URL,
  result: Saveable,
  options: SaveOptions = {},
): Promise<void> {
  checkLocation("save the result", path);
  checkOptions("save the result", options, { data: BOOLEAN });
  const { data = true } = options;
  if (result instanceof ClusterPath) {
    if (data) return await writeSaved(path, FORMAT, result);
    throw new InputError(`Cannot save ${path}: a path needs its networks. Save a fit or a cut.`);
  }
  if (!(result?.centroids instanceof Networks)) {
    throw new InputError(
      `Cannot save ${path}: give an awaited result of cluster, detectChangepoints, detectStates, ` +
        "clusterPath or solve. To save networks, use writeNetworks.",
    );
  }
  if (data && !isBare(result)) return await writeSaved(path, FORMAT, result);
  await writeSaved(path, FORMAT, {
    ...stripData(result, summarise(result)),
    ...missingModel(result),
  });
}

/** A fit of format 1 or 2 learns its model from its networks, so it must do that before they go. */
function missingModel(result: Clustering): Pick<AnalysisResult, "model"> {
  const fit = result as AnalysisResult;
  if (!("kind" in fit) || isBare(fit) || fit.model || fit.settings.align) return {};
  return { model: finish(modelOf(fit, [], "save the result")) };
}

/** Whether it was loaded without its data, or is a copy of such a result. */
function isBare(result: Clustering): boolean {
  const needsData = "kind" in result || "lambda" in result;
  return lacksData(result) || (needsData && !("path" in result || "networks" in result));
}

/**
 * Loads what `saveResult` saved, in this or any earlier release. A path can be cut again without
 * any solving. To have another type than an analysis's, name it: `loadResult<ClusterPath>(file)`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * await gc.saveResult("fit.zip", await gc.cluster(truth.networks));
 * const fit = await gc.loadResult("fit.zip");
 * console.log(fit.path.cut({ k: 3 }).labels);
 * ```
 */
export async function loadResult<Result extends Saveable = AnalysisResult>(
  path: string | URL,
): Promise<Result> {
  checkLocation("load a result", path);
  return await readSaved(path, FORMAT) as Result;
}

function restore(value: unknown): Saveable {
  if (value instanceof ClusterPath) return value;
  const { withoutData, ...result } = value as Partial<WithoutData> & Clustering;
  checkClustering(result);
  if (withoutData) {
    demand("summary", typeof withoutData.summary === "string");
    return withSummary(guardData(result), () => withoutData.summary);
  }
  if ("kind" in result) {
    // Formats 1 and 2 hold the networks only in the path.
    const fit = result as AnalysisResult & { networks?: Networks };
    fit.networks ??= fit.path?.networks;
    checkData(fit);
  } else if ("lambda" in result) checkConvex(result as ConvexResult);
  // Summarising now finds a missing field here, rather than wherever the result is first printed.
  summarise(result);
  return withSummary(result, summarise);
}

function summarise(result: Clustering & { [INSPECT]?: () => string }): string {
  if (lacksData(result)) return result[INSPECT]!();
  if ("kind" in result && "path" in result) return summariseResult(result as AnalysisResult);
  if ("gap" in result) return summariseSolution(result as Solution);
  return "path" in result ? summariseCut(result as PathCut) : summariseClustering(result);
}
