import { InputError, quote } from "../base/errors.ts";
import { Networks } from "../networks/networks.ts";
import type { Chart } from "./chart.ts";
import { checkResult, firstPanels } from "./parts/groups.ts";
import {
  drawHeatMaps,
  entriesOf,
  heatMapOf,
  type HeatMapOptions,
  heatMapRules,
} from "./heat/maps.ts";
import { checkChartOptions, groupRules } from "./options.ts";

/** One column of the grid: the truth, say, or one method's centroids. */
export interface GridColumn {
  /** The heading of the column. */
  name: string;
  /** One network for each row. */
  networks: Networks;
}

const ACTION = "plot the grid of centroids";

/**
 * Sets of centroids side by side on one colour scale, as in the paper's Figure 3.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotCentroidGrid } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotCentroidGrid([
 *   { name: "Truth", networks: truth.centroids },
 *   { name: "Estimate", networks: fit.centroids },
 * ]));
 * ```
 */
export function plotCentroidGrid(
  columns: readonly GridColumn[],
  options: HeatMapOptions = {},
): Chart {
  const valid = Array.isArray(columns) && columns.length > 0 &&
    columns.every((column) => column?.networks instanceof Networks);
  checkResult(ACTION, columns, valid, "an array of { name, networks }");
  const { nodes } = columns[0].networks;
  const odd = columns.find(({ networks }) => networks.nodes.length !== nodes.length);
  if (odd) {
    throw new InputError(
      `Cannot ${ACTION}: ${quote(odd.name)} has ${odd.networks.nodes.length} nodes, but ` +
        `${quote(columns[0].name)} has ${nodes.length}. Give networks on the same nodes.`,
    );
  }
  const longest = columns.reduce((a, b) => b.networks.count > a.networks.count ? b : a);
  const nodeAttributes = columns.map(({ networks }) => networks.nodeAttributes).find(Boolean);
  const rules = {
    ...heatMapRules(nodes.length, nodeAttributes),
    ...groupRules(longest.networks.count),
  };
  checkChartOptions(ACTION, options, rules);
  const heading = (column: string, t: number) =>
    options.groupNames ? `${column}: ${options.groupNames[t]}` : t === 0 ? column : undefined;
  const { shown, notes } = firstPanels(longest.networks);
  const maps = shown.map((t) =>
    columns.map(({ name, networks }) =>
      t < networks.count ? heatMapOf(networks, t, heading(name, t)) : undefined
    )
  );
  return drawHeatMaps({
    maps,
    nodes,
    nodeAttributes,
    width: Math.min(960, 40 + 230 * columns.length),
    label: "Edge weight",
    entries: entriesOf(...columns.map(({ networks }) => networks)),
    description: `Centroids side by side: ${columns.map(({ name }) => name).join(", ")}`,
    notes,
  }, options);
}
