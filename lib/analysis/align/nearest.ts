import { Control, type ControlOptions } from "../../core/control.ts";
import type { Networks } from "../../networks/networks.ts";
import type { AlignOptions } from "./cluster_unaligned.ts";
import { Layout } from "./layout.ts";
import { type Match, match } from "./match.ts";
import { identity } from "./orders.ts";
import { noiseEdge, shapeOf } from "./shape.ts";

/**
 * Matches each network to every centroid, which must be on the same list of nodes. Gives the
 * nearest centroid, and the permutation that lays the network over it.
 */
export async function alignToNearest(
  nets: Networks,
  centroids: Networks,
  options: AlignOptions & ControlOptions = {},
): Promise<{ labels: number[]; permutations: number[][] }> {
  const { count: k } = centroids, control = new Control(options);
  const layout = new Layout([centroids, nets], options.fixed ?? []);
  const frame = { size: layout.size, fixed: layout.fixed, directed: nets.directed, control };
  const edge = noiseEdge(layout.matrices.slice(k), frame);
  const targets = layout.matrices.slice(0, k).map((matrix) => shapeOf(matrix, edge, frame));
  const labels: number[] = [], permutations: number[][] = [];
  for (let t = 0; t < nets.count; t++) {
    const shape = shapeOf(layout.matrices[k + t], edge, frame), matches: Match[] = [];
    for (const target of targets) matches.push(await match(shape, target, frame));
    const distances = matches.map(({ distance }) => distance);
    const label = distances.indexOf(Math.min(...distances));
    labels.push(label);
    permutations.push(layout.lay(k + t, matches[label].order, label, identity(frame.size)));
    await control.report("Matching nodes", (t + 1) / nets.count);
  }
  return { labels, permutations };
}
