import * as Plot from "@observablehq/plot";
import type { Fit } from "../analysis/results.ts";
import { checkOptions, integerIn, LIST, numberIn } from "../core/options.ts";
import { ClusterPath, type Cut, type Merge } from "../solver/tree.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, INK } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult, namesOfGroups } from "./parts/groups.ts";
import { lambdaScale } from "./parts/lambda_scale.ts";
import { swatches } from "./parts/legend.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { shortenAll, widest } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/** `k` or `lambda` colours the tree by that cut, in place of the result's own labels. */
export interface DendrogramOptions extends GroupChartOptions, Cut {}

/** A network or a fusion. It has a label if all the networks under it share one. */
interface TreeNode {
  x: number;
  lambda: number;
  size: number;
  label?: number;
}

const ACTION = "plot the dendrogram";
const NAME_SIZE = 12;

/**
 * The path as a tree: each network is a leaf, and two branches join at the λ where they fuse.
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
export function plotDendrogram(source: Fit | ClusterPath, options: DendrogramOptions = {}): Chart {
  const path = source instanceof ClusterPath ? source : source?.path;
  checkResult(ACTION, source, path instanceof ClusterPath, "a path, or a result with one");
  checkChartOptions(ACTION, options, {
    groupNames: LIST,
    k: integerIn(1),
    lambda: numberIn(0),
  });
  const height = layoutHeight(options) ?? 340;
  const { k, lambda } = options, { merges, networks: { count, ids } } = path;
  const isCut = k !== undefined || lambda !== undefined;
  const labels = isCut ? path.labels({ k, lambda }) : (source as Partial<Fit>).labels;
  const colours = groupColours(new Set(labels).size, options.color);
  checkOptions(ACTION, { groupNames: options.groupNames }, groupRules(colours.length));
  const colourOf = ({ label }: TreeNode) => label === undefined ? GREY : colours[label];

  const leaves = leafOrder(merges, count), y = lambdaScale(merges, options.y?.type);
  const [floor, ceiling] = y.domain, nodes: TreeNode[] = [];
  leaves.forEach((t, x) => nodes[t] = { x, lambda: floor, size: 1, label: labels?.[t] });
  const branches = merges.flatMap((merge, m) => {
    const left = nodes[merge.left], right = nodes[merge.right];
    const parent = nodes[count + m] = {
      x: (left.x + right.x) / 2,
      lambda: Math.max(merge.lambda, floor),
      size: merge.size,
      label: left.label === right.label ? left.label : undefined,
    };
    return [left, right].map((child) => ({ child, parent }));
  });

  const width = innerWidth(options, DEFAULT_WIDTH), spacing = (width - 60) / count;
  const named = spacing >= NAME_SIZE - 1, names = named ? shortenAll(ids, 110, NAME_SIZE) : [];
  const nameWidth = widest(names, 110, NAME_SIZE);
  const upright = nameWidth + 4 < spacing;
  const panel = drawPanel({
    width,
    height,
    marginTop: 30,
    marginLeft: 52,
    marginRight: 8,
    marginBottom: named && !upright ? nameWidth + 16 : 28,
    x: {
      domain: [-0.5, count - 0.5],
      ticks: named ? leaves.map((_, x) => x) : [],
      tickFormat: (x: number) => names[leaves[x]] ?? "",
      tickRotate: upright ? 0 : -90,
      tickSize: 0,
      tickPadding: 10,
      label: named ? null : `${count} networks`,
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { ...y, label: "Penalty λ", labelArrow: "none", tickSize: 0, grid: true },
    marks: [
      Plot.link(branches, {
        x1: ({ child }) => child.x,
        y1: ({ child }) => child.lambda,
        x2: ({ parent }) => parent.x,
        y2: ({ parent }) => parent.lambda,
        curve: "step-before",
        stroke: ({ child }) => colourOf(child),
        strokeWidth: ({ child }) => Math.max(0.6, Math.min(1.8, spacing * child.size / 3)),
      }),
      Plot.dot(leaves, {
        x: (t) => nodes[t].x,
        y: floor,
        r: Math.max(1.5, Math.min(4, spacing / 2.5)),
        fill: (t) => colourOf(nodes[t]),
        title: (t) => ids[t],
      }),
      lambda === undefined ? null : Plot.ruleY([Math.min(Math.max(lambda, floor), ceiling)], {
        stroke: INK,
        strokeDasharray: "5 4",
      }),
    ],
  }, options);
  const entries = namesOfGroups(source, colours.length, options)
    .map((name, n) => ({ name, colour: colours[n] }));
  return compose({
    description: `Dendrogram of ${count} networks`,
    // With a line at λ the clusters come and go, and a legend would make the tree jump.
    legend: lambda === undefined || options.groupNames ? swatches(entries, width, options) : [],
    rows: [[panel]],
  }, options);
}

/** The networks from left to right: no branches cross, and the earlier network comes first. */
export function leafOrder(merges: Merge[], count: number): number[] {
  const under = Array.from({ length: count }, (_, t) => [t]);
  for (const { left, right } of merges) {
    const [first, second] = [under[left], under[right]].sort((a, b) => a[0] - b[0]);
    under.push(first.concat(second));
    under[left] = under[right] = [];
  }
  return under.filter((leaves) => leaves.length > 0).sort((a, b) => a[0] - b[0]).flat();
}
