/** First guesses at the loadings of a pattern that is still unexplained. */

import type { Steps } from "../../../base/steps.ts";
import { lanczosSteps, type Operator } from "../../../base/linalg/lanczos.ts";
import { toUnit } from "../../../base/linalg/vectors.ts";
import { argmax } from "../../../base/statistics/mod.ts";
import type { Problem } from "./pattern.ts";

const LANCZOS_STEPS = 24;
/** A series is smoothed over about this many networks on each side. */
const SPANS = [3, 15];
/** A series is cut into this many parts, and each two neighbours make a stretch. */
const PARTS = [4, 8, 16];

/** Loadings that know nothing of the networks. */
export function randomLoadings({ residual, arbitrary }: Problem): Float64Array {
  return toUnit(residual.project(arbitrary()));
}

/** The leading eigenvectors of a Gram matrix, among the loadings that are still unexplained. */
export function* eigenvectors(
  problem: Problem,
  gram: Operator,
  most: number,
  smooth: Operator = (values) => values,
): Steps<Float64Array[]> {
  const { residual } = problem, steps = Math.min(residual.freedom, LANCZOS_STEPS);
  const open: Operator = (values) => residual.project(smooth(values.slice()));
  const pairs = yield* lanczosSteps((x) => open(gram(open(x))), randomLoadings(problem), steps);
  return pairs.slice(0, most).map(({ vector }) => toUnit(open(vector())));
}

/** The same for a series that has been smoothed in time. */
export function* smoothEigenvectors(
  problem: Problem,
  gram: Operator,
  most: number,
): Steps<Float64Array[]> {
  const { links = [] } = problem, found: Float64Array[] = [];
  for (const span of SPANS.filter((span) => 4 * span <= links.length)) {
    found.push(...yield* eigenvectors(problem, gram, most, smoother(links, span)));
  }
  return found;
}

/** The network farthest from the mean, and overlapping stretches of a series. */
export function stretches({ residual: { count }, deviations, links }: Problem): Float64Array[] {
  const loudest = argmax(deviations.sizes), bounds = [[loudest, loudest + 1]];
  for (const parts of PARTS.filter((parts) => links && count >= 1.5 * parts)) {
    for (let n = 0; n < parts - 1; n++) {
      bounds.push([n, n + 2].map((part) => Math.round(part * count / parts)));
    }
  }
  return bounds.map(([start, end]) => new Float64Array(count).fill(1, start, end));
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
