/** Finds and removes variation that is not the question. docs/model.md states each test. */

import { type Rule, rule } from "../core/options.ts";
import type { Steps } from "../core/steps.ts";
import type { Networks } from "../networks/networks.ts";
import { Z_ONE_IN_A_HUNDRED } from "../statistics/mod.ts";
import { adjustActivity } from "./activity.ts";
import type { Adjuster, Adjustment, Finding } from "./adjustment.ts";
import { adjustPersistence } from "./persistence.ts";
import { adjustRecordings } from "./recordings.ts";
import { EdgeTable } from "./table.ts";
import { adjustVolume } from "./volume.ts";
import { holdsSimilarities } from "./weights.ts";

export type { Adjustment };
export { driftCurves } from "./drift.ts";
export { sharesEntries, type Union, unionOf } from "./entries.ts";
export { holdsSimilarities };
export { recordingEnds } from "./recordings.ts";
export { findReplicates } from "./replicates.ts";
export { addRow, EdgeTable, rowProduct } from "./table.ts";

/** In the order in which they are made. Drift is fitted later, together with the groups. */
const ADJUSTERS: [Adjustment, Adjuster][] = [
  ["volume", adjustVolume],
  ["activity", adjustActivity],
  ["persistence", adjustPersistence],
  ["recordings", adjustRecordings],
];

export const ADJUSTMENTS: Adjustment[] = [...ADJUSTERS.map(([name]) => name), "drift"];

export const ADJUSTMENT_LIST: Rule = rule(
  `a list of any of ${ADJUSTMENTS.map((name) => `"${name}"`).join(", ")}`,
  (value) => Array.isArray(value) && value.every((name) => ADJUSTMENTS.includes(name)),
);

/** The networks once adjusted, and what was found on the way. */
export interface Adjusted extends Omit<Finding, "description"> {
  table: EdgeTable;
  /** A description of each adjustment that was made. */
  found: Partial<Record<Adjustment, string>>;
}

export interface AdjustOptions {
  /** The adjustments to make. Left out, each is made if its test finds the need. */
  adjustFor?: readonly Adjustment[];
  /** The time weights, if the networks are a series. */
  links?: readonly number[];
  /** Adjustments to leave out, whatever the data show. */
  except?: readonly Adjustment[];
  /** Whether this is for a test, which must rather miss a change than take slow noise for one. */
  blind?: boolean;
}

/** With fewer networks, nothing tells noise from groups. */
const FEWEST_NETWORKS = 5;

export function* adjust(nets: Networks, options: AdjustOptions): Steps<Adjusted> {
  const { adjustFor, links, except = [], blind } = options, margin = blind ? Z_ONE_IN_A_HUNDRED : 1;
  const table = yield* EdgeTable.of(nets), adjusted: Adjusted = { table, found: {} };
  if (table.size === 0 || nets.count < (adjustFor ? 2 : FEWEST_NETWORKS)) return adjusted;
  const subject = {
    table,
    links,
    similarities: holdsSimilarities(table),
    forced: !!adjustFor,
    margin,
  };
  for (const [name, adjuster] of ADJUSTERS) {
    if (except.includes(name) || adjustFor && !adjustFor.includes(name)) continue;
    const finding = yield* adjuster({ ...subject, overlap: adjusted.overlap });
    if (!finding) continue;
    const { description, ...facts } = finding;
    Object.assign(adjusted, facts).found[name] = description;
  }
  return adjusted;
}
