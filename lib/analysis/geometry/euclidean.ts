import { largestMagnitude, scale } from "../../base/linalg/vectors.ts";
import type { Networks } from "../../networks/networks.ts";
import { mapEdges } from "../../networks/stage.ts";
import { quantiles } from "../../base/statistics/mod.ts";
import type { Geometry } from "./geometry.ts";

/** A network is scaled down to this multiple of the upper quartile's size, or it would be the mean. */
const LARGEST_SIZE = 10;

/** The weights as they are, in a unit that keeps their fourth powers in range. */
export const euclidean: Geometry<{ unit: number }> = {
  name: "euclidean",
  describe: () => "their weights as given",
  *fit(nets: Networks) {
    const sizes = nets.ids.map((_, t) => largestMagnitude(nets.edges(t).weights)).filter(Boolean);
    yield;
    return { unit: quantiles(sizes, [0.75])[0] || 1 };
  },
  apply: ({ unit }, nets) =>
    mapEdges(nets, (edges) => {
      const divisor = Math.max(unit, largestMagnitude(edges.weights) / LARGEST_SIZE);
      return { ...edges, weights: scale(edges.weights.slice(), 1 / divisor) };
    }),
};
