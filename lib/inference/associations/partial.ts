import { orthonormalise, withIntercept } from "../../base/linalg/orthonormal.ts";
import { dot, removeParts, scale } from "../../base/linalg/vectors.ts";
import { type Profile, type Statistic, totalInertia, type Variable } from "./statistic.ts";

/** The directions, among the units that have a value, of the covariates and of what a variable adds. */
export function partialBases(
  { values, categories }: Variable,
  covariates: readonly Float64Array[],
): { known: number[]; nuisance: Float64Array[]; own: Float64Array[] } {
  const known = [...values.keys()].filter((u) => !Number.isNaN(values[u]));
  const nuisance = withIntercept(covariates.map((column) => pick(column, known)), known.length);
  const present = pick(values, known);
  const columns = categories
    ? Array.from({ length: categories }, (_, code) => present.map((v) => Number(v === code)))
    : [present];
  return { known, nuisance, own: orthonormalise(columns, nuisance) };
}

/**
 * The mean square contingency, given covariates. What is permuted among the `exchanged` units is
 * what the covariates leave of their groups (Freedman and Lane 1983).
 */
export function partialContingency(
  variable: Variable,
  covariates: readonly Float64Array[],
  { profiles, k, exchanged }: { profiles: Profile[]; k: number; exchanged: number[] },
): Statistic {
  const { known, nuisance, own } = partialBases(variable, covariates);
  const basis = withIntercept(
    covariates.map((column) => pick(column, exchanged)),
    exchanged.length,
  );
  const residuals = Array.from({ length: k }, (_, group) => {
    const shares = Float64Array.from(
      exchanged,
      (u) => profiles[u].find(([g]) => g === group)?.[1] ?? 0,
    );
    const size = shares.reduce((a, b) => a + b), all = new Float64Array(profiles.length);
    scale(removeParts(shares, basis), 1 / Math.sqrt(size || 1));
    exchanged.forEach((u, n) => all[u] = shares[n]);
    return all;
  });
  const inertia = totalInertia(known.map((u) => profiles[u]), k);
  const moved = new Float64Array(known.length);
  return (order) => {
    let explained = 0, left = 0;
    for (const column of residuals) {
      for (let n = 0; n < known.length; n++) moved[n] = column[order[known[n]]];
      left += dot(removeParts(moved, nuisance), moved);
      for (const direction of own) explained += dot(direction, moved) ** 2;
    }
    return left > Number.EPSILON ? inertia * explained / left : 0;
  };
}

function pick(column: Float64Array, units: readonly number[]): Float64Array {
  return Float64Array.from(units, (u) => column[u]);
}
