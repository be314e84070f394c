import * as Plot from "@observablehq/plot";
import { integerIn, rule, SEED } from "../base/options.ts";
import { seededRandom } from "../base/random.ts";
import { type Edges, filterEdges } from "../networks/edges.ts";
import type { Networks } from "../networks/networks.ts";
import type { Clustering } from "../convex/tree.ts";
import type { Chart } from "./chart.ts";
import { GREY, INK, PAPER } from "./colours.ts";
import { attributeRule, blocksOf, type NodesByOptions } from "./parts/attributes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import type { EntryTest } from "./parts/filled.ts";
import { swatches } from "./parts/legend.ts";
import {
  fitPlaces,
  forceLayout,
  type Link,
  NAME_SIZE,
  strongestLinks,
  uncrowded,
} from "./parts/graph_layout.ts";
import {
  areNamed,
  firstPanels,
  GALLERY_RULES,
  galleryOf,
  type GalleryOptions,
} from "./parts/groups.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions } from "./options.ts";
import { balancedColumns, drawPanel, heading, inRows } from "./parts/panel.ts";
import { nodeStrengths } from "./heat/spectral_order.ts";
import { shorten, textWidth } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotGraphs}. */
export interface GraphsOptions extends GroupChartOptions, GalleryOptions, NodesByOptions {
  /** How many of each network's strongest edges to draw. By default four a node, up to 1,500. */
  edges?: number;
  /** How many of each network's busiest nodes to name. By default 8, if nodes have names. */
  names?: number;
  /** A place [x, y] for each node, such as its longitude and latitude. */
  positions?: readonly (readonly number[])[];
  /** Picks the layout. */
  seed?: number;
}

const ACTION = "plot the graphs";
const MOST_NODES = 2000;

/**
 * A node-link drawing of each centroid. A node has the same place in all of them.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotGraphs } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotGraphs(fit, { edges: 40 }));
 * ```
 */
