import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/errors.ts";
import { dimensionOf } from "../../base/linalg/shape.ts";
import { counted } from "../../base/summary.ts";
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
  /** Whether a penalty needs the whole matrices. */
  whole?: boolean;
  /** Whether centroids are penalised too, so that the origin must stay where it is. */
  anchored?: boolean;
  /** Whether entries will be held out. */
  hidden?: boolean;
  /** How many arrays, each the size of one network, the caller will hold. */
  arrays: number;
  /** In GiB. */
  memoryLimit: number;
}

/** The smallest space that serves. */
export async function chooseSpace(
  nets: Networks,
  request: SpaceRequest,
  control: Control,
): Promise<Space> {
  const kind = planSpace(nets, request);
  if (kind === "packed") return packedSpace(nets, !request.anchored);
  if (kind === "gram") return await gramSpace(nets, control);
  return await reducedSpace(completeWithMean(nets), request.rank!, request.seed, control);
}

/** Which kind of space that is. Refuses, before anything is allocated, a problem that would not fit. */
export function planSpace(nets: Networks, request: SpaceRequest): Space["kind"] {
  const { q, rank = Infinity } = request, p = nets.nodes.length;
  const sizeAt = (nodes: number): number => dimensionOf(shapeOf(nets.directed, nodes));
  const [kind, dimension] = q === 2 && suitsGram(nets, request)
    ? sizeAt(p) > 2 * nets.count ? ["gram", nets.count] as const : ["packed", sizeAt(p)] as const
    : [rank < p ? "reduced" : "packed", sizeAt(Math.min(rank, p))] as const;
  checkMemory(nets, request, dimension);
  return kind;
}

/** Whether the distances between the networks are all that q = 2 would need. */
function suitsGram({ complete }: Networks, { whole, hidden }: SpaceRequest): boolean {
  return complete && !whole && !hidden;
}

function checkMemory(nets: Networks, request: SpaceRequest, dimension: number): void {
  const { q, arrays, memoryLimit, whole } = request;
  const gibFor = (numbers: number): number => 8 * arrays * numbers / GIB;
  if (gibFor(dimension) <= memoryLimit) return;
  const rank = Math.floor(Math.sqrt(memoryLimit / gibFor(nets.directed ? 1 : 0.5))) - 1;
  const cures = [
    q !== 2 && nets.complete && !whole && gibFor(nets.count) <= memoryLimit &&
    "use q: 2, which is exact at any number of nodes",
    rank > 0 && !whole && (q !== 2 || !suitsGram(nets, request)) &&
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
