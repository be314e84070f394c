import * as Plot from "@observablehq/plot";
import type { Fit } from "../analysis/results.ts";
import { checkOptions, integerIn, LIST, numberIn } from "../base/options.ts";
import { ClusterPath, type Cut, type PathCut } from "../convex/tree.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, INK, PAPER } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { attributeRule, type ColorByOptions, colouringOf } from "./parts/attributes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { CROWDED_DOTS, CROWDED_ELBOWS, MOST_SHAPES } from "./parts/crowds.ts";
import { doubtNotes, doubtsOf } from "./parts/doubt.ts";
import { checkResult, groupEntries, groupNoun } from "./parts/groups.ts";
import { lambdaScale } from "./parts/lambda_scale.ts";
import { swatches } from "./parts/legend.ts";
import { drawPanel } from "./parts/panel.ts";
import { shortenAll, widest } from "./parts/text.ts";
import { leafOrder, supportedSplits } from "./parts/tree.ts";
import { layoutHeight } from "./size.ts";

/** `k` or `lambda` colours the tree by that cut, in place of the result's own labels. */
export interface DendrogramOptions extends GroupChartOptions, Cut, ColorByOptions {}

/** A network or a fusion. It has a label if all the networks under it share one. */
interface TreeNode {
  x: number;
  lambda: number;
  size: number;
  label?: number;
  supported?: boolean;
}

type Labelled = Pick<Fit, "k" | "labels" | "levels" | "probabilities">;

interface Branch {
  child: TreeNode;
  parent: TreeNode;
}

const ACTION = "plot the dendrogram";
const NAME_SIZE = 12;
/** The rows of dots under the tree are this many pixels apart. */
const ROW = 11;

/**
 * The path as a tree: each network is a leaf, and two branches join at the λ where they fuse. A
 * diamond marks each split that the data support, and other splits between groups are dashed.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotDendrogram } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotDendrogram(fit));
 * ```
 */
