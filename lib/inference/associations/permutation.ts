import type { AnalysisResult } from "../../analysis/results.ts";
import type { Random } from "../../base/random.ts";
import type { Column } from "./columns.ts";
import { partialContingency } from "./partial.ts";
import { periodOf } from "./period.ts";
import type { Association } from "./results.ts";
import { changeShuffle, freeShuffle, seriesShuffle } from "./shuffles.ts";
import { meanSquareContingency, profileOf, type Statistic, totalInertia } from "./statistic.ts";

/** A test, and the share of permutations that gave the very same statistic. */
export interface Tested extends Omit<Association, "adjustedPValue"> {
  ties: number;
}

/** Stopping at this many exceedances leaves a p-value exact (Besag and Clifford), to about 5%. */
const ENOUGH = 400;
const ROUNDING = 1e-10;

export function permutationTest(
  { kind, k, labels }: AnalysisResult,
  column: Column,
  permutations: number,
  random: Random,
): Tested {
  const { attribute, type, values, variable, covariates, design: { permuted, units } } = column;
  const profiles = units.map((unit) => profileOf(unit, labels));
  // A series keeps its gaps, so that its spacing stays as it was.
  const strata = column.design.strata
    .map((stratum) => stratum.filter((u) => permuted === "time" || values[u] !== null));
  const inTime = kind === "changepoints" ? changeShuffle : seriesShuffle;
  const shuffles = strata.map((each) =>
    permuted === "time" ? inTime(each, labels, periodOf(variable, each)) : freeShuffle(each)
  );

  const order = Int32Array.from(units.keys());
  const statistic: Statistic = covariates.length > 0
    ? partialContingency(variable, covariates, { profiles, k, exchanged: strata.flat() })
    : (order) => meanSquareContingency(variable, profiles, k, order);
  const observed = statistic(order);
  let drawn = 0, exceeded = 0, tied = 0;
  for (; drawn < permutations && exceeded < ENOUGH; drawn++) {
    strata.forEach((stratum, s) => {
      const shuffled = shuffles[s](random);
      for (let n = 0; n < stratum.length; n++) order[stratum[n]] = shuffled[n];
    });
    const excess = statistic(order) - observed;
    exceeded += Number(excess > -ROUNDING);
    tied += Number(Math.abs(excess) < ROUNDING);
  }

  const known = profiles.filter((_, u) => values[u] !== null), inertia = totalInertia(known, k);
  const pooled = units.some((unit) => unit.length > 1);
  const most = pooled ? inertia : Math.min(inertia, (variable.categories ?? 2) - 1);
  return {
    attribute,
    type,
    effect: most > ROUNDING ? Math.sqrt(Math.min(observed / most, 1)) : 0,
    measure: pooled ? "R" : type === "category" ? "V" : "η",
    pValue: exceeded === ENOUGH ? exceeded / drawn : (exceeded + 1) / (drawn + 1),
    permuted,
    count: known.length,
    missing: units.length - known.length,
    ties: tied / drawn,
  };
}

/** Holm's step-down correction, which holds under any dependence between the tests. */
export function holm(ascending: readonly number[]): number[] {
  let most = 0;
  return ascending.map((p, n) => most = Math.max(most, Math.min((ascending.length - n) * p, 1)));
}
