import type { Steps } from "../core/steps.ts";
import { median } from "../statistics/mod.ts";
import type { Finding, Subject } from "./adjustment.ts";

/** A recording that holds fewer independent networks than this has little that varies within it. */
const SHORTEST = 4;

/** The index at which each recording starts, and then the number of networks. */
export function recordingEnds(links: readonly number[]): number[] {
  return [0, ...links.flatMap((link, t) => link === 0 ? [t + 1] : []), links.length + 1];
}

/**
 * Each subject has a mean network of its own, which would pass for a state. No two subjects are the
 * same, so there is no test. The table is left as it is: patterns are then sought within the
 * recordings, and each one's offset is fitted with the states.
 */
export function* adjustRecordings(subject: Subject): Steps<Finding | undefined> {
  const { links = [], overlap = 1, forced } = subject;
  yield;
  const ends = recordingEnds(links), lengths = ends.slice(1).map((end, r) => end - ends[r]);
  if (lengths.length < 2 || median(lengths) < (forced ? 2 : SHORTEST * overlap)) return undefined;
  return { description: "recordings (each has a mean network of its own)", recordings: ends };
}
