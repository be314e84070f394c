import { InputError } from "../../base/errors.ts";
import { canonicalLabels, membersOf } from "../../base/labels.ts";

/**
 * The agreement of two labellings, corrected for chance: 1 if they make the same groups, and about
 * 0 if they are unrelated (Hubert and Arabie, 1985). Labels may be numbers or names.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * console.log(gc.adjustedRandIndex([0, 0, 1, 1], ["b", "b", "a", "a"])); // 1
 * ```
 */
export function adjustedRandIndex(first: ArrayLike<unknown>, second: ArrayLike<unknown>): number {
  const action = "Cannot compute the adjusted Rand index";
  if ([first, second].some((labels) => typeof labels !== "object" || !labels?.length)) {
    throw new InputError(`${action}: give two arrays of labels, such as fit.labels.`);
  }
  if (first.length !== second.length) {
    throw new InputError(
      `${action}: one array has ${first.length} labels and the other ${second.length}. ` +
        "Give both one label a network.",
    );
  }
  const a = canonicalLabels(first), b = canonicalLabels(second);
  const inFirst = pairsTogether(a), inSecond = pairsTogether(b);
  const inBoth = pairsTogether(canonicalLabels(a.map((label, t) => label * a.length + b[t])));
  // The same groups. This covers the trivial labellings, for which the formula is 0 / 0.
  if (inBoth === inFirst && inBoth === inSecond) return 1;
  const byChance = inFirst * inSecond / pairs(a.length);
  return (inBoth - byChance) / ((inFirst + inSecond) / 2 - byChance);
}

function pairs(count: number): number {
  return count * (count - 1) / 2;
}

function pairsTogether(labels: number[]): number {
  return membersOf(labels).reduce((total, group) => total + pairs(group.length), 0);
}
