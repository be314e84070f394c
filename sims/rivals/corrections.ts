import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { median, sum } from "simple-statistics";
import { groupBy } from "../../lib/base/group_by.ts";
import { type Networks, networks } from "../../mod.ts";

/** What an analyst who knew the kind of variation would do first. It is for undirected networks. */
export type Correction = (matrices: Matrix[], nets: Networks) => Matrix[];

/** The networks after each correction in turn. */
export function corrected(nets: Networks, corrections: readonly Correction[]): Networks {
  const given = nets.ids.map((_, t) => nets.matrix(t));
  const matrices = corrections.reduce((matrices, correct) => correct(matrices, nets), given);
  // Rounding leaves the two triangles a little apart.
  return networks(matrices.map((x) => Matrix.add(x, x.transpose()).div(2)));
}

/** Xₜ − φXₜ₋₁. In an AR(1) series, squared differences at lags 2 and 1 have the ratio 1 + φ. */
export const innovations: Correction = (matrices) => {
  const atLag = (lag: number): number =>
    median(matrices.slice(lag).map((x, t) => Matrix.sub(x, matrices[t]).norm() ** 2));
  const phi = Math.min(Math.max(atLag(2) / atLag(1) - 1, 0), 0.95);
  return matrices.map((x, t) => Matrix.sub(x, Matrix.mul(matrices[Math.max(t - 1, 0)], phi)));
};

/** Takes from each entry its least-squares line in time. */
export const entryDetrending: Correction = (matrices) => {
  const { times, slope } = linearTrend(matrices);
  return matrices.map((x, t) => Matrix.sub(x, Matrix.mul(slope, times[t])));
};

/** Projects out only the trend's leading rank-one pattern, which spares more of the steps. */
export const patternDetrending: Correction = (matrices) => {
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(
    linearTrend(matrices).slope,
    { assumeSymmetric: true },
  );
  const leading = vectors.getColumnVector(-values[0] > values.at(-1)! ? 0 : values.length - 1);
  const pattern = leading.mmul(leading.transpose());
  return matrices.map((x) => Matrix.sub(x, Matrix.mul(pattern, x.dot(pattern))));
};

function linearTrend(matrices: Matrix[]): { times: number[]; slope: Matrix } {
  const times = matrices.map((_, t) => t - (matrices.length - 1) / 2);
  const spread = sum(times.map((time) => time ** 2));
  return { times, slope: combine(matrices, times.map((time) => time / spread)) };
}

/** Counts against those that the network's own degrees predict, with the model's true dispersion. */
export function pearsonResiduals(dispersion: number): Correction {
  return (matrices) =>
    matrices.map((x) => {
      // Half a count keeps an isolated node's expected counts above 0.
      const degrees = x.sum("row").map((degree) => degree + 0.5), total = sum(degrees);
      return new Matrix(degrees.map((a, i) =>
        degrees.map((b, j) => {
          const mean = a * b / total;
          return i === j ? 0 : (x.get(i, j) - mean) / Math.sqrt(mean + dispersion * mean ** 2);
        })
      ));
    });
}

/** Centres rows and columns, which removes a signal that all nodes share. */
export const doubleCentring: Correction = (matrices) =>
  matrices.map((x) => x.clone().center("row").center("column"));

export const unitLength: Correction = (matrices) =>
  matrices.map((x) => Matrix.div(x, x.norm() || 1));

/** Takes from each network the mean of its own recording. */
export const subjectCentring: Correction = (matrices, { sequences }) => {
  const recordings = groupBy(matrices, (_, t) => sequences?.[t]);
  const means = new Map(
    [...recordings].map(([name, own]) => [name, combine(own, own.map(() => 1 / own.length))]),
  );
  return matrices.map((x, t) => Matrix.sub(x, means.get(sequences?.[t])!));
};

function combine(matrices: Matrix[], factors: number[]): Matrix {
  return matrices.map((x, t) => Matrix.mul(x, factors[t])).reduce((total, x) => total.add(x));
}
