// Page's CUSUM on each kind of evidence and a scan of short windows, at one rate of false alarms.
import { argmax, normalAbove } from "../../../base/statistics/mod.ts";
import { leadingNodes, type NodeScore, nodesText } from "../nodes.ts";
import { nodeScores, WINDOW } from "./echoes.ts";
import type { Evidence, Forecaster } from "./evidence.ts";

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
/** A node's scores wander with its activity, and a larger shift lets that pass. */
const NODE_SHIFT = 3;
/** Each kind of evidence has this share of the false alarms. */
const SHARES = { more: 0.025, less: 0.025, fading: 0.35, trail: 0.05, nodes: 0.05, windows: 0.5 };
/**
 * Scores are not quite normal, so the run aimed at is this many times longer than was asked.
 * `deno task sims monitor` measures what comes of it.
 */
const MARGIN = 1.5;
/** Windows overlap, and pass their threshold together. They count as this many tests. */
const WINDOW_TESTS = WINDOW / 2;
/** Noise alone gives a node a score of about 1. */
const CLEAR_NODE = 2;

export function startCusums(nodes: number): Cusum[] {
  return Array.from({ length: 4 + nodes }, () => ({ total: 0 }));
}

/** A threshold h gives a run of exp(h + 1.166 δ) / (δ² / 2) between false alarms (Siegmund). */
function thresholdFor(run: number, shift: number): number {
  return Math.log(run * shift ** 2 / 2) - 1.166 * shift;
}

/** Where a change began, and the sign of the change in volume if that is what showed. */
export interface Onset {
  start: Watched;
  volume: number;
}

/** Adds a network's evidence to the sums. `latest` are the last networks, newest first. */
export function accumulate(
  cusums: Cusum[],
  { volume, fading, trail, nodes, windows }: Evidence,
  latest: Watched[],
  falseAlarmEvery: number,
): Onset | undefined {
  const run = MARGIN * falseAlarmEvery, direct = [volume, -volume, fading];
  const shares = [SHARES.more, SHARES.less, SHARES.fading, SHARES.trail];
  const progress = [...direct, trail, ...nodes].map((score, n) => {
    const shift = n < shares.length ? SHIFT : NODE_SHIFT;
    const sum = cusums[n],
      threshold = thresholdFor(run / (shares[n] ?? SHARES.nodes / nodes.length), shift);
    // An error can repeat only from the second network of a change on.
    if (sum.total === 0) sum.start = latest[n < direct.length ? 0 : 1] ?? latest[0];
    // No network gives more than half of what an alarm takes.
    sum.total = Math.max(sum.total + Math.min(shift * (score - shift / 2), threshold / 2), 0);
    return sum.total / threshold;
  });
  const first = argmax(progress), shown = [1, -1][first] ?? 0;
  // A window may not reach back into the baseline.
  const widths = windows.slice(0, latest.length - 1), best = argmax(widths);
  const isAbrupt = normalAbove(widths[best] ?? 0) * WINDOW_TESTS < SHARES.windows / run;
  if (progress[first] >= 1 && (shown || !isAbrupt)) {
    return { start: cusums[first].start!, volume: shown };
  }
  return isAbrupt ? { start: latest[best + 1], volume: 0 } : undefined;
}

/** Why an alarm was raised, after this many networks of the change. */
export function explainAlarm(
  { echoes, last }: Forecaster,
  names: string[],
  volume: number,
  networks: number,
): Pick<Alarm, "reason" | "nodes"> {
  const nodes = leadingNodes(names, nodeScores(echoes, last, networks), volume ? CLEAR_NODE : 0);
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
  const nodes = leadingNodes(names, nodeScores(state.echoes, state.last, 1));
  return { reason: `its pattern${nodes.length > 0 ? `, most at ${nodesText(nodes)}` : ""}`, nodes };
}
