import { timeLinks } from "../convex/weights/time.ts";
import type { Networks } from "../networks/networks.ts";
import { recordingEnds } from "../networks/sequences.ts";
import { hasOrder } from "./options.ts";
import type { AnalysisResult } from "./results.ts";

/** What is asked of an analysis. */
export interface Task {
  kind: AnalysisResult["kind"];
  /** Completes "Cannot …". */
  action: string;
  /** The number of groups, if it was given. */
  k?: number;
  /** The most groups to choose. */
  most: number;
  minLength?: number;
  /** The time weights, if the networks follow each other. */
  links?: number[];
}

/** The options that say how many groups are wanted. */
interface Counts {
  k?: number;
  maxK?: number;
  count?: number;
  maxCount?: number;
  minLength?: number;
}

export const ACTIONS = {
  clusters: "cluster",
  changepoints: "detect changepoints",
  states: "detect states",
};

export function taskOf(kind: Task["kind"], nets: Networks, counts: Counts): Task {
  const {
    k,
    maxK = Math.ceil(nets.count / 2),
    count,
    maxCount = Math.floor(nets.count / 2),
    minLength,
  } = counts;
  const task = {
    kind,
    action: ACTIONS[kind],
    links: kind !== "clusters" || hasOrder(nets) ? timeLinks(nets) : undefined,
  };
  if (kind !== "changepoints") return { ...task, k, most: maxK };
  // Each recording starts a segment, which is no change.
  const recordings = recordingEnds(nets).length - 1;
  return {
    ...task,
    k: count === undefined ? undefined : count + recordings,
    most: maxCount + recordings,
    minLength,
  };
}
