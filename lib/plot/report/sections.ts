/** The sections of a report. Each gives no blocks where it has nothing to say. */

import { counted } from "../../base/summary.ts";
import { methodsText, occupancy } from "../../inference/mod.ts";
import { LEVEL, pText } from "../../inference/sentences.ts";
import { fitsCalendar, plotCalendar } from "../calendar.ts";
import { plotCentroids } from "../centroids.ts";
import { plotChangepoints } from "../changepoints.ts";
import { hasCycle, plotCycle } from "../cycle.ts";
import { plotDendrogram } from "../dendrogram.ts";
import { areLifetimes, plotEvidence } from "../evidence.ts";
import { plotGraphs } from "../graphs.ts";
import { plotLevels } from "../levels.ts";
import { plotOccupancy, subjectAttributes } from "../occupancy.ts";
import type { Block } from "../page.ts";
import { separatingAxes } from "../parts/axes.ts";
import { doubtsOf } from "../parts/doubt.ts";
import { flexible } from "../parts/flexible.ts";
import { plotPatterns } from "../patterns.ts";
import { plotTimeline } from "../timeline.ts";
import { plotTransitions } from "../transitions.ts";
import { columnsAt, noticeSection, type Report, section } from "./report.ts";
import * as tables from "./tables.ts";
import { whatDiffers } from "./what_differs.ts";

export const SECTIONS: ((report: Report) => Block[])[] = [
  answer,
  cycle,
  levels,
  scores,
  uncertainty,
  attributes,
  whatDiffers,
  stateFigures,
  centroids,
  path,
  ({ result }) => noticeSection(result),
  methods,
];

function answer(report: Report): Block[] {
  const { result, noun, names, colorBy } = report, { networks } = result;
  if (result.kind === "changepoints") {
    const changes = result.changes.length > 0;
    return section(
      "Timeline",
      changes &&
        "Each colour is a segment. A pin's height is the distance between its two segments, " +
          "over the distance that noise alone would give.",
      flexible((size) => plotChangepoints(result, { ...names, ...size })),
      changes && tables.changeTable(result, report),
    );
  }
  return section(
    networks.times || result.kind === "states" ? "Timeline" : "Membership",
    `The ${noun} of each network, in order.`,
    flexible((size) => plotTimeline(result, { ...names, colorBy, ...size })),
    fitsCalendar(networks) && flexible((size) => plotCalendar(result, { ...names, ...size })),
    tables.memberTable(report, result.kind === "states"),
  );
}

function cycle({ result }: Report): Block[] {
  return section("The cycle", hasCycle(result) && flexible((size) => plotCycle(result, size)));
}

function levels({ result, noun, names, colorBy }: Report): Block[] {
  const steady = result.levels?.filter(({ steadiness }) => steadiness !== undefined) ?? [];
  const others = result.levels?.some(({ k }) => k !== result.k);
  return section(
    `How many ${noun}s`,
    others && `Each row is a way to divide the networks into ${noun}s.`,
    others && flexible((size) => plotLevels(result, { ...names, colorBy, ...size })),
    steady.length > 0 &&
      "Steadiness is how well a level agrees with itself when a tenth of the networks are left out: 1 at best.",
    steady.length > 0 && tables.levelTable(noun, steady),
    result.evidence && !areLifetimes(result) &&
      "The evidence is the log of how much better a number explains the data than the smallest.",
    result.evidence?.some(({ score }) => score !== 0) &&
      flexible((size) => plotEvidence(result, size)),
  );
}

function scores({ result, noun, names, colorBy }: Report): Block[] {
  if (!result.scores) return [];
  const { kind, k, scores } = result, ranked = separatingAxes(scores, result.labels, 4);
  const plane = (axes?: number[]) =>
    flexible((size) => plotPatterns(result, { ...names, colorBy, view: "plane", axes, ...size }));
  return section(
    "Scores",
    `The ${noun}s were sought in ${counted(scores[0].length, "score")} for each network. ` +
      (ranked.length > 2
        ? `Those that ${k > 1 ? `best separate the ${noun}s` : "vary most"} are shown.`
        : ""),
    kind !== "clusters" && flexible((size) => plotPatterns(result, { ...names, ...size })),
    kind !== "changepoints" && plane(),
    // The means of more than three groups do not lie in one plane.
    kind !== "changepoints" && k > 3 && ranked.length > 3 && plane(ranked.slice(2, 4)),
  );
}

export function uncertainty(report: Report): Block[] {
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

export function attributes(report: Report): Block[] {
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
    ...measures.map((measure) =>
      flexible((size) => plotOccupancy(result, { ...names, measure, by, ...size }))
    ),
    { heading: "Transitions", level: 3 },
    "Each row gives the chances of the next state. The diagonal is staying put.",
    flexible((size) => plotTransitions(result, { ...names, ...size })),
  );
}

function centroids({ result, noun, names, order, nodesBy }: Report): Block[] {
  return section(
    "Centroids",
    `The typical network of each ${noun}, with closely linked nodes side by side.`,
    flexible((size) =>
      plotCentroids(result, { ...names, order, nodesBy, ...columnsAt(size, result.k) })
    ),
    flexible((size) => plotGraphs(result, { ...names, nodesBy, ...columnsAt(size, result.k) })),
  );
}

function path({ result: fit, names, colorBy, significance }: Report): Block[] {
  // No split is marked as supported if the test finds that all may be noise.
  const whole = { k: 1, labels: fit.labels.map(() => 0) };
  const result = significance?.pValue! > LEVEL ? { ...fit, levels: [whole] } : fit;
  return section(
    "The path",
    "Networks fuse as the penalty λ grows.",
    flexible((size) => plotDendrogram(result, { ...names, colorBy, ...size })),
  );
}

function methods({ result, significance, differences, associations }: Report): Block[] {
  const text = methodsText(result, { significance, differences, associations });
  return section("Methods", ...text.split("\n\n"));
}
