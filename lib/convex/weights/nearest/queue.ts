/** A binary heap of whole numbers, which gives back the one with the least key first. */
export class PriorityQueue {
  readonly #items: Int32Array;
  readonly #keys: Float64Array;
  size = 0;

  constructor(capacity: number) {
    this.#items = new Int32Array(capacity);
    this.#keys = new Float64Array(capacity);
  }

  get leastKey(): number {
    return this.size > 0 ? this.#keys[0] : Infinity;
  }

  push(item: number, key: number): void {
    const items = this.#items, keys = this.#keys;
    let at = this.size++;
    for (let parent; at > 0 && keys[parent = (at - 1) >> 1] > key; at = parent) {
      items[at] = items[parent];
      keys[at] = keys[parent];
    }
    items[at] = item;
    keys[at] = key;
  }

  pop(): number {
    const items = this.#items, keys = this.#keys, least = items[0], last = --this.size;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      items[at] = items[child];
      keys[at] = keys[child];
    }
    items[at] = items[last];
    keys[at] = keys[last];
    return least;
  }
}
