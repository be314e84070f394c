import * as Plot from "@observablehq/plot";
import type { Fit } from "../analysis/results.ts";
import { integerIn, oneOf } from "../base/options.ts";
import type { Contrast, Differences } from "../inference/mod.ts";
import type { Chart } from "./chart.ts";
import { GREY, INK, THEMES } from "./colours.ts";
import { HeatScale } from "./heat/scale.ts";
import { checkChartOptions, type GroupChartOptions, groupRules } from "./options.ts";
import { blocksOf } from "./parts/attributes.ts";
import { compose, innerWidth, type Layout } from "./parts/compose.ts";
import { checkResult, namesOfGroups, networksOf } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { drawPanel, type Panel } from "./parts/panel.ts";
import { formatNumber, shorten, shortenAll, widest } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotEffects}. */
export interface EffectsOptions extends GroupChartOptions {
  /** Which of the lists to draw. The default is "nodes". */
  show?: "nodes" | "edges" | "blocks";
  /** How many nodes or edges to draw. The default is 15. */
  top?: number;
}

/** One line of a bar chart. */
interface Item {
  name: string;
  size: number;
  colour: string;
  contrast: Contrast;
}

const ACTION = "plot the effects";
/** The two ends of the heat maps' diverging scale, lightened to show on both papers. */
const MORE = "#d6604d", LESS = "#4393c3";
const LINE_HEIGHT = 18, SMALL = 11;

/**
 * The nodes, edges or blocks of nodes in which groups differ most, from `differences(fit)`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotEffects } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks, { k: 2 });
 * console.log(plotEffects(fit, await gc.differences(fit), { show: "edges" }));
 * ```
 */
export function plotEffects(fit: Fit, found: Differences, options: EffectsOptions = {}): Chart {
  checkResult(ACTION, fit, networksOf(fit), "the result of an analysis");
  const isOwn = found?.nodeBlocks && [found.group, ...found.against].every((n) => n < fit.k);
  checkResult(ACTION, found, isOwn, "the differences of that result after it");
  checkChartOptions(ACTION, options, {
    ...groupRules(fit.k),
    show: oneOf("nodes", "edges", "blocks"),
    top: integerIn(1, 200),
  });
  const { show = "nodes" } = options, [own, others] = sidesOf(fit, found, options);
  const draw = { nodes: drawNodes, edges: drawEdges, blocks: drawBlocks }[show];
  const { notes = [], ...parts } = draw(fit, found, innerWidth(options, 600), options);
  const adjusted = found.volumeShare === undefined ? [] : ["Effects are at equal volume."];
  return compose({
    description: `The ${show} in which ${own} differs from ${others}`,
    ...parts,
    notes: [`${own} against ${others}.`, ...notes, ...adjusted],
  }, options);
}

/** The names of the group, and of what it is compared with. */
export function sidesOf(
  fit: Fit,
  { group, against }: Pick<Differences, "group" | "against">,
  options: GroupChartOptions,
): string[] {
  const names = namesOfGroups(fit, fit.k, options);
  const isRest = against.length > 1 && against.length === fit.k - 1;
  return [names[group], isRest ? "the rest" : against.map((label) => names[label]).join(", ")];
}

type Parts = Omit<Layout, "description">;

function effectOf({ effect, adjustedEffect }: Contrast): number {
  return adjustedEffect ?? effect;
}

function drawNodes(_: Fit, found: Differences, width: number, options: EffectsOptions): Parts {
  const nodes = found.nodes.slice(0, options.top ?? 15), blocks = blocksOf(found.nodeBlocks);
  const colourOf = new Map(found.nodeBlocks.map((block, node) => [block, blocks.colours[node]]));
  const items = nodes.map((node) => (
    {
      name: node.node,
      size: node.distance,
      colour: colourOf.get(node.block) ?? GREY,
      contrast: node,
    }
  ));
  const shown = blocks.entries.filter(({ name }) => nodes.some(({ block }) => block === name));
  return {
    legend: swatches(shown, width, options, shown.length > 0 ? "Block" : undefined),
    rows: [[drawBars(items, "Distance over the node's edges", width, options)]],
    notes: ["On the right are the two mean weights."],
  };
}

function drawEdges(fit: Fit, found: Differences, width: number, options: EffectsOptions): Parts {
  const link = networksOf(fit).directed ? "→" : "–", room = 0.17 * width;
  const items = found.edges.slice(0, options.top ?? 15).map((edge) => ({
    name: `${shorten(edge.source, room)} ${link} ${shorten(edge.target, room)}`,
    size: effectOf(edge),
    colour: effectOf(edge) > 0 ? MORE : LESS,
    contrast: edge,
  }));
  return {
    rows: [[drawBars(items, "Cohen's d", width, options)]],
    notes: ["On the right are the two mean weights."],
  };
}

