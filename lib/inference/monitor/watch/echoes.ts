// After a change, the errors of the forecasts point the same way. One odd network echoes no other.
import { addScaled, dot, length, scale } from "../../../base/linalg/vectors.ts";
import type { Edges } from "../../../networks/edges.ts";
import { median } from "../../../base/statistics/mod.ts";
import {
  type Gauge,
  LEAST_SPREAD,
  normalScore,
  read,
  soften,
  startGauge,
  WARM_UP,
} from "./gauge.ts";

/** The latest errors, each of length 1, and what is usual for them. */
export interface Echoes {
  /** The last `WINDOW`, newest first. */
  recent: Float64Array[];
  /** The score of each one's length. */
  noises: number[];
  /** A fading sum of them all. */
  trail: Float64Array;
  cosineGauge: Gauge;
  trailGauge: Gauge;
  windowGauges: Gauge[];
  /** For each window, the values that its gauge has yet to learn. */
  waiting: number[][];
  nodeGauges: Gauge[];
  /** Each node's usual share of an error. */
  nodeShares: Float64Array;
}

/** How far an error repeats those before it. All but `cosine` are normal scores. */
export interface Repeats {
  /** With the last error. */
  cosine: number;
  /** Along the trail, as a whole and at each node. These find a faint change. */
  trail: number;
  nodes: number[];
  /** The length of the sum of the last 2, 3, … errors. These find a large change soon. */
  windows: number[];
}

export const WINDOW = 8;
const FADE = 0.9;
/** A long error counts for no more than this score, or it would fill a window alone. */
const MOST_NOISE = 3;

export function startEchoes(nodes: number): Echoes {
  return {
    recent: [],
    noises: [],
    trail: new Float64Array(),
    cosineGauge: startGauge(),
    trailGauge: startGauge(),
    windowGauges: Array.from({ length: WINDOW - 1 }, startGauge),
    waiting: Array.from({ length: WINDOW - 1 }, () => []),
    nodeGauges: Array.from({ length: nodes }, startGauge),
    nodeShares: new Float64Array(nodes),
  };
}

export function noRepeats(nodes: number): Repeats {
  return { cosine: 0, trail: 0, nodes: new Array(nodes).fill(0), windows: [] };
}

/** Forgets the errors before a change. */
export function silence(echoes: Echoes): void {
  Object.assign(echoes, { recent: [], noises: [], trail: echoes.trail.fill(0) });
  const { cosineGauge, trailGauge, windowGauges, nodeGauges } = echoes;
  [cosineGauge, trailGauge, ...windowGauges, ...nodeGauges].forEach(soften);
  for (const values of echoes.waiting) values.length = 0;
}

/** Scores an error's direction, and remembers it. `noise` is the score of its length. */
export function repeatsOf(
  echoes: Echoes,
  entries: Edges,
  direction: Float64Array,
  noise: number,
): Repeats {
  const { trail, trailGauge, nodeGauges, nodeShares, recent: [before] } = echoes;
  const cosine = before ? dot(before, direction) : 0;
  echoes.recent = [direction, ...echoes.recent].slice(0, WINDOW);
  echoes.noises = [Math.min(Math.max(noise, -MOST_NOISE), MOST_NOISE), ...echoes.noises].slice(
    0,
    WINDOW,
  );
  const windows = windowScores(echoes);
  if (before) read(echoes.cosineGauge, cosine);

  const products = new Float64Array(direction.length), size = nodeShares.length;
  for (let e = 0; e < products.length; e++) products[e] = direction[e] * trail[e];
  const [sums, squares] = [false, true].map((squared) =>
    nodeSums(entries, size, products, squared)
  );
  // A sum over its own length has light tails, even at a node with a few rare edges.
  const nodes = nodeGauges.map((gauge, i) => read(gauge, sums[i] / Math.sqrt(squares[i]) || 0));
  const along = read(trailGauge, dot(trail, direction) / length(trail) || 0);
  const share = 1 / trailGauge.count;
  addScaled(scale(nodeShares, 1 - share), share, nodeSums(entries, size, direction, true));
  addScaled(scale(trail, FADE), 1, direction);
  return { cosine, trail: along, nodes, windows };
}

/**
 * If cosines have the variance 1 / d, the squared length of a sum of errors is a χ² on d degrees of
 * freedom, whose cube root is nearly normal (Wilson and Hilferty). If it has varied more, that counts.
 */
function windowScores({ recent, noises, cosineGauge, windowGauges, waiting }: Echoes): number[] {
  const total = recent[0].slice(), unit = Math.sqrt(2 * cosineGauge.variance);
  let noise = noises[0];
  return recent.slice(1).map((direction, n) => {
    addScaled(total, 1, direction);
    noise += noises[n + 1];
    const root = Math.cbrt(Math.max(dot(total, total) + unit * noise, 0) / (n + 2));
    const gauge = windowGauges[n], { count, mean, variance } = gauge;
    // The mean was learned from windows that overlap.
    const spread = Math.max(Math.sqrt(variance), mean * unit / 3, LEAST_SPREAD) *
      Math.sqrt(1 + (n + 2) / Math.max(count, 1));
    // A gauge learns late, so that the start of a change does not pass for usual.
    if (waiting[n].push(root) > (count < WARM_UP ? 0 : WINDOW)) read(gauge, waiting[n].shift()!);
    return normalScore((root - mean) / spread, count);
  });
}

function nodeSums(
  { sources, targets }: Edges,
  size: number,
  values: Float64Array,
  squared: boolean,
): Float64Array {
  const sums = new Float64Array(size);
  for (let e = 0; e < values.length; e++) {
    const value = squared ? values[e] * values[e] : values[e];
    sums[sources[e]] += value;
    sums[targets[e]] += value;
  }
  return sums;
}

/** How far each node's edges moved in the last `count` networks. Noise alone gives about 1. */
export function nodeScores(
  { recent, nodeShares }: Echoes,
  entries: Edges,
  count: number,
): Float64Array {
  const errors = recent.slice(0, count), total = new Float64Array(entries.weights.length);
  for (const error of errors) addScaled(total, errors.length ** -0.5, error);
  // A node that hardly varies would be first for any stir at all, so it is blended with a typical one.
  const typical = median(nodeShares.filter(Boolean)) || 1;
  return nodeSums(entries, nodeShares.length, total, true)
    .map((square, i) => Math.sqrt(3 * square / (2 * nodeShares[i] + typical)));
}
