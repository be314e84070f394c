import { canonicalLabels } from "../base/labels.ts";
import type { Steps } from "../base/steps.ts";
import type { Life } from "./count/lifetimes.ts";
import { THRESHOLDS } from "./count/thresholds.ts";
import { adjustedRandIndex } from "../simulation/metrics/rand.ts";
import { mean } from "../base/statistics/mod.ts";
import { answerOf } from "./answer.ts";
import { type Candidates, searchable } from "./candidates.ts";
import { type Exploration, hasStructure } from "./explore.ts";
import type { Evidence, Level } from "./results.ts";
import type { Task } from "./task.ts";

const MOST_LEVELS = 5;
/** Each trial leaves out one network in ten, and no two leave out the same. */
const TRIALS = 5, PARTS = 10;
/** Evidence is listed at least this far, and as far as any count that lives. */
const LISTED_COUNTS = 12;

/** The longest-lived groupings, coarsest first. `own` are the labels of the answer. */
export function* levelsOf(
  exploration: Exploration,
  task: Task,
  own: number[],
  refine: boolean,
): Steps<Level[]> {
  const { candidates } = exploration, { least, best, scored } = candidates;
  const ownCount = new Set(own).size;
  const labelsAt = function* (k: number): Steps<number[]> {
    return k === ownCount
      ? own
      : canonicalLabels((yield* answerOf(candidates, task, candidates.labels(k), refine)).labels);
  };
  if (!hasStructure(exploration) || best === least) {
    return [{ k: least, labels: yield* labelsAt(least) }];
  }
  const listed = longLived(candidates, task);
  const ranks = own.map((_, t) => t), trials = [], levels: Level[] = [];
  if (task.kind === "clusters") scored.found.order.forEach((t, rank) => ranks[t] = rank);
  for (let trial = 0; trial < TRIALS; trial++) {
    const leave = (t: number): boolean => ranks[t] % PARTS === 2 * trial + 1;
    trials.push({ leave, found: yield* candidates.without(leave) });
  }
  for (const { k, lifetime } of listed) {
    const whole = candidates.labels(k);
    const steadiness = mean(trials.map(({ leave, found }) => {
      const part = found.labels(searchable(found, k));
      const both = [...whole.keys()].filter((t) => !leave(t) && whole[t] >= 0 && part[t] >= 0);
      return adjustedRandIndex(both.map((t) => whole[t]), both.map((t) => part[t]));
    }));
    levels.push({ k, labels: yield* labelsAt(k), lifetime, steadiness });
  }
  return levels;
}

/** The lifetime of each count. With no structure, none but the least has any. */
export function evidenceOf(exploration: Exploration, task: Task): Evidence[] {
  const { least, lives } = exploration.candidates, { most } = task;
  const alive = new Map(
    hasStructure(exploration) ? lives.map(({ k, lifetime }) => [k, lifetime]) : [],
  );
  const longest = longLived(exploration.candidates, task).at(-1);
  const last = Math.max(
    Math.min(Math.max(least + LISTED_COUNTS - 1, (longest?.k ?? 0) + 1), most),
    least,
  );
  return Array.from(
    { length: last - least + 1 },
    (_, n) => ({ k: least + n, score: alive.get(least + n) ?? 0 }),
  );
}

function longLived({ lives, best }: Candidates, { most }: Task): Life[] {
  const least = THRESHOLDS.listed * (lives.find(({ k }) => k === best)?.lifetime ?? 0);
  return lives.filter(({ k, lifetime }) => k === best || k <= most && lifetime > least)
    .sort((a, b) => b.lifetime - a.lifetime).slice(0, MOST_LEVELS).sort((a, b) => a.k - b.k);
}
