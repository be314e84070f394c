import type { Networks } from "../../networks/networks.ts";
import { mapEdges } from "../../networks/stage.ts";
import { EdgeTable } from "../../networks/table.ts";
import { placesAmong } from "../../networks/union.ts";
import { evenlySpaced } from "../../base/statistics/mod.ts";
import type { Geometry } from "./geometry.ts";
import { hellinger, type Shares } from "./hellinger.ts";

interface Ranks extends Shares {
  sources: Int32Array;
  targets: Int32Array;
  /** For each entry in turn, `steps` quantiles of its share. */
  quantiles: Float64Array;
  steps: number;
}

const MOST_STEPS = 32;

/**
 * Each edge's share is replaced by its rank among the fitted networks, so that light edges count as
 * much as heavy ones. Ranks are counted from that of no edge, which keeps a sparse network sparse.
 */
export const ranks: Geometry<Ranks> = {
  name: "ranks",
  describe: () => "the rank of each edge's share among the networks",
  *fit(nets: Networks) {
    const shares = yield* hellinger.fit(nets);
    const table = yield* EdgeTable.of(yield* hellinger.apply(shares, nets));
    const columns = Array.from(table.from, (): number[] => []);
    for (const { places, values } of table.rows) {
      places.forEach((e, n) => columns[e].push(values[n]));
      yield;
    }
    const picked = evenlySpaced(nets.count, MOST_STEPS), steps = picked.length;
    const quantiles = new Float64Array(table.size * steps);
    for (const [e, column] of columns.entries()) {
      const sorted = Float64Array.from(column).sort(), zeros = nets.count - sorted.length;
      const negative = sorted.filter((value) => value < 0).length;
      const at = (n: number): number =>
        n < negative ? sorted[n] : n < negative + zeros ? 0 : sorted[n - zeros];
      quantiles.set(picked.map(at), e * steps);
      yield;
    }
    return {
      ...shares,
      sources: table.mean.sources,
      targets: table.mean.targets,
      quantiles,
      steps,
    };
  },
  *apply(learned, nets) {
    const { quantiles, steps } = learned;
    const midRank = (e: number, value: number): number => {
      let below = 0;
      for (let n = e * steps; n < (e + 1) * steps; n++) below += Math.sign(value - quantiles[n]);
      return below / (2 * steps);
    };
    return yield* mapEdges(yield* hellinger.apply(learned, nets), (edges) => {
      const places = placesAmong(edges, learned);
      const weights = edges.weights.map((share, n) =>
        places[n] < 0 ? 0.5 : midRank(places[n], share) - midRank(places[n], 0)
      );
      return { ...edges, weights };
    });
  },
  volumes: hellinger.volumes,
};