function drawBars(items: Item[], label: string, width: number, options: EffectsOptions): Panel {
  const names = shortenAll(items.map(({ name }) => name), 0.4 * width);
  const means = items.map(({ contrast: { mean, otherMean } }) =>
    `${formatNumber(mean)} vs ${formatNumber(otherMean)}`
  );
  const sizes = items.map(({ size }) => size), y = (_: unknown, line: number) => line;
  const marginLeft = widest(names, Infinity) + 12,
    marginRight = widest(means, Infinity, SMALL) + 10;
  const least = Math.min(0, ...sizes), most = Math.max(0, ...sizes);
  return drawPanel({
    width,
    height: layoutHeight(options) ?? LINE_HEIGHT * Math.max(items.length, 2) + 44,
    marginTop: 4,
    marginRight,
    marginBottom: 40,
    marginLeft,
    x: {
      domain: [least, least < most ? most : 1],
      label,
      labelAnchor: "center",
      labelArrow: "none",
      ticks: Math.max(2, (width - marginLeft - marginRight) / 70),
      tickFormat: formatNumber,
      grid: true,
    },
    y: {
      type: "band",
      domain: [...items.keys()],
      tickFormat: (line: number) => names[line],
      tickSize: 0,
      padding: 0.25,
      label: null,
    },
    marks: [
      Plot.barX(items, { x1: 0, x2: "size", y, fill: "colour" }),
      Plot.ruleX([0], { strokeOpacity: 0.6 }),
      Plot.text(means, { y, frameAnchor: "right", textAnchor: "start", dx: 8, fontSize: SMALL }),
      items.length > 0 ? null : Plot.text(["Nothing differs"], { frameAnchor: "middle" }),
    ],
  }, options);
}

function drawBlocks(fit: Fit, found: Differences, width: number, options: EffectsOptions): Parts {
  const { directed } = networksOf(fit);
  const blocks = blocksOf(found.nodeBlocks.filter((block) => block !== null)).entries.map((
    { name },
  ) => name);
  const cells = found.blocks.flatMap((block) => {
    const [row, column] = [block.source, block.target].map((name) => blocks.indexOf(name));
    const cell = { row, column, effect: effectOf(block) };
    return directed || row === column ? [cell] : [cell, { ...cell, row: column, column: row }];
  });
  const names = shortenAll(blocks, 0.25 * width), room = widest(names, Infinity) + 12;
  const side = Math.min(
    width - room - 4,
    64 * blocks.length || 64,
    layoutHeight(options) ?? Infinity,
  );
  const cellSize = side / blocks.length, upright = room - 8 < cellSize;
  const limit = cells.reduce((most, { effect }) => Math.max(most, Math.abs(effect)), 1);
  const matrix = new Float64Array(blocks.length ** 2).fill(NaN);
  for (const { row, column, effect } of cells) matrix[row * blocks.length + column] = effect;
  const scale = new HeatScale(
    [matrix],
    { domain: [-limit, limit], ...options.color },
    "differences",
  );
  const middles = blocks.map((_, n) => n + 0.5).filter((_, n) =>
    n % Math.ceil(13 / cellSize) === 0
  );
  const axis = {
    ticks: middles,
    tickFormat: (at: number) => names[at - 0.5],
    tickSize: 0,
    label: null,
  };
  const marginBottom = upright ? 24 : room;
  const panel = drawPanel({
    width,
    height: side + 4 + marginBottom,
    marginTop: 4,
    marginRight: width - room - side,
    marginBottom,
    marginLeft: room,
    x: { ...axis, domain: [0, blocks.length || 1], tickRotate: upright ? 0 : -90 },
    y: { ...axis, domain: [blocks.length || 1, 0] },
    marks: [
      blocks.length > 0 ? scale.image(matrix, side) : null,
      Plot.frame({ stroke: INK, strokeOpacity: 0.3 }),
      // The cells are the same in both themes, so their text is too.
      Plot.text(cellSize >= 30 ? cells : [], {
        x: ({ column }) => column + 0.5,
        y: ({ row }) => row + 0.5,
        text: ({ effect }) => formatNumber(Number(effect.toFixed(1)) || 0),
        fill: ({ effect }) => THEMES[Math.abs(effect) > 0.6 * limit ? "dark" : "light"].ink,
        fontSize: SMALL,
      }),
    ],
  }, { ...options, color: undefined });
  return {
    legend: [scale.bar("Cohen's d of the mean weight", width, options)],
    rows: [[panel]],
    notes: [
      ...directed ? ["Edges run from row to column."] : [],
      ...matrix.includes(NaN) ? ["Grey blocks have no edges to compare."] : [],
    ],
  };
}
