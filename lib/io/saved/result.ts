import type { AnalysisResult } from "../../analysis/results.ts";
import { InputError, quote } from "../../core/errors.ts";
import { withSummary } from "../../core/summary.ts";
import { Networks } from "../../networks/networks.ts";
import { ClusterPath, summariseClustering } from "../../solver/tree.ts";
import { checkWeights } from "../../weights/pairs.ts";
import { wholeText } from "../bytes/text.ts";
import { toPath, writeFile } from "../disk.ts";
import { LIMITS, showBytes } from "../limits.ts";
import { Opener } from "../open.ts";
import { Reading } from "../reading.ts";
import { refuse } from "../refuse.ts";
import { decode, encode } from "./encode.ts";

const SAVED_FORMAT = "grasscarp result";
/** Goes up only when older code would misread a file. New fields do not need it. */
const VERSION = 1;

/**
 * Saves a result of `cluster`, `detectChangepoints` or `detectStates` as JSON, with its data, path,
 * settings and seed. A name that ends in .gz is gzipped. The file appears whole or not at all.
 */
export async function saveResult(path: string | URL, result: AnalysisResult): Promise<void> {
  if (!(result?.path instanceof ClusterPath)) {
    throw new InputError(
      "Cannot save the result: give the file's path, and then an awaited result of cluster, " +
        "detectChangepoints or detectStates.",
    );
  }
  const text = stringify(encode({ ...result, path: { ...result.path } }, "result"));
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

/** Loads what `saveResult` saved. Its path can be cut again without any solving. */
export async function loadResult(path: string | URL): Promise<AnalysisResult> {
  const name = await toPath(path), sources = await new Opener((source) => source).open(name);
  if (sources.length > 1) refuse(name, "it holds several files. Name one saved result.");
  const text = await wholeText(sources[0], new Reading(name, "result", { encoding: "utf-8" }));
  if (!text.includes(`"${SAVED_FORMAT}"`)) {
    refuse(name, "it is not a saved result. To read networks, use readNetworks.");
  }
  const { version, result } = checked(name, () => JSON.parse(text));
  if (version !== VERSION) {
    refuse(name, `it has format version ${quote(version)}, not ${VERSION}. Update grasscarp.`);
  }
  return checked(name, () => restore(decode(result) as AnalysisResult));
}

function checked<Value>(name: string, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    const detail = (error as Error).message.replace(/^Cannot [^:]*: |\.( .*)?$/g, "");
    refuse(name, `the saved result is damaged (${detail}). Fit and save it again.`);
  }
}

function restore(fields: AnalysisResult): AnalysisResult {
  const { networks, merges, settings, notices, approximation } = fields.path;
  const path = new ClusterPath(networks, merges, settings, notices, approximation);
  const result = { ...fields, path }, { k, labels, centroids } = result;
  const isIndex = (value: number, count: number): boolean =>
    Number.isInteger(value) && value >= 0 && value < count;
  const children = merges.flatMap(({ left, right }) => [left, right]);
  const sound = {
    networks: networks instanceof Networks,
    centroids: centroids instanceof Networks && centroids.count === k,
    labels: labels.length === networks.count && labels.every((label) => isIndex(label, k)),
    merges: new Set(children).size === children.length &&
      children.every((child, n) => isIndex(child, networks.count + (n >> 1))) &&
      merges.every(({ lambda }) => lambda >= 0),
    settings: typeof result.settings === "object" && settings.q >= 1,
    notices: Array.isArray(result.notices) && Array.isArray(path.notices),
  };
  for (const [part, holds] of Object.entries(sound)) if (!holds) throw new Error(`bad ${part}`);
  checkWeights(settings.weights, networks.count);
  return withSummary(result, (result) => summariseClustering(result));
}
