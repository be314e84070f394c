import { InputError } from "../core/errors.ts";
import { integerIn, rule } from "../core/options.ts";
import { combineEdges } from "../networks/edges.ts";
import type { Networks } from "../networks/networks.ts";
import type { Clustering } from "../solver/tree.ts";
import type { Chart } from "./chart.ts";
import { galleryOf } from "./parts/groups.ts";
import { drawHeatMaps, type HeatMapOptions, heatMapRules } from "./heat/maps.ts";
import { checkChartOptions, groupRules } from "./options.ts";

/** Options of {@link plotDifference}. */
export interface DifferenceOptions extends HeatMapOptions {
  /** The two clusters [a, b] to compare. The chart shows b − a. By default [0, 1]. */
  between?: readonly [number, number];
}

const ACTION = "plot the difference";

/**
 * A heat map of one centroid less another: red where edges grow, blue where they shrink.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotDifference } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log(plotDifference(truth.centroids, { between: [0, 1] }));
 * ```
 */
export function plotDifference(
  source: Clustering | Networks,
  options: DifferenceOptions = {},
): Chart {
  const { networks, names, nodeAttributes, filled = [] } = galleryOf(ACTION, source, {
    groupNames: options?.groupNames,
  });
  const { nodes, directed, count } = networks;
  if (count < 2) {
    throw new InputError(`Cannot ${ACTION}: there is only one centroid. It needs two.`);
  }
  checkChartOptions(ACTION, options, {
    ...groupRules(count),
    ...heatMapRules(nodes.length, nodeAttributes),
    between: rule(
      `two labels from 0 to ${count - 1}`,
      (pair) =>
        Array.isArray(pair) && pair.length === 2 && pair.every(integerIn(0, count - 1).accepts),
    ),
  });
  const [a, b] = options.between ?? [0, 1];
  if (networks.unobserved(a) || networks.unobserved(b)) {
    throw new InputError(
      `Cannot ${ACTION}: some entries are unobserved. Compare centroids instead.`,
    );
  }
  const edges = combineEdges([networks.edges(a), networks.edges(b)], [-1, 1], nodes.length);
  const name = `${names[b]} − ${names[a]}`;
  // An entry that either centroid has filled in is no comparison of the two.
  const gaps = [filled[a], filled[b]].filter((test) => test !== undefined);
  const unknown = (i: number, j: number) => gaps.some((test) => test(i, j));
  return drawHeatMaps({
    maps: [[{ edges, directed, name, ...gaps.length > 0 && { unknown } }]],
    nodes,
    nodeAttributes,
    isAbsent: (node) =>
      gaps.length > 0 && nodes.every((_, other) => unknown(node, other) && unknown(other, node)),
    width: 540,
    label: "Difference in edge weight",
    description: `Heat map of ${name}`,
    diverging: true,
  }, options);
}
