import type { AnalysisResult } from "../analysis/results.ts";
import type { ConvexResult } from "../convex/describe.ts";
import type { GroupComparison } from "../inference/compare/results.ts";
import { comparisonSentences } from "../inference/compare/text.ts";
import { findings } from "../inference/findings.ts";
import { writeFile } from "../io/disk.ts";
import { plotComparison } from "../plot/comparison.ts";
import { type Block, htmlPage } from "../plot/page.ts";
import { resultBlocks } from "../plot/result_blocks.ts";
import { spellAsFlags } from "./cures.ts";
import type { Inferred } from "./infer.ts";

/** Writes one self-contained page with a result's charts, and the command that made it. */
export async function writeReport(
  path: string,
  result: AnalysisResult,
  { made, comparisons }: Inferred,
  commandLine: string,
): Promise<void> {
  const options = {
    findings: findings(result, made).map(spellAsFlags),
    ...made,
    differences: made.differences && comparisons,
  };
  await writePage(
    path,
    `The ${result.kind} of your networks`,
    resultBlocks(result, options),
    commandLine,
  );
}

/** The same for a solution or a cut. */
export function writeConvexReport(
  path: string,
  result: ConvexResult,
  commandLine: string,
): Promise<void> {
  return writePage(path, "Convex clustering of your networks", resultBlocks(result), commandLine);
}

function writePage(path: string, title: string, blocks: Block[], code: string): Promise<void> {
  const origin = [{ heading: "How this page was made" }, { code }];
  return writeFile(path, htmlPage(title, [...blocks.map(withFlags), ...origin]));
}

/** The same for a comparison of known groups. */
export async function writeComparisonReport(
  path: string,
  found: GroupComparison,
  commandLine: string,
): Promise<void> {
  const parts = (["subnetworks", "edges", "nodes", "blocks"] as const).filter((part) =>
    found[part].length > 0
  );
  const blocks: Block[] = [
    ...comparisonSentences(found),
    ...found.notices.length > 0 ? [withFlags({ list: found.notices })] : [],
    ...parts.flatMap((show) => [{ heading: `The ${show}` }, plotComparison(found, { show })]),
    { heading: "How this page was made" },
    found.methods,
    { code: commandLine },
  ];
  await writeFile(path, htmlPage(`Your networks, by ${found.by}`, blocks));
}

/** The notices, which are the page's only list, should name flags rather than options. */
function withFlags(block: Block): Block {
  return typeof block === "object" && "list" in block
    ? { list: block.list.map(spellAsFlags) }
    : block;
}
