import type * as Plot from "@observablehq/plot";
import type { Merge } from "../../convex/tree.ts";
import { formatNumber, powerOfTen } from "./text.ts";

/** An axis for the fusions: logarithmic when the last would flatten all the others. */
export function lambdaScale(
  merges: Merge[],
  asked: Plot.ScaleOptions["type"],
): Plot.ScaleOptions & { domain: [number, number] } {
  const lambdas = merges.map((merge) => merge.lambda).filter((lambda) => lambda > 0);
  const first = lambdas[0] ?? 1, last = lambdas.at(-1) ?? 1;
  const type = asked ?? (last > 8 * first ? "log" : "linear");
  if (type !== "log") return { type, domain: [0, last * 1.05], ticks: 5, tickFormat: formatNumber };
  const margin = (last / first) ** 0.04, least = first / margin / 1.3, most = last * margin;
  const tickFormat = most / least < 1000 ? formatNumber : powerOfTen;
  return { type, domain: [least, most], ticks: logTicks(least, most), tickFormat };
}

/** A few round numbers: 1, 2 and 5 in each decade of a short range, and else powers of ten. */
export function logTicks(least: number, most: number): number[] {
  const decades = Math.log10(most / least), ticks: number[] = [];
  for (
    let power = Math.floor(Math.log10(least));
    10 ** power <= most;
    power += Math.ceil(decades / 8)
  ) {
    ticks.push(...(decades < 3 ? [1, 2, 5] : [1]).map((digit) => digit * 10 ** power));
  }
  return ticks.filter((tick) => tick >= least && tick <= most);
}
