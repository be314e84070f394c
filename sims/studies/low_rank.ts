import { median } from "simple-statistics";
import type { Networks } from "../../mod.ts";
import { adaptive, clusterWith, solveWith } from "../methods.ts";
import { blocks, clusters, edgeByEdge } from "../populations.ts";
import { type Study, USUAL_REPLICATES } from "../study.ts";
import { SECTION_4 } from "./paper.ts";

/** About the largest eigenvalue of the noise in a cluster's mean: 2σ√(p / members). */
function noiseEdge(nets: Networks, k: number): number {
  const p = nets.nodes.length;
  const steps = nets.ids.slice(1).map((_, t) => nets.matrix(t + 1).sub(nets.matrix(t)).norm());
  const sigma = median(steps) / (Math.SQRT2 * p);
  return 2 * sigma * Math.sqrt(p * k / nets.count);
}

const penalised = (share: number) => solveWith(adaptive, (nets, k) => share * noiseEdge(nets, k));

export const lowRank: Study = {
  name: "low-rank",
  title: "Low-rank centroids",
  description: "Two clear clusters of 10 networks. The squared error is divided by that of the " +
    "true clusters' means, so less than 1 is a gain. The refits are options of cluster(). The " +
    "rest are the centroids of solve(), with its nuclear penalty set to a share of the noise " +
    "edge, 2σ√(p / 10).",
  settings: [
    { name: "2 blocks, p = 30", draw: clusters(blocks(30, 0.7, 0.3)) },
    { name: "4 blocks, p = 40", draw: clusters(blocks(40, 0.7, 0.2, { blocks: 4 })) },
    SECTION_4,
    { name: "Full rank, p = 30", draw: clusters(edgeByEdge(30, 0.3)) },
  ],
  methods: {
    "Denoised refit": clusterWith({ refit: "denoised" }),
    "Mean refit": clusterWith(),
    "No penalty": solveWith(adaptive),
    "Penalty ¼ edge": penalised(0.25),
    "Penalty ½ edge": penalised(0.5),
    "Penalty 1 edge": penalised(1),
  },
  variants: true,
  metrics: ["errorRatio"],
  replicates: USUAL_REPLICATES,
};
