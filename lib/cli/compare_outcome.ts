import { rounded } from "../base/summary.ts";
import { comparisonSentences, pairText } from "../inference/compare/text.ts";
import { compareGroups, type CompareOptions, comparisonRows } from "../inference/mod.ts";
import { pValueText } from "../inference/sentences.ts";
import { writeFile } from "../io/disk.ts";
import { writeRows } from "../io/mod.ts";
import type { Networks } from "../networks/networks.ts";
import { pick } from "./infer.ts";
import type { Outcome, Request } from "./outcome.ts";
import { paragraphs } from "./text.ts";

const EDGES_SHOWN = 10;

/** The outcome of `compare`. */
export async function compareOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const asked = pick(request.asked, "subject", "categories", "blocks", "top");
  const found = await compareGroups(
    nets,
    { ...request.options, ...asked, ...request.control } as CompareOptions,
  );
  const sentences = comparisonSentences(found);
  const tests = found.tests.map(({ kind, pValue }) => [kind, pValueText(pValue)]);
  const edges = found.edges.slice(0, EDGES_SHOWN).map((edge) => [
    pairText(edge, nets.directed),
    rounded(edge.effect),
    pValueText(edge.adjustedPValue),
  ]);
  return {
    notices: found.notices,
    text: paragraphs(sentences, [["test", "p"], ...tests], [[
      "edge",
      found.measure,
      "family-wise p",
    ], ...edges]),
    fields: { kind: "comparison", findings: sentences, comparison: found },
    writers: {
      differences: (path) => writeRows(path, comparisonRows(found)),
      methods: (path) => writeFile(path, `${found.methods}\n`),
      report: async (path) =>
        (await import("./report.ts")).writeComparisonReport(path, found, request.commandLine),
    },
  };
}
