import type { Scores } from "../../patterns/mod.ts";
import type { Candidate } from "./levels.ts";

/**
 * How many groups the networks other than outliers have a use for. When the count is given, outliers
 * get only the groups that are left over.
 */
export function neededGroups({ evidence, hasVolume }: Scores, supported: Candidate[]): number {
  const likelyPatterns = evidence.slice(Number(hasVolume)).filter((odds) => odds > 1).length;
  return Math.max(supported.at(-1)!.k, likelyPatterns + 1);
}
