import type { Assignment } from "../analysis/assign.ts";
import type { AnalysisResult, ChangepointResult } from "../analysis/results.ts";
import { checkLabelled, checkResult, isNoiseless } from "../analysis/summary.ts";
import { InputError } from "../base/errors.ts";
import type { Attributes } from "../networks/attributes.ts";
import type { Networks } from "../networks/networks.ts";

/** One network of a fit. A field that the fit or the networks lack is left out. */
export interface NetworkRow {
  /** Its place among the networks. */
  index: number;
  /** Its id. */
  id: string;
  /** Its time: a `Date` if the times are dates. */
  time?: number | Date;
  /** Its recording. */
  sequence?: string;
  /** Its cluster, segment or state. */
  label: number;
  /** The chance that it belongs there. */
  probability?: number;
  /** Whether it is like no other. */
  outlier: boolean;
  /** Its scores, as `score1`, `score2` and so on, and then its attributes. */
  [column: string]: string | number | boolean | Date | null | undefined;
}

/** One changepoint. A field that the fit or the networks lack is left out. */
export interface ChangeRow {
  /** The index of the first network after the change. */
  index: number;
  /** That network's id. */
  id: string;
  /** That network's time: a `Date` if the times are dates. */
  time?: number | Date;
  /** That network's recording. */
  sequence?: string;
  /** The first index of the 95% interval. */
  firstIndex?: number;
  /** Its last index. */
  lastIndex?: number;
  /** The time at its first index. */
  firstTime?: number | Date;
  /** The time at its last index. */
  lastTime?: number | Date;
  /** The change over what noise would give, or null if there is no noise to measure it by. */
  strength: number | null;
}

/**
 * One plain row for each network of a fit or an assignment, for Observable Plot, `console.table` or `writeRows`.
 *
 * @example
 * ```ts
 * import { cluster, networkRows, networks } from "@grasscarp/grasscarp";
 *
 * const nets = networks([1, 1.1, 5, 5.2].map((w) => [[0, w], [w, 0]]));
 * console.table(networkRows(await cluster(nets, { k: 2 })));
 * ```
 */
export function networkRows(fit: AnalysisResult | Assignment): NetworkRow[] {
  checkLabelled("list networks", fit);
  const { labels, probabilities, scores, networks: nets } = fit;
  const outliers = new Set("outliers" in fit ? fit.outliers : []);
  return labels.map((label, t) =>
    withAttributes({
      ...placeOf(nets, t),
      label,
      ...probabilities && { probability: probabilities[t][label] },
      outlier: outliers.has(t),
      ...Object.fromEntries(scores?.[t].map((score, n) => [`score${n + 1}`, score]) ?? []),
    }, nets.attributes?.[t])
  );
}

/**
 * One plain row for each changepoint, with its 95% interval.
 *
 * @example
 * ```ts
 * import { changeRows, detectChangepoints, networks } from "@grasscarp/grasscarp";
 *
 * const nets = networks([1, 1.1, 0.9, 5, 5.2, 4.9].map((w) => [[0, w], [w, 0]]));
 * console.table(changeRows(await detectChangepoints(nets, { count: 1 })));
 * ```
 */
export function changeRows(fit: ChangepointResult): ChangeRow[] {
  checkResult("list changes", fit);
  if (fit.kind !== "changepoints") {
    throw new InputError("Cannot list changes: give a result of detectChangepoints.");
  }
  const nets = fit.networks;
  return fit.changes.map((change) => {
    const { index, interval, strength } = change;
    return {
      ...placeOf(nets, index),
      ...interval && { firstIndex: interval[0], lastIndex: interval[1] },
      ...interval && nets.times &&
        { firstTime: timeOf(nets, interval[0]), lastTime: timeOf(nets, interval[1]) },
      strength: isNoiseless(change) ? null : strength,
    };
  });
}

/** A row and then attributes. One whose name the row has for something else gains "_attribute". */
export function withAttributes<Row extends object>(
  row: Row,
  attributes: Attributes = {},
): Row & Attributes {
  const cells = Object.entries(attributes).flatMap(([name, value]) => {
    if (!Object.hasOwn(row, name)) return [[name, value]];
    return name === "subject" ? [] : [[`${name}_attribute`, value]];
  });
  return { ...row, ...Object.fromEntries(cells) };
}

function placeOf(nets: Networks, t: number): Pick<ChangeRow, "index" | "id" | "time" | "sequence"> {
  return {
    index: t,
    id: nets.ids[t],
    ...nets.times && { time: timeOf(nets, t) },
    ...nets.sequences && { sequence: nets.sequences[t] },
  };
}

function timeOf({ times, dated }: Networks, t: number): number | Date {
  return dated ? new Date(times![t]) : times![t];
}
