/** The sections of a report. Each gives no blocks where it has nothing to say. */

import type { AnalysisResult } from "../../analysis/results.ts";

import { membersOf } from "../../core/labels.ts";
import { counted } from "../../core/summary.ts";
import { type Differences, methodsText, occupancy } from "../../inference/mod.ts";
import { LEVEL, pText } from "../../inference/sentences.ts";
import { fitsCalendar, plotCalendar } from "../calendar.ts";
import { plotCentroids } from "../centroids.ts";
import { plotChangepoints } from "../changepoints.ts";
import { plotDendrogram } from "../dendrogram.ts";
import { plotDifference } from "../difference.ts";
import { plotEffects } from "../effects.ts";
import { plotEvidence } from "../evidence.ts";
import { plotGraphs } from "../graphs.ts";
import { plotLevels } from "../levels.ts";
import { plotOccupancy, subjectAttributes } from "../occupancy.ts";
import type { Block } from "../page.ts";
import { doubtsOf } from "../parts/doubt.ts";
import { columnsBySpread, plotPatterns } from "../patterns.ts";
import { plotTimeline } from "../timeline.ts";
import { plotTransitions } from "../transitions.ts";
import type { Report } from "./report.ts";
import * as tables from "./tables.ts";

export const SECTIONS: ((report: Report) => Block[])[] = [
  answer,
  levels,
  scores,
  uncertainty,
  attributes,
  whatDiffers,
  stateFigures,
  centroids,
  path,
  notices,
  methods,
];

/** A heading over those of the blocks that there are. */
function section(heading: string, ...content: (Block | false | undefined)[]): Block[] {
  const blocks = content.filter((block) => block !== false && block !== undefined);
  return blocks.length > 0 ? [{ heading }, ...blocks] : [];
}

function answer(report: Report): Block[] {
  const { result, noun, names, colorBy } = report, { networks } = result.path;
  if (result.kind === "changepoints") {
    const changes = result.changes.length > 0;
    return section(
      "Timeline",
      changes &&
        "Each colour is a segment. A pin's height is the distance between its two segments, " +
          "over the distance that noise alone would give.",
      plotChangepoints(result, names),
      changes && tables.changeTable(result, report),
    );
  }
  return section(
    networks.times || result.kind === "states" ? "Timeline" : "Membership",
    `The ${noun} of each network, in order.`,
    plotTimeline(result, { ...names, colorBy }),
    fitsCalendar(networks) && plotCalendar(result, names),
    tables.memberTable(report),
  );
}

function levels({ result, noun, names, colorBy }: Report): Block[] {
  const others = result.levels?.some(({ k }) => k !== result.k);
  return section(
    `How many ${noun}s`,
    others && `Each row is a way to divide the networks into ${noun}s.`,
    others && plotLevels(result, { ...names, colorBy }),
    result.evidence &&
      "The evidence is the log of how much better a number explains the data than the smallest.",
    result.evidence && plotEvidence(result),
  );
}

function scores({ result, noun, names, colorBy }: Report): Block[] {
  if (!result.scores) return [];
  const { kind, k, scores } = result, ranked = columnsBySpread(scores);
  const plane = (axes?: number[]) =>
    plotPatterns(result, { ...names, colorBy, view: "plane", axes });
  return section(
    "Scores",
    `The ${noun}s were sought in ${counted(ranked.length, "score")} for each network. ` +
      (ranked.length > 2 ? "Those that vary most are shown." : ""),
    kind !== "clusters" && plotPatterns(result, names),
    kind !== "changepoints" && plane(),
    // The means of more than three groups do not lie in one plane.
    kind !== "changepoints" && k > 3 && ranked.length > 3 && plane(ranked.slice(2, 4)),
  );
}

function uncertainty(report: Report): Block[] {
  const { result, noun, significance: test } = report;
  const doubtful = doubtsOf(result).filter(Boolean).length;
  const listed = doubtful > tables.MOST_LISTED ? `; here are the first ${tables.MOST_LISTED}` : "";
  return section(
    "How sure",
    test && `The null hypothesis is "${test.nullHypothesis.replace(/\.$/, "")}".`,
    test && `From ${counted(test.replicates, "simulation")} of it, ${pText(test.pValue)}` +
        (test.pValue * (test.replicates + 1) < 1.5 ? ", the least that so many can give." : "."),
    doubtful > 0 && `The ${noun} of ${counted(doubtful, "network")} is in doubt${listed}.`,
    doubtful > 0 && tables.doubtTable(report),
  );
}

