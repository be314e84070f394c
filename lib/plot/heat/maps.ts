import * as Plot from "@observablehq/plot";
import type { EdgeList, Edges } from "../../networks/edges.ts";
import type { Networks, Unobserved } from "../../networks/networks.ts";
import type { Chart } from "../chart.ts";
import { compose, innerWidth } from "../parts/compose.ts";
import { areNamed } from "../parts/groups.ts";
import { HeatScale } from "./scale.ts";
import { type NodeOrder, orderNodes } from "./node_order.ts";
import type { GroupChartOptions } from "../options.ts";
import { drawPanel, heading } from "../parts/panel.ts";
import { shortenAll, widest } from "../parts/text.ts";
import { layoutHeight } from "../size.ts";

/** Options of the charts that draw matrices. */
export interface HeatMapOptions extends GroupChartOptions {
  /** The order of rows and columns, the same in every panel. By default, as given. */
  order?: NodeOrder;
}

/** One matrix of a chart. */
export interface HeatMap {
  edges: Edges;
  directed: boolean;
  unobserved?: Unobserved;
  name?: string;
  colour?: string;
}

/** A grid of matrices on one set of nodes. A cell may be empty. */
export interface HeatGrid {
  maps: (HeatMap | undefined)[][];
  nodes: string[];
  /** The chart's width, unless the caller gives one. */
  width: number;
  /** What the colours measure. */
  label: string;
  description: string;
  diverging?: boolean;
  notes?: string[];
}

const GAP = 12, NAME_SIZE = 9, NAME_WIDTH = 80;

/** Network t as a cell of a grid. */
export function heatMapOf(nets: Networks, t: number, name?: string, colour?: string): HeatMap {
  const { directed } = nets;
  return { edges: nets.edges(t), directed, unobserved: nets.unobserved(t), name, colour };
}

/** Draws matrices in one node order, under one colour bar. */
export function drawHeatMaps(grid: HeatGrid, options: HeatMapOptions): Chart {
  const maps = grid.maps.flat().filter((map): map is HeatMap => map !== undefined);
  const order = orderNodes(maps.map((map) => map.edges), grid.nodes.length, options.order);
  const names = shortenAll(order.map((node) => grid.nodes[node]), NAME_WIDTH, NAME_SIZE);

  const width = innerWidth(options, grid.width), columns = grid.maps[0].length;
  const tallest = (layoutHeight(options) ?? Infinity) / grid.maps.length - 32;
  const sideWith = (margin: number) =>
    Math.max(16, Math.min(tallest, (width - margin - GAP * (columns - 1)) / columns));
  const nameRoom = widest(names, NAME_WIDTH, NAME_SIZE) + 8;
  const named = areNamed(grid.nodes) && sideWith(nameRoom) / order.length >= NAME_SIZE;
  const margin = named ? nameRoom : 0, side = sideWith(margin);

  const block = Math.ceil(order.length / Math.min(side, 1000));
  const cells = new Map(maps.map((map) => [map, blockMeans(map, grid.nodes.length, order, block)]));
  const scale = new HeatScale([...cells.values()], options.color, grid.diverging);
  const ticks = order.map((_, place) => place + 0.5);
  const axis = { tickFormat: (at: number) => names[at - 0.5], tickSize: 0, fontSize: NAME_SIZE };

  const rows = grid.maps.map((row, r) =>
    row.map((map, c) => {
      const marginTop = row.some((cell) => cell?.name) ? 26 : 4, marginLeft = c > 0 ? GAP : margin;
      const namesBelow = named && !grid.maps[r + 1]?.[c],
        marginBottom = (namesBelow ? margin : 0) + 8;
      const size = { width: marginLeft + side, height: marginTop + side + marginBottom };
      if (!map) return { markup: "", ...size };
      return drawPanel({
        ...size,
        marginTop,
        marginRight: 0,
        marginBottom,
        marginLeft,
        x: { domain: [0, order.length], axis: null },
        y: { domain: [order.length, 0], axis: null },
        marks: [
          scale.image(cells.get(map)!, side),
          Plot.frame({ strokeOpacity: 0.3 }),
          map.name ? heading(map.name, side, map.colour) : null,
          named && c === 0 ? Plot.axisY(ticks, axis) : null,
          namesBelow ? Plot.axisX(ticks, { ...axis, tickRotate: -90 }) : null,
        ],
      }, { ...options, color: undefined });
    })
  );
  const notes = [...grid.notes ?? []];
  if (maps[0].directed) notes.push("Edges run from row to column.");
  if (block > 1) notes.push(`Each cell is the mean of up to ${block} × ${block} entries.`);
  if (scale.clipped && options.color?.legend !== false) {
    notes.push("Values beyond the colour bar take the colour of its end.");
  }
  if (maps.some((map) => map.unobserved)) notes.push("Grey is unobserved.");
  const legend = [scale.bar(grid.label, width, options)];
  return compose({ description: grid.description, legend, rows, notes }, options);
}

/**
 * The reordered matrix, shrunk by averaging over blocks, and never made dense at full size. A block
 * with no observed entry is NaN.
 */
function blockMeans(map: HeatMap, p: number, order: number[], block: number): Float64Array {
  const side = Math.ceil(order.length / block), cellOf = new Int32Array(p).fill(-1);
  order.forEach((node, place) => cellOf[node] = Math.floor(place * side / order.length));
  map.unobserved?.nodes.forEach((node) => cellOf[node] = -1);
  const sizes = new Float64Array(side);
  for (const cell of cellOf) if (cell >= 0) sizes[cell]++;

  const blockSums = ({ sources, targets, weights }: EdgeList): Float64Array => {
    const sums = new Float64Array(side * side);
    for (let e = 0; e < sources.length; e++) {
      const row = cellOf[sources[e]], column = cellOf[targets[e]], weight = weights?.[e] ?? 1;
      if (row < 0 || column < 0) continue;
      sums[row * side + column] += weight;
      if (!map.directed && sources[e] !== targets[e]) sums[column * side + row] += weight;
    }
    return sums;
  };
  const unknown = blockSums(map.unobserved ?? { sources: [], targets: [] });
  return blockSums(map.edges).map((sum, cell) =>
    sum / (sizes[Math.floor(cell / side)] * sizes[cell % side] - unknown[cell])
  );
}
