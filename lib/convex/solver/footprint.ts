import type { Networks } from "../../networks/networks.ts";
import { MEMORY } from "./anderson.ts";
import { MOST_DENSE_VERTICES } from "./centroid_system.ts";

/** What will be done with a problem, as far as that decides its size. */
export interface Use {
  /** Whether it is solved to a tolerance, and so with acceleration. */
  certified: boolean;
  /** Whether centroids are penalised too. */
  anchored?: boolean;
  /** Whether entries will be held out of it. */
  hidden?: boolean;
  /** How many other problems of its size are kept meanwhile, each with a solution to start from. */
  kept?: number;
}

/** The threads' staging area and the kernel's scratch, in networks. */
const WORKING_ROOM = 32;

/** How many arrays the size of one network a run holds. */
export function arraysNeeded({ count, complete }: Networks, pairs: number, use: Use): number {
  const { certified, anchored, hidden, kept = 0 } = use, links = pairs + (anchored ? count : 0);
  const unseen = complete && !hidden ? 0 : count;
  const gradients = count > MOST_DENSE_VERTICES ? 3 * count : 0;
  const plain = 3 * count + 2 * unseen + 3 * links + gradients;
  if (!certified) return WORKING_ROOM + plain;
  const history = (2 * (MEMORY + 1) + 1) * (links + unseen), copies = 4 * links + 2 * count;
  return WORKING_ROOM + plain + history + copies + kept * (3 * count + 2 * unseen + 2 * links);
}
