/** The section of a report that says how each group differs from the others. */

import { abridged } from "../../base/summary.ts";
import { byDistinctness, chooseSides, type Sides } from "../../inference/differences/sides.ts";
import type { Differences } from "../../inference/mod.ts";
import { changeBetween } from "../../inference/sentences.ts";
import { drawDifferences } from "../difference.ts";
import { type EffectsOptions, plotEffects, sidesOf } from "../effects.ts";
import type { Block } from "../page.ts";
import { flexible } from "../parts/flexible.ts";
import { table } from "../table.ts";
import { columnsAt, type Report, section } from "./report.ts";
import { blockTable } from "./tables.ts";

const MOST_MAPS = 12, NAMED = 5;

/** A heat map for every group. Each shows the same two sides as that group's effects. */
export function whatDiffers(report: Report): Block[] {
  const { result, noun, names, order, comparisons, nodesBy = comparisons[0]?.nodeBlocks } = report;
  if (result.k < 2) return [];
  const isDescribed = (label: number) =>
    comparisons.some(({ group, against }) =>
      group === label || result.k === 2 && against[0] === label
    );
  const all = [
    ...comparisons,
    ...byDistinctness(result).filter((group) => !isDescribed(group)).map((group) =>
      chooseSides(result, { group })
    ),
  ];
  const maps = all.slice(0, MOST_MAPS).sort((a, b) => a.group - b.group)
    .map((sides) => ({ ...sides, name: titleOf(report, sides, "−") }));
  return section(
    "What differs",
    comparisons.length > 1 && overview(report),
    "Red edges are stronger in the one named first, and blue edges are weaker." +
      (all.length > MOST_MAPS ? ` The ${MOST_MAPS} most distinct ${noun}s are shown.` : ""),
    flexible((size) =>
      drawDifferences(result, maps, { ...names, order, nodesBy, ...columnsAt(size, maps.length) })
    ),
    ...comparisons.flatMap((found, n) => effects(report, found, n === 0)),
    comparisons.length > 0 && { list: [...new Set(comparisons.flatMap(({ notices }) => notices))] },
  );
}

function titleOf({ result, names }: Report, sides: Sides, link = "against"): string {
  return sidesOf(result, sides, names).join(` ${link} `);
}

/** A line for each comparison. */
export function overview(report: Report): Block {
  return table(
    report.comparisons.toSorted((a, b) => a.group - b.group).map((found) => ({
      "Comparison": titleOf(report, found),
      "Mean weight": found.volume.mean,
      "Against": found.volume.otherMean,
      "Nodes that differ most": abridged(
        (changeBetween(report.result, found)?.nodes ??
          found.nodes.filter(({ distance }) => distance > 0)).slice(0, NAMED).map(({ node }) =>
            node
          ),
      ),
    })),
  );
}

/** The first comparison is shown in full, and the others by their nodes. */
function effects(report: Report, found: Differences, inFull: boolean): (Block | false)[] {
  const { result, names, nodesBy } = report, title = titleOf(report, found);
  const heading = (part: string): Block => ({ heading: `${title}: ${part}`, level: 3 });
  const chart = (options: EffectsOptions) =>
    flexible((size) => plotEffects(result, found, { ...names, ...options, ...size }));
  // A change has its own list of nodes, in the table of changes.
  const isListed = Boolean(changeBetween(result, found));
  if (!inFull) return isListed ? [] : [heading("nodes"), chart({ top: 8 })];
  return [
    ...isListed ? [] : [
      heading("nodes"),
      "A node's distance gathers the effects on all its edges, so it also finds a node that " +
      "changes partners.",
      chart({}),
    ],
    heading("edges"),
    "Cohen's d is the difference of the means, over the standard deviation between networks.",
    chart({ show: "edges" }),
    ...found.blocks.length > 1
      ? [
        heading("blocks of nodes"),
        chart({ show: "blocks" }),
        !nodesBy && blockTable(found, result.centroids.nodes),
      ]
      : [],
  ];
}
