// Marks the networks that `anomalies` found unusual.
import * as Plot from "@observablehq/plot";
import { type Rule, rule } from "../../base/options.ts";
import { counted } from "../../base/summary.ts";
import type { Anomalies } from "../../inference/monitor/mod.ts";
import type { Networks } from "../../networks/networks.ts";
import { INK, PAPER } from "../colours.ts";

/** The option of the charts that can mark unusual networks. */
export interface AnomalyMarkOptions {
  /** The result of `anomalies` for the same networks. The unusual ones are marked. */
  anomalies?: Anomalies;
}

export function anomaliesRule({ ids }: Networks): Rule {
  return rule(`the result of anomalies for these ${counted(ids.length, "network")}`, (value) => {
    const { rows } = Object(value) as Anomalies;
    return rows?.length === ids.length && rows.every(({ index, id }) => ids[index] === id);
  });
}

/** A diamond at the place of each unusual network, and the note that says so. */
export function unusualMarks(
  { anomalies }: AnomalyMarkOptions,
  placeOf: (t: number) => { x: number; y: number },
): { mark: Plot.Markish; notes: string[] } {
  const points = (anomalies?.rows ?? []).filter(({ unusual }) => unusual)
    .map(({ index, id, reason }) => ({ ...placeOf(index), title: `${id}: ${reason}` }));
  if (points.length === 0) {
    return { mark: null, notes: anomalies ? ["No network is unusual."] : [] };
  }
  const look = { symbol: "diamond2", r: 4, fill: INK, stroke: PAPER, strokeWidth: 1 };
  return {
    mark: Plot.dot(points, { x: "x", y: "y", title: "title", ...look }),
    notes: [`Diamonds mark ${counted(points.length, "unusual network")}.`],
  };
}
