/** Removes variation that is not the question. docs/model.md states each step. */

import { type Rule, rule } from "../../base/options.ts";
import { STAGE } from "../../networks/stage.ts";
import { activity } from "./activity.ts";
import type { Adjuster, Adjustment } from "./adjuster.ts";
import { persistence } from "./persistence.ts";

export type { Adjuster, Adjustment };
export { type Period, PERIODS } from "./cycles.ts";
export * from "./nuisance.ts";
export * from "./offsets.ts";
export { Regression } from "./regression.ts";

/** The adjustments that change the networks themselves, in the order in which they are made. */
export const ADJUSTERS: Adjuster[] = [activity, persistence];

export const ADJUSTMENTS: Adjustment[] = [
  "volume",
  "activity",
  "persistence",
  "recordings",
  "drift",
];

export const ADJUSTMENT_LIST: Rule = rule(
  `a list of any of ${ADJUSTMENTS.map((name) => `"${name}"`).join(", ")}, or ${STAGE.expected}`,
  (value) =>
    Array.isArray(value) && value.every((one) => ADJUSTMENTS.includes(one) || STAGE.accepts(one)),
);
