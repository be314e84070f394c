import * as Plot from "@observablehq/plot";
import type { Rule } from "../../base/options.ts";
import { counted } from "../../base/summary.ts";
import type { Attributes } from "../../networks/attributes.ts";
import type { EdgeList, Edges } from "../../networks/edges.ts";
import type { Networks, Unobserved } from "../../networks/networks.ts";
import type { Chart } from "../chart.ts";
import { compose, innerWidth } from "../parts/compose.ts";
import {
  attributeRule,
  blocksOf,
  type Categories,
  type NodesByOptions,
} from "../parts/attributes.ts";
import type { EntryTest } from "../parts/filled.ts";
import { areNamed } from "../parts/groups.ts";
import { swatches } from "../parts/legend.ts";
import { bandMarks, bandsOf, labelBands, NAME_SIZE, NAME_WIDTH, STRIP } from "./bands.ts";
import type { Entries } from "./range.ts";
import { HeatScale } from "./scale.ts";
import { type NodeOrder, orderNodes, orderRule } from "./node_order.ts";
import type { GroupChartOptions } from "../options.ts";
import { drawPanel, heading } from "../parts/panel.ts";
import { shortenAll, widest } from "../parts/text.ts";
import { layoutHeight } from "../size.ts";

/** Options of the charts that draw matrices. */
export interface HeatMapOptions extends GroupChartOptions, NodesByOptions {
  /** The order of rows and columns, within any bands of `nodesBy`. By default, as given. */
  order?: NodeOrder;
}

/** One matrix of a chart. */
export interface HeatMap {
  edges: Edges;
  directed: boolean;
  unobserved?: Unobserved;
  /** The entries that are drawn hatched, since they were filled in rather than observed. */
  filled?: EntryTest;
  /** The entries that are drawn grey, besides those `unobserved`. */
  unknown?: EntryTest;
  name?: string;
  colour?: string;
}

/** A grid of matrices on one set of nodes. A cell may be empty. */
export interface HeatGrid {
  maps: (HeatMap | undefined)[][];
  nodes: string[];
  nodeAttributes?: Attributes[];
  /** The chart's width, unless the caller gives one. */
  width: number;
  /** What the colours measure. */
  label: string;
  description: string;
  /** What the dots beside the names stand for, if not the groups. */
  colouring?: Categories;
  /** Picks the nodes that would be all grey, which are left out. */
  isAbsent?: (node: number) => boolean;
  entries?: Entries;
  notes?: string[];
}

const GAP = 12, SLIGHT_DIP = 0.05;

/** The rules for the options that arrange the nodes. */
export function heatMapRules(
  p: number,
  nodeAttributes?: Attributes[],
): { order: Rule; nodesBy: Rule } {
  return { order: orderRule(p), nodesBy: attributeRule(p, nodeAttributes) };
}

/** Network t as a cell of a grid. */
export function heatMapOf(nets: Networks, t: number, name?: string, colour?: string): HeatMap {
  const { directed } = nets;
  return { edges: nets.edges(t), directed, unobserved: nets.unobserved(t), name, colour };
}

/** Signed if every set has negative weights, beyond the slight dip that shrinking a centroid gives. */
export function entriesOf(...sets: Networks[]): Entries {
  const isSigned = (nets: Networks): boolean => {
    let least = 0, most = 0;
    for (let t = 0; t < nets.count; t++) {
      for (const weight of nets.edges(t).weights) {
        least = Math.min(least, weight);
        most = Math.max(most, weight);
      }
    }
    return least < -SLIGHT_DIP * most;
  };
  return sets.every(isSigned) ? "signed" : "weights";
}

