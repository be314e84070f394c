import { adjust, type Adjustment, type AdjustOptions, recordingEnds } from "../adjust/mod.ts";
import type { Steps } from "../core/steps.ts";
import type { Operator } from "../linalg/lanczos.ts";
import { scale } from "../linalg/vectors.ts";
import type { Networks } from "../networks/networks.ts";
import { centreBlocks, mean, variance } from "../statistics/mod.ts";
import { ownSpread, widestSpread } from "./axis_noise.ts";
import { findPatterns } from "./find.ts";
import { farOut, keepQuietGroup } from "./outliers.ts";
import { TUNING } from "./tuning.ts";

/** The networks as points in a few dimensions, in which noise has at least unit variance. */
export interface Scores {
  count: number;
  /** One array for each dimension: the volume first, if it varies, and then the patterns. */
  axes: Float64Array[];
  hasVolume: boolean;
  /** How many of the axes, from the first, stand out from noise. The rest are best guesses. */
  significant: number;
  /** For each axis, the log Bayes factor that it is more than noise. */
  evidence: number[];
  /** Further principal components, so that a chart has two dimensions. */
  spare: Float64Array[];
  /** The networks that are like no other, each with its squared distance from the rest. */
  outliers: Map<number, number>;
  /** How many overlapping windows hold as much information as one independent network. */
  overlap: number;
  /** How many steps apart two windows must be to share nothing. */
  span: number;
  /** Whether the noise still lasts from one network to the next. */
  autocorrelated: boolean;
  /** Multiplies by the inner products between the adjusted networks, if they differ at all. */
  gram?: Operator;
  /** The ends of the recordings, if each has a mean of its own. The patterns' scores still hold those means. */
  recordings?: number[];
  /** A description of each adjustment that was made. */
  adjustments: Partial<Record<Adjustment, string>>;
}

export interface ScoreOptions extends AdjustOptions {
  /** The number of groups, if known. Telling k groups apart takes up to k − 1 patterns. */
  k?: number;
  /** Whether to leave out the search for splits, so that the scores favour no grouping. */
  blind?: boolean;
  seed?: number;
}

/** Adjusts the networks, finds the patterns in which they differ, and scores each on those. */
export function* scoreNetworks(nets: Networks, options: ScoreOptions): Steps<Scores> {
  const { k = 2, links, blind, seed } = options, { count } = nets;
  const adjusted = yield* adjust(nets, options);
  const { table, found, volume, dependentEdges, overlap = 1, autocorrelation: phi = 0 } = adjusted;
  // Subjects differ in volume most of all, so only its changes within a recording are kept.
  if (volume && adjusted.recordings) centreBlocks(volume, adjusted.recordings);
  const outliers = volume ? farOut(volume) : new Map<number, number>();
  // Where whole recordings are compared, each has one volume, however many networks it holds.
  const recordings = links && options.except?.includes("recordings")
    ? recordingEnds(links).length - 1
    : 1;
  const own = volume && (yield* ownSpread(volume, outliers, recordings > 1 ? recordings : count));
  const memory = Math.max(Math.min(overlap * (1 + phi) / (1 - phi), count / 8), 1);
  const wanted = Math.max(k - (own?.groups ?? 1), own && own.groups > 1 ? 0 : 1);
  const patterns = yield* findPatterns(table, {
    wanted,
    links,
    memory,
    blind,
    seed,
    dependentEdges,
    recordings: adjusted.recordings,
  });
  if (own && own.groups > 1) keepQuietGroup(patterns.outliers, volume);
  for (const [t, distance] of patterns.outliers) outliers.set(t, distance);

  const real = patterns.axes.filter(({ evidence }) => evidence > TUNING.significant);
  real.sort((a, b) => variance(b.scores) - variance(a.scores));
  const axes = [...real, ...patterns.axes.filter((axis) => !real.includes(axis))]
    .map(({ scores, evidence }) => ({
      scores: scale(scores, Math.sqrt(trust(evidence))),
      evidence,
    }));
  if (own) {
    // Volume that falls into groups is scaled to vary within them as much as any pattern does.
    const widest = own.groups > 1
      ? yield* widestSpread(real.map(({ scores }) => scores), outliers)
      : 1;
    const centre = mean(volume), scores = volume.map((v) => (v - centre) * widest / own.spread);
    axes.unshift({ scores, evidence: Infinity });
  }
  return {
    count,
    axes: axes.map(({ scores }) => scores),
    hasVolume: !!own,
    significant: real.length + (own ? 1 : 0),
    evidence: axes.map(({ evidence }) => evidence),
    spare: patterns.spare,
    outliers,
    overlap: Math.max(Math.min(overlap, count / 4), 1),
    span: overlap,
    autocorrelated: phi > 0,
    gram: patterns.gram,
    recordings: adjusted.recordings,
    adjustments: found,
  };
}

/** A guess looks as clear as a real pattern, having been fitted, so it is given less say. */
function trust(evidence: number): number {
  return 0.5 + 0.5 / (1 + Math.exp(2 - evidence));
}

/** Each network's coordinates. */
export function pointsOf(axes: readonly Float64Array[], count: number): Float64Array[] {
  const width = axes.length, all = new Float64Array(count * width);
  axes.forEach((axis, a) => axis.forEach((value, t) => all[t * width + a] = value));
  return Array.from({ length: count }, (_, t) => all.subarray(t * width, (t + 1) * width));
}
