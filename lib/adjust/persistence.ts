import { bisect } from "simple-statistics";
import type { Steps } from "../core/steps.ts";
import { counted } from "../core/summary.ts";
import { lanczosSteps } from "../linalg/lanczos.ts";
import { dot } from "../linalg/vectors.ts";
import { argmax, evenlySpaced, median, quantiles, Z_ONE_IN_A_THOUSAND } from "../statistics/mod.ts";
import type { Finding, Subject } from "./adjustment.ts";
import { Differences } from "./differences.ts";
import { addRow, type EdgeTable, type Row } from "./table.ts";

const SAMPLE = 120;
/** Above this, the innovations would keep too little of a change to show it. */
const MOST_CARRIED = 0.95;
const LONGEST_WINDOW = 60;

/**
 * Noise that lasts from one network to the next makes a steady series wander. Overlapping windows
 * are counted as fewer networks. Lasting edges are an AR(1) process, so each network is replaced by
 * its innovation Xₜ − φ Xₜ₋₁; unless the series also jumps, which that would turn into spikes.
 */
export function* adjustPersistence(subject: Subject): Steps<Finding | undefined> {
  const { table, links, forced } = subject;
  if (table.nets.overlap) return windows(1 / (1 - table.nets.overlap));
  if (!links) return undefined;
  const differences = new Differences(table);
  const { phi, error, z } = yield* autocorrelation(differences, links);
  if (!forced && !(z > Z_ONE_IN_A_THOUSAND)) return undefined;
  const span = phi + error > 0.5 ? yield* windowSpan(differences, links, phi + error) : undefined;
  if (span) return windows(span);

  // Too low a φ would leave slow noise to pass for a change, so both estimates have a margin.
  // Changes can only raise them, so the lower is the better.
  const margin = z > Z_ONE_IN_A_THOUSAND ? subject.margin : 1;
  const rough = Math.min(Math.max(phi + margin * error, 0), MOST_CARRIED);
  const carried = Math.min(rough, yield* fromVariogram(differences, links, rough, margin));
  const description = `persistence (the noise has an autocorrelation of ${carried.toFixed(2)})`;
  if (yield* jumps(table, links, carried)) return { description, autocorrelation: carried };
  yield* takeInnovations(table, links, carried);
  return { description };
}

function windows(span: number): Finding {
  const later = counted(Math.max(Math.ceil(span - 1.001), 1), "later one");
  const description = `persistence (each window overlaps about ${later})`;
  return { description, overlap: span };
}

/** The starts of stretches of `length` steps that cross no gap. */
function stretches(links: readonly number[], length: number, most: number): number[] {
  const starts: number[] = [];
  for (let t = 0, run = 0; t < links.length; t++) {
    run = links[t] > 0.5 ? run + 1 : 0;
    if (run >= length) starts.push(t - length + 1);
  }
  return evenlySpaced(starts.length, most).map((n) => starts[n]);
}

/**
 * Successive steps of an AR(1) process have correlation (φ − 1) / 2, and a change in one of them
 * leaves their product as it was. `z` is the sign test of φ > 0.
 */
function* autocorrelation(
  differences: Differences,
  links: readonly number[],
): Steps<{ phi: number; error: number; z: number }> {
  const products: number[] = [], squares: number[] = [], ratios: number[] = [];
  for (const t of stretches(links, 2, SAMPLE)) {
    const [first, product] = differences.products(t, 1), [second] = differences.products(t + 1, 0);
    yield;
    if (first === 0 || second === 0) continue;
    products.push(product);
    squares.push(first, second);
    // The smaller step is the one without a change, if either has one.
    ratios.push(1 + 2 * product / Math.min(first, second));
  }
  const { length } = ratios, above = ratios.filter((ratio) => ratio > 0).length;
  if (length === 0) return { phi: 0, error: 0, z: 0 };
  const phi = 1 + 2 * median(products) / median(squares);
  return { phi, error: medianError(ratios), z: (2 * above - length) / Math.sqrt(length) };
}

/** A median's standard error is 0.93 interquartile ranges over √n. */
function medianError(values: number[]): number {
  const [low, high] = quantiles(values, [0.25, 0.75]);
  return 0.93 * (high - low) / Math.sqrt(values.length);
}

/**
 * The variogram of an AR(1) process has γ(h) / γ(1) = 1 + φ + … + φʰ⁻¹. At h = 1 / (1 − φ), that
 * measures a high φ more closely than successive steps do.
 */
