// What one network says about a change: a few normal scores of the error in its forecast.
import { addScaled, dot, scale, subtract } from "../../linalg/vectors.ts";
import { combineEdges, type Edges } from "../../networks/edges.ts";
import type { Unobserved } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";
import { placesAmong } from "../../networks/union.ts";
import { median, sum } from "../../statistics/mod.ts";
import { CLIP, type Gauge, LEAST_SPREAD, read, startGauge, WARM_UP } from "./gauge.ts";
import { doubtOf, forecast, learn, loosen } from "./recursive.ts";
import { type Recursion, startRecursion } from "./recursive.ts";

/** One network in the monitor's geometry. */
export interface Observation {
  edges: Edges;
  unobserved?: Unobserved;
  /** In standard deviations of the baseline's volumes. */
  volume: number;
  /** 1, and then the columns of the cycles and covariates. */
  row: Float64Array;
  /** Its place in time, in steps. */
  place: number;
}

/** What is expected of the next network. It is plain data, whose size the nodes bound. */
export interface Forecaster {
  /** How many nodes there are, and how many pairs of them. */
  size: number;
  pairs: number;
  /** The share of its deviation that an edge carries to the next network. */
  phi: number;
  /** The entries that any network has had, with the last network's weights. */
  last: Edges;
  lastRow: Float64Array;
  lastPlace: number;
  /** The regressions of the entries, the volume, and the log of the squared length of the error. */
  recursions: { entries: Recursion; volume: Recursion; noise: Recursion };
  /** The direction of the last error. */
  direction: Float64Array;
  /** For each of `FADES`, a fading sum of the errors' directions. */
  trails: Float64Array[];
  gauges: { volume: Gauge; noise: Gauge; length: Gauge; likeness: Gauge };
  trailGauges: Gauge[];
  nodeGauges: Gauge[];
  /** Each node's usual share of an error. */
  nodeShares: Float64Array;
}

/** Each score is about standard normal while nothing changes. */
export interface Evidence {
  volume: number;
  /** How much further than usual the network lies from its forecast. */
  noise: number;
  /** How much the usual pattern has faded. */
  fading: number;
  /** How far the error repeats those before it, over each trail, and then at each node. */
  repeats: number[];
  nodes: number[];
  /** The cosine between this error and the last. */
  cosine: number;
}

/** A short trail finds a large change soon, and a long one finds a faint change at all. */
export const FADES = [0.6, 0.9];
/** A forecast with more variance than this, in units of the noise's, is only learned from. */
const MOST_DOUBT = 3;
const MOST_WEIGHT = 2, LEAST_WEIGHT = 1e-3;
/** An error with less than this share of the network's squared length is rounding. */
const ROUNDING = 1e-10;
/** After a change, a gauge's past counts as this many values. */
const KEPT_COUNT = 40;

export function startForecaster(
  size: number,
  directed: boolean,
  columns: number,
  phi: number,
): Forecaster {
  return {
    size,
    pairs: Math.max(size * (size - 1) / (directed ? 1 : 2), 1),
    phi,
    last: { sources: new Int32Array(), targets: new Int32Array(), weights: new Float64Array() },
    lastRow: new Float64Array(columns + 1),
    lastPlace: 0,
    recursions: {
      entries: startRecursion(columns + 1, 0),
      volume: startRecursion(columns, 1),
      noise: startRecursion(columns + 1, 1),
    },
    direction: new Float64Array(),
    trails: FADES.map(() => new Float64Array()),
    gauges: {
      volume: startGauge(),
      noise: startGauge(),
      length: startGauge(),
      likeness: startGauge(),
    },
    trailGauges: FADES.map(startGauge),
    nodeGauges: Array.from({ length: size }, startGauge),
    nodeShares: new Float64Array(size),
  };
}

/** Scores a network against its forecast, and then learns from it. With no forecast yet, gives nothing. */
export function observe(state: Forecaster, seen: Observation): Evidence | undefined {
  const { recursions, gauges } = state, values = spreadOut(state, seen.edges), { last } = state;
  const volume = follow(recursions.volume, gauges.volume, seen.row, seen.volume);
  // A quiet network is sparser and noisier by nature, so its volume is a column too.
  const row = Float64Array.of(...seen.row, seen.volume);
  // Cochrane and Orcutt: what is carried over is taken from both sides of the regression.
  const carried = state.lastRow[0] * state.phi ** Math.max(seen.place - state.lastPlace, 1);
  const fresh = row.map((value, n) => value - carried * state.lastRow[n]);
  const expected = forecast(recursions.entries, fresh), doubt = doubtOf(recursions.entries, fresh);
  const errors = subtract(values.slice(), values, expected);
  addScaled(errors, -carried, last.weights);
  if (seen.unobserved) {
    const observed = observedTest(seen.unobserved, state.size);
    errors.forEach((error, e) => {
      if (!observed(last.sources[e], last.targets[e])) values[e] -= error, errors[e] = 0;
    });
  }
  const least = ROUNDING * (dot(values, values) || 1), square = dot(errors, errors);
  let evidence: Evidence | undefined, weight = 1;
  if (doubt < MOST_DOUBT) {
    const logSquare = square > least ? Math.log(square / (1 + doubt)) : Math.log(ROUNDING);
    if (gauges.length.count >= WARM_UP && square > least) {
      weight = Math.min(
        Math.max(Math.exp(gauges.length.mean - logSquare), LEAST_WEIGHT),
        MOST_WEIGHT,
      );
    }
    read(gauges.length, logSquare);
    const noise = follow(recursions.noise, gauges.noise, row, logSquare);
    const direction = scale(errors.slice(), square > least ? square ** -0.5 : 0);
    // The forecast's own error is in both factors of the product, and is taken out.
    const bias = square > least ? Math.sqrt(square) * doubt / (doubt + 1 / weight) : 0;
    const fading = -read(gauges.likeness, likenessOf(expected, direction, bias, state.pairs));
    const cosine = dot(direction, state.direction);
    evidence = { volume, noise, fading, cosine, ...repeatsOf(state, direction) };
    state.direction = direction;
    // The next network is not expected to carry on what was odd in this one.
    if (noise > CLIP && weight < 1) addScaled(values, Math.sqrt(weight) - 1, errors);
  }
  learn(recursions.entries, fresh, errors, weight);
  Object.assign(state, { last: { ...last, weights: values }, lastRow: row, lastPlace: seen.place });
  return evidence;
}

