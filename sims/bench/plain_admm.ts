import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { DisjointSets } from "../../lib/base/labels.ts";
import type { FusionWeight, Networks } from "../../mod.ts";

/** Algorithm 1 as printed, on ml-matrix, for q = 1 and ρ = 1. Each row is one flattened network. */
export class PlainAdmm {
  readonly #x: Matrix;
  readonly #d: Matrix;
  readonly #inverse: Matrix;
  readonly #p: number;
  #u: Matrix;
  #v: Matrix;
  #z: Matrix;

  constructor(nets: Networks, readonly weights: FusionWeight[]) {
    this.#p = nets.nodes.length;
    this.#u = this.#x = new Matrix(nets.ids.map((_, t) => nets.matrix(t).to1DArray()));
    this.#d = new Matrix(weights.length, nets.count);
    weights.forEach(({ i, j }, e) => this.#d.set(e, i, 1).set(e, j, -1));
    this.#inverse = inverse(this.#d.transpose().mmul(this.#d).add(Matrix.eye(nets.count)));
    this.#v = this.#d.mmul(this.#x);
    this.#z = Matrix.zeros(this.#v.rows, this.#v.columns);
  }

  step(lambda: number): void {
    const pull = this.#d.transpose().mmul(Matrix.sub(this.#v, this.#z));
    this.#u = this.#inverse.mmul(pull.add(this.#x));
    const target = this.#d.mmul(this.#u).add(this.#z);
    this.#v = new Matrix(this.weights.map(({ weight }, e) => {
      const { realEigenvalues, eigenvectorMatrix: vectors } = this.#eigen(target, e);
      const kept = realEigenvalues.map((v) =>
        Math.sign(v) * Math.max(Math.abs(v) - lambda * weight, 0)
      );
      return vectors.clone().mulRowVector(kept).mmul(vectors.transpose()).to1DArray();
    }));
    this.#z = target.sub(this.#v);
  }

  clusterCount(): number {
    const groups = new DisjointSets(this.#x.rows);
    this.weights.forEach(({ i, j }, e) => this.#v.getRow(e).some(Boolean) || groups.join(i, j));
    return groups.count;
  }

  gap(lambda: number): number {
    const differences = this.#d.mmul(this.#u), pull = this.#d.transpose().mmul(this.#z);
    const primal = this.weights.reduce((sum, { weight }, e) => {
      const values = this.#eigen(differences, e).realEigenvalues;
      return sum + lambda * weight * values.reduce((norm, value) => norm + Math.abs(value), 0);
    }, Matrix.sub(this.#u, this.#x).norm() ** 2 / 2);
    return 1 - (pull.dot(this.#x) - pull.norm() ** 2 / 2) / primal;
  }

  #eigen(rows: Matrix, e: number): EigenvalueDecomposition {
    const matrix = Matrix.from1DArray(this.#p, this.#p, rows.getRow(e));
    return new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  }
}
