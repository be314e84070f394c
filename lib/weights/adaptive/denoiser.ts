import { dot } from "../../linalg/products.ts";
import { unobservedEntries } from "./entries.ts";
import { lanczos } from "./lanczos.ts";
import type { Residual } from "./residual.ts";
import { addScaled, toUnit } from "./vectors.ts";
import type { Whitened } from "./whiten.ts";

/** The networks' scores against one denoised pattern. */
export interface Denoised {
  scores: Float64Array;
  /** The log likelihood of the pattern's eigenvalues, against noise. */
  likelihood: number;
  /** The same with the noise edge lowered, which also ranks patterns that do not yet stand out. */
  promise: number;
}

const LANCZOS_STEPS = 20;
const MOST_EIGENVALUES = 12;
/** Noise has eigenvalues up to 2. Keeping a little of it lets a search feel a pattern rising. */
const THRESHOLD = 1.8;

/** Sums networks into a pattern, keeps its leading eigenvalues, and scores them all against it. */
export class Denoiser {
  readonly #data: Whitened;
  /** Each network's entries and their values. An unobserved entry holds the mean, so adds nothing. */
  readonly #filled: { places: Int32Array; values: Float64Array }[];

  /** Roughly the multiplications in one call of `score`. */
  static cost({ nets, entries: { from, vertices, places, observers } }: Whitened): number {
    const edges = places.reduce((total, { length }) => total + length, 0);
    const unobserved = observers.reduce((total, seen) => total + nets.count - seen, 0);
    return 2 * (edges + unobserved + LANCZOS_STEPS * (from.length + LANCZOS_STEPS * vertices));
  }

  constructor(data: Whitened) {
    const { nets, entries } = this.#data = data;
    this.#filled = entries.places.map((places, t) => {
      const unknown = unobservedEntries(nets, t, entries), values = nets.edges(t).weights;
      return unknown.length === 0 ? { places, values } : {
        places: Int32Array.from([...places, ...unknown]),
        values: Float64Array.from([...values, ...unknown.map((e) => entries.mean[e])]),
      };
    });
  }

  score(residual: Residual, loadings: Float64Array): Denoised {
    const { nets, energy, rowVariance, degree } = this.#data, { damping } = residual;
    const noise = residual.noiseAlong(loadings), concentration = loadings.reduce(addFourth, 0);
    // Sparse noise reaches past the edge of Gaussian noise, the more so the fewer networks add up.
    const unit = Math.sqrt(rowVariance * noise / energy) * (1 + concentration / degree / 2);
    const pattern = this.#combine(loadings.map((loading, t) => loading * damping[t] / (unit || 1)));
    const pairs = lanczos((x) => this.#times(pattern, x), this.#start(pattern), LANCZOS_STEPS)
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value)).slice(0, MOST_EIGENVALUES);
    const threshold = Math.min(THRESHOLD, 0.95 * Math.abs(pairs[0]?.value ?? 0));
    const denoised = new Float64Array(pattern.length);
    let overfit = 0;
    for (const { value, vector } of pairs.filter(({ value }) => Math.abs(value) > threshold)) {
      const size = Math.abs(value), kept = size - threshold;
      this.#addOuter(denoised, Math.sign(value) * kept, vector());
      // The part of an eigenvalue that comes from fitting the noise (Onsager's correction).
      overfit += kept * (size - Math.sqrt(Math.max(size * size - 4, 0))) * unit;
    }
    const products = this.#products(denoised), spread = this.#spread(denoised) || 1;
    const scores = products.map((product, t) =>
      (product * damping[t] - loadings[t] * overfit * residual.noise[t] / (noise || 1)) / spread
    );
    const total = (edge: number): number =>
      nets.nodes.length * pairs.reduce((sum, { value }) => sum + rarity(2 * value / edge), 0);
    return { scores: residual.project(scores), likelihood: total(2), promise: total(THRESHOLD) };
  }

  #combine(coefficients: Float64Array): Float64Array {
    const pattern = new Float64Array(this.#data.entries.from.length);
    this.#filled.forEach(({ places, values }, t) => {
      const coefficient = coefficients[t];
      for (let n = 0; n < places.length; n++) pattern[places[n]] += coefficient * values[n];
    });
    return pattern;
  }

  #products(pattern: Float64Array): Float64Array {
    return Float64Array.from(this.#filled, ({ places, values }) => {
      let total = 0;
      for (let n = 0; n < places.length; n++) total += pattern[places[n]] * values[n];
      return total;
    });
  }

  #times(pattern: Float64Array, vector: Float64Array): Float64Array {
    const { from, to } = this.#data.entries, product = new Float64Array(vector.length);
    for (let e = 0; e < pattern.length; e++) {
      const i = from[e], j = to[e];
      product[i] += pattern[e] * vector[j];
      if (i !== j) product[j] += pattern[e] * vector[i];
    }
    return product;
  }

  /** A start made from the pattern itself, since a random one would depend on the node order. */
  #start(pattern: Float64Array): Float64Array {
    const ones = new Float64Array(this.#data.entries.vertices).fill(1);
    const start = toUnit(this.#times(pattern, ones));
    addScaled(start, 1, toUnit(this.#times(pattern.map((value) => value ** 3), ones)));
    return start;
  }

  /** Adds factor × vvᵀ, with an entry off the diagonal standing for its mirror image too. */
  #addOuter(pattern: Float64Array, factor: number, vector: Float64Array): void {
    const { from, to } = this.#data.entries;
    for (let e = 0; e < pattern.length; e++) {
      pattern[e] += (from[e] === to[e] ? 1 : 2) * factor * vector[from[e]] * vector[to[e]];
    }
  }

  /** The standard deviation of a product with `pattern`, were all entries independent. */
  #spread(pattern: Float64Array): number {
    const { nets, entries: { squares } } = this.#data;
    return Math.sqrt(dot(pattern.map((value) => value * value), squares) / (nets.count - 1));
  }
}

function addFourth(sum: number, value: number): number {
  return sum + (value * value) ** 2;
}

/** Noise on p nodes has this eigenvalue with a chance of about exp(−p × rarity). */
function rarity(eigenvalue: number): number {
  const half = Math.max(Math.abs(eigenvalue) / 2, 1);
  return half * Math.sqrt(half * half - 1) - Math.acosh(half);
}
