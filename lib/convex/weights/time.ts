import { BOOLEAN, checkOptions, type Rules } from "../../base/options.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { median } from "../../base/statistics/mod.ts";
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
 * weight 1, or 1/n across a gap n times as long as the median gap. Recordings are not linked.
 *
 * @example
 * ```ts
 * import { networks, timeWeights } from "@grasscarp/grasscarp";
 *
 * const pair = (w: number) => [[0, w], [w, 0]];
 * const nets = networks([1, 2, 3, 4].map(pair), { times: [0, 1, 2, 6] });
 * console.log(timeWeights(nets).map(({ weight }) => weight)); // [1, 1, 0.25]
 * ```
 */
export function timeWeights(nets: Networks, options: TimeOptions = {}): FusionWeight[] {
  checkNetworks("make time weights", nets);
  checkOptions("make time weights", options, TIME_RULES);
  return timeLinks(nets, options)
    .flatMap((weight, i) => weight > 0 ? [{ i, j: i + 1, weight }] : []);
}

/** The weight from each network to the next, which is 0 where a new recording starts. */
export function timeLinks(nets: Networks, options: TimeOptions = {}): number[] {
  const times = (options.gaps ?? true) && nets.times || nets.ids.map((_, t) => t);
  const follows = (t: number): boolean => nets.sequences?.[t] === nets.sequences?.[t + 1];
  const gaps = times.slice(1).map((time, t) => time - times[t]);
  const usual = median(gaps.filter((_, t) => follows(t)));
  return gaps.map((gap, t) =>
    !follows(t) ? 0 : gap > usual ? Math.max(usual / gap, WEAKEST_LINK) : 1
  );
}
