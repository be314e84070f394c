import { Control, CONTROL_RULES, type ControlOptions } from "../core/control.ts";
import { InputError, quote } from "../core/errors.ts";
import { checkOptions } from "../core/options.ts";
import { combineEdges, sortEdges } from "../networks/edges.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import type { AnalysisResult } from "./results.ts";
import { checkResult } from "./summary.ts";

/** Where new networks belong in a fit. */
export interface Assignment {
  labels: number[];
  /** Entry [t][c] is the distance from new network t to group c. */
  distances: number[][];
}

const ACTION = "assign networks";

export async function assign(
  result: AnalysisResult,
  nets: Networks,
  options: ControlOptions = {},
): Promise<Assignment> {
  checkResult(ACTION, result);
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, CONTROL_RULES);
  const { centroids } = result, control = new Control(options), p = centroids.nodes.length;
  const places = nets.nodes.map((node) => centroids.nodes.indexOf(node)),
    distances: number[][] = [];
  if (places.includes(-1)) {
    throw new InputError(
      `Cannot ${ACTION}: the fit has no node ${quote(nets.nodes[places.indexOf(-1)])}.`,
    );
  }
  for (let t = 0; t < nets.count; t++) {
    const { sources, targets, weights } = nets.edges(t), move = (node: number) => places[node];
    const edges = sortEdges(
      { sources: sources.map(move), targets: targets.map(move), weights },
      p,
      nets.directed,
    );
    distances.push(
      centroids.ids.map((_, c) =>
        Math.sqrt(
          combineEdges([edges, centroids.edges(c)], [1, -1], p).weights.reduce(
            (sum, w) => sum + w * w,
            0,
          ),
        )
      ),
    );
    await control.report("Assigning networks", (t + 1) / nets.count);
  }
  return { labels: distances.map((row) => row.indexOf(Math.min(...row))), distances };
}
