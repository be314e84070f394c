import { InputError, quote } from "../../base/errors.ts";
import { canonicalLabels, membersOf } from "../../base/labels.ts";
import { seededRandom } from "../../base/random.ts";
import type { Steps } from "../../base/steps.ts";
import { abridged } from "../../base/summary.ts";
import { lanczosSteps } from "../../base/linalg/lanczos.ts";
import { attributeNames } from "../../networks/attributes.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { searchGroups } from "../../analysis/groups/k_means.ts";
import { meanPoint, pointsOf, squaredDistance } from "../../base/linalg/vectors.ts";
import { evenlySpaced, mean } from "../../base/statistics/mod.ts";

/** A node attribute's name, or the block of each node. */
export type BlockChoice = string | readonly (string | number | null)[];

/** The block of each node, and a sentence on where the blocks are from. */
export interface Blocks {
  names: (string | null)[];
  notice?: string;
}

const COMMUNITY = /community|network|module|system|class|group|block|lobe|party|department/i;
/** Every pair of blocks is summed in every network. */
const MOST_BLOCKS = 200;
const MOST_FOUND = 6, DIRECTIONS = 4, LANCZOS_STEPS = 30;
/** Blocks are sought among a sample of the nodes, and the rest then join the nearest. */
const MOST_SEARCHED = 1000;

/** The blocks that the caller chose, or else those of a node attribute that looks like a community. */
export function knownBlocks(nets: Networks, choice?: BlockChoice): Blocks | undefined {
  const rows = nets.nodeAttributes ?? [], attributes = attributeNames(rows), p = nets.nodes.length;
  const column = (name: string) => rows.map((row) => row[name]);
  const count = (values: readonly unknown[]) => new Set(values.filter((v) => v != null)).size;
  const refuse = (reason: string): never => {
    throw new InputError(`Cannot compare groups: ${reason}`);
  };
  const fitting = attributes.filter((name) => {
    const blocks = count(column(name));
    return blocks > 1 && blocks <= Math.min(p / 2, MOST_BLOCKS);
  });
  // Under any other name, numbers may be measurements, and two values a side or a sex.
  const chosen = choice ?? fitting.find((name) => COMMUNITY.test(name)) ??
    fitting.find((name) => count(column(name)) > 2 && !column(name).some(Number.isFinite));
  if (chosen === undefined) return undefined;
  const named = typeof chosen === "string";
  if (named && !attributes.includes(chosen)) {
    const cure = attributes.length > 0
      ? `There are ${abridged(attributes.map(quote))}.`
      : 'Read the networks with nodeAttributes: "atlas.tsv".';
    refuse(`there is no node attribute ${quote(chosen)}. ${cure}`);
  }
  const values = named ? column(chosen) : chosen;
  if (values.length !== p) refuse(`blocks has ${values.length} entries, for ${p} nodes.`);
  if (count(values) > MOST_BLOCKS) {
    refuse(`there are ${count(values)} blocks of nodes. Give at most ${MOST_BLOCKS}.`);
  }
  return {
    names: Array.from(values, (value) => value == null ? null : String(value)),
    notice: named ? `The blocks are the values of the node attribute ${quote(chosen)}.` : undefined,
  };
}

/**
 * Blocks of nodes whose edges differ alike: spectral clustering of the matrix of effects, with the
 * number of blocks that has the best silhouette.
 */
export function* findBlocks(nets: Networks, effects: Edges): Steps<Blocks> {
  const axes = yield* embed(nets, effects);
  const points = pointsOf(axes, nets.nodes.length);
  const sample = evenlySpaced(points.length, MOST_SEARCHED).map((i) => points[i]);
  const search = yield* searchGroups(sample);
  let best = { labels: points.map(() => 0), score: -Infinity };
  for (let k = 2; k <= Math.min(MOST_FOUND, points.length / 2) && search.gains[k - 2] > 1e-9; k++) {
    const groups = membersOf(search.labels(k)),
      centres = groups.map((members) => meanPoint(sample, members));
    const distances = points.map((point) =>
      centres.map((centre) => Math.sqrt(squaredDistance(point, centre)))
    );
    const labels = distances.map((row) => row.indexOf(Math.min(...row)));
    // The silhouette, with each node's own pull taken out of its block's mean.
    const score = mean(distances.map((row, i) => {
      const [own, next] = row.toSorted((a, b) => a - b), { length } = groups[labels[i]];
      const apart = own * length / (length - 1);
      return length > 1 ? (next - apart) / Math.max(next, apart) || 0 : 0;
    }));
    if (score > best.score) best = { labels, score };
    yield;
  }
  return {
    names: canonicalLabels(best.labels).map((label) => "ABCDEF"[label]),
    notice: "The blocks were found from these differences, which inflates their effects further.",
  };
}

/** The nodes' coordinates on the leading eigenvectors, or singular vectors if directed. */
function* embed(nets: Networks, { sources, targets, weights }: Edges): Steps<Float64Array[]> {
  const p = nets.nodes.length, receivers = nets.directed ? p : 0, random = seededRandom();
  const multiply = (vector: Float64Array): Float64Array => {
    const product = new Float64Array(vector.length);
    for (let e = 0; e < weights.length; e++) {
      const i = sources[e], j = targets[e] + receivers;
      product[i] += weights[e] * vector[j];
      if (i !== j) product[j] += weights[e] * vector[i];
    }
    return product;
  };
  const start = new Float64Array(p + receivers).map(() => random() - 0.5);
  const pairs = yield* lanczosSteps(multiply, start, Math.min(LANCZOS_STEPS, start.length));
  if (!nets.directed) pairs.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  return pairs.slice(0, DIRECTIONS).flatMap(({ value, vector }) => {
    const axis = vector().map((x) => x * value);
    return nets.directed ? [axis.subarray(0, p), axis.subarray(p)] : [axis];
  });
}
