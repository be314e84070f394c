import { median } from "simple-statistics";
import { BOOLEAN, checkOptions, type Rules } from "../core/options.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { WEAKEST_LINK } from "./neighbours.ts";
import type { FusionWeight } from "./pairs.ts";

/** Options of {@link timeWeights}. */
export interface TimeOptions {
  /** Whether a long gap in `times`, such as a night, weakens its link. The default is true. */
  gaps?: boolean;
}

export const TIME_RULES: Rules<TimeOptions> = { gaps: BOOLEAN };

/**
 * A chain that links each network to the next, so that clusters are segments of time. A link has
 * weight 1, or 1/n across a gap n times as long as the median gap.
 */
export function timeWeights(nets: Networks, options: TimeOptions = {}): FusionWeight[] {
  checkNetworks("make time weights", nets);
  checkOptions("make time weights", options, TIME_RULES);
  if (nets.count === 1) return [];
  const times = (options.gaps ?? true) && nets.times || nets.ids.map((_, t) => t);
  const gaps = times.slice(1).map((time, t) => time - times[t]), usual = median(gaps);
  return gaps.map((gap, i) => ({
    i,
    j: i + 1,
    weight: gap > usual ? Math.max(usual / gap, WEAKEST_LINK) : 1,
  }));
}
