// The paper's recipe for each task: its weights, and a level cut of the path.
import type { Control } from "../base/control.ts";
import { compareNetworks } from "../networks/gram.ts";
import type { Networks } from "../networks/networks.ts";
import { recordingEnds } from "../networks/sequences.ts";
import { lastToFuse, levelChanges, segmentLabels } from "./boundaries.ts";
import type { ClusterPath } from "./tree.ts";
import { hybridWeights } from "./weights/hybrid.ts";
import type { FusionWeight } from "./weights/pairs.ts";
import { findRbfWeights } from "./weights/rbf.ts";
import { timeWeights } from "./weights/time.ts";

/** What is sought. */
interface Aim {
  kind: "clusters" | "changepoints" | "states";
  /** The fewest networks in a segment. */
  minLength?: number;
}

/** Section 2.1: weights by distance for clusters, by time for changes, and by both for states. */
export async function paperWeights(
  nets: Networks,
  { kind }: Aim,
  control: Control,
): Promise<FusionWeight[]> {
  if (kind === "changepoints") return timeWeights(nets);
  if (kind === "clusters") return await findRbfWeights(nets, control);
  await compareNetworks(nets, control);
  return hybridWeights(nets);
}

/** The labels at one level of the path. Segments keep to `minLength`. */
export function levelCut(path: ClusterPath, { kind, minLength = 1 }: Aim): (k: number) => number[] {
  if (kind !== "changepoints") return (k) => path.labels({ k });
  const ranked = lastToFuse(path), fixed = recordingEnds(path.networks).slice(1, -1);
  return (k) =>
    segmentLabels(
      levelChanges(ranked, k - 1 - fixed.length, minLength, fixed),
      path.networks.count,
    );
}
