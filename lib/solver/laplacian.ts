import type { Arena } from "../linalg/arena.ts";
import { addScaled } from "../linalg/vectors.ts";
import { GROUND, type Link } from "./problem.ts";

/** Past this many neighbours, a dense matrix is quicker than maps. */
const MOST_SPARSE_DEGREE = 24;

/** A vertex as it was eliminated: its diagonal entry, and the share of it due to each neighbour. */
interface Pivot {
  vertex: number;
  diagonal: number;
  neighbours: number[];
  shares: number[];
}

/**
 * The factored T × T system, masses plus a weighted graph Laplacian. Vertices with few neighbours
 * go first, so a chain costs O(T). Each diagonal is summed afresh from positive terms, so no digits
 * cancel however much the conductances differ.
 */
export class Laplacian {
  readonly #pivots: Pivot[] = [];
  readonly #conductances: number[];
  readonly #masses: number[];
  /** For each vertex, itself and the earlier pivots that pass it a share. */
  readonly #feeds: { vertices: number[]; shares: number[] }[];

  /** Gives up if more than `mostDense` vertices are left when the sparse ones are gone. */
  static factor(
    masses: readonly number[],
    links: readonly Pick<Link, "i" | "j" | "rho">[],
    mostDense: number = Infinity,
  ): Laplacian | undefined {
    const system = new Laplacian(masses, links),
      graph = masses.map(() => new Map<number, number>());
    for (const { i, j, rho } of links) {
      if (j === GROUND) system.#masses[i] += rho;
      else connect(graph, i, j, rho);
    }
    const left = system.#eliminateSparse(graph);
    if (left.length > mostDense) return undefined;
    system.#eliminateDense(graph, left);
    return system;
  }

  private constructor(masses: readonly number[], links: readonly Pick<Link, "rho">[]) {
    this.#conductances = links.map(({ rho }) => rho);
    this.#masses = [...masses];
    this.#feeds = masses.map((_, vertex) => ({ vertices: [vertex], shares: [1] }));
  }

  /** Whether the factors still hold. A graph changes only by contraction, which takes vertices. */
  matches(masses: readonly number[], links: readonly Pick<Link, "rho">[]): boolean {
    return masses.length === this.#masses.length &&
      links.every(({ rho }, n) => rho === this.#conductances[n]);
  }

  /** Solves in place, for one right-hand side in each position of the rows. */
  solve(rows: Float64Array[], arena: Arena): void {
    for (const { vertex } of this.#pivots) {
      const { vertices, shares } = this.#feeds[vertex];
      if (shares.length > 1) arena.combine(rows[vertex], shares, vertices.map((v) => rows[v]));
    }
    for (const { vertex, diagonal, neighbours, shares } of this.#pivots.toReversed()) {
      const terms = [vertex, ...neighbours].map((v) => rows[v]);
      arena.combine(rows[vertex], [1 / diagonal, ...shares], terms);
    }
  }

  /** Returns the vertices that are left. */
  #eliminateSparse(graph: Map<number, number>[]): number[] {
    let left = [...graph.keys()];
    while (left.length > MOST_SPARSE_DEGREE) {
      const least = left.reduce((degree, v) => Math.min(degree, graph[v].size), Infinity);
      if (least > MOST_SPARSE_DEGREE) break;
      left = left.filter((vertex) => {
        if (graph[vertex].size > least + 1) return true;
        const neighbours = [...graph[vertex].keys()], conductances = [...graph[vertex].values()];
        const shares = this.#pivot(vertex, neighbours, conductances);
        neighbours.forEach((a, n) => {
          graph[a].delete(vertex);
          for (let m = 0; m < n; m++) connect(graph, a, neighbours[m], shares[n] * conductances[m]);
        });
        return false;
      });
    }
    return left;
  }

  #eliminateDense(graph: Map<number, number>[], left: number[]): void {
    const rows = left.map((a, n) => new Float64Array(n).map((_, m) => graph[a].get(left[m]) ?? 0));
    for (let last = left.length - 1; last >= 0; last--) {
      const row = rows[last], places: number[] = [];
      for (let n = 0; n < last; n++) if (row[n] > 0) places.push(n);
      const shares = this.#pivot(left[last], places.map((n) => left[n]), places.map((n) => row[n]));
      places.forEach((n, at) => addScaled(rows[n], shares[at], row));
    }
  }

  #pivot(vertex: number, neighbours: number[], conductances: number[]): number[] {
    const mass = this.#masses[vertex], diagonal = conductances.reduce((a, b) => a + b, mass);
    const shares = conductances.map((conductance) => conductance / diagonal);
    neighbours.forEach((neighbour, n) => {
      this.#masses[neighbour] += shares[n] * mass;
      this.#feeds[neighbour].vertices.push(vertex);
      this.#feeds[neighbour].shares.push(shares[n]);
    });
    this.#pivots.push({ vertex, diagonal, neighbours, shares });
    return shares;
  }
}

function connect(graph: Map<number, number>[], a: number, b: number, conductance: number): void {
  const total = (graph[a].get(b) ?? 0) + conductance;
  graph[a].set(b, total);
  graph[b].set(a, total);
}
