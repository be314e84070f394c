import { type Random, randomPermutation } from "../../base/random.ts";
import { type Match, match, matchAmong } from "./match.ts";
import { compose, type Frame, identity, inverse } from "./orders.ts";
import type { Shape } from "./shape.ts";

/** How every network matches each of a few landmark networks. */
export interface Survey {
  landmarks: number[];
  /** Entry [l][t] lays network t over network `landmarks[l]`. */
  matches: Match[][];
}

/**
 * Matches every network to `count` landmarks. Half are drawn at random; the rest are each as far as
 * can be from those before, so that a small cluster is not overlooked.
 */
export async function survey(
  shapes: Shape[],
  count: number,
  frame: Frame,
  random: Random,
): Promise<Survey> {
  const landmarks: number[] = [], matches: Match[][] = [], total = Math.min(count, shapes.length);
  const waiting = randomPermutation(shapes.length, random);
  const remoteness = (t: number): number => Math.min(...matches.map((row) => row[t].distance));
  for (let l = 0; l < total; l++) {
    const landmark = l % 2 === 0
      ? waiting[0]
      : waiting.reduce((best, t) => remoteness(t) > remoteness(best) ? t : best);
    waiting.splice(waiting.indexOf(landmark), 1);
    const row: Match[] = [];
    for (const [t, shape] of shapes.entries()) {
      const reverse = matches[landmarks.indexOf(t)]?.[landmark];
      if (t === landmark) row.push({ order: identity(frame.size), distance: 0 });
      else if (reverse) row.push({ ...reverse, order: inverse(reverse.order) });
      else row.push(await match(shape, shapes[landmark], frame));
      await frame.control.report("Comparing networks", (l + (t + 1) / shapes.length) / total);
    }
    landmarks.push(landmark);
    matches.push(row);
  }
  await takeDetours({ landmarks, matches }, shapes, frame);
  return { landmarks, matches };
}

/** The match of two noisy copies is often missed, though each is matched to a third. */
async function takeDetours(
  { landmarks, matches }: Survey,
  shapes: Shape[],
  { control }: Frame,
): Promise<void> {
  for (let pass = 0; pass < 2; pass++) {
    for (const [l, row] of matches.entries()) {
      for (const [t, shape] of shapes.entries()) {
        const detours = landmarks.map((via, m) => compose(matches[m][t].order, row[via].order));
        row[t] = matchAmong(shape, shapes[landmarks[l]], detours);
        if (control.due) await control.pause();
      }
    }
  }
}
