import type { Control } from "../../core/control.ts";
import { abridged, counted } from "../../core/summary.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Evidence } from "../results.ts";

/** Groups, with the log of the evidence for them. */
export interface Candidate {
  labels: number[];
  score: number;
}

/** The numbers of groups to try among `count` networks, and the option that sets `most`. */
interface Range {
  least: number;
  most: number;
  count: number;
  /** How many patterns were found. The evidence may dip until there is a group for each. */
  patterns: number;
  limit: string;
}

/** The search ends after this many numbers in a row that do no better. */
const PATIENCE = 5;

/** Tries each number of groups in turn, and keeps the one with the most evidence. */
export async function choose(
  { least, most, count, patterns, limit }: Range,
  candidateFor: (k: number) => Candidate | Promise<Candidate>,
  control: Control,
): Promise<{ labels: number[]; evidence: Evidence[]; notices: string[] }> {
  const stage = "Choosing the number", first = await candidateFor(least);
  const evidence = [{ k: least, score: 0 }];
  let best = { ...first, k: least };
  for (let k = least + 1; k <= Math.min(most, Math.max(best.k + PATIENCE, patterns + 2)); k++) {
    await control.report(stage, (k - least - 1) / (most - least));
    const candidate = await candidateFor(k);
    evidence.push({ k, score: candidate.score - first.score });
    if (candidate.score > best.score) best = { ...candidate, k };
  }
  await control.report(stage, 1);
  const notices = best.k === most && most > least && most < count
    ? [`The evidence was still rising at the largest number tried. Raise ${limit} to try more.`]
    : [];
  return { labels: best.labels, evidence, notices };
}

export function outlierNotices({ ids }: Networks, outliers: number[]): string[] {
  if (outliers.length === 0) return [];
  const names = abridged(outliers.map((t) => ids[t]), 6);
  return [`Found ${counted(outliers.length, "outlier")}, unlike every other network: ${names}.`];
}
