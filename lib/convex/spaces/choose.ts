import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/errors.ts";
import { counted } from "../../base/summary.ts";
import { dimensionOf } from "../../base/linalg/shape.ts";
import { completeWithMean } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { gramSpace } from "./gram.ts";
import { packedSpace, shapeOf } from "./packed.ts";
import { reducedSpace } from "./reduced.ts";
import type { Space } from "./space.ts";

const GIB = 2 ** 30;

export interface SpaceRequest {
  q: number;
  rank?: number;
  seed: number;
  /** Whether centroids are penalised too, which needs the whole matrices. */
  anchored?: boolean;
  /** How many arrays, each the size of one network, the caller will hold. */
  arrays: number;
  /** In GiB. */
  memoryLimit: number;
}

/** The smallest space that serves. Refuses, before allocating, a problem that would not fit. */
export async function chooseSpace(
  nets: Networks,
  request: SpaceRequest,
  control: Control,
): Promise<Space> {
  const { q, rank, seed, anchored } = request, p = nets.nodes.length;
  const whole = dimensionOf(shapeOf(nets.directed, p));
  const exactInGram = q === 2 && nets.complete && !anchored;
  if (exactInGram && whole > 2 * nets.count) {
    checkMemory(nets, request, nets.count);
    return await gramSpace(nets, control);
  }
  if (rank !== undefined && rank < p && !exactInGram) {
    checkMemory(nets, request, dimensionOf(shapeOf(nets.directed, rank)));
    return await reducedSpace(completeWithMean(nets), rank, seed, control);
  }
  checkMemory(nets, request, whole);
  return packedSpace(nets, !anchored);
}

function checkMemory(nets: Networks, request: SpaceRequest, dimension: number): void {
  const { q, arrays, memoryLimit, anchored } = request;
  const gibFor = (numbers: number): number => 8 * arrays * numbers / GIB;
  if (gibFor(dimension) <= memoryLimit) return;
  const rank = Math.floor(Math.sqrt(memoryLimit / gibFor(nets.directed ? 1 : 0.5))) - 1;
  const cures = [
    q !== 2 && nets.complete && !anchored && gibFor(nets.count) <= memoryLimit &&
    "use q: 2, which is exact at any number of nodes",
    rank > 0 && !anchored && (q !== 2 || !nets.complete) &&
    `use rank: ${Math.min(rank, 20)} (up to ${rank} fits), which is approximate`,
    "use fewer nodes or weights",
  ].filter(Boolean);
  const estimate = gibFor(dimension).toLocaleString("en", { maximumSignificantDigits: 3 });
  throw new InputError(
    `Cannot fuse ${counted(nets.count, "network")} on ${counted(nets.nodes.length, "node")}: ` +
      `that needs about ${estimate} GiB, and the limit is ${memoryLimit}. ` +
      `Either ${cures.join("; or ")}; or raise memoryLimit.`,
  );
}

/** What a caller should be told about the space. */
export function spaceNotices(nets: Networks, { approximation }: Space): string[] {
  if (!approximation) return [];
  const { rank, variationKept } = approximation;
  return [
    `Approximate: solved in a shared node space of rank ${rank}, which keeps ` +
    `${(100 * variationKept).toPrecision(3)}% of the variation between the networks.`,
    ...nets.complete ? [] : ["In that space, an unobserved entry counts as its mean."],
  ];
}
