import type { AnalysisResult } from "../analysis/results.ts";
import { findings } from "../inference/findings.ts";
import { methodsText, occupancy } from "../inference/mod.ts";
import { writeFile } from "../io/disk.ts";
import { saveResult, writeLabels, writeNetworks, writeRows } from "../io/mod.ts";
import { spellAsFlags } from "./cures.ts";
import { infer, pick } from "./infer.ts";
import type { Outcome, Request } from "./outcome.ts";
import { fitTables } from "./print.ts";
import { sheetsOf } from "./tables.ts";
import { paragraphs } from "./text.ts";

const UNPRINTED = ["networks", "path", "centroids", "model"];

/** The outcome of `cluster`, `changepoints` or `states`. */
export async function fitOutcome(fit: AnalysisResult, request: Request): Promise<Outcome> {
  if (request.weights) fit.settings.weights = request.weights;
  const { networks: { timeZone }, centroids } = fit;
  // The path is traced only if it is read, so it must not be.
  const fields = Object.fromEntries(
    (Object.keys(fit) as (keyof AnalysisResult)[]).filter((name) => !UNPRINTED.includes(name))
      .map((name) => [name, fit[name]]),
  );
  const inferred = await infer(fit, request), { made, comparisons, stability } = inferred;
  const visits = fit.kind === "states" ? occupancy(fit, pick(request.asked, "subject")) : undefined;
  const sentences = findings(fit, made).map(spellAsFlags), methods = methodsText(fit, made);
  const sheets = Object.entries(sheetsOf(fit, inferred, visits)).map((
    [flag, { rows, heading }],
  ) => [
    flag,
    (path: string) => writeRows(path, rows, { timeZone, columns: rows[0] ? undefined : heading }),
  ]);
  return {
    notices: [...fit.notices, ...inferred.notices],
    text: paragraphs(sentences, ...fitTables(fit, inferred, visits)),
    fields: {
      findings: sentences,
      ...fields,
      stability,
      ...made,
      differences: made.differences && comparisons,
      occupancy: visits,
      methods,
    },
    writers: {
      ...Object.fromEntries(sheets),
      labels: (path) => writeLabels(path, fit),
      centroids: (path) => writeNetworks(path, centroids),
      save: (path) => saveResult(path, fit),
      methods: (path) => writeFile(path, `${methods}\n`),
      // Loaded late: the charts take longer to load than most analyses take to run.
      report: async (path) =>
        (await import("./report.ts")).writeReport(path, fit, inferred, request.commandLine),
    },
  };
}
