import type { Networks } from "../../networks/networks.ts";
import type { Transform } from "../../networks/stage.ts";

/** The built-in geometries. */
export type GeometryName = "hellinger" | "tangent" | "ranks" | "euclidean";

/** How much there is in each network, as against where it is. */
export interface Volumes {
  values: Float64Array;
  /** Whether the geometry divided it out. Otherwise the weights still show it. */
  removed: boolean;
}

/** Puts weights on a scale where Euclidean distance means something. */
export interface Geometry<Learned = unknown> extends Transform<Learned> {
  /** Completes "Compared the networks by …". */
  describe(learned: Learned): string;
  volumes?(learned: Learned, nets: Networks): Volumes;
}
