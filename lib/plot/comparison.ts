import * as Plot from "@observablehq/plot";
import { integerIn, oneOf } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import type { GroupComparison, PairTest, Subnetwork } from "../inference/compare/results.ts";
import { checkComparison } from "../inference/compare/rows.ts";
import { pairText, questionText } from "../inference/compare/text.ts";
import { LEVEL, pText } from "../inference/sentences.ts";
import type { Chart } from "./chart.ts";
import { INK, PAPER } from "./colours.ts";
import { type ChartOptions, checkChartOptions } from "./options.ts";
import { compose, innerWidth, type Layout } from "./parts/compose.ts";
import { drawPanel } from "./parts/panel.ts";
import { formatNumber, shorten, shortenAll, widest } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotComparison}. */
export interface ComparisonChartOptions extends ChartOptions {
  /** What to draw. By default the largest subnetwork if it differs, and else the edges. */
  show?: "subnetworks" | "edges" | "nodes" | "blocks";
  /** How many rows to draw (by default 15), or how many edges of the subnetwork (200). */
  top?: number;
}

type Parts = Omit<Layout, "description">;

const ACTION = "plot the comparison";
const RED = "#d6604d", BLUE = "#4393c3";
const ROW_HEIGHT = 18, SMALL = 11;
const MEASURES = { "d": "Cohen's d", "r": "Partial correlation", "η²": "Partial η²" };

/**
 * What `compareGroups` found: its largest subnetwork on a ring of nodes, or the effects and
 * family-wise p-values of its clearest edges, nodes or blocks.
 *
 * @example
 * ```ts
 * import { compareGroups, networks } from "@grasscarp/grasscarp";
 * import { plotComparison } from "@grasscarp/grasscarp/plot";
 *
 * const weights = [1, 1.2, 1.1, 0.9, 1.3, 5, 5.3, 5.1, 4.8, 5.2];
 * const attributes = weights.map((w) => ({ ill: w > 3 }));
 * const nets = networks(weights.map((w) => [[0, w, 1 / w], [w, 0, 1], [1 / w, 1, 0]]), { attributes });
 * console.log(plotComparison(await compareGroups(nets, { by: "ill" })));
 * ```
 */
export function plotComparison(
  found: GroupComparison,
  options: ComparisonChartOptions = {},
): Chart {
  checkComparison(ACTION, found);
  checkChartOptions(ACTION, options, {
    show: oneOf("subnetworks", "edges", "nodes", "blocks"),
    top: integerIn(1, 2000),
  });
  const { show = found.differing.subnetworks > 0 ? "subnetworks" : "edges" } = options;
  const [largest] = found.subnetworks;
  const { rows, notes = [] } = show === "subnetworks" && largest
    ? drawRing(found, largest, options)
    : drawEffects(found, show, options);
  const [edge] = found.edges,
    sides = found.measure === "d"
      ? `Red is higher in ${edge.group}, and blue in ${edge.against}.`
      : `Red rises with ${found.by}, and blue falls.`;
  return compose({
    description: `The ${show} that differ most by ${found.by}`,
    rows,
    notes: [
      `By ${questionText(found)}: ${pText(found.pValue)} overall.`,
      ...notes,
      ...found.measure === "η²" || show === "nodes" ? [] : [sides],
    ],
  }, options);
}

const colourOf = ({ effect }: { effect: number }): string => effect < 0 ? BLUE : RED;

