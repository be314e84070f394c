// The commands that apply a saved fit to networks: `assign` and `anomalies`.
import { assign } from "../analysis/assign.ts";
import { detectChangepoints } from "../analysis/changepoints.ts";
import { cluster } from "../analysis/cluster.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { NOUNS } from "../analysis/summary.ts";
import { networkRows } from "../inference/mod.ts";
import { pValueText } from "../inference/sentences.ts";
import { loadResult, writeLabels, writeRows } from "../io/mod.ts";
import { anomalies, anomalySentences } from "../inference/monitor/anomalies/anomalies.ts";
import { nodeNotices } from "../inference/monitor/nodes.ts";
import type { Model } from "../analysis/model.ts";
import type { Networks } from "../networks/networks.ts";
import { EXIT, type Outcome, type Request } from "./outcome.ts";
import { paragraphs } from "./text.ts";

/** So many rows are printed even if none is unusual. */
const FEWEST_SHOWN = 5;

export async function assignOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const fit = await loadResult(request.options.fit as string);
  const found = await assign(fit, nets, request.control);
  const { kind, k, labels, probabilities, scores, distances } = found;
  const rows = labels.map((label, t) => [
    nets.ids[t],
    label,
    ...probabilities ? [probabilities[t][label].toFixed(2)] : [],
  ]);
  const heading = ["network", NOUNS[kind], ...probabilities ? ["probability"] : []];
  return {
    notices: fit.model && !fit.settings.align ? nodeNotices(fit.model as Model, nets) : [],
    text: paragraphs([], [heading, ...rows]).trimStart(),
    fields: { kind, k, labels, probabilities, scores, distances },
    writers: {
      labels: (path) => writeLabels(path, found),
      rows: (path) => writeRows(path, networkRows(found), { timeZone: nets.timeZone }),
    },
  };
}

/** Without a saved fit, the networks are judged against their own segments, or clusters if they have no times. */
export async function anomaliesOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const { options: { fit: file, level, ...options }, control } = request;
  const analyse = nets.times || options.period ? detectChangepoints : cluster;
  const fit: AnalysisResult = file
    ? await loadResult(file as string)
    : await analyse(nets, { ...options, ...control });
  const found = await anomalies(fit, file ? nets : undefined, {
    level: level as number,
    ...control,
  });
  const { pValues, rows } = found, sentences = anomalySentences(found, 0);
  const shown = rows.filter(({ unusual }, n) => unusual || n < FEWEST_SHOWN).map((row) => [
    row.id,
    pValueText(row.pValue),
    pValueText(row.adjustedPValue),
    row.reason,
  ]);
  const sheet = rows.map(({ nodes, edges: _, time, ...row }) => ({
    ...row,
    ...time !== undefined && { time: nets.dated ? new Date(time) : time },
    nodes: nodes.map(({ node }) => node).join("; "),
  }));
  return {
    notices: [...file ? [] : fit.notices, ...found.notices],
    text: paragraphs(sentences, [["network", "p", "corrected", "what departs most"], ...shown]),
    fields: { kind: "anomalies", findings: sentences, pValues, rows },
    writers: { rows: (path) => writeRows(path, sheet, { timeZone: nets.timeZone }) },
    exitCode: rows[0].unusual ? EXIT.odd : 0,
  };
}
