import { counted } from "../../lib/base/summary.ts";
import { type Chart, clusterColour, plotScores, plotSweep } from "../../lib/plot/mod.ts";
import { InputError } from "../../mod.ts";
import { CLUSTERING } from "../methods.ts";
import { metricNames, metricOf } from "../metrics.ts";
import type { StudyRows } from "../run_study.ts";
import { STUDIES } from "../studies/mod.ts";
import { labelOf, type Row, type Study, titleOf } from "../study.ts";
import { summariseRows } from "../summaries.ts";
import { plotCalibration } from "./calibration.ts";
import { rowsOf } from "./tables.ts";

/** Options of {@link plotStudy}. */
export interface StudyChartOptions {
  /** The study's first by default. */
  metric?: string;
  /** Needed only for a study of your own whose rows have been copied, or for a later one of a list. */
  study?: Study;
}

const ONE_COLOUR = { color: { range: [clusterColour(0)] } };

/** A study's mean scores with their intervals: curves for a sweep, and else a panel a setting. */
export function plotStudy(rows: readonly Row[], options: StudyChartOptions = {}): Chart {
  const { studies = STUDIES } = rows as Partial<StudyRows>;
  const { study = studies.find(({ name }) => name === rows[0]?.study) } = options;
  if (!study) {
    throw new InputError(
      "Cannot plot the study: give rows of runStudy, and pass a study of your own as { study }.",
    );
  }
  const { metric = metricNames(study)[0] } = options;
  const { label, range: [least, most], curve } = metricOf(metric, study);
  const own = summariseRows(
    rowsOf({ rows }, study, metric),
  );
  if (own.length === 0) {
    throw new InputError(`Cannot plot the study: no row of "${study.name}" holds "${metric}".`);
  }
  if (curve) return plotCalibration(rowsOf({ rows }, study, metric), titleOf(study), label, curve);
  const several = (key: "setting" | "method" | "x") => own.some((row) => row[key] !== own[0][key]);
  const byMethod = several("method") || study.sweep, facet = study.sweep?.facet;
  const severalPlaces = several("setting") || several("x");
  const placeOf = (setting: string, x?: number): string =>
    facet
      ? `${facet}: ${setting}`
      : study.sweep || x === undefined
      ? setting
      : `${setting}, x = ${x}`;
  const scores = own.map(({ setting, method, x, mean, low, high }) => ({
    method: byMethod ? method : placeOf(setting, x),
    panel: byMethod && (study.sweep ? several("setting") : severalPlaces)
      ? placeOf(setting, x)
      : undefined,
    x: x!,
    mean,
    low: Math.max(least, low),
    high: Math.min(most, high),
  }));
  // Methods that other studies have keep their colours, unless that would put others out of order.
  const methods = Object.keys(CLUSTERING).map((method) => labelOf(method, study));
  const shown = [...new Set(own.map(({ method }) => method))];
  const usual = shown.filter((method) => methods.includes(method));
  const isUsual = usual.length === shown.length ||
    STUDIES.includes(study) &&
      usual.every((method, n) => method === shown[n]);
  const replicates = Math.max(...own.map(({ count }) => count));
  const look = {
    title: titleOf(study),
    subtitle: `Means of ${own.some(({ count }) => count < replicates) ? "up to " : ""}${
      counted(replicates, "replicate")
    }, with 95% intervals`,
    label,
    ...(study.variants || !several("method")) && !study.sweep ? ONE_COLOUR : isUsual && { methods },
  };
  return study.sweep
    ? plotSweep(scores, {
      ...look,
      x: { label: study.sweep.label, ...study.sweep.type && { type: study.sweep.type } },
    })
    : plotScores(scores, look);
}
