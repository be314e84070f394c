import type { AnalysisResult } from "../../analysis/results.ts";
import type { Associations, Differences, Inferences } from "../../inference/mod.ts";
import { LEVEL } from "../../inference/sentences.ts";
import { attributeNames } from "../../networks/attributes.ts";
import type { Networks } from "../../networks/networks.ts";
import type { GroupChartOptions } from "../options.ts";
import type { Block } from "../page.ts";
import type { ColorByOptions, NodesByOptions } from "../parts/attributes.ts";

/**
 * Options of `resultBlocks`. Each result that is given adds its charts and tables. By default the
 * networks are coloured by the attribute that goes best with the groups, if any does, and the nodes
 * are gathered by an attribute with a name such as "community".
 */
export interface ResultBlocksOptions
  extends
    Pick<GroupChartOptions, "groupNames">,
    ColorByOptions,
    NodesByOptions,
    Omit<Inferences, "differences"> {
  /** The result of `differences`, or one for each of several groups. */
  differences?: Differences | readonly Differences[];
  /** The sentences that the page opens with. By default: what was found, how surely, and what differs. */
  findings?: readonly string[];
}

/** What every section of a report is given. */
export interface Report extends ResultBlocksOptions {
  result: AnalysisResult;
  /** The first of the comparisons. */
  differences?: Differences;
  comparisons: readonly Differences[];
  /** "cluster", "segment" or "state". */
  noun: string;
  /** The option that names the groups in a chart. */
  names: Pick<GroupChartOptions, "groupNames">;
  /** The order of the nodes in every heat map. */
  order: number[];
}

/** The networks' attribute that goes best with the groups, if there is evidence that it does. */
export function leadingAttribute(nets: Networks, found?: Associations): string | undefined {
  const names = attributeNames(nets.attributes ?? []);
  return found?.rows.find((row) => row.adjustedPValue <= LEVEL && names.includes(row.attribute))
    ?.attribute;
}

/** A heading over those of the blocks that there are. */
export function section(heading: string, ...content: (Block | false | undefined)[]): Block[] {
  const blocks = content.filter((block) => block !== false && block !== undefined);
  return blocks.length > 0 ? [{ heading }, ...blocks] : [];
}

export function noticeSection(
  { networks, notices }: Pick<AnalysisResult, "networks" | "notices">,
): Block[] {
  const list = [...new Set([...networks.notices, ...notices])];
  if (!list.some((notice) => notice.includes(`${networks}`))) list.unshift(`${networks}.`);
  return section("What was read and assumed", { list });
}

/** A chart that is drawn for a phone has room for two panels in a row. */
export function columnsAt(
  { width }: { width?: number },
  panels: number,
): { width?: number; columns?: number } {
  return { width, columns: width! < 500 ? Math.min(panels, 2) : undefined };
}
