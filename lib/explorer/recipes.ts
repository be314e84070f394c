import { blockModel } from "../models/blocks.ts";
import { graphonModel } from "../models/dense.ts";
import type { Model } from "../models/model.ts";
import type { Networks } from "../networks/networks.ts";
import { hybridWeights } from "../weights/hybrid.ts";
import type { FusionWeight } from "../weights/pairs.ts";
import { rbfWeights } from "../weights/rbf.ts";
import { timeWeights } from "../weights/time.ts";
import { uniformWeights } from "../weights/uniform.ts";

// Each recipe is one entry of a menu: what it builds, and the TypeScript that builds the same.

interface ModelRecipe {
  label: string;
  /** The first group's model. The other groups get it with a `share` of its nodes reordered. */
  build(p: number, signal: number): Model;
  code(p: number, signal: number): string;
  share(signal: number): number;
}

/** With only a label, `cluster` makes its own weights. */
interface WeightsRecipe {
  label: string;
  build?(nets: Networks): FusionWeight[];
  code?: string;
}

export const MODELS: Record<"graphon" | "blocks", ModelRecipe> = {
  graphon: {
    label: "Graphon 1 − max(x, y)",
    build: (p) => graphonModel((x, y) => 1 - Math.max(x, y), { p }),
    code: (p) => `graphonModel((x, y) => 1 - Math.max(x, y), { p: ${p} })`,
    share: (signal) => signal,
  },
  blocks: {
    label: "Block model",
    build: (p, signal) => blockModel({ p, blocks: 2, ...blockChances(signal) }),
    code(p, signal) {
      const { within, between } = blockChances(signal);
      return `blockModel({ p: ${p}, blocks: 2, within: ${within}, between: ${between} })`;
    },
    share: () => 1,
  },
};

export const WEIGHTS: Record<"rbf" | "adaptive" | "uniform" | "time" | "hybrid", WeightsRecipe> = {
  rbf: { label: "RBF (the paper's)", build: rbfWeights, code: "rbfWeights" },
  adaptive: { label: "Adaptive (the default)" },
  uniform: { label: "Uniform", build: uniformWeights, code: "uniformWeights" },
  time: { label: "Time (uses the order)", build: timeWeights, code: "timeWeights" },
  hybrid: { label: "Time + RBF", build: hybridWeights, code: "hybridWeights" },
};

/** From no blocks at signal 0 to 0.7 against 0.3 at signal 1, in numbers that print short. */
function blockChances(signal: number): { within: number; between: number } {
  const step = Math.round(200 * signal);
  return { within: (500 + step) / 1000, between: (500 - step) / 1000 };
}
