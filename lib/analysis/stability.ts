import { mean } from "simple-statistics";
import { Control, CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import { membersOf } from "../base/labels.ts";
import { checkOptions, integerIn, type Rules, SEED } from "../base/options.ts";
import { randomPermutation, seededRandom } from "../base/random.ts";
import { PATH_RULES } from "../convex/path.ts";
import type { Stage } from "../networks/stage.ts";
import { selectNodes } from "../networks/transforms.ts";
import { detectChangepoints } from "./changepoints.ts";
import { cluster } from "./cluster.ts";
import { scoringOptions, STAGES } from "./options.ts";
import type { AnalysisResult } from "./results.ts";
import { workings } from "./run.ts";
import { detectStates } from "./states.ts";
import { checkResult } from "./summary.ts";

/** Options of {@link stability}. */
export interface StabilityOptions extends ControlOptions {
  /** How many times to resample and fit again. The default is 20. */
  replicates?: number;
  /** The seed that picks the nodes. The default is 1. */
  seed?: number;
  /** The most threads that each fit may use. */
  threads?: number;
  /** Your own stages, if the fit used any and has been saved and loaded since. */
  stages?: readonly Stage[];
}

/** How firmly the networks are placed, from 0 to 1. */
export interface Stability {
  /** For each network, the share of the fits in which it stayed with its group. */
  networks: number[];
  /** The mean of that over each group. */
  clusters: number[];
  /** How many fits were made. */
  replicates: number;
}

const RULES: Rules<StabilityOptions> = {
  ...CONTROL_RULES,
  replicates: integerIn(1),
  seed: SEED,
  threads: PATH_RULES.threads,
  stages: STAGES,
};

const ANALYSES = { clusters: cluster, changepoints: detectChangepoints, states: detectStates };
const SHARE_OF_NODES = 0.8;

/**
 * How firmly each network is placed. It runs the analysis again on random four fifths of the nodes,
 * with the same number of groups, and counts how often each network stays with its group.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log((await gc.stability(fit, { replicates: 5 })).clusters);
 * ```
 */
export async function stability(
  result: AnalysisResult,
  options: StabilityOptions = {},
): Promise<Stability> {
  checkResult("measure stability", result);
  checkOptions("measure stability", options, RULES);
  const { replicates = 20, seed, threads, signal } = options, control = new Control(options);
  const { kind, labels, networks: nets } = result, { nodes } = nets;
  const { stages = workings.get(result)?.stages ?? [] } = options;
  const again = { ...optionsOf(result, stages), threads, signal, onProgress(): void {} };
  // Drawing by name keeps the answer free of the nodes' order.
  const byName = [...nodes.keys()].sort((a, b) => nodes[a] < nodes[b] ? -1 : 1);
  const groups = membersOf(labels), stays = labels.map(() => 0), random = seededRandom(seed);
  for (let replicate = 1; replicate <= replicates; replicate++) {
    const kept = randomPermutation(nodes.length, random).slice(
      0,
      Math.round(SHARE_OF_NODES * nodes.length),
    );
    const fit = await ANALYSES[kind](
      selectNodes(nets, kept.map((n) => byName[n]).sort((a, b) => a - b)),
      again,
    );
    for (const members of groups) {
      const heir = closestGroup(members, fit.labels);
      for (const t of members) stays[t] += Number(fit.labels[t] === heir);
    }
    await control.report("Resampling", replicate / replicates);
  }
  const networks = stays.map((count) => count / replicates);
  return {
    networks,
    clusters: groups.map((members) => mean(members.map((t) => networks[t]))),
    replicates,
  };
}

/** The options that find the same number of groups in the same way, in the fit's aligned data. */
function optionsOf(result: AnalysisResult, stages: readonly Stage[]): object {
  const { k, settings: { plain, minLength, weights, q, rank, method, step, tolerance, seed } } =
    result;
  const size = result.kind === "changepoints"
    ? { count: result.changepoints.length, minLength }
    : { k };
  const scoring = plain ? { plain } : scoringOptions(result, stages, "measure stability");
  // The path gives the labels only under plain or the caller's own weights.
  const path = (weights || plain) &&
    {
      q,
      rank,
      method,
      step,
      tolerance,
      seed,
      ...weights && { weights: result.path.settings.weights },
    };
  return { ...size, ...scoring, ...path };
}

/** The group of another fit that is most like `members`, by Jaccard's index, if it is mostly them. */
function closestGroup(members: number[], labels: number[]): number | undefined {
  const sizes = membersOf(labels).map(({ length }) => length), shared = sizes.map(() => 0);
  for (const t of members) shared[labels[t]]++;
  const likeness = shared.map((count, c) => count / (members.length + sizes[c] - count));
  const best = likeness.indexOf(Math.max(...likeness));
  return 2 * shared[best] > sizes[best] ? best : undefined;
}
