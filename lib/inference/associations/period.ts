import { evenlySpaced } from "../../base/statistics/mod.ts";
import type { Variable } from "./statistic.ts";

/** Two turns of a cycle could as well be a slow wave. */
const FEWEST_CYCLES = 3;
/** Enough pairs to put the variogram within about a tenth of its value. */
const MOST_PAIRS = 400;

/**
 * The length of an attribute's cycle along a series, if it has one. Persistence and trend make a
 * variogram rise with the lag. A cycle makes it fall again, to under half of its peak.
 */
export function periodOf(variable: Variable, series: readonly number[]): number | undefined {
  const longest = series.length / FEWEST_CYCLES;
  for (let lag = 1, peak = 0; lag <= longest; lag++) {
    const here = variogram(variable, series, lag);
    if (here < peak / 2 && here <= variogram(variable, series, lag + 1)) return lag;
    if (here > peak) peak = here;
  }
}

/** The mean squared difference between values `lag` apart. Unequal categories differ by 1. */
function variogram(
  { values, categories }: Variable,
  series: readonly number[],
  lag: number,
): number {
  let total = 0, count = 0;
  for (const t of evenlySpaced(series.length - lag, MOST_PAIRS)) {
    const difference = values[series[t + lag]] - values[series[t]];
    if (Number.isNaN(difference)) continue;
    total += categories ? Number(difference !== 0) : difference ** 2;
    count++;
  }
  return total / count;
}