function drawEffects(found: GroupComparison, show: string, options: ComparisonChartOptions): Parts {
  const pairs = show === "edges" ? found.edges : show === "blocks" ? found.blocks : [];
  const rows = [
    ...pairs.map((pair) => ({ ...pair, name: pairText(pair, found.directed) })),
    ...show === "nodes" ? found.nodes.map((node) => ({ ...node, name: node.node })) : [],
  ].slice(0, options.top ?? 15);
  const width = innerWidth(options, 560),
    names = shortenAll(rows.map(({ name }) => name), 0.4 * width);
  const pValues = rows.map(({ adjustedPValue }) => pText(adjustedPValue)),
    y = (_: unknown, line: number) => line;
  const margins = {
    marginLeft: widest(names, Infinity) + 12,
    marginRight: widest(pValues, Infinity, SMALL) + 16,
  };
  const panel = drawPanel({
    width,
    height: layoutHeight(options) ?? ROW_HEIGHT * Math.max(rows.length, 2) + 44,
    ...margins,
    marginTop: 4,
    marginBottom: 40,
    x: {
      label: show === "nodes" ? "Mean share of variance explained" : MEASURES[found.measure],
      labelAnchor: "center",
      labelArrow: "none",
      ticks: Math.max(2, (width - margins.marginLeft - margins.marginRight) / 70),
      tickFormat: formatNumber,
      ...rows.length === 0 && { domain: [0, 1] },
      inset: 6,
      grid: true,
    },
    y: {
      type: "point",
      domain: [...rows.keys()],
      tickFormat: (line: number) => names[line],
      tickSize: 0,
      label: null,
    },
    marks: [
      Plot.ruleX([0], { strokeOpacity: 0.6 }),
      Plot.ruleY(rows, { x1: 0, x2: "effect", y, stroke: colourOf }),
      Plot.dot(rows, {
        x: "effect",
        y,
        r: 4,
        stroke: colourOf,
        fill: (row) => row.adjustedPValue <= LEVEL ? colourOf(row) : PAPER,
      }),
      Plot.text(pValues, { y, frameAnchor: "right", textAnchor: "start", dx: 12, fontSize: SMALL }),
      Plot.text(rows.length > 0 ? [] : [`There are no ${show}`], { frameAnchor: "middle" }),
    ],
  }, options);
  return {
    rows: [[panel]],
    notes: [`P-values are family-wise, and filled points have p ≤ ${LEVEL}.`],
  };
}

function drawRing(
  found: GroupComparison,
  subnetwork: Subnetwork,
  options: ComparisonChartOptions,
): Parts {
  const edges = subnetwork.edges.slice(0, options.top ?? 200),
    ends = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const nodes = subnetwork.nodes.filter((node) => ends.has(node));
  const width = innerWidth(options, 480), side = Math.min(width, layoutHeight(options) ?? Infinity);
  const names = nodes.map((node) => shorten(node, 0.22 * side)),
    margin = widest(names, Infinity, SMALL) + 12;
  // The nodes run clockwise from the top, in their own order, which keeps a system's together.
  const angles = new Map(
    nodes.map((node, n) => [node, 2 * Math.PI * n / nodes.length - Math.PI / 2]),
  );
  const x = (node: string) => Math.cos(angles.get(node)!),
    y = (node: string) => -Math.sin(angles.get(node)!);
  const radius = Math.max(side / 2 - margin, 1),
    every = Math.ceil(SMALL * nodes.length / (2 * Math.PI * radius));
  const largest = Math.max(...edges.map(({ effect }) => Math.abs(effect))),
    isCrowded = edges.length > 60;
  const labels = nodes.map((node, n) => ({ node, name: names[n] })).filter((_, n) =>
    n % every === 0
  );
  const scale = { domain: [-1, 1], axis: null }, outside = 1 + 8 / radius;
  const panel = drawPanel({
    width,
    height: side,
    margin,
    marginLeft: margin + (width - side) / 2,
    marginRight: margin + (width - side) / 2,
    x: scale,
    y: scale,
    marks: [
      Plot.arrow(edges.toReversed(), {
        x1: ({ source }: PairTest) => x(source),
        y1: ({ source }: PairTest) => y(source),
        x2: ({ target }: PairTest) => x(target),
        y2: ({ target }: PairTest) => y(target),
        stroke: colourOf,
        strokeWidth: ({ effect }: PairTest) => (isCrowded ? 1 : 3) * Math.abs(effect) / largest,
        strokeOpacity: isCrowded ? 0.5 : 0.8,
        headLength: found.directed ? 7 : 0,
        inset: 3,
      }),
      Plot.dot(nodes, { x, y, r: every > 1 ? 1.5 : 3, fill: INK }),
      [false, true].map((onLeft) =>
        Plot.text(labels.filter(({ node }) => x(node) < -1e-9 === onLeft), {
          x: ({ node }) => outside * x(node),
          y: ({ node }) => outside * y(node),
          text: "name",
          rotate: ({ node }) => angles.get(node)! * 180 / Math.PI - (onLeft ? 180 : 0),
          textAnchor: onLeft ? "end" : "start",
          fontSize: SMALL,
        })
      ),
    ],
  }, options);
  const { length } = subnetwork.edges;
  return {
    rows: [[panel]],
    notes: [
      `The largest subnetwork has ${counted(length, "edge")} on ${
        counted(subnetwork.nodes.length, "node")
      } ` +
      `(${pText(subnetwork.adjustedPValue)})${
        length > edges.length ? `; these are its clearest ${edges.length}` : ""
      }.`,
      "Wider edges have larger effects.",
    ],
  };
}
