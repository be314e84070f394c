import type { AnalysisResult } from "../analysis/results.ts";
import { writeFile } from "../io/disk.ts";
import { htmlPage } from "../plot/page.ts";
import { resultBlocks } from "../plot/result_blocks.ts";

/** Writes one self-contained page with a result's charts, and the command that made it. */
export async function writeReport(
  path: string,
  result: AnalysisResult,
  commandLine: string,
): Promise<void> {
  const blocks = [
    ...resultBlocks(result),
    { heading: "How this page was made" },
    { code: commandLine },
  ];
  await writeFile(path, htmlPage(`The ${result.kind} of your networks`, blocks));
}
