import type { AnalysisResult } from "../analysis/results.ts";
import type { Differences } from "../inference/differences/results.ts";
import { changeRows, networkRows, type Occupancy } from "../inference/mod.ts";
import type { Inferred } from "./infer.ts";

/** The rows of a CSV file. With none, the file has only the `heading`, so that it still reads. */
interface Sheet {
  rows: readonly object[];
  heading?: string[];
}

/** The table of each output flag that writes one. */
export function sheetsOf(
  fit: AnalysisResult,
  { made, comparisons }: Inferred,
  visits?: Occupancy,
): Record<string, Sheet> {
  const bySubject = visits && visits.subjects.length > 0;
  return {
    rows: { rows: networkRows(fit) },
    significance: { rows: made.significance?.rows ?? [], heading: ["pValue"] },
    differences: {
      rows: comparisons.toSorted((a, b) => a.group - b.group).flatMap(differenceRows),
      heading: ["group", "against", "part", "source", "target", "mean", "otherMean", "effect"],
    },
    associations: {
      rows: made.associations?.rows ?? [],
      heading: ["attribute", "effect", "pValue", "adjustedPValue"],
    },
    ...fit.kind === "changepoints" &&
      { changes: { rows: changeRows(fit), heading: ["index", "id", "strength"] } },
    ...visits && {
      occupancy: { rows: bySubject ? visits.subjects : visits.states },
      transitions: { rows: bySubject ? visits.subjectTransitions : visits.transitions },
    },
  };
}

/** The four parts of a comparison in one table. A node is a `source` without a `target`. */
function differenceRows({ group, against, volume, blocks, nodes, edges }: Differences): object[] {
  const start = { group, against: against.length > 1 ? "rest" : against[0] };
  const row = (part: string, cells: object) => (
    { ...start, part, source: null, target: null, ...cells }
  );
  return [
    row("volume", volume),
    ...blocks.map((cells) => row("block", cells)),
    ...nodes.map(({ node, ...cells }) => row("node", { source: node, ...cells })),
    ...edges.map((cells) => row("edge", cells)),
  ];
}
