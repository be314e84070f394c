import type { AnalysisResult } from "../../analysis/results.ts";
import { summariseResult } from "../../analysis/summary.ts";
import { InputError, quote } from "../../core/errors.ts";
import { integerIn } from "../../core/options.ts";
import { withSummary } from "../../core/summary.ts";
import { Networks } from "../../networks/networks.ts";
import { type Solution, summariseSolution } from "../../solver/solution.ts";
import { type Clustering, ClusterPath, summariseClustering } from "../../solver/tree.ts";
import { wholeText } from "../bytes/text.ts";
import { checkLocation, toPath, writeFile } from "../disk.ts";
import { LIMITS, showBytes } from "../limits.ts";
import { Opener } from "../find/open.ts";
import { Reading } from "../build/reading.ts";
import { refuse } from "../refuse.ts";
import { checkClustering } from "./check.ts";
import { decode, encode } from "./encode.ts";

const SAVED_FORMAT = "grasscarp result";
/** Goes up when older code would misread a file or drop part of it. Every version stays readable. */
const VERSION = 2;

/** The result of an analysis, a path, or any other clustering, such as a cut or a `Solution`. */
export type Saveable = AnalysisResult | ClusterPath | Clustering;

/**
 * Saves a result as JSON, whole: an analysis keeps its data, path, settings and seed. A name that
 * ends in .gz is gzipped. The file appears whole or not at all.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * await gc.saveResult("fit.json.gz", fit);
 * ```
 */
export async function saveResult(path: string | URL, result: Saveable): Promise<void> {
  checkLocation("save the result", path);
  if (!(result instanceof ClusterPath || result?.centroids instanceof Networks)) {
    throw new InputError(
      `Cannot save ${path}: give an awaited result of cluster, detectChangepoints, detectStates, ` +
        "clusterPath or solve. To save networks, use writeNetworks.",
    );
  }
  const text = stringify(encode(result, "result"));
  const gzip = String(path).endsWith(".gz") && (await import("node:zlib")).gzipSync;
  await writeFile(path, gzip ? gzip(text) : text);
}

function stringify(result: unknown): string {
  try {
    const text = JSON.stringify({ format: SAVED_FORMAT, version: VERSION, result });
    if (text.length < LIMITS.wholeText) return `${text}\n`;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new InputError(
    `Cannot save the result: it is past the limit of ${showBytes(LIMITS.wholeText)}. ` +
      "Use writeLabels and writeNetworks.",
  );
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
 * await gc.saveResult("fit.json", await gc.cluster(truth.networks));
 * const fit = await gc.loadResult("fit.json");
 * console.log(fit.path.cut({ k: 3 }).labels);
 * ```
 */
export async function loadResult<Result extends Saveable = AnalysisResult>(
  path: string | URL,
): Promise<Result> {
  checkLocation("load a result", path);
  const name = await toPath(path), sources = await new Opener((source) => source).open(name);
  if (sources.length > 1) refuse(name, "it holds several files. Name one saved result.");
  const text = await wholeText(sources[0], new Reading(name, "result", { encoding: "utf-8" }));
  if (!text.includes(`"${SAVED_FORMAT}"`)) {
    refuse(name, "it is not a saved result. To read networks, use readNetworks.");
  }
  const { version, result } = checked(name, () => JSON.parse(text));
  if (!integerIn(1, VERSION).accepts(version)) {
    refuse(name, `it has format version ${quote(version)}, not 1 to ${VERSION}. Update grasscarp.`);
  }
  return checked(name, () => restore(decode(result) as Saveable)) as Result;
}

function checked<Value>(name: string, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    const detail = (error as Error).message.replace(/^Cannot [^:]*: |\.( .*)?$/g, "");
    refuse(name, `the saved result is damaged (${detail}). Fit and save it again.`);
  }
}

function restore(result: Saveable): Saveable {
  if (result instanceof ClusterPath) return result;
  checkClustering(result);
  // Summarising now finds a missing field here, rather than wherever the result is first printed.
  summarise(result);
  return withSummary(result, summarise);
}

function summarise(result: Clustering): string {
  if ("kind" in result) return summariseResult(result as AnalysisResult);
  return "gap" in result ? summariseSolution(result as Solution) : summariseClustering(result);
}
