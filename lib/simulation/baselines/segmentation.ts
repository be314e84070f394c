import { Control, CONTROL_RULES, type ControlOptions } from "../../base/control.ts";
import { checkOptions, integerIn } from "../../base/options.ts";
import { withSummary } from "../../base/summary.ts";
import { centredGram } from "../../networks/gram.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { type Clustering, summariseClustering } from "../../convex/tree.ts";
import { clusteringOf } from "./shared.ts";

/**
 * The `count` changes that leave the least sum of squares, exactly, by dynamic programming.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.leastSquaresChangepoints(truth.networks, { count: 1 });
 * console.log(fit.changepoints); // [6]
 * ```
 */
export async function leastSquaresChangepoints(
  nets: Networks,
  options: ControlOptions & { count: number },
): Promise<Clustering & { changepoints: number[] }> {
  const action = "segment by least squares";
  checkNetworks(action, nets);
  const rules = { count: integerIn(0, nets.count - 1), ...CONTROL_RULES };
  checkOptions(action, options, rules, ["count"]);
  const control = new Control(options), explained = segmentScorer(centredGram(nets), nets.count);

  // best[end] is the most that the segments so far can explain of the networks before `end`.
  let best = new Float64Array(nets.count + 1).map((_, end) => end && explained(0, end));
  const lastStarts: Int32Array[] = [];
  for (let change = 1; change <= options.count; change++) {
    const next = best.map(() => -Infinity), starts = new Int32Array(best.length);
    for (let end = change + 1; end <= nets.count; end++) {
      for (let start = change; start < end; start++) {
        const total = best[start] + explained(start, end);
        if (total > next[end]) [next[end], starts[end]] = [total, start];
      }
    }
    best = next;
    lastStarts.unshift(starts);
    await control.report("Segmenting", change / options.count);
  }

  let end = nets.count;
  const changepoints = lastStarts.map((starts) => end = starts[end]).reverse();
  const labels = nets.ids.map((_, t) => changepoints.findLastIndex((change) => change <= t));
  return withSummary(
    { ...clusteringOf(nets, labels), changepoints },
    (result) => summariseClustering(result, "segment"),
  );
}

/** The sum of squares that the mean of networks `start` to `end` − 1 explains, in O(1). */
function segmentScorer(gram: Float64Array, count: number): (start: number, end: number) => number {
  const corner = Array.from({ length: count + 1 }, () => new Float64Array(count + 1));
  for (let s = 0; s < count; s++) {
    for (let t = 0, row = 0; t < count; t++) {
      row += gram[s * count + t];
      corner[s + 1][t + 1] = corner[s][t + 1] + row;
    }
  }
  return (start, end) =>
    (corner[end][end] - 2 * corner[end][start] + corner[start][start]) / (end - start);
}
