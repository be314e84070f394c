import type { AnalysisResult, ChangepointResult } from "../analysis/results.ts";
import { membersOf } from "../core/labels.ts";
import { abridged } from "../core/summary.ts";
import { ClusterPath, summariseClustering } from "../solver/tree.ts";
import { fitsCalendar, plotCalendar } from "./calendar.ts";
import { plotCentroids } from "./centroids.ts";
import { plotChangepoints } from "./changepoints.ts";
import { plotDendrogram } from "./dendrogram.ts";
import { plotDifference } from "./difference.ts";
import { plotEvidence } from "./evidence.ts";
import { plotGraphs } from "./graphs.ts";
import { checkResult, groupNoun } from "./parts/groups.ts";
import { orderNodes } from "./heat/node_order.ts";
import type { Block } from "./page.ts";
import { type Table, table } from "./table.ts";
import { formatNumber } from "./parts/text.ts";
import { plotTimeline } from "./timeline.ts";
import { plotTransitions } from "./transitions.ts";
import { checkOptions } from "../core/options.ts";
import { type GroupChartOptions, groupRules } from "./options.ts";

/**
 * A result for `htmlPage`: a summary, then each chart that suits it, with how to read it.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { htmlPage, resultBlocks } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(htmlPage("Our cohort", resultBlocks(fit)).length);
 * ```
 */
export function resultBlocks(
  result: AnalysisResult,
  options: Pick<GroupChartOptions, "groupNames"> = {},
): Block[] {
  checkResult("chart the result", result, result?.path instanceof ClusterPath, "an analysis");
  checkOptions("chart the result", options, groupRules(result.k));
  const noun = groupNoun(result).toLowerCase(), { networks } = result.path;
  const notices = [...new Set([...networks.notices, ...result.notices])];
  if (!notices.some((notice) => notice.includes(`${networks}`))) notices.unshift(`${networks}.`);
  const blocks: Block[] = [`Found ${summariseClustering(result, noun)}.`, { list: notices }];
  const section = (heading: string, ...content: Block[]) => blocks.push({ heading }, ...content);

  if (result.kind === "changepoints") {
    const text = "Each colour is a segment. The taller the pin, the stronger the change.";
    section("Timeline", text, plotChangepoints(result, options));
    if (result.changes.length > 0) blocks.push(changeTable(result));
  } else {
    const heading = networks.times ? "Timeline" : "Membership";
    section(heading, `Each lane shows the networks of one ${noun}.`, plotTimeline(result, options));
    if (fitsCalendar(networks)) blocks.push(plotCalendar(result, options));
    blocks.push(memberTable(result, options.groupNames));
  }
  if (result.kind === "states" && result.k > 1) {
    const text = "Each row gives the chances of the next state. The diagonal is staying put.";
    section("Transitions", text, plotTransitions(result, options));
  }
  if (result.evidence) {
    const text = "A flat top means that neighbouring counts fit about as well.";
    section(`How many ${noun}s`, text, plotEvidence(result));
  }
  const { centroids } = result, all = centroids.ids.map((_, label) => centroids.edges(label));
  const order = orderNodes(all, centroids.nodes.length, "spectral");
  section(
    "Centroids",
    `The typical network of each ${noun}, with closely linked nodes side by side.`,
    plotCentroids(result, { ...options, order }),
    plotGraphs(result, options),
  );
  if (result.k > 1) {
    section(
      "What differs",
      "Red edges are stronger in the one named first, and blue edges are weaker.",
      plotDifference(result, { ...options, between: mainContrast(result), order }),
    );
  }
  section(
    "The path",
    "Networks fuse as the penalty λ grows. A long branch is a group that stays apart.",
    plotDendrogram(result, options),
  );
  return blocks;
}

function changeTable({ changes }: ChangepointResult): Table {
  return table(changes.map(({ id, strength, nodes, edges }) => ({
    "First network after": id,
    "Strength": strength,
    "Nodes that changed most": nodes.slice(0, 5).map(({ node }) => node).join(", "),
    "Edges that changed most": edges.slice(0, 3).map(({ source, target, before, after }) =>
      `${source}–${target} (${formatNumber(before)} to ${formatNumber(after)})`
    ).join(", "),
  })));
}

function memberTable(result: AnalysisResult, names?: readonly string[]): Table {
  return table(
    membersOf(result.labels).map((members, label) => ({
      [groupNoun(result)]: names?.[label] ?? label,
      "Size": members.length,
      "Networks": abridged(members.map((t) => result.path.networks.ids[t]), 40),
    })),
  );
}

/** The two sides of the strongest change, or else the two largest groups. */
function mainContrast(result: AnalysisResult): [number, number] {
  const { labels } = result;
  if (result.kind === "changepoints") {
    const { index } = result.changes.reduce((a, b) => b.strength > a.strength ? b : a);
    return [labels[index - 1], labels[index]];
  }
  const size = (label: number) => labels.filter((other) => other === label).length;
  const [largest, second] = [...new Set(labels)].sort((a, b) => size(b) - size(a));
  return [largest, second];
}
