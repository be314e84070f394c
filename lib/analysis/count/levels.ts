import type { Steps } from "../../core/steps.ts";
import {
  Gaussians,
  groupSums,
  separations,
  silhouette,
  varianceRatioBound,
  Z_ONE_IN_A_HUNDRED,
} from "../../statistics/mod.ts";
import { type ScoreModel, STRONG_EVIDENCE } from "./model.ts";

/** One way to group the networks. */
export interface Candidate {
  k: number;
  labels: number[];
  /** The log Bayes factor against the fewest groups, by BIC. */
  evidence: number;
  /** Whether a trend was fitted with it. */
  trend: boolean;
}

/** The groupings that the data support, coarsest first, and the one to answer with. */
export interface Choice {
  answer: Candidate;
  supported: Candidate[];
  /** Whether the answer leaves nothing but noise within its groups. */
  complete: boolean;
}

/** The in-sample fit of a pattern inflates its scores' variance by up to this factor. */
const INFLATION = 1.5;
/** One Gaussian, cut in half, gives two groups this many standard deviations apart. */
const CUT_GAUSSIAN = 2.65;
/** Gaussian groups this many standard deviations apart have 1 member in 100, or 1,000, astray. */
const DISTINCT = 4.65, UNMISTAKABLE = 6.2;
/** Groups smaller than this, on average, can be picked to look apart in any data. */
const FEWEST_MEMBERS = 5;
const MOST_LEVELS = 5;

/** A supported grouping, with its weakest pair's separation and its silhouette width. */
interface Level {
  candidate: Candidate;
  gap: number;
  width: number;
}

export function likeliest<One extends Candidate>(candidates: One[]): One {
  return candidates.reduce((best, one) => one.evidence > best.evidence ? one : best);
}

/** Whether the scores vary within these groups no more than noise does, at the 1% level. */
export function leavesOnlyNoise(
  model: ScoreModel,
  { k, labels, trend }: Omit<Candidate, "evidence">,
): boolean {
  const sample = model.sample(model.scores.significant, trend);
  if (sample.dimension === 0) return true;
  // Any scores fit groups of one or two.
  if (k > Math.max(sample.size / 3, 2)) return false;
  const freedom = Math.max(sample.effectiveSize - k, 1);
  return Gaussians.ofLabels(sample, labels, k).largestVariance <=
    INFLATION * varianceRatioBound(freedom, Z_ONE_IN_A_HUNDRED);
}

/**
 * A grouping is supported if it has more evidence than every coarser one. If the best leaves only
 * noise, it is the answer. Real data have structure at every scale, so otherwise the answer is the
 * coarsest, until a finer one stands apart more.
 */
export function* chooseLevel(
  model: ScoreModel,
  candidates: Candidate[],
  segments: boolean,
): Steps<Choice> {
  const [fewest, ...finer] = candidates, sample = model.sample(model.scores.significant);
  const supported: Level[] = [];
  for (const candidate of finer) {
    const { k, labels, evidence } = candidate;
    if (evidence <= (supported.at(-1)?.candidate ?? fewest).evidence) continue;
    yield;
    // Variation that is no group lets a search find weak evidence, or lone networks, in any data.
    const isWeak = evidence < fewest.evidence + STRONG_EVIDENCE + Math.log(k) ||
      groupSums(sample, labels, k).sizes.filter((size) => size < 2 * sample.memory).length > k / 2;
    if (isWeak && !leavesOnlyNoise(model, candidate)) continue;
    const gap = separations(sample, labels, k, segments).reduce((a, b) => Math.min(a, b));
    if (!sample.links && gap < CUT_GAUSSIAN) continue;
    // A group that is not quite Gaussian gains a little by being cut into parts that overlap.
    const lead = evidence - (supported.at(-1)?.candidate.evidence ?? -Infinity);
    if (gap < DISTINCT && lead < STRONG_EVIDENCE) continue;
    supported.push({ candidate, gap, width: silhouette(sample, labels, k, segments) });
  }
  const best = supported.at(-1), complete = leavesOnlyNoise(model, best?.candidate ?? fewest);
  if (!best) return { answer: fewest, supported: [fewest], complete };
  const isSmall = ({ candidate }: Level): boolean => sample.size / candidate.k < FEWEST_MEMBERS;
  const answer = complete ? best : supported.reduce((coarse, fine) => {
    const better = fine.gap > Math.min(coarse.gap, DISTINCT) && fine.width > coarse.width;
    return fine.gap > UNMISTAKABLE || better && (!isSmall(fine) || isSmall(coarse)) ? fine : coarse;
  });
  const ranked = supported.toSorted((a, b) => b.width - a.width);
  const offered = new Set([...new Set([answer, supported[0], ...ranked])].slice(0, MOST_LEVELS));
  return {
    answer: answer.candidate,
    supported: supported.filter((level) => offered.has(level)).map(({ candidate }) => candidate),
    complete,
  };
}
