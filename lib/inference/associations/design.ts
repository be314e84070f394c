import type { AnalysisResult } from "../../analysis/results.ts";
import { constantWithin, setsOf } from "../../analysis/subjects.ts";
import type { Association } from "./results.ts";

/** What may be exchanged when an attribute has nothing to do with the groups. */
export interface Design {
  permuted: Association["permuted"];
  /** The networks of each unit. */
  units: number[][];
  /** The sets of units within which they are exchanged. In time, each is a series in order. */
  strata: number[][];
}

/** An attribute is permuted among the largest units within which it is constant. */
export function designOf(
  fit: AnalysisResult,
  subjects: string[] | undefined,
  values: readonly unknown[],
): Design {
  const { ids, sequences, times, overlap } = fit.networks;
  const repeated = subjects && new Set(subjects).size < ids.length;
  const owners = repeated ? subjects : sequences ?? ids.map(() => "");
  const bySubject = setsOf(owners);
  if (bySubject.length > 1 && constantWithin(bySubject, values)) {
    return { permuted: "subjects", units: bySubject, strata: [[...bySubject.keys()]] };
  }
  const recordings = setsOf(owners.map((owner, t) => JSON.stringify([owner, sequences?.[t]])));
  if (recordings.length > 1 && constantWithin(recordings, values)) {
    const strata = setsOf(recordings.map(([t]) => owners[t]));
    return { permuted: "recordings", units: recordings, strata };
  }
  const units = ids.map((_, t) => [t]);
  return fit.kind !== "clusters" || times || overlap !== undefined
    ? { permuted: "time", units, strata: recordings }
    : { permuted: "networks", units, strata: bySubject };
}
