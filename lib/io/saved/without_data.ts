// A fit without its networks, for sharing when they are private.
import type { Change } from "../../analysis/results.ts";
import { InputError } from "../../base/errors.ts";
import { membersOf } from "../../base/labels.ts";
import { abridged } from "../../base/summary.ts";
import { allocateEdges } from "../../networks/edges.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import type { Clustering } from "../../convex/tree.ts";

const DATA = ["networks", "path"];
/** With the model's patterns, a network's scores rebuild an approximation of that network. */
const WITHHELD = [...DATA, "scores"];
/** The mean of one network is that network, and either of two can work out the other. */
const SMALLEST_GROUP = 3;

/** What is saved in place of a result. */
export interface WithoutData extends Clustering {
  /** How it prints, since that may take the networks. */
  withoutData: { summary: string };
}

/** Whether this is a loaded result that was saved without its data. */
export function lacksData(result: object): boolean {
  return Object.getOwnPropertyDescriptor(result, "path")?.get === GETTERS.path;
}

/** `summary` is how the whole result prints. */
export function stripData(result: Clustering, summary: string): WithoutData {
  // A withheld field may be a getter that is slow to compute, so it is never read.
  const kept = Object.keys(result).filter((key) => !WITHHELD.includes(key))
    .map((key) => [key, result[key as keyof Clustering]]);
  const fields: Clustering & { changes?: Change[] } = Object.fromEntries(kept);
  if (lacksData(result)) return { ...fields, withoutData: { summary } };
  const { labels, centroids, changes } = fields, groups = membersOf(labels);
  const small = new Set(
    [...centroids.ids.keys()].filter((c) => !(groups[c]?.length >= SMALLEST_GROUP)),
  );
  const notes = ["Saved without its networks, path and scores."];
  if (small.size > 0) {
    notes.push(
      `Groups of fewer than ${SMALLEST_GROUP} networks have no centroid: ${abridged([...small])}.`,
    );
  }
  const exposes = ({ index }: Change): boolean =>
    small.has(labels[index]) || small.has(labels[index - 1]);
  return {
    ...fields,
    centroids: blanked(centroids, small),
    ...changes && { changes: changes.map((each) => exposes(each) ? { ...each, edges: [] } : each) },
    withoutData: { summary: [summary, ...notes].join("\n  ") },
  };
}

/** The networks, with those at `hidden` wholly unobserved. */
function blanked(nets: Networks, hidden: Set<number>): Networks {
  const parts = partsOf(nets), none = allocateEdges(0);
  const unknown = { ...none, nodes: Int32Array.from(nets.nodes.keys()) };
  return new Networks({
    ...parts,
    edges: parts.edges.map((edges, t) => hidden.has(t) ? none : edges),
    unobserved: parts.unobserved!.map((own, t) => hidden.has(t) ? unknown : own),
  });
}

const GETTERS = Object.fromEntries(DATA.map((field) => [field, (): never => {
  throw new InputError(
    `Cannot use the result's ${field}: it was saved with data: false. Load one that was saved whole.`,
  );
}]));

/** Makes each use of the data an error, while copies and JSON pass over it. */
export function guardData<Result extends object>(result: Result): Result {
  for (const field of DATA) {
    Object.defineProperty(result, field, { get: GETTERS[field], enumerable: false });
  }
  return result;
}
