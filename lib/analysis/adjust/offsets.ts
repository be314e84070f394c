// Takes the nuisance out of the scores. It is fitted with the groups, so that it takes none of theirs.
import { Matrix, solve } from "ml-matrix";
import { canonicalLabels, membersOf } from "../../base/labels.ts";
import { addScaled, dot } from "../../base/linalg/vectors.ts";
import type { Networks } from "../../networks/networks.ts";
import { mean } from "../../base/statistics/mod.ts";
import type { Design } from "./design.ts";
import type { Regression } from "./regression.ts";

export interface Offsets {
  /** For each score, its intercept and the coefficient of each column. */
  intercepts: number[];
  slopes: Float64Array[];
}

/** Where groups and nuisance cannot be told apart, this ridge gives the variation to the nuisance. */
const RIDGE = 0.01;
/** Among more groups than this, each is too small to bias the nuisance. */
const MOST_GROUPS = 50;

/**
 * The scores less their nuisance, and its coefficients. The groups' means are found from the
 * residuals of scores and groups alike (Frisch and Waugh). A label of −1 is in no group.
 */
export function fitOffsets(
  axes: readonly Float64Array[],
  regression: Regression,
  labels: readonly number[] = [],
): { offsets: Offsets; adjusted: Float64Array[] } {
  const count = regression.weights.length, isPlain = regression.freedom === count - 1;
  const k = isPlain ? 0 : labels.reduce((most, label) => Math.max(most, label + 1), 0);
  const members = Array.from(
    { length: k <= MOST_GROUPS ? k : 0 },
    (_, c) => Float64Array.from(labels, (label) => Number(label === c)),
  );
  const open = members.map((member) => regression.project(member.slice()));
  const effects = k > 0 && open.length > 0 && axes.length > 0
    ? solve(
      new Matrix(
        open.map((a, c) =>
          open.map((b) => dot(a, b) + (a === b ? RIDGE * count * mean(members[c]) + 1e-9 : 0))
        ),
      ),
      new Matrix(open.map((a) => axes.map((axis) => dot(a, axis)))),
    )
    : undefined;
  const offsets: Offsets = { intercepts: [], slopes: [] };
  const adjusted = axes.map((axis, a) => {
    const grouped = new Float64Array(count);
    members.forEach((member, c) => addScaled(grouped, effects!.get(c, a), member));
    const centre = mean(grouped), rest = axis.map((value, t) => value - grouped[t] + centre);
    const slopes = regression.slopes(rest);
    offsets.slopes.push(slopes);
    offsets.intercepts.push(
      regression.columns.reduce((left, column, n) => left - slopes[n] * mean(column), mean(rest)),
    );
    return regression.project(rest).map((value, t) => value + grouped[t] - centre);
  });
  return { offsets, adjusted };
}

/** The scores of other networks, less the fitted nuisance. Their recordings' offsets are still in. */
export function applyOffsets(
  { intercepts, slopes }: Offsets,
  axes: readonly Float64Array[],
  columns: readonly Float64Array[],
): Float64Array[] {
  return axes.map((axis, a) => {
    const rest = axis.map((value) => value - intercepts[a]);
    columns.forEach((column, n) => addScaled(rest, -slopes[a][n], column));
    return rest;
  });
}

/** For each categorical covariate, how widely the networks of each level vary, against all. */
export type Spreads = { name: string; levels: string[]; spreads: number[] }[];

/** A level's own variance is blended with the common one, as if this many networks had that. */
const PRIOR_NETWORKS = 4;

/** `noise` is what each network has left unexplained. */
export function fitSpreads(design: Design, nets: Networks, noise: Float64Array): Spreads {
  const spreads: Spreads = [];
  for (const { name } of design.terms.filter((term) => "levels" in term)) {
    const values = nets.attributes!.map((row) => String(row[name]));
    const before = spreadsOf(spreads, nets), left = noise.map((size, t) => size / before[t] ** 2);
    const common = mean(left) || 1, groups = membersOf(canonicalLabels(values));
    spreads.push({
      name,
      levels: groups.map(([t]) => values[t]),
      spreads: groups.map((members) =>
        Math.sqrt(
          members.reduce((total, t) => total + left[t] / common, PRIOR_NETWORKS) /
            (members.length + PRIOR_NETWORKS),
        )
      ),
    });
  }
  return spreads;
}

/** What each network's scores are divided by. */
export function spreadsOf(all: Spreads, { count, attributes }: Networks): Float64Array {
  return new Float64Array(count).map((_, t) =>
    all.reduce(
      (product, { name, levels, spreads }) =>
        product * spreads[levels.indexOf(String(attributes![t][name]))],
      1,
    )
  );
}
