import { type Adjustment, ADJUSTMENT_LIST, ADJUSTMENTS } from "../adjust/mod.ts";
import { Control } from "../core/control.ts";
import { InputError } from "../core/errors.ts";
import { canonicalLabels } from "../core/labels.ts";
import { BOOLEAN, oneOf, type Rules } from "../core/options.ts";
import { DEFAULT_SEED } from "../core/random.ts";
import { runStage, type Steps } from "../core/steps.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import { pointsOf, scoreNetworks, type Scores } from "../patterns/mod.ts";
import { clusterPath, PATH_RULES, type PathOptions, unconnectedNotice } from "../solver/path.ts";
import { scorePath } from "../solver/score_path.ts";
import type { ClusterPath } from "../solver/tree.ts";
import type { FusionWeight } from "../weights/pairs.ts";
import { allowancesOf, ScoreModel } from "./count/model.ts";
import { checkDenoisable, denoisedMeans } from "./denoise.ts";
import { adjustmentNotices, outlierNotices } from "./notices.ts";
import type { Evidence, Fit } from "./results.ts";

/** The options that `cluster`, `detectChangepoints` and `detectStates` share. */
export interface AnalysisOptions extends PathOptions {
  /**
   * The nuisance variation to adjust for: any of "volume", "activity", "persistence", "recordings"
   * and "drift". Left out, each is adjusted for if the data show it. `[]` adjusts for nothing.
   */
  adjustFor?: readonly Adjustment[];
  /** The paper's method: weights from the networks as they are, and a level cut of the path. */
  plain?: boolean;
  /** How centroids are made: the `"mean"` of the members (the default), or that `"denoised"`. */
  refit?: "mean" | "denoised";
}

export const ANALYSIS_RULES: Rules<AnalysisOptions> = {
  ...PATH_RULES,
  adjustFor: ADJUSTMENT_LIST,
  plain: BOOLEAN,
  refit: oneOf("mean", "denoised"),
};

/** The groups that were read off a path. */
export interface Grouping {
  labels: number[];
  /** Whether drift was fitted beneath them. */
  trend?: boolean;
  levels?: { labels: number[] }[];
  probabilities?: number[][];
  evidence?: Evidence[];
  notices?: string[];
}

/** The steps that every analysis takes: scoring the networks, tracing the path, and refitting. */
export class Run {
  readonly control: Control;

  /** `links` are the time weights, if the networks are a series. */
  constructor(
    readonly nets: Networks,
    readonly options: AnalysisOptions,
    readonly links?: number[],
  ) {
    const { refit, plain, adjustFor = [] } = options;
    if (refit === "denoised") checkDenoisable(nets);
    if (plain && adjustFor.length > 0) {
      throw new InputError(
        "Cannot adjust under plain, the paper's method. Leave out plain or adjustFor.",
      );
    }
    const timely = adjustFor.find((name) =>
      name === "drift" || name === "recordings" || name === "persistence" && !nets.overlap
    );
    if (timely && !links) {
      throw new InputError(
        `Cannot adjust clusters for ${timely}: they ignore the order of the networks. ` +
          "Use detectStates, or take it out of adjustFor.",
      );
    }
    this.control = new Control(options);
  }

  stage<Result>(name: string, steps: Steps<Result>): Promise<Result> {
    return runStage(name, steps, this.control);
  }

  /** Scores the networks, for k groups if that is known. */
  async model(k?: number, except?: Adjustment[]): Promise<ScoreModel> {
    const { nets, links, options: { seed, plain } } = this;
    const adjustFor = plain ? [] : this.options.adjustFor;
    const steps = scoreNetworks(nets, { k, links, seed, adjustFor, except });
    return new ScoreModel(
      await this.stage("Finding patterns", steps),
      allowancesOf(links, adjustFor),
    );
  }

