import { InputError, quote } from "../core/errors.ts";
import { Networks } from "../networks/networks.ts";
import type { Chart } from "./chart.ts";
import { checkResult, firstPanels } from "./parts/groups.ts";
import { drawHeatMaps, heatMapOf, type HeatMapOptions } from "./heat/maps.ts";
import { orderRule } from "./heat/node_order.ts";
import { checkChartOptions } from "./options.ts";

/** One column of the grid: the truth, say, or one method's centroids. */
export interface GridColumn {
  name: string;
  networks: Networks;
}

const ACTION = "plot the grid of centroids";

/** Sets of centroids side by side on one colour scale, as in the paper's Figure 3. */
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
  checkChartOptions(ACTION, options, { order: orderRule(nodes.length) });
  const longest = columns.reduce((a, b) => b.networks.count > a.networks.count ? b : a);
  const { shown, notes } = firstPanels(longest.networks);
  const maps = shown.map((t) =>
    columns.map(({ name, networks }) =>
      t < networks.count ? heatMapOf(networks, t, t === 0 ? name : undefined) : undefined
    )
  );
  return drawHeatMaps({
    maps,
    nodes,
    width: Math.min(960, 40 + 230 * columns.length),
    label: "Edge weight",
    description: `Centroids side by side: ${columns.map(({ name }) => name).join(", ")}`,
    notes,
  }, options);
}
