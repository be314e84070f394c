import type { Merge } from "../convex/tree.ts";

/** The share of the slider before the first fusion, and after the last. */
const LEAD_IN = 0.2, LEAD_OUT = 0.02;
const PAST_THE_END = 1.05;
/** How far fusions are spread evenly along the slider, rather than by the logarithm of λ. */
const EVENNESS = 0.7;

/**
 * Maps a slider's position, from 0 to 1, to λ and back. Most fusions crowd into a narrow range of
 * λ, so the scale stretches there, and dragging shows them one after another.
 */
export class LambdaScale {
  /** The scale is linear up to the first fusion, and logarithmic between the others. */
  readonly positions: number[];
  readonly lambdas: number[];
  readonly #logs: number[];

  constructor(merges: readonly Merge[]) {
    const fusions = [...new Set(merges.map(({ lambda }) => lambda))].filter((lambda) => lambda > 0);
    const first = fusions[0], last = fusions.at(-1) ?? 1;
    const places = fusions.map((lambda, n) =>
      first === last ? 1 : EVENNESS * n / (fusions.length - 1) +
        (1 - EVENNESS) * Math.log(lambda / first) / Math.log(last / first)
    );
    this.positions = [0, ...places.map((place) => LEAD_IN + (1 - LEAD_IN - LEAD_OUT) * place), 1];
    this.lambdas = [0, ...fusions, PAST_THE_END * last];
    this.#logs = this.lambdas.map(Math.log);
  }

  /** The shortest λ that is within `slack` of a position. */
  lambda(position: number, slack = 0.001): number {
    const exact = position < this.positions[1]
      ? this.lambdas[1] * position / this.positions[1]
      : Math.exp(interpolate(position, this.positions, this.#logs));
    return shortest(exact, (lambda) => Math.abs(this.position(lambda) - position) <= slack);
  }

  position(lambda: number): number {
    if (lambda <= this.lambdas[1]) return this.positions[1] * lambda / this.lambdas[1];
    return interpolate(Math.log(lambda), this.#logs, this.positions);
  }
}

/** A λ well inside the range where `count` networks form k clusters, or as near as there is. */
export function lambdaForClusters(merges: readonly Merge[], count: number, k: number): number {
  const from = merges[Math.min(count - k, merges.length) - 1]?.lambda ?? 0;
  const to = merges.find(({ lambda }) => lambda > from)?.lambda ?? PAST_THE_END * from;
  const middle = from > 0 ? Math.sqrt(from * to) : to / 2;
  return shortest(middle, (lambda) => from <= lambda && lambda < to);
}

/** Rounds as far as `fits` allows, since the λ that is used is the λ that is printed. */
function shortest(lambda: number, fits: (rounded: number) => boolean): number {
  const roundings = Array.from({ length: 12 }, (_, n) => Number(lambda.toPrecision(n + 3)));
  return roundings.find(fits) ?? lambda;
}

function interpolate(x: number, xs: number[], ys: number[]): number {
  const n = xs.findIndex((knot) => knot > x);
  if (n < 0) return ys.at(-1)!;
  return ys[n - 1] + (ys[n] - ys[n - 1]) * (x - xs[n - 1]) / (xs[n] - xs[n - 1]);
}