export function plotDendrogram(
  source: Fit | PathCut | ClusterPath,
  options: DendrogramOptions = {},
): Chart {
  const [fit, path]: [Labelled | undefined, ClusterPath] = source instanceof ClusterPath
    ? [undefined, source]
    : [source, source?.path];
  checkResult(ACTION, source, path instanceof ClusterPath, "a path, or a result with one");
  const { merges, networks: { count, ids, attributes } } = path;
  checkChartOptions(ACTION, options, {
    groupNames: LIST,
    k: integerIn(1),
    lambda: numberIn(0),
    colorBy: attributeRule(count, attributes),
  });
  const { k, lambda, colorBy } = options, isCut = k !== undefined || lambda !== undefined;
  const labels = isCut ? path.labels({ k, lambda }) : fit?.labels;
  const colours = groupColours(new Set(labels).size, options.color);
  checkOptions(ACTION, { groupNames: options.groupNames }, groupRules(colours.length));
  const colourOf = ({ label }: TreeNode) => label === undefined ? GREY : colours[label];
  const colouring = colorBy === undefined ? undefined : colouringOf(colorBy, attributes);
  const doubts = fit && !isCut ? doubtsOf(fit) : [];

  const leaves = leafOrder(merges, count), y = lambdaScale(merges, options.y?.type);
  const supported = fit?.levels && supportedSplits(merges, fit.levels);
  const [floor, ceiling] = y.domain, nodes: TreeNode[] = [];
  leaves.forEach((t, x) => nodes[t] = { x, lambda: floor, size: 1, label: labels?.[t] });
  const branches = merges.flatMap((merge, m): Branch[] => {
    const left = nodes[merge.left], right = nodes[merge.right];
    const parent = nodes[count + m] = {
      x: (left.x + right.x) / 2,
      lambda: Math.max(merge.lambda, floor),
      size: merge.size,
      label: left.label === right.label ? left.label : undefined,
      supported: supported?.[m],
    };
    return [left, right].map((child) => ({ child, parent }));
  });
  const isOneGroup = fit?.levels?.every(({ k }) => k === 1);
  const isUnfounded = ({ parent }: Branch) =>
    parent.supported === false && (isOneGroup || parent.label === undefined);

  const width = innerWidth(options, DEFAULT_WIDTH), spacing = (width - 60) / count;
  const named = spacing >= NAME_SIZE - 1, names = named ? shortenAll(ids, 110, NAME_SIZE) : [];
  const nameWidth = widest(names, 110, NAME_SIZE), upright = nameWidth + 4 < spacing;
  const r = Math.max(1.5, Math.min(4, spacing / 2.5)), below = colouring ? ROW : 0;
  const links = (drawn: Branch[], style: Plot.LinkOptions) =>
    Plot.link(drawn, {
      x1: ({ child }) => child.x,
      y1: ({ child }) => child.lambda,
      x2: ({ parent }) => parent.x,
      y2: ({ parent }) => parent.lambda,
      curve: "step-before",
      stroke: ({ child }) => colourOf(child),
      strokeWidth: ({ child }) =>
        Math.max(0.6, Math.min(supported ? 1.1 : 1.8, spacing * child.size / 3)),
      render: CROWDED_ELBOWS,
      ...style,
    });
  const dots = (drawn: number[], style: Plot.DotOptions) =>
    Plot.dot(drawn, { x: (t) => nodes[t].x, y: floor, r, render: CROWDED_DOTS, ...style });
  const doubtful = spacing < 3 ? [] : leaves.filter((t) => doubts[t]);
  const panel = drawPanel({
    width,
    height: layoutHeight(options) ?? 340,
    marginTop: 30,
    marginLeft: 52,
    marginRight: 8,
    marginBottom: below + (named && !upright ? nameWidth + 16 : 28),
    x: {
      domain: [-0.5, count - 0.5],
      ticks: named ? leaves.map((_, x) => x) : [],
      tickFormat: (x: number) => names[leaves[x]] ?? "",
      tickRotate: upright ? 0 : -90,
      tickSize: 0,
      tickPadding: 10 + below,
      label: named ? null : `${count.toLocaleString("en")} networks`,
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { ...y, label: "Penalty λ", labelArrow: "none", tickSize: 0, grid: true },
    marks: [
      links(branches.filter((branch) => !branch.parent.supported && !isUnfounded(branch)), {}),
      links(branches.filter(isUnfounded), { strokeDasharray: "2 3", strokeOpacity: 0.9 }),
      links(branches.filter(({ parent }) => parent.supported), {
        strokeWidth: colours.length > 40 ? 1 : 2.4,
      }),
      Plot.dot(nodes.filter((node) => node.supported).slice(-MOST_SHAPES), {
        x: "x",
        y: "lambda",
        symbol: "diamond2",
        r: colours.length > 40 ? 2 : 4,
        fill: INK,
      }),
      dots(leaves, { fill: (t) => colourOf(nodes[t]), title: (t) => ids[t] }),
      dots(doubtful, { fill: PAPER, r: 0.6 * r }),
      colouring &&
      dots(leaves, {
        fill: (t) => colouring.colours[t],
        symbol: "square",
        y: null,
        frameAnchor: "bottom",
        dy: ROW,
      }),
      lambda === undefined ? null : Plot.ruleY([Math.min(Math.max(lambda, floor), ceiling)], {
        stroke: INK,
        strokeDasharray: "5 4",
      }),
    ],
  }, options);
  // With a line at λ the clusters come and go, and a legend would make the tree jump.
  const entries = lambda === undefined || options.groupNames
    ? groupEntries(source, colours, options)
    : [];
  const squares = colouring?.entries.map((entry) => ({ ...entry, symbol: "square" as const })) ??
    [];
  return compose({
    description: `Dendrogram of ${count} networks`,
    legend: [
      ...swatches(entries, width, options),
      ...swatches(squares, width, options, colouring?.title),
    ],
    rows: [[panel]],
    notes: fit
      ? [
        supportNote(fit, supported),
        ...doubtful.length > 0 ? doubtNotes(fit, doubts, "Hollow") : [],
      ]
      : [],
  }, options);
}

function supportNote(fit: Labelled, supported?: boolean[]): string {
  const warning = "Height is not evidence: noise also gives long branches.";
  if (!supported) return warning;
  if (supported.includes(true)) return `Diamonds mark the splits that the data support. ${warning}`;
  const noun = groupNoun(fit).toLowerCase();
  return fit.levels!.some(({ k }) => k > 1)
    ? `The ${noun}s that the data support follow no split of this tree. ${warning}`
    : `The data support no split, only one ${noun}. ${warning}`;
}
