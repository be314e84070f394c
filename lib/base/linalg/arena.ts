import { Kernel, MOST_BYTES } from "./kernel.ts";
import { addScaled, dot, scale } from "./vectors.ts";

/** More streams than this at once would outrun the processor's prefetching. */
const TERMS_A_PASS = 8;
/** A kernel no larger than this is kept for the next arena, which spares it the page faults. */
const MOST_KEPT_BYTES = 2 ** 27;

let idle: Kernel | undefined, sharers = 0;

function dropIfLarge(): void {
  if (sharers === 0 && idle && idle.doubles.byteLength > MOST_KEPT_BYTES) idle = undefined;
}

/**
 * Arrays in a kernel's memory, where long sums run on SIMD. Any other array may join in a sum, and
 * gives the same bits more slowly. So do the arrays that are asked for once the arena is full.
 */
export class Arena {
  readonly #kernel: Kernel;
  readonly #buffer: ArrayBufferLike;
  readonly #factors: Float64Array;
  readonly #terms: Int32Array;
  readonly #end: number;
  #next: number;

  /** Runs `work` with room for about `numbers`. Its arrays must not outlive it. */
  static async use<Result>(
    numbers: number,
    work: (arena: Arena) => Promise<Result>,
  ): Promise<Result> {
    const kernel = idle ?? new Kernel(8);
    idle = undefined;
    try {
      return await work(new Arena(kernel, Math.min(8 * numbers, MOST_BYTES - 2 ** 20)));
    } finally {
      idle = kernel;
      dropIfLarge();
    }
  }

  /** Runs `work`, whose arenas use the same memory one after another, however large it is. */
  static async sharing<Result>(work: () => Promise<Result>): Promise<Result> {
    sharers++;
    try {
      return await work();
    } finally {
      sharers--;
      dropIfLarge();
    }
  }

  private constructor(kernel: Kernel, bytes: number) {
    const [factors, terms, start] = kernel.reserve(8 * TERMS_A_PASS, 4 * TERMS_A_PASS, bytes);
    this.#kernel = kernel;
    this.#buffer = kernel.doubles.buffer;
    this.#factors = kernel.at(factors, TERMS_A_PASS);
    this.#terms = new Int32Array(this.#buffer, terms, TERMS_A_PASS);
    this.#next = start;
    this.#end = start + bytes;
  }

  /** An array that holds whatever was there before. */
  allocate(length: number): Float64Array {
    const start = this.#next, end = start + 16 * Math.ceil(length / 2);
    if (end > this.#end) return new Float64Array(length);
    this.#next = end;
    return this.#kernel.at(start, length);
  }

  zeros(length: number): Float64Array {
    return this.allocate(length).fill(0);
  }

  copy(values: Float64Array): Float64Array {
    const copy = this.allocate(values.length);
    copy.set(values);
    return copy;
  }

  /** Runs `work`, and then takes back the arrays that it asked for. */
  async scope<Result>(work: () => Promise<Result>): Promise<Result> {
    const start = this.#next, result = await work();
    this.#next = start;
    return result;
  }

  /** target ← Σ factors[n] × terms[n]. The target may be the first term. */
  combine(target: Float64Array, factors: readonly number[], terms: readonly Float64Array[]): void {
    if (!this.#holds(target) || !terms.every((term) => this.#holds(term))) {
      scale(target, factors[0], terms[0]);
      for (let n = 1; n < terms.length; n++) addScaled(target, factors[n], terms[n]);
      return;
    }
    const shares = this.#factors, places = this.#terms, { byteOffset, length } = target;
    for (let n = 0, count = 0; n < terms.length; n++) {
      shares[count] = factors[n];
      places[count++] = terms[n].byteOffset;
      if (count < TERMS_A_PASS && n < terms.length - 1) continue;
      this.#kernel.run.combine(byteOffset, length, shares.byteOffset, places.byteOffset, count);
      // The next pass adds to the sum so far.
      shares[0] = count = 1;
      places[0] = byteOffset;
    }
  }

  dot(a: Float64Array, b: Float64Array): number {
    if (!this.#holds(a) || !this.#holds(b)) return dot(a, b);
    return this.#kernel.run.innerProduct(a.byteOffset, b.byteOffset, a.length);
  }

  #holds(values: Float64Array): boolean {
    return values.buffer === this.#buffer;
  }
}