/** The normal score of one number against its regression, which then learns from it (Huber). */
function follow(recursion: Recursion, gauge: Gauge, row: Float64Array, value: number): number {
  const error = value - forecast(recursion, row)[0], doubt = doubtOf(recursion, row);
  const scaled = error / Math.sqrt(1 + doubt), isKnown = doubt < MOST_DOUBT;
  const bound = isKnown && gauge.count >= WARM_UP && CLIP * Math.sqrt(gauge.variance);
  const weight = bound && bound > LEAST_SPREAD ? Math.min((bound / scaled) ** 2, 1) : 1;
  learn(recursion, row, Float64Array.of(error), weight);
  return isKnown ? read(gauge, scaled) : 0;
}

/** The cosine between an error and the forecast less its mean weight. Any rewiring lowers it. */
function likenessOf(
  expected: Float64Array,
  direction: Float64Array,
  bias: number,
  pairs: number,
): number {
  const centre = sum(expected) / Math.max(pairs, expected.length), whole = dot(expected, expected);
  const square = whole - centre * sum(expected);
  if (square <= ROUNDING * whole) return 0;
  return (dot(direction, expected) - centre * sum(direction) + bias) / Math.sqrt(square);
}

/** An error's products with those before it. One odd network has none, whatever its size. */
function repeatsOf(
  state: Forecaster,
  direction: Float64Array,
): Pick<Evidence, "repeats" | "nodes"> {
  const { trails, trailGauges, nodeGauges, nodeShares } = state, longest = trails.at(-1)!;
  const repeats = trails.map((trail, n) =>
    read(trailGauges[n], dot(trail, direction) / Math.sqrt(dot(trail, trail)) || 0)
  );
  const products = new Float64Array(direction.length);
  for (let e = 0; e < products.length; e++) products[e] = direction[e] * longest[e];
  const sums = nodeSums(state, products, false), squares = nodeSums(state, products, true);
  // A sum over its own length has light tails, even at a node with a few rare edges.
  const nodes = nodeGauges.map((gauge, i) => read(gauge, sums[i] / Math.sqrt(squares[i]) || 0));
  const share = 1 / trailGauges[0].count;
  addScaled(scale(nodeShares, 1 - share), share, nodeSums(state, direction, true));
  trails.forEach((trail, n) => addScaled(scale(trail, FADES[n]), 1, direction));
  return { repeats, nodes };
}

function nodeSums(
  { size, last }: Forecaster,
  values: Float64Array,
  squared: boolean,
): Float64Array {
  const sums = new Float64Array(size), { sources, targets } = last;
  for (let e = 0; e < values.length; e++) {
    const value = squared ? values[e] * values[e] : values[e];
    sums[sources[e]] += value;
    sums[targets[e]] += value;
  }
  return sums;
}

/** How far each node's edges go along a sum of directions that each faded by `fade`, over the usual. */
export function nodeScores(state: Forecaster, trail: Float64Array, fade = 0): Float64Array {
  // A node that hardly varies would be first for any stir at all, so each is given some usual noise.
  const usual = median(state.nodeShares.filter(Boolean)) || 1;
  return nodeSums(state, trail, true).map((square, i) =>
    Math.sqrt(square * (1 - fade * fade) / (state.nodeShares[i] + usual / 2) * 1.5)
  );
}

/** Starts on a new regime. `variance` is the doubt that each effect of a cycle or covariate gains. */
export function relearn(state: Forecaster, variance: number): void {
  for (const recursion of Object.values(state.recursions)) loosen(recursion, variance);
  for (const trail of [...state.trails, state.direction]) trail.fill(0);
  for (const gauge of [...Object.values(state.gauges), ...state.trailGauges, ...state.nodeGauges]) {
    Object.assign(gauge, { count: Math.min(gauge.count, KEPT_COUNT), last: 0 });
  }
  state.lastRow = state.lastRow.map(() => 0);
}

/** A weight for every entry. An edge that is new becomes an entry, with a past of zeros. */
function spreadOut(state: Forecaster, edges: Edges): Float64Array {
  const moved = (values: Float64Array, places: Int32Array, size: number): Float64Array => {
    const all = new Float64Array(size);
    for (let n = 0; n < places.length; n++) all[places[n]] = values[n];
    return all;
  };
  const places = placesAmong(edges, state.last);
  if (!places.includes(-1)) return moved(edges.weights, places, state.last.weights.length);
  const marks = [state.last, edges].map((own) => ({ ...own, weights: own.weights.map(() => 1) }));
  const union = combineEdges(marks, [1, 1], state.size), old = placesAmong(state.last, union);
  const widened = (values: Float64Array) => moved(values, old, union.weights.length);
  const { entries } = state.recursions;
  entries.coefficients = entries.coefficients.map(widened);
  state.trails = state.trails.map(widened);
  state.direction = widened(state.direction);
  state.last = { ...union, weights: widened(state.last.weights) };
  return spreadOut(state, edges);
}
