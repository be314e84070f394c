import { membersOf } from "../../core/labels.ts";
import type { Steps } from "../../core/steps.ts";
import { combineEdges, copiesOf, type Edges } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";
import { evenlySpaced } from "../../statistics/mod.ts";
import type { Change } from "../results.ts";
import { STRONGEST } from "../summary.ts";
import { intervalOf, type Location } from "./locate.ts";

const MOST_LISTED = 10;
/** How many steps within segments the noise is measured on. */
const NOISE_STEPS = 40;

type Test = (i: number, j: number) => boolean;

/** What differs between each segment and the next, over the entries that both observed. */
export function* describeChanges(
  nets: Networks,
  labels: number[],
  locations?: Location[],
): Steps<Change[]> {
  const p = nets.nodes.length, segments = membersOf(labels), means = meanNetworks(nets, labels);
  const observed = labels.map((_, t) => observedTest(nets.unobserved(t), p));
  const difference = (a: Edges, b: Edges, known: Test): Edges => {
    const { sources, targets, weights } = combineEdges([a, b], [-1, 1], p);
    return {
      sources,
      targets,
      weights: weights.map((w, e) => known(sources[e], targets[e]) ? w : 0),
    };
  };
  const size = ({ sources, targets, weights }: Edges): number =>
    weights.reduce(
      (sum, w, e) => sum + copiesOf(nets.directed, sources[e], targets[e]) * w * w,
      0,
    );
  const inside = [...labels.keys()].filter((t) => labels[t] === labels[t - 1]);
  const sampled = evenlySpaced(segments.length > 1 ? inside.length : 0, NOISE_STEPS);
  let noise = 0;
  for (const t of sampled.map((n) => inside[n])) {
    const known: Test = (i, j) => observed[t - 1](i, j) && observed[t](i, j);
    noise += size(difference(nets.edges(t - 1), nets.edges(t), known)) / sampled.length / 2;
    yield;
  }

  const changes: Change[] = [];
  for (const [s, after] of segments.slice(1).entries()) {
    const before = segments[s], index = after[0];
    const known: Test = (i, j) =>
      [before, after].every((side) => side.some((t) => observed[t](i, j)));
    const shift = difference(
      means.edges(s),
      means.edges(s + 1),
      nets.complete ? () => true : known,
    );
    const ratio = size(shift) / (noise * (1 / before.length + 1 / after.length));
    const interval = locations && intervalOf(locations[s], index), { times } = nets;
    changes.push({
      index,
      id: nets.ids[index],
      ...times && { time: times[index] },
      ...interval && { interval },
      ...interval && times && { timeInterval: [times[interval[0]], times[interval[1]]] },
      strength: Math.min(Math.sqrt(ratio || 0), STRONGEST),
      nodes: changedNodes(nets.nodes, shift),
      edges: leading(shift.weights).map((e) => {
        const i = shift.sources[e], j = shift.targets[e];
        const [before, after] = [s, s + 1].map((side) => weightAt(means.edges(side), i, j));
        return { source: nets.nodes[i], target: nets.nodes[j], before, after };
      }),
    });
    yield;
  }
  return changes;
}

/** A node's change is the Euclidean length of the changes in its edges. */
function changedNodes(names: string[], { sources, targets, weights }: Edges): Change["nodes"] {
  const squares = new Float64Array(names.length);
  weights.forEach((weight, e) => {
    squares[sources[e]] += weight * weight;
    if (targets[e] !== sources[e]) squares[targets[e]] += weight * weight;
  });
  return leading(squares).map((i) => ({ node: names[i], change: Math.sqrt(squares[i]) }));
}

/** The places of the values of largest size, leaving out zeros. */
function leading(values: Float64Array): number[] {
  const places: number[] = [], size = (n: number): number => Math.abs(values[n] ?? 0);
  for (let n = 0; n < values.length; n++) {
    if (size(n) <= size(places[MOST_LISTED - 1])) continue;
    places.push(n);
    places.sort((a, b) => size(b) - size(a)).splice(MOST_LISTED);
  }
  return places;
}

function weightAt({ sources, targets, weights }: Edges, i: number, j: number): number {
  for (let e = sources.indexOf(i); sources[e] === i; e++) if (targets[e] === j) return weights[e];
  return 0;
}
