import type { Control } from "../../base/control.ts";
import { addScaled, dot } from "../../base/linalg/vectors.ts";
import { combineEdges } from "../../networks/edges.ts";
import { compareNetworks } from "../../networks/gram.ts";
import type { Networks } from "../../networks/networks.ts";
import { innerProduct, type Space, vertexAt } from "./space.ts";

const STAGE = "Finding coordinates";

/** A network is in the span of the pivots once this share of its square is left. */
const EXHAUSTED = 1e-14;

/**
 * At most T coordinates that keep every Frobenius distance, which is all that q = 2 sees. They are
 * a pivoted Cholesky factor of the Gram matrix, taken about the most central network.
 */
export async function gramSpace(nets: Networks, control: Control): Promise<Space> {
  const { count, directed } = nets, distances = await compareNetworks(nets, control);
  const from = (t: number): Float64Array => distances.subarray(t * count, (t + 1) * count);
  const totals: number[] = [];
  for (let t = 0; t < count; t++) {
    totals.push(from(t).reduce((sum, square) => sum + Math.sqrt(square), 0));
    if (control.due) await control.pause();
  }
  const centre = totals.indexOf(Math.min(...totals)), squares = from(centre);
  const rows = nets.ids.map(() => new Float64Array(count)), left = squares.slice();
  const pivots: number[] = [];
  for (
    let most;
    (most = Math.max(...left)) > 0;
    await control.report(STAGE, pivots.length / count)
  ) {
    const pivot = left.indexOf(most), column = pivots.length;
    const known = rows[pivot].subarray(0, column), root = Math.sqrt(most);
    rows.forEach((row, t) => {
      if (left[t] === 0) return;
      const product = (squares[t] + squares[pivot] - distances[pivot * count + t]) / 2;
      row[column] = (product - dot(known, row)) / root;
      left[t] -= row[column] ** 2;
      if (t === pivot || left[t] <= EXHAUSTED * squares[t]) left[t] = 0;
    });
    pivots.push(pivot);
  }
  await control.report(STAGE, 1);
  const size = pivots.length, terms = [...pivots, centre].map((t) => nets.edges(t));
  return {
    kind: "gram",
    shape: { layout: "vector", size },
    vertices: rows.map((row) => vertexAt(row.slice(0, size))),
    network(point) {
      const rest = point.slice(), shares = new Float64Array(size + 1);
      for (let n = size - 1; n >= 0; n--) {
        shares[n] = rest[n] / rows[pivots[n]][n];
        addScaled(rest, -shares[n], rows[pivots[n]]);
      }
      shares[size] = shares.reduce((remainder, share) => remainder - share, 1);
      const used = [...shares.keys()].filter((n) => Math.abs(shares[n]) > 1e-14);
      return combineEdges(used.map((n) => terms[n]), used.map((n) => shares[n]), nets.nodes.length);
    },
    reader(direction) {
      const products = terms.map((edges) => innerProduct(edges, direction, directed));
      const axis = new Float64Array(size);
      pivots.forEach((t, n) => {
        axis[n] = (products[n] - products[size] - dot(axis, rows[t])) / rows[t][n];
      });
      return (point) => products[size] + dot(axis, point);
    },
  };
}
