import type { Steps } from "../../base/steps.ts";
import { dot } from "../../base/linalg/vectors.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";
import { filledEdges } from "../../networks/stage.ts";
import type { EdgeTable } from "../../networks/table.ts";
import { placesAmong, sharesEntries } from "../../networks/union.ts";
import { sum } from "../../base/statistics/mod.ts";
import { type Deviations, times } from "./deviations.ts";
import { LEAST_COVERAGE, type Noise } from "./noise.ts";

/** The patterns of a fit, as plain data. */
export interface Patterns {
  /** The mean network. Every other array has a value for each of its entries. */
  mean: Edges;
  /** A score is the product of one of these with a network's deviation from the mean. */
  vectors: Float64Array[];
  /** Each entry's share of the variance. A score is divided by the share that was observed. */
  shares: Float64Array;
}

export function learnPatterns(
  { mean }: EdgeTable,
  vectors: Float64Array[],
  deviations?: Deviations,
  noise?: Noise,
): Patterns {
  const shares = noise?.shares ?? mean.weights.map(() => 1 / mean.weights.length);
  return { mean, vectors: vectors.map((vector) => times(vector, deviations!.factors)), shares };
}

/** The scores of any networks, as one array for each pattern. Entries that the fit never saw add nothing. */
export function* applyPatterns(patterns: Patterns, nets: Networks): Steps<Float64Array[]> {
  const { mean, vectors, shares } = patterns, whole = sum(shares);
  const axes = vectors.map(() => new Float64Array(nets.count));
  const centres = vectors.map((vector) => dot(vector, mean.weights));
  let last: Edges | undefined, places: Int32Array = new Int32Array();
  for (let t = 0; t < nets.count; t++) {
    const edges = filledEdges(nets, t, mean), { weights } = edges, unknown = nets.unobserved(t);
    if (!sharesEntries(edges, last)) places = placesAmong(last = edges, mean);
    const observed = observedTest(unknown, nets.nodes.length);
    const seen = unknown
      ? sum(shares.filter((_, e) => observed(mean.sources[e], mean.targets[e])))
      : whole;
    vectors.forEach((vector, a) => {
      let product = 0;
      for (let n = 0; n < weights.length; n++) {
        if (places[n] >= 0) product += vector[places[n]] * weights[n];
      }
      axes[a][t] = (product - centres[a]) / Math.max(seen, LEAST_COVERAGE);
    });
    yield;
  }
  return axes;
}
