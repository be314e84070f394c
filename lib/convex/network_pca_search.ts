import type { Control } from "../base/control.ts";
import type { Random } from "../base/random.ts";
import { leadingEigen } from "../base/linalg/subspace.ts";
import { dot, toUnit } from "../base/linalg/vectors.ts";
import { combineEdges, copiesOf, type Edges } from "../networks/edges.ts";
import type { Networks } from "../networks/networks.ts";

/** A rank-one pattern, source × targetᵀ, with each network's centred score on it. */
export interface Component {
  source: Float64Array;
  target: Float64Array;
  scores: Float64Array;
  /** The sum of the squared scores. */
  variation: number;
}

type Side = "source" | "target";

/** The tensor power method on sparse networks, kept orthogonal to the components already found. */
export class ComponentSearch {
  readonly found: Component[] = [];
  readonly nothing: Component;
  readonly #edges: Edges[];
  readonly #directed: boolean;
  readonly #p: number;

  /** The networks must be complete. */
  constructor(nets: Networks) {
    this.#edges = nets.ids.map((_, t) => nets.edges(t));
    this.#directed = nets.directed;
    this.#p = nets.nodes.length;
    this.nothing = this.score(new Float64Array(this.#p), new Float64Array(this.#p));
  }

  score(source: Float64Array, target: Float64Array): Component {
    const raw = Float64Array.from(this.#edges, ({ sources, targets, weights }) => {
      let sum = 0;
      for (let e = 0; e < weights.length; e++) {
        const i = sources[e], j = targets[e];
        sum += copiesOf(this.#directed, i, j) * weights[e] * source[i] * target[j];
      }
      return sum;
    });
    const mean = raw.reduce((sum, value) => sum + value) / raw.length;
    const scores = raw.map((value) => value - mean);
    return { source, target, scores, variation: dot(scores, scores) };
  }

  /** The two strongest rank-one patterns of Σ contrast_t X_t. */
  starts(contrast: Float64Array, random: Random): Component[] {
    const p = this.#p, pattern = combineEdges(this.#edges, contrast, p);
    const forward = (vector: Float64Array): Float64Array =>
      this.#apply([pattern], [1], this.#deflate(vector, "target"), "source");
    const apply = (vector: Float64Array): Float64Array =>
      this.#directed ? this.#apply([pattern], [1], forward(vector), "target") : forward(vector);
    const { vectors } = leadingEigen(
      (block) => {
        const image = block.slice();
        for (const row of rowsOf(image, p)) row.set(apply(row));
        return image;
      },
      p,
      Math.min(p, 2),
      random,
    );
    return rowsOf(vectors, p).map((vector) => {
      const target = toUnit(this.#deflate(vector, "target"));
      return this.score(this.#directed ? toUnit(forward(target)) : target, target);
    });
  }

  /** Improves the loadings and the scores in turn, until they settle. */
  async climb(component: Component, mostSteps: number, control: Control): Promise<Component> {
    for (let step = 0; step < mostSteps; step++) {
      const { target, scores, variation } = component, contrast = toUnit(scores.slice());
      const image = this.#apply(this.#edges, contrast, target, "source");
      // Without the shift, a negative eigenvalue of like size would make the iteration swing.
      const shift = this.#directed ? 0 : Math.sqrt(variation) / 2;
      const source = toUnit(image.map((value, i) => value + shift * target[i]));
      component = this.score(
        source,
        this.#directed ? toUnit(this.#apply(this.#edges, contrast, source, "target")) : source,
      );
      if (Math.abs(component.variation - variation) <= 1e-13 * variation) break;
      await control.pause();
    }
    return component;
  }

  /** Multiplies by Σ coefficient_t X_t to give a source vector, or its transpose for a target. */
  #apply(
    terms: Edges[],
    coefficients: ArrayLike<number>,
    vector: Float64Array,
    side: Side,
  ): Float64Array {
    const image = new Float64Array(this.#p);
    terms.forEach(({ sources, targets, weights }, t) => {
      const [rows, columns] = side === "source" ? [sources, targets] : [targets, sources];
      for (let e = 0; e < weights.length; e++) {
        const i = rows[e], j = columns[e], weight = coefficients[t] * weights[e];
        image[i] += weight * vector[j];
        if (!this.#directed && i !== j) image[j] += weight * vector[i];
      }
    });
    return this.#deflate(image, side);
  }

  #deflate(vector: Float64Array, side: Side): Float64Array {
    const rest = this.found.reduce((rest, { [side]: earlier }) => {
      const overlap = dot(rest, earlier);
      return rest.map((value, i) => value - overlap * earlier[i]);
    }, vector);
    // What is left of a vector inside the found span is rounding, which must not be scaled up.
    return dot(rest, rest) > 1e-20 * dot(vector, vector) ? rest : new Float64Array(this.#p);
  }
}

/** Views of the rows of a row-major array. */
export function rowsOf(array: Float64Array, width: number): Float64Array[] {
  const length = array.length / width;
  return Array.from({ length }, (_, row) => array.subarray(row * width, (row + 1) * width));
}
