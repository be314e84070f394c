import { Control, CONTROL_RULES, type ControlOptions } from "../core/control.ts";
import { membersOf } from "../core/labels.ts";
import { checkOptions, integerIn, type Rules, SEED } from "../core/options.ts";
import { randomPermutation, seededRandom } from "../core/random.ts";
import { PATH_RULES } from "../solver/path.ts";
import { detectChangepoints } from "./changepoints.ts";
import { cluster } from "./cluster.ts";
import type { AnalysisResult } from "./results.ts";
import type { AnalysisOptions } from "./run.ts";
import { detectStates } from "./states.ts";
import { checkResult } from "./summary.ts";

/** Options of {@link stability}. */
export interface StabilityOptions extends ControlOptions {
  /** How many times to resample and fit again. The default is 20. */
  replicates?: number;
  seed?: number;
  threads?: number;
}

/** How firmly the networks are placed, from 0 to 1. */
export interface Stability {
  /** For each network, the share of the fits in which it stayed with its group. */
  networks: number[];
  /** The mean of that over each group. */
  clusters: number[];
  replicates: number;
}

const RULES: Rules<StabilityOptions> = {
  ...CONTROL_RULES,
  replicates: integerIn(1),
  seed: SEED,
  threads: PATH_RULES.threads,
};

export async function stability(
  result: AnalysisResult,
  options: StabilityOptions = {},
): Promise<Stability> {
  checkResult("measure stability", result);
  checkOptions("measure stability", options, RULES);
  const { replicates = 20, seed, threads, signal } = options, control = new Control(options);
  const { labels, k, path } = result, { q } = path.settings, groups = membersOf(labels);
  const shared: AnalysisOptions = {
    q,
    plain: !!result.settings.plain,
    threads,
    signal,
    onProgress() {},
  };
  const stayed = labels.map(() => 0), drawn = labels.map(() => 0), random = seededRandom(seed);
  for (let replicate = 1; replicate <= replicates; replicate++) {
    const kept = groups.flatMap((members) =>
        randomPermutation(members.length, random).slice(0, Math.ceil(0.8 * members.length)).map((
          n,
        ) => members[n])
      ).sort((a, b) => a - b),
      nets = path.networks.select(kept);
    const fit = result.kind === "changepoints"
      ? await detectChangepoints(nets, { ...shared, count: k - 1 })
      : await (result.kind === "states" ? detectStates : cluster)(nets, { ...shared, k });
    kept.forEach((t, n) => {
      const either = kept.filter((s, m) =>
        labels[s] === labels[t] || fit.labels[m] === fit.labels[n]
      );
      const both = kept.filter((s, m) =>
        labels[s] === labels[t] && fit.labels[m] === fit.labels[n]
      );
      stayed[t] += both.length / either.length;
      drawn[t]++;
    });
    await control.report("Resampling", replicate / replicates);
  }
  const networks = stayed.map((sum, t) => sum / (drawn[t] || 1));
  const clusters = groups.map((members) =>
    members.reduce((sum, t) => sum + networks[t], 0) / members.length
  );
  return { networks, clusters, replicates };
}