function* fromVariogram(
  differences: Differences,
  links: readonly number[],
  rough: number,
  margin: number,
): Steps<number> {
  const lag = Math.min(Math.round(1 / (1 - rough)), Math.floor(links.length / 10));
  const near: number[] = [], far: number[] = [];
  for (const t of lag > 2 ? stretches(links, lag, SAMPLE) : []) {
    near.push(differences.squaredDistance(t, t + 1));
    far.push(differences.squaredDistance(t, t + lag));
    yield;
  }
  const ratio = (median(far) + margin * medianError(far)) / median(near);
  if (!(ratio > 1 && ratio < lag)) return rough;
  return bisect((phi) => (1 - phi ** lag) / (1 - phi) - ratio, 0, 1 - 1e-12, 60, 1e-6);
}

/**
 * Frames that enter a sliding window leave it m steps later, so steps m apart have correlation −½,
 * shared between two lags if m is not whole. An AR(1) process has none so low beyond lag 1.
 */
function* windowSpan(
  differences: Differences,
  links: readonly number[],
  phi: number,
): Steps<number | undefined> {
  let lags = Math.min(LONGEST_WINDOW, Math.floor(links.length / 2));
  while (lags > 2 && stretches(links, lags + 1, 8).length < 8) lags = Math.floor(lags / 2);
  const curves: Float64Array[] = [];
  for (const t of stretches(links, lags + 1, SAMPLE / 4)) {
    const products = differences.products(t, lags);
    if (products[0] > 0) curves.push(products.map((product) => product / products[0]));
    yield;
  }
  if (curves.length === 0 || lags < 3) return undefined;
  const curve = curves[0].map((_, lag) => median(curves.map((one) => one[lag])));
  const lag = 2 + argmax(curve.subarray(2).map((value) => -value));
  const dip = curve[lag] + Math.min(lag > 2 ? curve[lag - 1] : 0, curve[lag + 1] ?? 0);
  if (dip < -1 / 3) return lag;
  // Steps that follow on from each other come from tapered windows, whose dip is at half their span.
  return phi > 1.2 ? 2 * lag : undefined;
}

/**
 * Whether the leading components jump and stay. Where edges carry over, a change arrives gradually
 * instead, each step φ times the last.
 */
function* jumps(table: EdgeTable, links: readonly number[], phi: number): Steps<boolean> {
  const centred = (values: Float64Array): Float64Array => {
    const mean = values.reduce((a, b) => a + b) / values.length;
    return values.map((value) => value - mean);
  };
  const gram = (loadings: Float64Array): Float64Array =>
    centred(table.products(table.combine(loadings)));
  const start = centred(Float64Array.from(table.rows, (_, t) => Math.sin(t * t) + t / table.count));
  const leading = (yield* lanczosSteps(gram, start, 10)).slice(0, 3)
    .map(({ value, vector }) => vector().map((x) => x * Math.sqrt(Math.max(value, 0))));
  const steps = links.map((link, t) =>
    Float64Array.from(leading, (scores) => link > 0.5 ? scores[t + 1] - scores[t] : 0)
  );
  const squares = steps.map((step) => dot(step, step));
  // One Gaussian step in ten thousand has a square this many times the median's.
  const bound = 33 * median(squares.filter(Boolean));
  let followed = 0, total = 0;
  for (let t = 0; t + 1 < steps.length; t++) {
    if (squares[t] <= bound) continue;
    followed += dot(steps[t], steps[t + 1]);
    total += squares[t];
  }
  return followed < total * phi / 2;
}

/** A link of 1/n carries φⁿ. Each innovation is scaled so that its mean is 1 − φ times the level. */
function* takeInnovations(table: EdgeTable, links: readonly number[], phi: number): Steps<void> {
  const { rows } = table, dense = new Float64Array(table.size);
  const seenAt = new Int32Array(table.size).fill(-1);
  for (let t = rows.length - 1; t >= 0; t--) {
    const carried = t > 0 && links[t - 1] > 0 ? phi ** (1 / links[t - 1]) : 0;
    const terms: Row[] = carried > 0 ? [rows[t], rows[t - 1]] : [rows[t]], held: number[] = [];
    terms.forEach((row, n) => {
      addRow(dense, (n === 0 ? 1 : -carried) * (1 - phi) / (1 - carried), row);
      for (const e of row.places) {
        if (seenAt[e] !== t) held.push(e);
        seenAt[e] = t;
      }
    });
    const places = held.length === rows[t].places.length ? rows[t].places : Int32Array.from(held);
    const values = new Float64Array(places.length);
    for (let n = 0; n < places.length; n++) {
      values[n] = dense[places[n]];
      dense[places[n]] = 0;
    }
    rows[t] = { places, values };
    yield;
  }
}
