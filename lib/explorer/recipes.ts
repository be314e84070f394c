import { cluster, detectChangepoints, detectStates } from "../analysis/mod.ts";
import { kMeansOnEdges, kMeansOnSpectra, pcaKMeans } from "../simulation/baselines/mod.ts";
import { leastSquaresChangepoints } from "../simulation/baselines/mod.ts";
import type { ControlOptions } from "../base/control.ts";
import { counted } from "../base/summary.ts";
import type { Networks } from "../networks/networks.ts";
import type { Clustering } from "../convex/tree.ts";
import { hybridWeights, rbfWeights, timeWeights, uniformWeights } from "../convex/weights/mod.ts";
import type { FusionWeight } from "../convex/weights/pairs.ts";

// Each recipe is one entry of a menu: what it runs, and the name that the library gives that.

export const MODES = {
  clusters: { label: "Clusters", noun: "cluster", run: cluster, name: "cluster" },
  changepoints: {
    label: "Changepoints",
    noun: "segment",
    run: detectChangepoints,
    name: "detectChangepoints",
  },
  states: { label: "States", noun: "state", run: detectStates, name: "detectStates" },
};

export type Mode = keyof typeof MODES;

/** The number that the page quotes for k groups: k itself, or the changes between them. */
export function countText(mode: Mode, k: number): string {
  return mode === "changepoints" ? counted(k - 1, "change") : counted(k, MODES[mode].noun);
}

/** The option that asks an analysis for k groups. */
export function askFor(mode: Mode, k: number): { k: number } | { count: number } {
  return mode === "changepoints" ? { count: k - 1 } : { k };
}

/** With only a label, the analysis makes its own weights. */
interface WeightsRecipe {
  label: string;
  build?(nets: Networks): FusionWeight[];
  name?: string;
  /** With more networks than this, a path on whole matrices is too slow for a page. */
  most?: number;
}

export const WEIGHTS: Record<"adaptive" | "rbf" | "uniform" | "time" | "hybrid", WeightsRecipe> = {
  adaptive: { label: "Adaptive (the default)" },
  rbf: { label: "RBF (the paper's)", build: rbfWeights, name: "rbfWeights", most: 300 },
  uniform: { label: "Uniform", build: uniformWeights, name: "uniformWeights", most: 100 },
  time: { label: "Time (uses the order)", build: timeWeights, name: "timeWeights", most: 300 },
  hybrid: { label: "Time + RBF", build: hybridWeights, name: "hybridWeights", most: 300 },
};

/** A method that the analysis is scored against. It takes the options of `askFor`. */
interface Rival {
  label: string;
  name: string;
  run(nets: Networks, options: ReturnType<typeof askFor> & ControlOptions): Promise<Clustering>;
}

/** Beyond this, decompositions would keep the page waiting. */
const MOST_NETWORKS_FOR_ALL_RIVALS = 200;

export function rivalsOf(mode: Mode, count: number): Rival[] {
  if (mode === "changepoints") {
    return [{
      label: "Least squares",
      name: "leastSquaresChangepoints",
      run: leastSquaresChangepoints,
    }];
  }
  return [
    { label: "k-means on edges", name: "kMeansOnEdges", run: kMeansOnEdges },
    { label: "k-means on spectra", name: "kMeansOnSpectra", run: kMeansOnSpectra },
    { label: "PCA + k-means", name: "pcaKMeans", run: pcaKMeans },
  ].slice(0, count > MOST_NETWORKS_FOR_ALL_RIVALS ? 1 : undefined);
}