export function plotGraphs(source: Clustering | Networks, options: GraphsOptions = {}): Chart {
  const { networks, names, colours, colouring, nodeAttributes, filled } = galleryOf(
    ACTION,
    source,
    options ?? {},
  );
  const { nodes, directed } = networks, p = nodes.length;
  const isPlace = (place: number[]) => Number.isFinite(place?.[0]) && Number.isFinite(place[1]);
  checkChartOptions(ACTION, options, {
    edges: integerIn(1, 20_000),
    names: integerIn(0),
    positions: rule(
      `an array of ${p} places [x, y]`,
      (value) => Array.isArray(value) && value.length === p && value.every(isPlace),
    ),
    ...GALLERY_RULES,
    nodesBy: attributeRule(p, nodeAttributes),
    seed: SEED,
  });
  const { shown, notes } = firstPanels(networks), random = seededRandom(options.seed);
  const {
    edges = Math.min(4 * p, 1500, Math.ceil(6000 / shown.length)),
    names: nameCount = areNamed(nodes) ? 8 : 0,
    columns = balancedColumns(shown.length, networks !== source && shown.length < 10 ? 3 : 4),
  } = options;

  const { nodesBy } = options;
  const communities = nodesBy === undefined ? undefined : blocksOf(nodesBy, nodeAttributes);
  const observed = shown.map((t) => without(networks.edges(t), filled?.[t]));
  const links = observed.map((list) => strongestLinks(list, edges, random));
  const strengths = observed.map((list) => nodeStrengths(list, p));
  // One huge edge must not leave all the others faint.
  const heavy = Math.max(
    ...links.map((list) => Math.abs(list.at(-1 - list.length / 40)?.weight ?? 0)),
  );
  const busiest = Math.max(...strengths.map((list) => list.reduce((a, b) => Math.max(a, b)))) || 1;
  const share = ({ weight }: Link) => Math.min(1, Math.abs(weight) / heavy);

  const width = innerWidth(options, columns === 1 ? 520 : DEFAULT_WIDTH) / columns;
  const height = options.height
    ? layoutHeight(options)! / Math.ceil(shown.length / columns)
    : width + 22;
  const places = options.positions ?? forceLayout(links.flat(), p, random);
  const pixels = fitPlaces(places, width, height - 22);
  const x = (node: number) => pixels[node][0], y = (node: number) => pixels[node][1] + 22;
  const largestRadius = Math.min(7, 0.08 * width / Math.sqrt(p) + 1.2);

  const panels = shown.map((t) => {
    const colour = colours?.[t] ?? GREY, strength = strengths[t];
    const byStrength = nodes.map((_, node) => node).sort((a, b) => strength[b] - strength[a]);
    const radius = (node: number) =>
      largestRadius * (0.35 + 0.65 * (strength[node] / busiest) ** 0.5);
    const nameOf = (node: number) => shorten(nodes[node], 70, NAME_SIZE);
    const line = {
      x1: (link: Link) => x(link.source),
      y1: (link: Link) => y(link.source),
      x2: (link: Link) => x(link.target),
      y2: (link: Link) => y(link.target),
      strokeWidth: (link: Link) => 0.4 + Math.min(2.8, width / 220) * share(link),
      strokeOpacity: (link: Link) =>
        (0.22 + 0.55 * share(link)) * Math.min(1, (300 / edges) ** 0.5),
    };
    const draw = (list: Link[], style: Plot.MarkOptions) =>
      directed
        ? Plot.arrow(list, {
          ...line,
          ...style,
          bend: 12,
          headLength: 8,
          insetEnd: largestRadius + 1,
        })
        : Plot.link(list, { ...line, ...style });
    return drawPanel({
      width,
      height,
      margin: 0,
      marginTop: 22,
      ...IN_PIXELS,
      marks: [
        draw(links[t].filter(({ weight }) => weight > 0), { stroke: communities ? GREY : colour }),
        draw(links[t].filter(({ weight }) => weight < 0), { stroke: INK, strokeDasharray: "3 3" }),
        Plot.dot(
          byStrength.filter((node) => strength[node] > 0 || !filled?.[t]?.(node, node)).slice(
            0,
            MOST_NODES,
          ),
          {
            x,
            y,
            r: radius,
            fill: communities ? (node) => communities.colours[node] : colour,
            stroke: PAPER,
            strokeWidth: largestRadius / 12,
            title: p <= 300 ? (node) => nodes[node] : undefined,
          },
        ),
        Plot.text(uncrowded(byStrength, nameCount, pixels, nameOf), {
          x: (node) => {
            const half = textWidth(nameOf(node), NAME_SIZE) / 2;
            return Math.min(Math.max(x(node), half), width - half);
          },
          y: (node) => y(node) - radius(node) - 6,
          text: nameOf,
          fontSize: NAME_SIZE,
          fill: INK,
          stroke: PAPER,
          strokeWidth: 2.5,
        }),
        heading(names[t], width - 8, colours?.[t]),
      ],
    }, options);
  });
  if (shown.some((t) => links[t].length === edges && observed[t].weights.length > edges)) {
    notes.push(`Only the ${edges.toLocaleString("en")} strongest edges are drawn.`);
  }
  if (p > MOST_NODES) {
    notes.push(`Only the ${MOST_NODES.toLocaleString("en")} busiest nodes have a dot.`);
  }
  if (links.flat().some(({ weight }) => weight < 0)) notes.push("Dashed edges are negative.");
  if (shown.some((t) => observed[t].weights.length < networks.edges(t).weights.length)) {
    notes.push("Edges that no member observed are left out.");
  }
  const description = `Node-link drawings of ${networks}`;
  const legend = [colouring, communities].flatMap((key) =>
    key ? swatches(key.entries, width * columns, options, key.title) : []
  );
  return compose({ description, legend, rows: inRows(panels, columns), notes }, options);
}

function without(edges: Edges, isLeftOut?: EntryTest): Edges {
  if (!isLeftOut) return edges;
  return filterEdges(edges, (e) => !isLeftOut(edges.sources[e], edges.targets[e]));
}

const IN_PIXELS: Plot.PlotOptions = {
  x: { type: "identity", axis: null },
  y: { type: "identity", axis: null },
  r: { type: "identity" },
  opacity: { type: "identity" },
};
