import { Projector } from "../../base/linalg/projector.ts";
import type { Bases } from "./model.ts";
import type { Table } from "./table.ts";

/** A permutation can leave nothing outside the covariates. */
const LEAST_VARIANCE = 1e-5;

/** What the attribute explains under one permutation. */
export interface Draw {
  /** Its share of each quantity. */
  explained: Float32Array;
  /** The moderated sum of its shares of the edges. */
  diffuse: number;
}

/**
 * Freedman and Lane's permutations. To permute the few columns of the design is the same as to
 * permute all the residuals, and turns a batch of permutations into one matrix product.
 */
export class Shares {
  readonly #projector: Projector;

  constructor(readonly table: Table, readonly bases: Bases) {
    const { tested, covariates } = bases, set = tested.length + covariates.length;
    this.#projector = new Projector(table.chunks, table.explained.length, tested[0].length, set);
  }

  /** Each draw lasts until the next is asked for. */
  *under(count: number, nextOrder: () => Int32Array): Generator<Draw> {
    const projector = this.#projector, { capacity, directions, set } = projector;
    const { tested, covariates } = this.bases,
      design = [...tested, ...covariates],
      q = tested.length;
    for (let done = 0, at = 0; done < count; done += capacity, at = 0) {
      const outside = Array.from({ length: Math.min(capacity, count - done) }, () => {
        const order = nextOrder();
        for (const column of design) for (const u of order) directions[at++] = column[u];
        return this.#shareOutsideCovariates(order);
      });
      const products = projector.project(outside.length);
      for (const [n, share] of outside.entries()) {
        const own = products.slice(n * set, (n + 1) * set),
          explained = sumOfSquares(own.slice(0, q));
        const diffuse = moderatedSum(explained, this.table) / share;
        if (set > q) divideByRest(explained, sumOfSquares(own.slice(q)));
        yield { explained, diffuse };
      }
    }
  }

  /**
   * A permuted attribute falls partly among the covariates, where no residual is. That scales all
   * the edges at once, and would swamp the small spread of their sum. So the sum is divided by the
   * share that is left, which makes its test Smith's (Winkler et al. 2014).
   */
  #shareOutsideCovariates(order: Int32Array): number {
    const { tested, covariates } = this.bases;
    let inside = 0;
    for (const direction of tested) {
      for (const covariate of covariates) {
        inside += order.reduce((sum, from, u) => sum + direction[from] * covariate[u], 0) ** 2;
      }
    }
    return Math.max(1 - inside / tested.length, LEAST_VARIANCE);
  }
}

export function moderatedSum(explained: Float32Array, { moderation }: Table): number {
  let sum = 0;
  for (let e = 0; e < moderation.length; e++) sum += explained[e] * moderation[e];
  return sum;
}

/** Overwrites the first row. */
function sumOfSquares([sums, ...others]: Float32Array[]): Float32Array {
  for (let e = 0; e < sums.length; e++) sums[e] *= sums[e];
  for (const row of others) for (let e = 0; e < sums.length; e++) sums[e] += row[e] * row[e];
  return sums;
}

function divideByRest(shares: Float32Array, taken: Float32Array): void {
  for (let e = 0; e < shares.length; e++) {
    const rest = 1 - taken[e];
    shares[e] /= rest > LEAST_VARIANCE ? rest : LEAST_VARIANCE;
  }
}