function attributes(report: Report): Block[] {
  const { associations: found, noun } = report;
  if (!found) return [];
  const linked = found.rows.filter(({ adjustedPValue }) => adjustedPValue <= LEVEL);
  return section(
    "Attributes",
    found.rows.length > 0 &&
      `Each attribute is tested against the ${noun}s by permutation. An effect runs from 0 to 1, and the correction is Holm's.`,
    found.rows.length > 0 && tables.associationTable(found),
    ...linked.flatMap((
      { attribute },
    ): Block[] => [{ heading: attribute, level: 3 }, tables.crossTable(report, attribute)]),
    found.notices.length > 0 && { list: found.notices },
  );
}

function whatDiffers(report: Report): Block[] {
  const { result, names, order, nodesBy, differences: found } = report;
  if (result.k < 2) return [];
  const between = contrastOf(result, found);
  return section(
    "What differs",
    "Red edges are stronger in the one named first, and blue edges are weaker.",
    plotDifference(result, { ...names, between, order, nodesBy: nodesBy ?? found?.nodeBlocks }),
    ...found ? effects(report, found) : [],
  );
}

function effects({ result, names, nodesBy }: Report, found: Differences): (Block | false)[] {
  const hasBlocks = found.blocks.length > 1;
  return [
    { heading: "Nodes", level: 3 },
    "A node's distance gathers the effects on all its edges, so it also finds a node that " +
    "changes partners.",
    plotEffects(result, found, names),
    { heading: "Edges", level: 3 },
    "Cohen's d is the difference of the means, over the standard deviation between networks.",
    plotEffects(result, found, { ...names, show: "edges" }),
    hasBlocks && { heading: "Blocks of nodes", level: 3 },
    hasBlocks && plotEffects(result, found, { ...names, show: "blocks" }),
    hasBlocks && !nodesBy && tables.blockTable(found, result.centroids.nodes),
    { list: found.notices },
  ];
}

/** The pair that was described, the two sides of the strongest change, or the two largest groups. */
function contrastOf(result: AnalysisResult, found?: Differences): [number, number] {
  const { labels } = result, members = membersOf(labels);
  const bySize = (groups: number[]) =>
    groups.toSorted((a, b) => members[b].length - members[a].length);
  if (found) return [bySize(found.against)[0], found.group];
  if (result.kind === "changepoints" && result.changes.length > 0) {
    const { index } = result.changes.reduce((a, b) => b.strength > a.strength ? b : a);
    return [labels[index - 1], labels[index]];
  }
  const [largest, second] = bySize([...members.keys()]);
  return [largest, second];
}

function stateFigures(report: Report): Block[] {
  const { result, names, colorBy, associations } = report;
  if (result.kind !== "states" || result.k < 2) return [];
  const figures = occupancy(result), known = subjectAttributes(result, figures.subjects);
  const by = [colorBy, ...associations?.rows.map((row) => row.attribute) ?? []]
    .find((name): name is string => known.includes(name as string));
  const measures = figures.subjects.length > result.k ? ["share", "meanDwell"] as const : [];
  return section(
    "Time in each state",
    tables.occupancyTable(report, figures),
    ...measures.map((measure) => plotOccupancy(result, { ...names, measure, by })),
    { heading: "Transitions", level: 3 },
    "Each row gives the chances of the next state. The diagonal is staying put.",
    plotTransitions(result, names),
  );
}

function centroids({ result, noun, names, order, nodesBy }: Report): Block[] {
  return section(
    "Centroids",
    `The typical network of each ${noun}, with closely linked nodes side by side.`,
    plotCentroids(result, { ...names, order, nodesBy }),
    plotGraphs(result, { ...names, nodesBy }),
  );
}

function path({ result, names, colorBy }: Report): Block[] {
  return section(
    "The path",
    "Networks fuse as the penalty λ grows.",
    plotDendrogram(result, { ...names, colorBy }),
  );
}

function notices({ result }: Report): Block[] {
  const { networks } = result.path, list = [...new Set([...networks.notices, ...result.notices])];
  if (!list.some((notice) => notice.includes(`${networks}`))) list.unshift(`${networks}.`);
  return section("What was read and assumed", { list });
}

function methods({ result, significance, differences, associations }: Report): Block[] {
  const text = methodsText(result, { significance, differences, associations });
  return section("Methods", ...text.split("\n\n"));
}
