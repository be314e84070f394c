import type { Chart } from "../../../lib/plot/mod.ts";
import type { Row } from "../../study.ts";

/** One of the paper's figures, drawn from a real run. */
export interface PaperFigure {
  heading: string;
  /** What the paper says that it shows. */
  claim: string;
  chart: Chart;
  /** One line on whether the claim holds, from this figure's run and the paper study's rows. */
  verdict(rows: readonly Row[]): string;
}

/** How a verdict opens, given whether each part of the claim holds. */
export function ruling(...parts: boolean[]): string {
  if (parts.every(Boolean)) return "Reproduces";
  return parts.some(Boolean) ? "Reproduces in part" : "Does not reproduce";
}

/** One method's score in each replicate of a setting. */
export function scoresOf(
  rows: readonly Row[],
  setting: string,
  method: string,
  metric = "ari",
): number[] {
  return rows.filter((row) =>
    row.metric === metric && row.setting === setting && row.method === method
  )
    .map((row) => row.value);
}
