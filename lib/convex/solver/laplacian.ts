import type { Arena } from "../../base/linalg/arena.ts";
import { GROUND, type Link } from "./problem.ts";

type Conductor = Pick<Link, "i" | "j" | "rho">;

/** Items in groups: group k is `items[starts[k]]` up to `items[starts[k + 1]]`. */
interface Groups {
  starts: Int32Array;
  items: Int32Array;
}

/**
 * The T × T system, masses plus a weighted graph Laplacian, as sparse LDLᵀ factors. Their pattern
 * is found once for a graph, and `update` only fills in the numbers, which for a chain is O(T).
 * Vertices are known by their turn in the order of elimination.
 */
export class Laplacian {
  readonly #turns: Int32Array;
  /** The links, by the end that is eliminated first. */
  readonly #links: Groups;
  /** The entries of L by column: each column's later neighbours, in ascending order. */
  readonly #columns: Groups;
  /** The same entries by row, and the column of each. */
  readonly #rows: Groups;
  readonly #columnOf: Int32Array;
  /** −L: the share of a vertex's diagonal that is due to each of those neighbours. */
  readonly #shares: Float64Array;
  readonly #diagonals: Float64Array;
  #conductances?: number[];

  constructor(readonly order: readonly number[], readonly links: readonly Conductor[]) {
    const { length } = order;
    this.#turns = new Int32Array(length);
    order.forEach((vertex, turn) => this.#turns[vertex] = turn);
    const firsts = links.map(({ i, j }) => Math.min(this.#turnOf(i), this.#turnOf(j)));
    this.#links = groupsOf(firsts, length);
    const { starts, items } = this.#columns = this.#pattern();
    this.#rows = groupsOf(items, length);
    this.#columnOf = new Int32Array(items.length);
    for (let k = 0; k < length; k++) {
      for (let e = starts[k]; e < starts[k + 1]; e++) this.#columnOf[e] = k;
    }
    this.#shares = new Float64Array(items.length);
    this.#diagonals = new Float64Array(length);
  }

  /**
   * Brings the factors up to date with the links' ρ, if any has changed. Each diagonal is summed
   * afresh from positive terms, so no digits cancel however much the conductances differ.
   */
  update(masses: readonly number[]): void {
    const { order, links } = this, known = this.#conductances;
    if (known && links.every(({ rho }, n) => rho === known[n])) return;
    this.#conductances = links.map(({ rho }) => rho);
    const { starts, items } = this.#columns, rows = this.#rows, own = this.#links;
    const shares = this.#shares, diagonals = this.#diagonals, ground = order.length;
    const grounded = new Float64Array(ground), toward = new Float64Array(ground + 1);
    for (let k = 0; k < ground; k++) {
      toward[ground] = masses[order[k]];
      for (let n = own.starts[k]; n < own.starts[k + 1]; n++) {
        const link = links[own.items[n]];
        toward[this.#laterEnd(link)] += link.rho;
      }
      for (let n = rows.starts[k]; n < rows.starts[k + 1]; n++) {
        const entry = rows.items[n], column = this.#columnOf[entry];
        const conductance = shares[entry] * diagonals[column], end = starts[column + 1];
        toward[ground] += shares[entry] * grounded[column];
        for (let e = entry + 1; e < end; e++) toward[items[e]] += conductance * shares[e];
      }
      let diagonal = grounded[k] = toward[ground];
      for (let e = starts[k]; e < starts[k + 1]; e++) diagonal += toward[items[e]];
      for (let e = starts[k]; e < starts[k + 1]; e++) {
        shares[e] = toward[items[e]] / diagonal;
        toward[items[e]] = 0;
      }
      diagonals[k] = diagonal;
    }
  }

  /** Solves in place, for one right-hand side in each position of the vertices' arrays. */
  solve(sides: Float64Array[], arena: Arena): void {
    const inTurn = this.order.map((vertex) => sides[vertex]), shares = this.#shares;
    const rows = this.#rows, { starts, items } = this.#columns;
    for (let k = 0; k < inTurn.length; k++) {
      const factors = [1], terms = [inTurn[k]];
      for (let n = rows.starts[k]; n < rows.starts[k + 1]; n++) {
        factors.push(shares[rows.items[n]]);
        terms.push(inTurn[this.#columnOf[rows.items[n]]]);
      }
      if (terms.length > 1) arena.combine(inTurn[k], factors, terms);
    }
    for (let k = inTurn.length - 1; k >= 0; k--) {
      const factors = [1 / this.#diagonals[k]], terms = [inTurn[k]];
      for (let e = starts[k]; e < starts[k + 1]; e++) {
        factors.push(shares[e]);
        terms.push(inTurn[items[e]]);
      }
      arena.combine(inTurn[k], factors, terms);
    }
  }

  /** Eliminating a vertex hands its neighbours to the first of them, its parent. */
  #pattern(): Groups {
    const { length } = this.order, own = this.#links, items: number[] = [];
    const starts = new Int32Array(length + 1), seenBy = new Int32Array(length).fill(-1);
    const firstChild = seenBy.slice(), nextSibling = seenBy.slice();
    for (let k = 0; k < length; k++) {
      const column: number[] = [];
      const add = (turn: number): void => {
        if (turn <= k || turn === length || seenBy[turn] === k) return;
        seenBy[turn] = k;
        column.push(turn);
      };
      for (let child = firstChild[k]; child >= 0; child = nextSibling[child]) {
        for (let e = starts[child]; e < starts[child + 1]; e++) add(items[e]);
      }
      for (let n = own.starts[k]; n < own.starts[k + 1]; n++) {
        add(this.#laterEnd(this.links[own.items[n]]));
      }
      if (column.length > 1) column.sort((a, b) => a - b);
      for (const turn of column) items.push(turn);
      starts[k + 1] = items.length;
      if (column.length === 0) continue;
      nextSibling[k] = firstChild[column[0]];
      firstChild[column[0]] = k;
    }
    return { starts, items: new Int32Array(items) };
  }

  /** The ground comes after every vertex. */
  #turnOf(vertex: number): number {
    return vertex === GROUND ? this.order.length : this.#turns[vertex];
  }

  #laterEnd({ i, j }: Conductor): number {
    return Math.max(this.#turnOf(i), this.#turnOf(j));
  }
}

/** The indices that have each key, in ascending order. */
function groupsOf(keys: ArrayLike<number>, count: number): Groups {
  const starts = new Int32Array(count + 1), items = new Int32Array(keys.length);
  for (let n = 0; n < keys.length; n++) starts[keys[n]]++;
  for (let k = 0; k < count; k++) starts[k + 1] += starts[k];
  for (let n = keys.length - 1; n >= 0; n--) items[--starts[keys[n]]] = n;
  return { starts, items };
}
