import type { Steps } from "../../base/steps.ts";
import { symmetricEigen } from "../../base/linalg/decompose.ts";
import { lanczosSteps } from "../../base/linalg/lanczos.ts";
import { toUnit } from "../../base/linalg/vectors.ts";
import { mean, noiseEdge, variance, Z_ONE_IN_A_THOUSAND } from "../../base/statistics/mod.ts";
import { excessLikelihood, type Problem } from "./faint/pattern.ts";
import { randomLoadings } from "./faint/starts.ts";
import { TUNING } from "./faint/tuning.ts";

interface Eigenpair {
  value: number;
  loadings: Float64Array;
}

/** A principal component of the deviations. */
export interface Component extends Eigenpair {
  /** The log Bayes factor that it is more than noise. */
  evidence: number;
  /** The variance of the signal along it, over that of the noise. */
  signal: number;
  /** Its eigenvalue less the largest of the noise, so that it fades out as it sinks into that. */
  shrunk: number;
}

/** The leading components, and what the rest say of the noise. */
export interface Spectrum {
  components: Component[];
  /** How many of them stand out from noise. */
  real: number;
  /** The squared length of one network's noise, once those are taken out. */
  energy: number;
}

/** Lanczos's method takes the short run first, and the long one if that finds many components. */
const RUNS = [{ steps: 20, kept: 8 }, { steps: 70, kept: 30 }];
/** Among so few entries, none can be spared to measure the noise. */
const FEW_ENTRIES = 6;
/** Data without noise is given this share of its variation as noise. */
const LEAST_NOISE = 1e-8;

/**
 * The real components are those down to the last that passes the largest eigenvalue of the noise
 * beneath it (Marchenko and Pastur). Half of the freedom is kept back to measure that noise.
 */
export function* spectrumOf(problem: Problem, wanted: number): Steps<Spectrum> {
  const { residual: { freedom, gram } } = problem;
  const rank = Math.min(freedom, Math.max(problem.deviations.table.size, FEW_ENTRIES));
  const half = Math.max(Math.ceil(rank / 2), Math.min(wanted, freedom));
  if (gram.rows) {
    const { pairs, values } = exactPairs(problem, half);
    return judge(problem, pairs, values);
  }
  let spectrum: Spectrum | undefined;
  for (const { steps, kept } of RUNS) {
    const most = Math.max(kept, wanted), start = randomLoadings(problem);
    const pairs = yield* lanczosSteps(problem.residual.whole, start, steps + 2 * (most - kept));
    spectrum = judge(
      problem,
      pairs.slice(0, Math.min(most, half))
        .map(({ value, vector }) => ({ value, loadings: problem.residual.project(vector()) })),
    );
    if (spectrum.real < kept) break;
  }
  return spectrum!;
}

function exactPairs(
  { residual }: Problem,
  most: number,
): { pairs: Eigenpair[]; values: Float64Array } {
  const { count } = residual, matrix = new Float64Array(count * count);
  residual.gram.rows!.forEach((row, s) =>
    residual.project(row.slice()).forEach((value, t) => matrix[t * count + s] = value)
  );
  for (let t = 0; t < count; t++) residual.project(matrix.subarray(t * count, (t + 1) * count));
  const last = Array.from({ length: most }, (_, n) => count - most + n);
  let all: Float64Array = new Float64Array();
  const { values, vectors } = symmetricEigen(matrix, count, (found) => (all = found, last));
  const pairs = last.map((_, n) => ({
    value: values[n],
    loadings: vectors.slice(n * count, (n + 1) * count),
  }));
  return { pairs: pairs.reverse(), values: all.reverse().subarray(0, residual.freedom) };
}

function judge(
  { residual, noise, deviations }: Problem,
  pairs: Eigenpair[],
  all?: Float64Array,
): Spectrum {
  const least = LEAST_NOISE * noise.energy,
    varying = pairs.filter(({ value }) => value > least * residual.count);
  const beneath = [Math.max(residual.meanNoise, least)];
  let rest = residual.meanNoise * residual.freedom;
  const evidence = varying.map(({ value }, n) => {
    const freedom = Math.max(residual.freedom - n, 1), dimension = Math.max(noise.dimension - n, 1);
    beneath.push(Math.max((rest -= value) / Math.max(freedom - 1, 1), least));
    // The largest eigenvalue passes the edge by Tracy and Widom's scale, the cube root of the freedom.
    const luck = excessLikelihood(noiseEdge(freedom, dimension), dimension) +
      3 * Math.cbrt(freedom);
    return excessLikelihood(value / (noise.inflation * beneath[n + 1]), dimension) - luck;
  });
  // Once one is beyond doubt, the others need only be likelier than not.
  let real = evidence.some((one) => one > TUNING.significant)
    ? evidence.findLastIndex((one) => one > 0) + 1
    : 0;
  if (
    all && deviations.table.nets.complete && real < varying.length &&
    isTooWide(all.subarray(real), noise.dimension - real)
  ) {
    real = varying.length;
  }
  const energy = beneath[real],
    cutoff = Math.max(real > 0 ? all?.[real] ?? pairs[real]?.value ?? 0 : 0, energy);
  const components = varying.map(({ value, loadings }, n) => ({
    value,
    loadings: signed(toUnit(loadings)),
    evidence: n < real ? Math.max(evidence[n], TUNING.significant) : evidence[n],
    signal: signalToNoise(value / energy, residual.freedom / noise.dimension),
    shrunk: Math.max(value - (n < real ? cutoff : energy), value / 100),
  }));
  return { components, real, energy };
}

/**
 * Many small groups raise many eigenvalues, and none past the edge. They show as a spectrum whose
 * relative variance is above the n / D of noise (John's test), whose standard error is 2 / n of that.
 */
function isTooWide(values: Float64Array, dimension: number): boolean {
  const { length } = values,
    excess = (variance(values) / mean(values) ** 2) / (length / Math.max(dimension, 1)) - 1;
  return excess > LEAST_EXCESS + Z_ONE_IN_A_THOUSAND * 2 / length;
}

/** The number of independent entries is itself an estimate, which may be off by this share. */
const LEAST_EXCESS = 0.2;

/** An eigenvector's sign is arbitrary, so it is fixed by its skew. */
function signed(loadings: Float64Array): Float64Array {
  const skew = loadings.reduce((total, loading) => total + loading ** 3, 0);
  return skew < 0 ? loadings.map((loading) => -loading) : loadings;
}

/**
 * In the spiked model, a spike θ gives the eigenvalue (1 + θ)(1 + γ / θ), where γ is the networks per
 * entry. This is the ratio of signal to noise in its eigenvector (Benaych-Georges and Nadakuditi).
 */
function signalToNoise(eigenvalue: number, gamma: number): number {
  const half = (eigenvalue - 1 - gamma) / 2;
  if (!(half > Math.sqrt(gamma))) return 0;
  const theta = half + Math.sqrt(half * half - gamma);
  return (theta * theta - gamma) / (gamma * (theta + 1));
}
