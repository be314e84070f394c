import { addScaled, dot, scale } from "../../../linalg/vectors.ts";
import type { Patterns } from "../patterns.ts";
import type { Residual } from "../residual.ts";
import type { Whitened } from "../whiten.ts";
import { excessLikelihood, type Lens } from "./lens.ts";

const MOST_VECTORS = 6;
/** Noise has eigenvalues up to 2, and a faint community is spread over those near that edge. */
const THRESHOLD = 1.8;

/**
 * The networks in the leading eigenvectors of their mean, which shows the communities and hubs of
 * every group. The mean is found without labels, so these few coordinates cannot be overfitted.
 */
export class MeanSpace {
  /** `coordinates` holds, for each pair of eigenvectors, every network's value in units of noise. */
  private constructor(readonly data: Whitened, readonly coordinates: Float64Array[]) {}

  static *of(data: Whitened, patterns: Patterns): Generator<void, MeanSpace> {
    const { directed, count, nodes } = data.nets, coordinates: Float64Array[] = [];
    const least = THRESHOLD * Math.sqrt(data.rowVariance / count);
    const vectors = patterns.meanSpectrum()
      .filter(({ value }) => (directed ? value : Math.abs(value)) > least)
      .slice(0, MOST_VECTORS).map(({ vector }) => vector());
    for (const [n, a] of vectors.entries()) {
      const senders = directed ? a.slice().fill(0, nodes.length) : a;
      for (const b of vectors.slice(directed ? 0 : n)) {
        const pattern = patterns.addOuter(patterns.zero(), 1, senders, b);
        const spread = patterns.spread(pattern);
        if (spread > 0) coordinates.push(scale(patterns.products(pattern), 1 / spread));
        yield;
      }
    }
    return new MeanSpace(data, coordinates);
  }

  /** The Gram matrix of the coordinates, times `loadings`. */
  readonly gram = (loadings: Float64Array): Float64Array => {
    const products = new Float64Array(loadings.length);
    for (const values of this.coordinates) addScaled(products, dot(values, loadings), values);
    return products;
  };

  /** Groups differ within this space. */
  lens(residual: Residual): Lens {
    const { energy, inflation } = this.data, dimension = this.coordinates.length;
    return (loadings) => {
      const scores = this.gram(loadings), size = dot(scores, loadings);
      for (let t = 0; t < scores.length; t++) {
        scores[t] -= dimension * loadings[t] * residual.noise[t] / energy;
      }
      const noise = inflation * Math.max(residual.noiseAlong(loadings), residual.meanNoise) /
        energy;
      return {
        scores: residual.project(scale(scores, size > 0 ? size ** -0.5 : 0)),
        likelihood: excessLikelihood(size / dimension / noise, dimension),
      };
    };
  }
}
