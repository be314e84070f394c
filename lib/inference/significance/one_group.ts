import type { Random } from "../../core/random.ts";
import { symmetricEigen } from "../../linalg/decompose.ts";
import { dot, scale } from "../../linalg/vectors.ts";
import {
  autoregress,
  centreBlocks,
  lagOne,
  mean,
  normalBelow,
  normalDraws,
  unimodalQuantiles,
} from "../../statistics/mod.ts";

/** Beyond this many networks, a principal component of noise is as good as Gaussian. */
const FEW_POINTS = 32;

interface Structure {
  /** The ends of the recordings. */
  ends: number[];
  /** Entry t is 1 if point t + 1 may be correlated with point t. */
  follows: number[];
  /** How many curves have been taken out of the score. */
  fitted: number;
  /** Whether the score stands out from noise. */
  real: boolean;
}

/**
 * Draws scores like this centred one, but from one group: an AR(1) series, plus an offset for each
 * recording. A score that really varies may be skewed or flat, so it is given the closest distribution
 * with one peak (Helgeson, Vock and Bair).
 */
export function simulator(
  axis: Float64Array,
  { ends, follows, fitted, real }: Structure,
): (random: Random) => Float64Array {
  const within = centreBlocks(axis.slice(), ends), recordings = ends.length - 1;
  const phi = lagOne(within, follows, recordings + fitted);
  const own = dot(within, within) / dot(axis, axis) || 0;
  const draws = real || axis.length > FEW_POINTS ? normalDraws : componentDraws;
  const quantile = real ? unimodalQuantiles(axis) : undefined;
  return (random) => {
    const values = autoregress(draws(axis.length, random), phi, follows);
    if (recordings > 1) {
      // The offsets hold the same share of the variance as the recordings' means do in the data.
      const spread = Math.sqrt(dot(centreBlocks(values, ends), values) / values.length) || 1;
      normalDraws(recordings, random).forEach((offset, r) => {
        for (let t = ends[r]; t < ends[r + 1]; t++) {
          values[t] = Math.sqrt(own) * values[t] / spread +
            Math.sqrt(Math.max(1 - own, 0)) * offset;
        }
      });
    }
    return quantile ? values.map((z) => quantile(normalBelow(z))) : values;
  };
}

/**
 * The first principal component of noise, with unit variance. Networks of equal length share it out
 * more evenly than Gaussian values would, which looks a little like two groups.
 */
function componentDraws(count: number, random: Random): Float64Array {
  const gram = normalDraws(count * count, random), means = new Float64Array(count);
  for (let s = 0; s < count; s++) {
    gram[s * count + s] = 0;
    for (let t = s + 1; t < count; t++) gram[t * count + s] = gram[s * count + t];
    means[s] = mean(gram.subarray(s * count, (s + 1) * count));
  }
  const grand = mean(means);
  const centred = gram.map((x, n) => x - means[n % count] - means[Math.floor(n / count)] + grand);
  return scale(symmetricEigen(centred, count).vectors.slice(-count), Math.sqrt(count));
}
