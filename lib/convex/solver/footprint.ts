import type { Networks } from "../../networks/networks.ts";
import { MEMORY } from "./anderson.ts";
import { MOST_DENSE_VERTICES } from "./centroid_system.ts";

/** The threads' staging area and the kernel's scratch, in networks. */
const WORKING_ROOM = 32;

/** How many arrays the size of one network a run holds. A `certified` run is accelerated. */
export function arraysNeeded(nets: Networks, links: number, certified: boolean): number {
  const unseen = nets.complete ? 0 : nets.count;
  const gradients = nets.count > MOST_DENSE_VERTICES ? 3 * nets.count : 0;
  const plain = 3 * nets.count + 2 * unseen + 3 * links + gradients;
  if (!certified) return WORKING_ROOM + plain;
  const history = (2 * (MEMORY + 1) + 1) * (links + unseen), copies = 4 * links + 2 * nets.count;
  return WORKING_ROOM + plain + history + copies;
}
