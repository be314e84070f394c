import { fusionPaths } from "../analysis/fusion_paths.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import type { ControlOptions } from "../core/control.ts";
import { InputError } from "../core/errors.ts";
import { type NetworksParts, partsOf } from "../networks/networks.ts";
import type { Merge, PathSettings } from "../solver/tree.ts";
import type { Mode } from "./recipes.ts";

/** The centroids on two axes, step by step. Each step holds x and y for one network after another. */
export interface Trails {
  axes: string[];
  lambdas: number[];
  places: Float32Array[];
}

/** What the page shows of a fit, as plain data that a worker can post and a page can store. */
export interface Findings {
  mode: Mode;
  networks: NetworksParts;
  labels: number[];
  levels: { k: number; labels: number[] }[];
  /** For each network, the probability of its own group. */
  certainty?: number[];
  /** For each change, the first and last index that may hold it. */
  intervals: [number, number][];
  adjustedFor?: string[];
  notices: string[];
  merges: Merge[];
  pathSettings: PathSettings;
  trails?: Trails;
}

export async function findingsOf(
  fit: AnalysisResult,
  control: ControlOptions = {},
): Promise<Findings> {
  const { kind: mode, labels, path, levels = [], probabilities, adjustedFor } = fit;
  const changes = fit.kind === "changepoints" ? fit.changes : [];
  const notices = [...new Set([...path.networks.notices, ...fit.notices])];
  const trails = await trailsOf(fit, control).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return void notices.push(error.message);
  });
  return {
    mode,
    networks: partsOf(path.networks),
    labels,
    levels: levels.map(({ k, labels }) => ({ k, labels })),
    certainty: probabilities?.map((row, t) => row[labels[t]]),
    intervals: changes.flatMap(({ interval }) => interval ? [interval] : []),
    adjustedFor,
    notices,
    merges: path.merges,
    pathSettings: { ...path.settings, weights: [] },
    trails,
  };
}

async function trailsOf({ path }: AnalysisResult, control: ControlOptions): Promise<Trails> {
  const { steps, explained, space } = await fusionPaths(path, control);
  const axis = space === "scores" ? "Score" : "Network PC";
  return {
    axes: [0, 1].map((c) => `${axis} ${c + 1} (${Math.round(100 * (explained[c] ?? 0))}%)`),
    lambdas: steps.map(({ lambda }) => lambda),
    places: steps.map(({ coordinates }) =>
      new Float32Array(2 * coordinates.length).map((_, e) => coordinates[e >> 1][e & 1] ?? 0)
    ),
  };
}
