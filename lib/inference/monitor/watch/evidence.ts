// What one network says about a change: a few normal scores of the error in its forecast.
import { addScaled, dot, removeParts, scale, toUnit } from "../../../base/linalg/vectors.ts";
import { combineEdges, type Edges } from "../../../networks/edges.ts";
import type { Unobserved } from "../../../networks/networks.ts";
import { observedTest } from "../../../networks/observed.ts";
import { placesAmong } from "../../../networks/union.ts";
import { mean } from "../../../base/statistics/mod.ts";
import { type Echoes, noRepeats, type Repeats, repeatsOf, silence, startEchoes } from "./echoes.ts";
import { CLIP, type Gauge, LEAST_SPREAD, read, soften, startGauge, WARM_UP } from "./gauge.ts";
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
  /** How many nodes there are. */
  size: number;
  directed: boolean;
  /** The share of its deviation that an edge carries to the next network. */
  phi: number;
  /** The entries that any network has had, with the last network's weights. */
  last: Edges;
  lastRow: Float64Array;
  lastPlace: number;
  /** The regressions of the entries, the volume, and the log of the squared length of the error. */
  recursions: { entries: Recursion; volume: Recursion; noise: Recursion };
  gauges: { volume: Gauge; noise: Gauge; length: Gauge; likeness: Gauge };
  echoes: Echoes;
  /** For each entry, the running mean of its square, and of its error's. */
  squares: Float64Array;
  variances: Float64Array;
  /** How many more networks a new regime is only learned from. */
  settling: number;
}

/** Each score is about standard normal while nothing changes. */
export interface Evidence extends Repeats {
  volume: number;
  /** How much further than usual the network lies from its forecast. */
  noise: number;
  /** How much the usual pattern has faded. */
  fading: number;
}

/** A forecast with more variance than this, in units of the noise's, is only learned from. */
const MOST_DOUBT = 3;
/** The first errors of a new regime share that of its rough mean, and would echo each other. */
const SETTLING = 8;
const MOST_WEIGHT = 2, LEAST_WEIGHT = 1e-3;
/** An error with less than this share of the network's squared length is rounding. */
const ROUNDING = 1e-10;

export function startForecaster(
  size: number,
  directed: boolean,
  columns: number,
  phi: number,
): Forecaster {
  return {
    size,
    directed,
    phi,
    last: { sources: new Int32Array(), targets: new Int32Array(), weights: new Float64Array() },
    lastRow: new Float64Array(columns + 1),
    lastPlace: 0,
    recursions: {
      entries: startRecursion(columns + 1, 0),
      volume: startRecursion(columns, 1),
      noise: startRecursion(columns + 1, 1),
    },
    gauges: {
      volume: startGauge(),
      noise: startGauge(),
      length: startGauge(),
      likeness: startGauge(),
    },
    echoes: startEchoes(size),
    squares: new Float64Array(),
    variances: new Float64Array(),
    settling: 0,
  };
}

/** Scores a network against its forecast, and then learns from it. While a regime settles, gives nothing. */
export function observe(state: Forecaster, seen: Observation): Evidence | undefined {
  const { recursions, gauges } = state, values = spreadOut(state, seen.edges), { last } = state;
  const isSettled = state.settling === 0;
  const volume = follow(recursions.volume, gauges.volume, seen.row, seen.volume, isSettled);
  // A quiet network is sparser and noisier by nature, so its volume is a column too.
  const row = Float64Array.of(...seen.row, seen.volume);
  // Cochrane and Orcutt: what is carried over is taken from both sides of the regression.
  const carried = state.lastRow[0] * state.phi ** Math.max(seen.place - state.lastPlace, 1);
  // Less is carried over a gap, or into a first network, so their errors vary more (Prais and Winsten).
  const unit = Math.sqrt((1 - carried ** 2) / (1 - state.phi ** 2));
  const fresh = row.map((value, n) => (value - carried * state.lastRow[n]) / unit);
  const expected = forecast(recursions.entries, fresh), doubt = doubtOf(recursions.entries, fresh);
  const errors = scale(values.slice(), 1 / unit);
  addScaled(errors, -carried / unit, last.weights);
  addScaled(errors, -1, expected);
  if (seen.unobserved) {
    const observed = observedTest(seen.unobserved, state.size);
    errors.forEach((error, e) => {
      if (!observed(last.sources[e], last.targets[e])) values[e] -= unit * error, errors[e] = 0;
    });
  }
  if (dot(errors, errors) <= ROUNDING * (dot(values, values) || 1)) errors.fill(0);
  // A volume far beyond any seen leaves the pattern with no forecast, but is evidence itself.
  let pattern = { noise: 0, fading: 0, ...noRepeats(state.size) }, weight = 1;
  if (doubt < MOST_DOUBT) {
    const weighed = emphasised(state, errors), square = dot(weighed, weighed);
    const logSquare = Math.log(square / (1 + doubt) || ROUNDING);
    if (gauges.length.count >= WARM_UP && square > 0) {
      weight = Math.min(
        Math.max(Math.exp(gauges.length.mean - logSquare), LEAST_WEIGHT),
        MOST_WEIGHT,
      );
    }
    read(gauges.length, logSquare);
    const noise = follow(recursions.noise, gauges.noise, row, logSquare, isSettled);
    const own = doubt / (doubt + 1 / weight);
    if (isSettled) {
      const fading = -read(gauges.likeness, likenessOf(state, expected, errors, own));
      pattern = { noise, fading, ...repeatsOf(state.echoes, last, toUnit(weighed), noise) };
    }
    const share = 1 / gauges.length.count, { squares, variances } = state;
    for (let e = 0; e < values.length; e++) {
      squares[e] += share * (Math.min(weight, 1) * values[e] * values[e] - squares[e]);
      variances[e] += share * (weight * errors[e] * errors[e] / (1 + doubt) - variances[e]);
    }
    // The next network is not expected to carry on what was odd in this one.
    if (noise > CLIP && weight < 1) addScaled(values, unit * (Math.sqrt(weight) - 1), errors);
  }
  state.settling = Math.max(state.settling - 1, 0);
  learn(recursions.entries, fresh, errors, weight);
  Object.assign(state, { last: { ...last, weights: values }, lastRow: row, lastPlace: seen.place });
  return isSettled ? { volume, ...pattern } : undefined;
}