/** Draws matrices in one node order, under one colour bar. */
export function drawHeatMaps(grid: HeatGrid, options: HeatMapOptions): Chart {
  const maps = grid.maps.flat().filter((map): map is HeatMap => map !== undefined);
  const asked = orderNodes(maps.map((map) => map.edges), grid.nodes.length, options.order);
  const known = asked.filter((node) => !grid.isAbsent?.(node));
  const order = known.length > 0 ? known : asked;
  const { nodesBy } = options;
  const communities = nodesBy === undefined ? undefined : blocksOf(nodesBy, grid.nodeAttributes);
  if (communities) order.sort((a, b) => communities.labels[a] - communities.labels[b]);
  const bands = communities ? bandsOf(order, communities) : [], strip = communities ? STRIP : 0;
  const names = shortenAll(order.map((node) => grid.nodes[node]), NAME_WIDTH, NAME_SIZE);

  const width = innerWidth(options, grid.width), columns = grid.maps[0].length;
  const tallest = (layoutHeight(options) ?? Infinity) / grid.maps.length - 32;
  const sideWith = (margin: number) =>
    Math.max(16, Math.min(tallest, (width - margin - GAP * (columns - 1)) / columns));
  const nameRoom = widest(names, NAME_WIDTH, NAME_SIZE) + 8 + strip;
  const named = areNamed(grid.nodes) && sideWith(nameRoom) / order.length >= NAME_SIZE;
  const bandLabels = labelBands(bands, (room) => named ? 0 : sideWith(room));
  const margin = named ? nameRoom : bandLabels.room,
    side = sideWith(margin),
    bandTicks = bandLabels.ticks;

  const block = Math.ceil(order.length / Math.min(side, 1000));
  const cells = new Map(maps.map((map) => [map, blockMeans(map, grid.nodes.length, order, block)]));
  const hatching = new Map(
    maps.map((map) => [map, map.filled && cellsWhere(map.filled, order, block)]),
  );
  const scale = new HeatScale([...cells.values()], options.color, grid.entries);
  const ticks = order.map((_, place) => place + 0.5);
  const axis = {
    tickFormat: (at: number) => names[at - 0.5],
    tickSize: 0,
    tickPadding: 6 + strip,
    fontSize: NAME_SIZE,
  };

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
          scale.image(cells.get(map)!, side, hatching.get(map)),
          communities && bandMarks(bands, side),
          c === 0 && bandTicks.size > 0
            ? Plot.axisY([...bandTicks.keys()], {
              ...axis,
              tickFormat: (at: number) => bandTicks.get(at),
            })
            : null,
          Plot.frame({ strokeOpacity: 0.3 }),
          map.name ? heading(map.name, side, map.colour) : null,
          named && c === 0 ? Plot.axisY(ticks, axis) : null,
          namesBelow ? Plot.axisX(ticks, { ...axis, tickRotate: -90 }) : null,
        ],
      }, { ...options, color: undefined });
    })
  );
  const notes = [...grid.notes ?? []];
  if (order.length < asked.length) {
    notes.push(
      `Left out: ${counted(asked.length - order.length, "node")} with nothing observed to compare.`,
    );
  }
  if (maps[0].directed) notes.push("Edges run from row to column.");
  if (block > 1) notes.push(`Each cell is the mean of up to ${block} × ${block} entries.`);
  if (scale.clipped && options.color?.legend !== false) {
    notes.push("Values beyond the colour bar take the colour of its end.");
  }
  if ([...cells.values()].some((values) => values.includes(NaN))) notes.push("Grey is unobserved.");
  if ([...hatching.values()].some((hatched) => hatched?.includes(1))) {
    notes.push("Hatched entries are filled in, since no member observed them.");
  }
  const legend = [
    scale.bar(grid.label, width, options),
    ...swatches(grid.colouring?.entries ?? [], width, options, grid.colouring?.title),
    ...bandTicks.size < bands.length ? swatches(bands, width, options, communities!.title) : [],
  ];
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
  const hidden = map.unknown && cellsWhere(map.unknown, order, block);
  return blockSums(map.edges).map((sum, cell) =>
    hidden?.[cell]
      ? NaN
      : sum / (sizes[Math.floor(cell / side)] * sizes[cell % side] - unknown[cell])
  );
}

/** 1 for each cell that passes the test. A cell of many entries is judged by the one in its middle. */
function cellsWhere(test: EntryTest, order: number[], block: number): Uint8Array {
  const side = Math.ceil(order.length / block);
  const nodeAt = (cell: number) => order[Math.floor((cell + 0.5) * order.length / side)];
  return new Uint8Array(side * side).map((_, n) =>
    +test(nodeAt(Math.floor(n / side)), nodeAt(n % side))
  );
}