  /**
   * The path under the caller's weights, or else the analysis's own. It is traced on the `scores`,
   * unless an option speaks of the networks themselves.
   */
  async path(
    ownWeights: () => FusionWeight[] | Promise<FusionWeight[]> | Steps<FusionWeight[]>,
    scores?: Scores,
  ): Promise<ClusterPath> {
    const { nets, options: { q, rank, plain, weights } } = this;
    const given = Object.entries(this.options).filter(([name]) => name in PATH_RULES);
    const own = weights ?? await ownWeights();
    const options = {
      ...Object.fromEntries(given),
      weights: "next" in own ? await this.stage("Linking networks", own) : own,
      onProgress: this.control.onProgress,
    };
    if (scores && !q && !rank && !plain && !weights) {
      return scorePath(nets, pointsOf(scores.axes, scores.count), options);
    }
    return clusterPath(nets, { ...options, ...this.#shortcut() });
  }

  async finish(path: ClusterPath, grouping: Grouping, model?: ScoreModel): Promise<Fit> {
    const { evidence, probabilities, notices = [] } = grouping;
    const labels = canonicalLabels(grouping.labels), nets = path.networks;
    await this.control.pause();
    const refitted = this.options.refit === "denoised"
      ? await denoisedMeans(nets, labels, this.control)
      : { centroids: meanNetworks(nets, labels) };
    const outliers = [...model?.scores.outliers.keys() ?? []].sort((a, b) => a - b);
    const adjustments = {
      ...model?.scores.adjustments,
      ...grouping.trend && { drift: "drift (a smooth trend was fitted beneath the groups)" },
    };
    const levels = grouping.levels?.map(({ labels }) => ({ k: new Set(labels).size, labels }));
    return {
      k: refitted.centroids.count,
      labels,
      ...refitted,
      path,
      ...evidence && { evidence },
      outliers,
      adjustedFor: ADJUSTMENTS.filter((name) => name in adjustments),
      ...model && { scores: shownScores(model.scores), levels, probabilities },
      settings: this.#settings(path),
      notices: [
        ...this.#pathNotices(path),
        ...this.#shortcut()?.q && !path.settings.space ? [LARGE_NOTICE] : [],
        ...adjustmentNotices(Object.values(adjustments), this.options.adjustFor),
        ...outlierNotices(nets, outliers),
        ...notices,
      ],
    };
  }

  /** An analysis's own weights may leave the recordings apart, which is no cause for a notice. */
  #pathNotices({ notices }: ClusterPath): readonly string[] {
    const { sequences } = this.nets;
    if (!sequences || this.options.weights) return notices;
    const expected = unconnectedNotice(new Set(sequences).size);
    return notices.filter((notice) => notice !== expected);
  }

  /** Under the caller's weights, the default norm would take hours on large networks. */
  #shortcut(): { q?: number; rank?: number } | undefined {
    const { q, rank, plain } = this.options, { nodes, complete } = this.nets;
    if (nodes.length <= MOST_WHOLE_NODES || q || rank || plain) return undefined;
    return complete ? { q: 2 } : { rank: 20 };
  }

  /** The caller's own weights are too long to repeat: `path.settings` holds them. */
  #settings({ settings: { q, space } }: ClusterPath): Fit["settings"] {
    const { weights, adjustFor } = this.options;
    const given = Object.entries(this.options)
      .filter(([name, value]) => !MACHINE_OPTIONS.includes(name) && isScalar(value));
    return {
      ...!space && { q },
      seed: DEFAULT_SEED,
      ...Object.fromEntries(given),
      ...weights && { weights: "given" },
      ...adjustFor && { adjustFor: adjustFor.join() },
    };
  }
}

const MOST_WHOLE_NODES = 1000;
const LARGE_NOTICE = "Used q = 2, which stays quick beyond 1,000 nodes. " +
  "For the nuclear norm, pass q: 1 and rank: 20.";
const MACHINE_OPTIONS = ["threads", "memoryLimit"];

function isScalar(value: unknown): boolean {
  return ["string", "number", "boolean"].includes(typeof value);
}

function shownScores({ axes, spare, count }: Scores): number[][] {
  const columns = [...axes, ...spare].slice(0, Math.max(axes.length, 2));
  while (columns.length < 2) columns.push(new Float64Array(count));
  return Array.from({ length: count }, (_, t) => columns.map((column) => column[t]));
}

/** The `adjustFor` option, from its text in a fit's `settings`. */
export function listedAdjustments(setting: unknown): Adjustment[] | undefined {
  return typeof setting === "string"
    ? ADJUSTMENTS.filter((name) => setting.includes(name))
    : undefined;
}
