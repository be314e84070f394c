import { orthonormalise } from "../../base/linalg/orthonormal.ts";
import { dot, removeParts } from "../../base/linalg/vectors.ts";
import type { Effect, GroupComparison } from "./results.ts";
import type { Attribute, Units } from "./units.ts";

/** Less than this share of a sum of squares is rounding. */
const ROUNDING = 1e-20;
/** A perfect fit would have an infinite t. */
const MOST_EXPLAINED = 1 - 1e-12;
/** Each pattern of missing values has its own bases. No more than these are kept. */
const MOST_PATTERNS = 4096;

/** A regression's orthonormal directions among some observations. They are 0 at all others. */
export interface Bases {
  strata: number[][];
  covariates: Float64Array[];
  /** What the attribute adds to the covariates. */
  tested: Float64Array[];
  /** The degrees of freedom that the covariates leave. */
  freedom: number;
}

/** One quantity, regressed among the observations that have it. */
export interface Fitted {
  bases: Bases;
  /** What the covariates leave of it, and 0 where it is missing. */
  residuals: Float64Array;
  squares: number;
  /** The share of `squares` that the attribute explains. */
  explained: number;
}

/** The linear model of any quantity on the strata, the covariates and the attribute. */
export class Model {
  readonly complete: Bases;
  readonly measure: GroupComparison["measure"];
  /** The attribute in each observation. */
  readonly values: Float64Array;
  readonly #covariates: Float64Array[];
  readonly #tested: Float64Array[];
  readonly #patterns = new Map<string, Bases>();

  /** `covariates` have a value for each network, and `levels` name the attribute's categories. */
  constructor(
    readonly units: Units,
    attribute: Attribute,
    readonly levels: string[],
    covariates: Float64Array[],
  ) {
    const values = this.values = Float64Array.from(units.members, ([t]) => attribute.values[t]);
    this.measure = levels.length === 0 ? "r" : levels.length === 2 ? "d" : "η²";
    this.#tested = levels.length === 0
      ? [values]
      : levels.slice(1).map((_, n) => values.map((code) => Number(code === n + 1)));
    this.#covariates = covariates.map((column) =>
      Float64Array.from(
        units.members,
        (own) => own.reduce((sum, t) => sum + column[t], 0) / own.length,
      )
    );
    this.complete = this.#basesAmong(units.strata);
  }

  /** There is no answer if the quantity is constant, or too seldom observed. NaN is missing. */
  fit(quantity: Float64Array): Fitted | undefined {
    const bases = quantity.includes(NaN) ? this.#basesFor(quantity) : this.complete;
    if (bases.tested.length === 0 || bases.freedom <= bases.tested.length) return undefined;
    const residuals = centred(quantity, bases.strata);
    if (!residuals) return undefined;
    const before = dot(residuals, residuals);
    const squares = dot(removeParts(residuals, bases.covariates), residuals);
    if (squares <= ROUNDING * before) return undefined;
    const part = bases.tested.reduce((sum, direction) => sum + dot(direction, residuals) ** 2, 0);
    return { bases, residuals, squares, explained: Math.min(part / squares, MOST_EXPLAINED) };
  }

  /** For a quantity that `fit` has an answer for. */
  describe(quantity: Float64Array): Effect {
    const { bases: { tested, freedom, strata }, residuals, squares, explained } = this.fit(
      quantity,
    )!;
    const left = freedom - tested.length, f = explained / tested.length / ((1 - explained) / left);
    const means = (this.levels.length > 0 ? this.levels : [undefined]).map((name, code) => {
      const own = strata.flat().filter((u) => name === undefined || this.values[u] === code);
      return { name, mean: own.reduce((sum, u) => sum + quantity[u], 0) / own.length };
    }).filter(({ mean }) => !Number.isNaN(mean));
    if (this.measure === "η²") means.sort((a, b) => a.mean - b.mean);
    const [low, high] = [means[0], means.at(-1)!];
    const sides = { group: high.name, against: low.name, mean: high.mean, otherMean: low.mean };
    if (this.measure === "η²") return { effect: explained, statistic: f, ...sides };

    const slope = dot(tested[0], residuals) / dot(tested[0], this.#tested[0]),
      sign = Math.sign(slope);
    const common = { statistic: sign * Math.sqrt(f), difference: slope };
    if (this.measure === "r") {
      return { effect: sign * Math.sqrt(explained), ...common, mean: low.mean };
    }
    // For pairs, d is in standard deviations of their differences.
    const variance = squares * (1 - explained) / left *
      (this.units.permuted === "within subjects" ? 2 : 1);
    return { effect: slope / Math.sqrt(variance), ...common, ...sides };
  }

  #basesFor(quantity: Float64Array): Bases {
    let key = "";
    for (let u = 0; u < quantity.length; u++) if (Number.isNaN(quantity[u])) key += `${u} `;
    if (!this.#patterns.has(key)) {
      if (this.#patterns.size === MOST_PATTERNS) this.#patterns.clear();
      const strata = this.units.strata.map((all) => all.filter((u) => !Number.isNaN(quantity[u])));
      this.#patterns.set(key, this.#basesAmong(strata.filter(({ length }) => length > 1)));
    }
    return this.#patterns.get(key)!;
  }

  #basesAmong(strata: number[][]): Bases {
    const within = (columns: Float64Array[]) =>
      columns.flatMap((column) => centred(column, strata) ?? []);
    const covariates = orthonormalise(within(this.#covariates));
    const tested = orthonormalise(within(this.#tested), covariates);
    const freedom = strata.reduce((sum, { length }) => sum + length - 1, -covariates.length);
    return { strata, covariates, tested, freedom };
  }
}

/** The values less the mean of their stratum, unless that leaves only rounding. */
function centred(values: Float64Array, strata: number[][]): Float64Array | undefined {
  const result = new Float64Array(values.length);
  let size = 0;
  for (const stratum of strata) {
    let mean = 0;
    for (const u of stratum) mean += values[u], size += values[u] ** 2;
    mean /= stratum.length;
    for (const u of stratum) result[u] = values[u] - mean;
  }
  return dot(result, result) > ROUNDING * size ? result : undefined;
}