/**
 * Edges change by a multiple of their size, so the best test weighs each by its size over its
 * variance. A typical variance is added to both. A usual error keeps its length.
 */
function emphasised({ squares, variances }: Forecaster, errors: Float64Array): Float64Array {
  const typical = mean(variances), weighed = errors.slice();
  if (!(typical > 0)) return weighed;
  let total = 0;
  for (let e = 0; e < errors.length; e++) {
    const weight = Math.sqrt(squares[e] + typical) / (variances[e] + typical);
    weighed[e] *= weight;
    total += weight * weight * variances[e];
  }
  return scale(weighed, Math.sqrt(typical * errors.length / total));
}

/** The normal score of one number against its regression, which then learns from it (Huber). */
function follow(
  recursion: Recursion,
  gauge: Gauge,
  row: Float64Array,
  value: number,
  isSettled: boolean,
): number {
  const error = value - forecast(recursion, row)[0], doubt = doubtOf(recursion, row);
  const scaled = error / Math.sqrt(1 + doubt), isKnown = doubt < MOST_DOUBT;
  const bound = isSettled && isKnown && gauge.count >= WARM_UP && CLIP * Math.sqrt(gauge.variance);
  const weight = bound && bound > LEAST_SPREAD ? Math.min((bound / scaled) ** 2, 1) : 1;
  learn(recursion, row, Float64Array.of(error), weight);
  return isKnown ? read(gauge, scaled) : 0;
}

/** The cosine between an error and what the nodes' totals leave of the forecast. Any rewiring lowers it. */
function likenessOf(
  { size, directed, last: { sources, targets } }: Forecaster,
  expected: Float64Array,
  errors: Float64Array,
  own: number,
): number {
  const shift = directed ? size : 0, totals = new Float64Array(size + shift);
  for (let e = 0; e < expected.length; e++) {
    totals[sources[e]] += Math.abs(expected[e]);
    totals[targets[e] + shift] += Math.abs(expected[e]);
  }
  const plain = new Float64Array(expected.length);
  for (let e = 0; e < plain.length; e++) plain[e] = totals[sources[e]] * totals[targets[e] + shift];
  const pattern = removeParts(expected.slice(), [toUnit(plain)]), square = dot(pattern, pattern);
  if (square <= ROUNDING * dot(expected, expected)) return 0;
  // The forecast's own share of the error is in both factors of the product, and is taken out.
  const errorSquare = dot(errors, errors);
  return (dot(errors, pattern) + own * errorSquare) / Math.sqrt(square * errorSquare) || 0;
}

/** Starts on a new regime. `variance` is the doubt that each effect of a cycle or covariate gains. */
export function relearn(state: Forecaster, variance: number): void {
  for (const recursion of Object.values(state.recursions)) loosen(recursion, variance);
  Object.values(state.gauges).forEach(soften);
  silence(state.echoes);
  state.settling = SETTLING;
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
  state.squares = widened(state.squares);
  state.variances = widened(state.variances);
  state.echoes.trail = widened(state.echoes.trail);
  state.echoes.recent = state.echoes.recent.map(widened);
  state.last = { ...union, weights: widened(state.last.weights) };
  return spreadOut(state, edges);
}
