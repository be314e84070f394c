/** What the page shows of a fit, besides the fit itself. */

import type { AnalysisResult } from "../analysis/results.ts";
import type { ControlOptions } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { fusionPaths } from "../convex/fusion_paths.ts";
import { byDistinctness } from "../inference/differences/sides.ts";
import {
  associations,
  type Differences,
  differences,
  type Inferences,
  significance,
} from "../inference/mod.ts";
import type { Networks } from "../networks/networks.ts";

/** Each comparison is a pass over the data. */
const MOST_COMPARISONS = 6, MOST_EDGES_COMPARED = 2e7;

/** The centroids on two axes, step by step. Each step holds x and y for one network after another. */
export interface Trails {
  axes: string[];
  lambdas: number[];
  places: Float32Array[];
}

export interface Findings {
  fit: AnalysisResult;
  trails?: Trails;
  /** Present in a page that was saved once these were known. */
  inferred?: Inferred;
}

/** The tests and comparisons of a fit, as `resultBlocks` takes them. They follow the fit, being slower. */
export interface Inferred {
  made: Omit<Inferences, "differences"> & { differences: Differences[] };
  /** Why any of them could not be made. */
  notices: string[];
}

export async function findingsOf(
  fit: AnalysisResult,
  control: ControlOptions = {},
): Promise<Findings> {
  return { fit, trails: await unlessRefused(() => trailsOf(fit, control)) };
}

export async function infer(fit: AnalysisResult, control: ControlOptions = {}): Promise<Inferred> {
  const notices: string[] = [], { networks } = fit;
  const made: Inferred["made"] = {
    significance: await unlessRefused(() => significance(fit, control), notices),
    differences: [],
  };
  if (fit.k < 2) return { made, notices };
  const most = Math.min(MOST_COMPARISONS, Math.ceil(MOST_EDGES_COMPARED / edgeCount(networks)));
  for (const group of byDistinctness(fit).slice(0, most)) {
    made.differences.push(await differences(fit, { group, ...control }));
  }
  if (networks.attributes) {
    made.associations = await unlessRefused(() => associations(fit), notices);
  }
  return { made, notices };
}

/** What a page needs. The fit's model, which is large and made only when it is read, is left out. */
export function withoutModel(findings: Findings): Findings {
  const names = Object.keys(findings.fit).filter((name) =>
    name !== "model"
  ) as (keyof AnalysisResult)[];
  const fit = Object.fromEntries(
    names.map((name) => [name, findings.fit[name]]),
  ) as unknown as AnalysisResult;
  return { ...findings, fit };
}

export function edgeCount(nets: Networks): number {
  return nets.ids.reduce((sum, _, t) => sum + nets.edges(t).weights.length, 0);
}

/** An extra that the library refuses is left out, rather than lose the answer. */
async function unlessRefused<Value>(
  make: () => Value | Promise<Value>,
  reasons: string[] = [],
): Promise<Value | undefined> {
  try {
    return await make();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reasons.push(error.message);
  }
}

async function trailsOf({ path }: AnalysisResult, control: ControlOptions): Promise<Trails> {
  const { steps, explained, axes } = await fusionPaths(path, control);
  return {
    axes: axes.map((axis, c) => `${axis} (${Math.round(100 * (explained[c] ?? 0))}%)`),
    lambdas: steps.map(({ lambda }) => lambda),
    places: steps.map(({ coordinates }) =>
      new Float32Array(2 * coordinates.length).map((_, e) => coordinates[e >> 1][e & 1] ?? 0)
    ),
  };
}
