import type { Random } from "../../core/random.ts";
import { lanczos } from "./lanczos.ts";
import type { Operator, Residual } from "./residual.ts";
import { type Split, splitValues } from "./split.ts";
import { toUnit } from "./vectors.ts";

const LANCZOS_STEPS = 24;
/** A series is smoothed over about this many networks on each side. */
const SPANS = [3, 15];
const MOST_WINDOWS = 26;

/** First guesses at how the networks that are still unexplained might split. */
export class Starts {
  constructor(readonly residual: Residual, readonly random: Random, readonly links?: number[]) {}

  /** Loadings that know nothing of the networks. */
  blind(): Float64Array {
    const { residual, random } = this;
    return toUnit(residual.project(new Float64Array(residual.count).map(() => random() - 0.5)));
  }

  /** The leading eigenvectors of a Gram matrix, among the loadings that are still unexplained. */
  components(gram: Operator, most: number, smooth: Operator = (values) => values): Float64Array[] {
    const open: Operator = (values) => this.residual.project(smooth(values.slice()));
    const steps = Math.min(this.residual.freedom, LANCZOS_STEPS);
    return lanczos((vector) => open(gram(open(vector))), this.blind(), steps)
      .slice(0, most).map(({ vector }) => toUnit(open(vector())));
  }

  /** The same for a series that has been smoothed in time. */
  smoothComponents(gram: Operator, most: number): Float64Array[] {
    const { links = [] } = this;
    return SPANS.filter((span) => 4 * span <= links.length)
      .flatMap((span) => this.components(gram, most, smoother(links, span)));
  }

  /** The network with the most left unexplained, and overlapping stretches of a series. */
  stretches(): Float64Array[] {
    const { count, noise } = this.residual, loudest = noise.indexOf(Math.max(...noise));
    const bounds = [[loudest, loudest + 1]];
    for (let halves = 4; this.links && count >= 1.5 * halves; halves *= 2) {
      if (bounds.length + halves - 2 > MOST_WINDOWS) break;
      for (let n = 0; n < halves - 1; n++) {
        bounds.push([n, n + 2].map((half) => Math.round(half * count / halves)));
      }
    }
    return bounds.map(([start, end]) => new Float64Array(count).fill(1, start, end));
  }

  splits(guesses: Float64Array[]): Split[] {
    return guesses.map((values) => splitValues(values, this.links));
  }
}

/** Two-sided exponential smoothing. A link of 1/n counts as n steps. */
function smoother(links: readonly number[], span: number): Operator {
  const carried = links.map((link) => Math.exp(-1 / (span * link)));
  return (values) => {
    const sums = values.slice();
    for (let t = 1, past = 0; t < values.length; t++) {
      sums[t] += past = carried[t - 1] * (past + values[t - 1]);
    }
    for (let t = values.length - 2, future = 0; t >= 0; t--) {
      sums[t] += future = carried[t] * (future + values[t + 1]);
    }
    return sums;
  };
}
