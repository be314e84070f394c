import { cluster } from "../analysis/cluster.ts";
import { type FusionPaths, fusionPaths } from "../analysis/fusion_paths.ts";
import { kMeansOnEdges, kMeansOnSpectra, pcaKMeans } from "../baselines/mod.ts";
import { simulateClusters } from "../models/designs.ts";
import { permutedModel } from "../models/nodes.ts";
import type { Merge, PathSettings } from "../solver/tree.ts";
import { MODELS, WEIGHTS } from "./recipes.ts";
import type { Settings } from "./settings.ts";
import type { ControlOptions } from "../core/control.ts";
import type { Simulation } from "../models/simulate.ts";

/** The methods that the path is scored against, under the names that the library gives them. */
export const RIVALS = {
  kMeansOnEdges: { label: "k-means on edges", run: kMeansOnEdges },
  kMeansOnSpectra: { label: "k-means on spectra", run: kMeansOnSpectra },
  pcaKMeans: { label: "PCA + k-means", run: pcaKMeans },
};

/** All that is slow to find, as plain data that a worker can post. It does not depend on λ. */
export interface Outcome {
  settings: Settings;
  merges: Merge[];
  pathSettings: PathSettings;
  paths: FusionPaths;
  notices: string[];
  /** The labels from each method that was told the number of groups. */
  labels: Record<"cluster" | keyof typeof RIVALS, number[]>;
}

export function simulateGroups({ model, p, count, k, signal, seed }: Settings): Simulation {
  const first = MODELS[model].build(p, signal), share = MODELS[model].share(signal);
  const others = orderSeeds(k, seed).map((seed) => permutedModel(first, { share, seed }));
  return simulateClusters([first, ...others], { count, seed });
}

/** A seed for the node order of each group after the first. */
export function orderSeeds(k: number, seed: number): number[] {
  return Array.from({ length: k - 1 }, (_, group) => seed + 100 * group);
}

export async function compute(settings: Settings, control: ControlOptions = {}): Promise<Outcome> {
  const { k, q } = settings, nets = simulateGroups(settings).networks;
  const weights = WEIGHTS[settings.weights].build?.(nets);
  const fit = await cluster(nets, { k, q, weights, ...control }), { path, notices } = fit;
  const paths = await fusionPaths(path, control);
  const labels = { cluster: fit.labels } as Outcome["labels"];
  for (const name of Object.keys(RIVALS) as (keyof typeof RIVALS)[]) {
    labels[name] = (await RIVALS[name].run(nets, { k, ...control })).labels;
  }
  return { settings, merges: path.merges, pathSettings: path.settings, paths, notices, labels };
}
