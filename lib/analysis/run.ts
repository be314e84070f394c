import { Control } from "../core/control.ts";
import { canonicalLabels } from "../core/labels.ts";
import { BOOLEAN, oneOf, type Rules } from "../core/options.ts";
import { DEFAULT_SEED } from "../core/random.ts";
import { counted } from "../core/summary.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import { clusterPath, PATH_RULES, type PathOptions } from "../solver/path.ts";
import type { ClusterPath } from "../solver/tree.ts";
import { embed, type Embedding } from "../weights/adaptive/embedding.ts";
import type { FusionWeight } from "../weights/pairs.ts";
import { checkDenoisable, denoisedMeans } from "./denoise.ts";
import type { Evidence, Fit } from "./results.ts";

/** The options that `cluster`, `detectChangepoints` and `detectStates` share. */
export interface AnalysisOptions extends PathOptions {
  /** The paper's method: weights from the networks as they are, and a level cut of the path. */
  plain?: boolean;
  /** How centroids are made: the `"mean"` of the members (the default), or that `"denoised"`. */
  refit?: "mean" | "denoised";
}

export const ANALYSIS_RULES: Rules<AnalysisOptions> = {
  ...PATH_RULES,
  plain: BOOLEAN,
  refit: oneOf("mean", "denoised"),
};

const MOST_WHOLE_NODES = 1000;
const LARGE_NOTICE = `Used q = 2, which stays quick beyond ${counted(MOST_WHOLE_NODES, "node")}. ` +
  "For the nuclear norm, pass q: 1 and rank: 20.";

/** The groups that were read off a path. */
export interface Grouping {
  labels: number[];
  evidence?: Evidence[];
  outliers?: number[];
  notices?: string[];
}

/** The steps that every analysis takes: scoring the networks, tracing the path, and refitting. */
export class Run {
  readonly control: Control;

  constructor(readonly nets: Networks, readonly options: AnalysisOptions) {
    if (options.refit === "denoised") checkDenoisable(nets);
    this.control = new Control(options);
  }

  /** Scores the networks. `links` are their time weights, if patterns may persist. */
  async embed(k?: number, links?: number[]): Promise<Embedding> {
    const stage = "Finding patterns",
      steps = embed(this.nets, { k, links, seed: this.options.seed });
    let step = steps.next(), reported = -1;
    for (; !step.done; step = steps.next()) {
      if (step.value > reported) await this.control.report(stage, reported = step.value);
      else if (this.control.due) await this.control.pause();
    }
    await this.control.report(stage, 1);
    return step.value;
  }

  /** The path under the caller's weights, or else the analysis's own. */
  path(ownWeights: () => FusionWeight[]): Promise<ClusterPath> {
    const given = Object.entries(this.options).filter(([name]) => name in PATH_RULES);
    return clusterPath(this.nets, {
      ...Object.fromEntries(given),
      ...this.#shortcut(),
      weights: this.options.weights ?? ownWeights(),
      onProgress: this.control.onProgress,
    });
  }

  async finish(path: ClusterPath, grouping: Grouping): Promise<Fit> {
    const { evidence, outliers = [], notices = [] } = grouping;
    const labels = canonicalLabels(grouping.labels), nets = path.networks;
    const refitted = this.options.refit === "denoised"
      ? await denoisedMeans(nets, labels, this.control)
      : { centroids: meanNetworks(nets, labels) };
    return {
      k: refitted.centroids.count,
      labels,
      ...refitted,
      path,
      ...evidence && { evidence },
      outliers,
      settings: this.#settings(path),
      notices: [...path.notices, ...this.#shortcut()?.q ? [LARGE_NOTICE] : [], ...notices],
    };
  }

  /** The default norm would take hours on large networks, and matters less than the weights. */
  #shortcut(): { q?: number; rank?: number } | undefined {
    const { q, rank, plain } = this.options, { nodes, complete } = this.nets;
    if (nodes.length <= MOST_WHOLE_NODES || q || rank || plain) return undefined;
    return complete ? { q: 2 } : { rank: 20 };
  }

  /** The caller's own weights are too long to repeat: `path.settings` holds them. */
  #settings({ settings: { q } }: ClusterPath): Fit["settings"] {
    const given = Object.entries(this.options)
      .filter(([name, value]) => !MACHINE_OPTIONS.includes(name) && isScalar(value));
    const own = this.options.weights && { weights: "given" };
    return { q, seed: DEFAULT_SEED, ...Object.fromEntries(given), ...own };
  }
}

const MACHINE_OPTIONS = ["threads", "memoryLimit"];

function isScalar(value: unknown): boolean {
  return ["string", "number", "boolean"].includes(typeof value);
}
