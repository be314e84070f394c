// Page's CUSUM on each kind of evidence, with thresholds that share one rate of false alarms.
import { argmax } from "../../statistics/mod.ts";
import { leadingNodes, type NodeScore, nodesText } from "../nodes.ts";
import { type Evidence, FADES, type Forecaster, nodeScores } from "./evidence.ts";

/** One network of the stream. */
export interface Watched {
  /** Its place in the stream: 0 is the first network after the baseline. */
  index: number;
  /** Its id. */
  id: string;
  /** Its time, if the networks have times. */
  time?: number;
}

/** A network that is far from its forecast. Alone it raises no alarm. */
export interface OddNetwork extends Watched {
  /** What departs, in words. */
  reason: string;
  /** The nodes that moved most, each over its usual variation. A change of volume may have none. */
  nodes: NodeScore[];
}

/** A lasting change. Its `index`, `id` and `time` are those of the network that raised the alarm. */
export interface Alarm extends OddNetwork {
  /** The index at which the change probably began. */
  since: number;
  /** That network's id. */
  sinceId: string;
  /** That network's time, if the networks have times. */
  sinceTime?: number;
}

/** The log likelihood ratio for a change, and the network at which it last left zero. */
export interface Cusum {
  total: number;
  start?: Watched;
}

/** The shift that each sum is tuned to, in standard deviations. */
const SHIFT = 1.5;
/** More volume, less volume, fading, each trail, and the nodes together. */
const KINDS = 4 + FADES.length;
/**
 * A threshold h gives a run of exp(h + 1.166 δ) / (δ² / 2) between false alarms (Siegmund). Scores
 * are not quite normal, so the run aimed at is this many times longer. `deno task sims monitor`
 * measures what comes of it.
 */
const MARGIN = 2.5;
/** Noise alone gives a node a score of about 1. */
const CLEAR_NODE = 2;

export function startCusums(nodes: number): Cusum[] {
  return Array.from({ length: KINDS - 1 + nodes }, () => ({ total: 0 }));
}

function thresholdFor(run: number): number {
  return Math.log(MARGIN * run * SHIFT ** 2 / 2) - 1.166 * SHIFT;
}

/** Adds one network's evidence to the sums, and gives the alarm if one reaches its threshold. */
export function accumulate(
  cusums: Cusum[],
  { volume, fading, repeats, nodes }: Evidence,
  [previous, current]: [Watched | undefined, Watched],
  falseAlarmEvery: number,
): { start: Watched; volume: number } | undefined {
  const direct = [volume, -volume, fading], scores = [...direct, ...repeats, ...nodes];
  const progress = scores.map((score, n) => {
    const sum = cusums[n], shares = n < KINDS - 1 ? KINDS : KINDS * nodes.length;
    const threshold = thresholdFor(falseAlarmEvery * shares);
    // An error can repeat only from the second network of a change on.
    if (sum.total === 0) sum.start = n < direct.length ? current : previous ?? current;
    // No network gives more than half of what an alarm takes.
    sum.total = Math.max(sum.total + Math.min(SHIFT * (score - SHIFT / 2), threshold / 2), 0);
    return sum.total / threshold;
  });
  const first = argmax(progress);
  if (progress[first] < 1) return undefined;
  return { start: cusums[first].start!, volume: [1, -1][first] ?? 0 };
}

/** Why an alarm was raised. `volume` is the sign of a change in volume, or 0. */
export function explainAlarm(
  state: Forecaster,
  names: string[],
  volume: number,
  networks: number,
): Pick<Alarm, "reason" | "nodes"> {
  const n = networks * (1 - FADES[0]) > 2 ? 1 : 0;
  const scores = nodeScores(state, state.trails[n], FADES[n]);
  const nodes = leadingNodes(names, scores, volume ? CLEAR_NODE : 0);
  const what = volume ? `the volume ${volume > 0 ? "rose" : "fell"}` : "the pattern changed";
  return { reason: what + (nodes.length > 0 ? `, most at ${nodesText(nodes)}` : ""), nodes };
}

/** Why a network is odd, if it is: a normal score passes z less than once in exp(z² / 2). */
export function explainOdd(
  state: Forecaster,
  names: string[],
  { volume, noise, fading }: Evidence,
  falseAlarmEvery: number,
): Pick<OddNetwork, "reason" | "nodes"> | undefined {
  const limit = Math.sqrt(2 * Math.log(falseAlarmEvery)), pattern = Math.max(noise, fading);
  if (Math.abs(volume) > Math.max(limit, pattern)) {
    return { reason: `${volume > 0 ? "high" : "low"} volume`, nodes: [] };
  }
  if (pattern <= limit) return undefined;
  const nodes = leadingNodes(names, nodeScores(state, state.direction));
  return { reason: `its pattern${nodes.length > 0 ? `, most at ${nodesText(nodes)}` : ""}`, nodes };
}
