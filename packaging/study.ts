// A user's study. .ci/install runs it against each kind of install, and writes gap.ts beside it.
import { blockModel, kMeansOnEdges, permutedModel, simulateClusters } from "@grasscarp/grasscarp";
import type { Study } from "@grasscarp/grasscarp/sims";
import { GAP } from "./gap.ts";

const model = blockModel({ p: 20, within: 0.5 + GAP, between: 0.5 - GAP });
const draw = (seed: number) => simulateClusters([model, permutedModel(model)], { count: 12, seed });

export default {
  name: "blocks",
  settings: [{ name: "Two blocks", draw }],
  methods: { "k-means": kMeansOnEdges },
  metrics: ["ari"],
  replicates: 4,
} satisfies Study;
