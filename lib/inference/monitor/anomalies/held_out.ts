// A regression in which no network has a say in its own prediction.
import { Regression } from "../../../analysis/adjust/mod.ts";
import { addScaled, dot } from "../../../base/linalg/vectors.ts";
import { addRow, type EdgeTable } from "../../../networks/table.ts";
import { sum } from "../../../base/statistics/mod.ts";

/** The weight of a network outside the reference. It moves no fit, yet the basis extends to it. */
const OUTSIDE = 1e-9;
/** With a leverage above this, a network alone fixes its own fitted value. */
const MOST_LEVERAGE = 1 - 1e-6;

/** Least squares on a reference set. Its members are each predicted from the others, in closed form. */
export class HeldOut {
  readonly freedom: number;
  /** For each network, what gives its residual the variance of the noise. It is 0 if none does. */
  readonly factors: Float64Array;
  readonly #regression: Regression;

  /** `inside` is 1 for the reference and 0 for the rest. Each stretch between `ends` has an intercept. */
  constructor(columns: Float64Array[], ends: number[], readonly inside: Float64Array) {
    const weights = inside.map((one) => one || OUTSIDE);
    const { basis } = this.#regression = new Regression(columns, ends, weights);
    this.freedom = sum(inside) - (ends.length - 1) - basis.length;
    this.factors = new Float64Array(inside.length);
    for (let n = 1; n < ends.length; n++) {
      const size = sum(inside.subarray(ends[n - 1], ends[n]));
      for (let t = ends[n - 1]; t < ends[n]; t++) {
        const leverage = 1 / size + sum(basis.map((vector) => (vector[t] / weights[t]) ** 2));
        if (!inside[t]) this.factors[t] = (1 + leverage) ** -0.5;
        else if (leverage < MOST_LEVERAGE) this.factors[t] = (1 - leverage) ** -0.5;
      }
    }
  }

  /** Each value less its prediction from the reference, scaled to the variance of the noise. */
  residuals(values: Float64Array): Float64Array {
    const { weights } = this.#regression;
    return this.#regression.project(values.map((value, t) => value * weights[t]))
      .map((rest, t) => rest / weights[t] * this.factors[t]);
  }

  /** Externally studentised residuals. `floor` is added to each variance. */
  studentised(values: Float64Array, floor: number): Float64Array {
    const rests = this.residuals(values),
      squares = rests.map((rest, t) => this.ownPart(t) * rest ** 2);
    const total = sum(squares);
    return rests.map((rest, t) => rest / Math.sqrt(this.varianceWithout(t, total, rest) + floor));
  }

  /** The share of network t's squared residual that counts in the reference's sum of squares. */
  ownPart(t: number): number {
    return this.factors[t] && this.inside[t] / this.factors[t] ** 2;
  }

  /** The variance that the reference would have without network t, whose residual is `rest`. */
  varianceWithout(t: number, squares: number, rest: number): number {
    const own = this.inside[t];
    return Math.max(squares - own * rest * rest, 0) / Math.max(this.freedom - own, 1);
  }

  /** The same residuals for every entry of a table, a network at a time. The array is reused. */
  *rowResiduals(table: EdgeTable): Generator<[t: number, rests: Float64Array]> {
    const { basis, ends, weights } = this.#regression, rests = new Float64Array(table.size);
    const slopes = basis.map((vector) => table.combine(vector.map((x, t) => x * this.inside[t])));
    for (let n = 1; n < ends.length; n++) {
      const members = this.inside.map((one, t) => t >= ends[n - 1] && t < ends[n] ? one : 0);
      const size = dot(members, members) || 1, centre = table.combine(members.map((x) => x / size));
      for (let t = ends[n - 1]; t < ends[n]; t++) {
        const factor = this.factors[t];
        addRow(rests.fill(0), factor, table.rows[t]);
        addScaled(rests, -factor, centre);
        slopes.forEach((slope, m) => addScaled(rests, -factor * basis[m][t] / weights[t], slope));
        for (const e of table.unobserved[t]) rests[e] = 0;
        yield [t, rests];
      }
    }
  }
}
