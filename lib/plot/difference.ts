import { InputError } from "../base/errors.ts";
import { integerIn, rule } from "../base/options.ts";
import type { Networks } from "../networks/networks.ts";
import type { Clustering } from "../convex/tree.ts";
import type { Chart } from "./chart.ts";
import { galleryOf, lessTheMean } from "./parts/groups.ts";
import { drawHeatMaps, type HeatMap, type HeatMapOptions, heatMapRules } from "./heat/maps.ts";
import { checkChartOptions, DEFAULT_WIDTH, groupRules } from "./options.ts";
import { balancedColumns, inRows } from "./parts/panel.ts";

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
  const { networks: { nodes, count }, names, nodeAttributes } = galleryOf(ACTION, source, {
    groupNames: options?.groupNames,
  });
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
  return drawDifferences(
    source,
    [{ group: b, against: [a], name: `${names[b]} − ${names[a]}` }],
    options,
  );
}

/** A heat map for each comparison: a group's centroid, less the mean of the groups against it. */
export function drawDifferences(
  source: Clustering | Networks,
  comparisons: { group: number; against: number[]; name: string }[],
  options: HeatMapOptions & { columns?: number },
): Chart {
  const gallery = galleryOf(ACTION, source, { groupNames: options.groupNames });
  const { networks, nodeAttributes, filled = [] } = gallery, { nodes, directed } = networks;
  const maps = comparisons.map(({ group, against, name }): HeatMap => {
    const used = [group, ...against];
    if (used.some((n) => networks.unobserved(n))) {
      throw new InputError(
        `Cannot ${ACTION}: some entries are unobserved. Compare centroids instead.`,
      );
    }
    // An entry that either side has filled in is no comparison of the two.
    const unknown = (i: number, j: number) =>
      Boolean(filled[group]?.(i, j)) || against.every((a) => filled[a]?.(i, j));
    const edges = lessTheMean(gallery, group, against);
    return { edges, directed, name, ...used.some((n) => filled[n]) && { unknown } };
  });
  const { columns = balancedColumns(maps.length, 3) } = options;
  return drawHeatMaps({
    maps: inRows(maps, columns),
    nodes,
    nodeAttributes,
    isAbsent: (node) =>
      maps.every(({ unknown }) =>
        unknown && nodes.every((_, other) => unknown(node, other) && unknown(other, node))
      ),
    width: maps.length > 1 ? DEFAULT_WIDTH : 540,
    label: "Difference in edge weight",
    description: `Heat map of ${maps.map(({ name }) => name).join(", ")}`,
    entries: "differences",
  }, options);
}
