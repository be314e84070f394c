import type { Shape } from "../../base/linalg/shape.ts";
import { copiesOf, type Edges } from "../../networks/edges.ts";
import type { Vertex } from "../solver/problem.ts";
import type { Approximation } from "../tree.ts";

export type Entries = Pick<Edges, "sources" | "targets">;

/** Coordinates for the networks, in which the solver works. */
export interface Space {
  /** Packed coordinates are the entries. The other kinds are found from the data. */
  kind: "packed" | "gram" | "reduced";
  shape: Shape;
  /** One for each network, with its centroid on the network itself. */
  vertices: Vertex[];
  /** The network at a point. */
  network(point: Float64Array): Edges;
  /** Some entries of that network, as a function of the point. A Gram space has no quick way to them. */
  entries?(at: Entries): (point: Float64Array) => Float64Array;
  /** The inner product of `direction` with the network at a point, as a function of the point. */
  reader(direction: Edges): (point: Float64Array) => number;
  approximation?: Approximation;
  /** The sum of squares that the coordinates leave out. */
  discarded?: number;
}

export function vertexAt(point: Float64Array): Vertex {
  return { size: 1, sum: point, centroid: point };
}

/** The Frobenius inner product of two networks. */
export function innerProduct(a: Edges, b: Edges, directed: boolean): number {
  let sum = 0;
  for (let e = 0, f = 0; e < a.weights.length && f < b.weights.length;) {
    const order = a.sources[e] - b.sources[f] || a.targets[e] - b.targets[f];
    if (order === 0) {
      sum += copiesOf(directed, a.sources[e], a.targets[e]) * a.weights[e] * b.weights[f];
    }
    if (order <= 0) e++;
    if (order >= 0) f++;
  }
  return sum;
}
