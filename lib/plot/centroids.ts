import { BOOLEAN } from "../base/options.ts";
import type { Clustering } from "../convex/tree.ts";
import { completeWithMean } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import type { Chart } from "./chart.ts";
import {
  drawHeatMaps,
  entriesOf,
  heatMapOf,
  type HeatMapOptions,
  heatMapRules,
} from "./heat/maps.ts";
import { checkChartOptions, DEFAULT_WIDTH } from "./options.ts";
import {
  firstPanels,
  GALLERY_RULES,
  galleryOf,
  type GalleryOptions,
  lessTheMean,
} from "./parts/groups.ts";
import { balancedColumns, inRows } from "./parts/panel.ts";

/** Options of {@link plotCentroids}. */
export interface CentroidsOptions extends HeatMapOptions, GalleryOptions {
  /** Takes the mean network out of each, which shows how groups that look alike differ. */
  relative?: boolean;
}

const ACTION = "plot the centroids";

/**
 * A heat map of each centroid of a result, or of each of some networks, on one colour scale.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotCentroids } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks, { k: 2 });
 * console.log(plotCentroids(fit, { width: "85mm", groupNames: ["Control", "Treated"] }));
 * ```
 */
export function plotCentroids(
  source: Clustering | Networks,
  options: CentroidsOptions = {},
): Chart {
  const gallery = galleryOf(ACTION, source, { ...options, color: undefined });
  const { networks, names, colours, colouring, nodeAttributes, filled, data } = gallery;
  const { nodes } = networks, areMeans = networks !== source;
  checkChartOptions(ACTION, options, {
    ...heatMapRules(nodes.length, nodeAttributes),
    ...GALLERY_RULES,
    relative: BOOLEAN,
  });
  const { shown, notes } = firstPanels(networks);
  const { columns = balancedColumns(shown.length, areMeans && shown.length < 10 ? 3 : 4) } =
    options;
  const { relative } = options, whole = relative ? completeWithMean(networks) : networks;
  const maps = shown.map((t) => ({
    ...heatMapOf(networks, t, names[t], colours?.[t]),
    ...relative && { edges: lessTheMean({ ...gallery, networks: whole }, t, [...names.keys()]) },
    filled: filled?.[t],
  }));
  return drawHeatMaps({
    maps: inRows(maps, columns),
    nodes,
    nodeAttributes,
    colouring,
    width: columns === 1 ? 440 : DEFAULT_WIDTH,
    label: relative
      ? "Difference from the mean network"
      : "gap" in source
      ? "Estimated edge weight"
      : areMeans
      ? "Mean edge weight"
      : "Edge weight",
    entries: relative ? "differences" : data && entriesOf(data),
    description: `Heat maps of ${networks}`,
    notes,
  }, options);
}
