/** Distances this close are tied, so that rounding never decides who is a neighbour. */
export const TIE = 1 + 1e-9;

/** The nearest `wanted` items so far, in order, and then up to `spare` that tie with the last. */
export class Shortlist {
  readonly items: Int32Array;
  readonly distances: Float64Array;
  size = 0;
  /** An item must be nearer than this to get in. */
  limit = Infinity;

  constructor(readonly wanted: number, spare: number) {
    this.items = new Int32Array(wanted + spare);
    this.distances = new Float64Array(wanted + spare);
  }

  clear(): void {
    this.size = 0;
    this.limit = Infinity;
  }

  /** Adds an item that is nearer than `limit`. */
  add(item: number, distance: number): void {
    const { items, distances, wanted } = this;
    let at = this.size < items.length ? this.size++ : this.size - 1;
    for (; at > 0 && distances[at - 1] > distance; at--) {
      items[at] = items[at - 1];
      distances[at] = distances[at - 1];
    }
    items[at] = item;
    distances[at] = distance;
    if (this.size < wanted) return;
    const tied = TIE * distances[wanted - 1];
    while (distances[this.size - 1] > tied) this.size--;
    this.limit = this.size < items.length ? tied : distances[this.size - 1];
  }
}
