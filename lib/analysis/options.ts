import { InputError } from "../base/errors.ts";
import { BOOLEAN, integerIn, oneOf, type Rule, rule, type Rules } from "../base/options.ts";
import { DEFAULT_SEED } from "../base/random.ts";
import { PATH_RULES, type PathOptions } from "../convex/path.ts";
import type { Networks } from "../networks/networks.ts";
import { STAGE, type Stage } from "../networks/stage.ts";
import {
  type Adjustment,
  ADJUSTMENT_LIST,
  ADJUSTMENTS,
  type Period,
  PERIODS,
} from "./adjust/mod.ts";
import { checkDenoisable } from "./denoise.ts";
import { GEOMETRIES, GEOMETRY, type GeometryName } from "./geometry/mod.ts";
import type { AnalysisResult, Fit } from "./results.ts";

/** The options that `cluster`, `detectChangepoints` and `detectStates` share. */
export interface AnalysisOptions extends Omit<PathOptions, "penalty"> {
  /**
   * How networks are compared: "hellinger" for amounts, "tangent" for correlations and covariances,
   * "ranks", "euclidean", or a stage of your own. Left out, it is chosen from the kind of weight.
   */
  geometry?: GeometryName | Stage;
  /**
   * The nuisance variation to adjust for: any of "volume", "activity", "persistence", "recordings"
   * and "drift", and stages of your own. Left out, each is adjusted for if the data show it. `[]`
   * adjusts for nothing.
   */
  adjustFor?: readonly (Adjustment | Stage)[];
  /** Attributes of the networks to look past, such as site and age. */
  covariates?: readonly string[];
  /** A cycle to look past: a number of networks, a duration such as "1w", or a list of those. */
  period?: Period | readonly Period[];
  /** The paper's recipe in place of the automatic fit: its weights, and a level cut of the path. */
  plain?: boolean;
  /** How centroids are made: the `"mean"` of the members (the default), or that `"denoised"`. */
  refit?: "mean" | "denoised";
}

/** The options that clusters and states share. */
export interface GroupOptions extends AnalysisOptions {
  /** How many groups to find. It is chosen from the data when left out. */
  k?: number;
  /** The most groups to consider when choosing. The default is half the networks. */
  maxK?: number;
}

/** The options that the stages read. A preset may set more than a caller can. */
export interface Scoring extends AnalysisOptions {
  findOutliers?: boolean;
}

/** The networks as they are, and every one of them. */
export const UNADJUSTED: Scoring = { adjustFor: [], findOutliers: false };

const { penalty: _, ...TREE_RULES } = PATH_RULES;

export const ANALYSIS_RULES: Rules<AnalysisOptions> = {
  ...TREE_RULES,
  geometry: GEOMETRY,
  adjustFor: ADJUSTMENT_LIST,
  covariates: rule(
    "a list of attribute names",
    (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
  ),
  period: PERIODS,
  plain: BOOLEAN,
  refit: oneOf("mean", "denoised"),
};

export const STAGES: Rule = rule(
  "a list of stages",
  (value) => Array.isArray(value) && value.every(STAGE.accepts),
);

export const GROUP_RULES: Rules<GroupOptions> = {
  ...ANALYSIS_RULES,
  k: integerIn(1),
  maxK: integerIn(1),
};

const BUILT_IN: string[] = [...Object.keys(GEOMETRIES), ...ADJUSTMENTS];

/** Refuses options that do not go together, or with these networks. */
export function checkTogether(
  nets: Networks,
  options: AnalysisOptions,
  kind: AnalysisResult["kind"],
): void {
  const taken = ownStages(options).find(({ name = "" }) =>
    BUILT_IN.includes(name) || name.includes(",")
  );
  if (taken) {
    throw new InputError(
      `Cannot use the stage "${taken.name}": its name has a comma, or is a built-in stage's. Rename it.`,
    );
  }
  if (options.refit === "denoised") checkDenoisable(nets);
  const timely = options.adjustFor?.find((name) =>
    name === "drift" || name === "recordings" || name === "persistence" && !hasOrder(nets)
  );
  if (timely && kind === "clusters") {
    throw new InputError(
      `Cannot adjust clusters for ${timely}: they ignore the order of the networks. ` +
        "Use detectStates, or take it out of adjustFor.",
    );
  }
}

/** Whether the networks are known to follow each other, so that even clusters allow for memory. */
export function hasOrder({ times, overlap }: Networks): boolean {
  return Boolean(times || overlap);
}

/** The user's own stages, in the order in which they run. */
export function ownStages({ geometry, adjustFor = [] }: AnalysisOptions): Stage[] {
  return [geometry, ...adjustFor].filter((stage) => typeof stage === "object");
}

const MACHINE_OPTIONS = ["threads", "memoryLimit"];

/** The options as a fit records them. The caller's own weights are too long: the path holds them. */
export function settingsOf(options: AnalysisOptions, q?: number): Fit["settings"] {
  const { weights, adjustFor, geometry, covariates, period } = options;
  const nameOf = (one: string | Stage): string =>
    typeof one === "string" ? one : one.name ?? "custom";
  const given = Object.entries(options).filter(([name, value]) =>
    !MACHINE_OPTIONS.includes(name) && ["string", "number", "boolean"].includes(typeof value)
  );
  return {
    ...q && { q },
    seed: DEFAULT_SEED,
    ...Object.fromEntries(given),
    ...weights && { weights: "given" },
    ...geometry && { geometry: nameOf(geometry) },
    ...adjustFor && { adjustFor: adjustFor.map(nameOf).join() },
    ...covariates && { covariates: covariates.join() },
    ...Array.isArray(period) && { period: period.join() },
  };
}

/** The options that score a fit's networks as it did. `stages` are the user's own. */
export function scoringOptions(
  { settings, covariates }: AnalysisResult,
  stages: readonly Stage[],
  action: string,
): Scoring {
  const { plain, geometry, adjustFor, period } = settings;
  if (plain) return UNADJUSTED;
  const listed = (setting: unknown): string[] => String(setting).split(",").filter(Boolean);
  const left = [...stages], own = (name: string): Stage => takeStage(left, name, action);
  return {
    ...geometry &&
      {
        geometry: Object.hasOwn(GEOMETRIES, String(geometry))
          ? geometry as GeometryName
          : own(String(geometry)),
      },
    ...adjustFor !== undefined && {
      adjustFor: listed(adjustFor).map((name) =>
        ADJUSTMENTS.find((one) => one === name) ?? own(name)
      ),
    },
    ...covariates && { covariates },
    ...period && { period: listed(period).map((one) => Number(one) || one) },
  };
}

/** Takes the stage of this name out of the list. A function cannot be saved, so a loaded fit has none. */
export function takeStage(stages: Stage[], name: string, action: string): Stage {
  const place = stages.findIndex((stage) => (stage.name ?? "custom") === name);
  if (place >= 0) return stages.splice(place, 1)[0];
  throw new InputError(
    `Cannot ${action}: the fit used your own stage "${name}", and a saved result holds only what ` +
      "that learned. Pass the stage in stages, or fit again.",
  );
}
