import { Control, type ControlOptions } from "../../base/control.ts";
import type { Networks } from "../../networks/networks.ts";
import type { AlignOptions } from "./cluster_unaligned.ts";
import { Layout } from "./layout.ts";
import { match } from "./match.ts";
import { noiseEdge, shapeOf } from "./shape.ts";

/**
 * Matches each network to every centroid, whatever its nodes. Gives the nearest centroid, and the
 * Frobenius distance to each once both are matched and their noise is damped.
 */
export async function alignToNearest(
  nets: Networks,
  centroids: Networks,
  options: AlignOptions & ControlOptions = {},
): Promise<{ labels: number[]; distances: number[][] }> {
  const { count: k } = centroids, control = new Control(options);
  const layout = new Layout([centroids, nets], options.fixed ?? []);
  const frame = { size: layout.size, fixed: layout.fixed, directed: nets.directed, control };
  const edge = noiseEdge(layout.matrices.slice(k), frame);
  const targets = layout.matrices.slice(0, k).map((matrix) => shapeOf(matrix, edge, frame));
  const distances: number[][] = [];
  for (const matrix of layout.matrices.slice(k)) {
    const shape = shapeOf(matrix, edge, frame), row: number[] = [];
    for (const target of targets) {
      const { distance } = await match(shape, target, frame);
      row.push(Math.sqrt(distance) * layout.size * layout.unit);
    }
    distances.push(row);
    await control.report("Matching nodes", distances.length / nets.count);
  }
  return { labels: distances.map((row) => row.indexOf(Math.min(...row))), distances };
}
