import { DisjointSets, membersOf } from "../../base/labels.ts";
import { KdTree } from "./nearest/kd_tree.ts";
import { Shortlist } from "./nearest/shortlist.ts";
import { DEFAULT_NEIGHBOURS, DEFAULT_PHI, type NeighbourOptions, rbf } from "./neighbours.ts";
import { type FusionWeight, mergeWeights } from "./pairs.ts";

/** Tied neighbours are all kept if they are fewer than this. More would make the links quadratic. */
const TOO_MANY_TIES = 20;
/** All the searches share this many leaves of the tree, which keeps them exact up to 2,048 points. */
const LEAF_BUDGET = 2 ** 18;
/** However many points there are, a search may visit this many leaves more than it has neighbours. */
const SPARE_LEAVES = 12;
const SEARCHES_BETWEEN_YIELDS = 256;

/** Links between places in the tree. Each holds its squared distance where its weight will be. */
type Links = FusionWeight[];

/**
 * The weights of `neighbourWeights` for the squared distances 1 + offset_s + offset_t +
 * ‖z_s − z_t‖², in about T log T time. Among many points in many dimensions, the neighbours are
 * approximate. It yields now and then, so that its caller can pause.
 */
export function* nearestWeights(
  points: readonly Float64Array[],
  options: NeighbourOptions & { offsets?: ArrayLike<number> } = {},
): Generator<void, FusionWeight[]> {
  const { neighbours = DEFAULT_NEIGHBOURS, phi = DEFAULT_PHI, offsets } = options;
  const count = points.length;
  if (count < 2) return [];
  const tree = yield* KdTree.build(
    points,
    new Float64Array(count).map((_, t) => 0.5 + (offsets?.[t] ?? 0)),
  );
  const leaves = Math.max(LEAF_BUDGET / count, neighbours + SPARE_LEAVES);
  const { links, reach } = yield* nearLinks(tree, Math.min(neighbours, count - 1), leaves);
  yield* addBridges(tree, links, leaves);
  for (const link of links) {
    link.weight = rbf(link.weight, reach[link.i], reach[link.j], phi);
    link.i = tree.order[link.i];
    link.j = tree.order[link.j];
  }
  yield;
  return mergeWeights(links, count);
}

/** Links each place to its neighbours, each pair once. `reach` is the distance to the last of them. */
function* nearLinks(
  tree: KdTree,
  neighbours: number,
  mostLeaves: number,
): Generator<void, { links: Links; reach: Float64Array }> {
  const count = tree.order.length, found = new Shortlist(neighbours, TOO_MANY_TIES);
  const links: Links = [], reach = new Float64Array(count), starts = new Int32Array(count + 1);
  const isLinked = (i: number, j: number): boolean => {
    for (let n = starts[i]; n < starts[i + 1]; n++) if (links[n].j === j) return true;
    return false;
  };
  for (let i = 0; i < count; i++) {
    found.clear();
    tree.search(i, found, mostLeaves);
    if (found.size < neighbours) throw new RangeError("Scores and offsets must be finite.");
    reach[i] = found.distances[neighbours - 1];
    const kept = found.size < neighbours + TOO_MANY_TIES ? found.size : neighbours;
    for (let n = 0; n < kept; n++) {
      const j = found.items[n];
      if (j > i || !isLinked(j, i)) links.push({ i, j, weight: found.distances[n] });
    }
    starts[i + 1] = links.length;
    if (i % SEARCHES_BETWEEN_YIELDS === 0) yield;
  }
  return { links, reach };
}

/** Borůvka's spanning tree over the parts that `links` leave apart. */
function* addBridges(tree: KdTree, links: Links, mostLeaves: number): Generator<void, void> {
  const parts = new DisjointSets(tree.order.length), found = new Shortlist(1, 0);
  for (const { i, j } of links) parts.join(i, j);
  for (let searches = 0; parts.count > 1;) {
    const labels = Int32Array.from(parts.labels());
    tree.regroup(labels);
    // The largest part need not search: the others will reach it.
    for (const members of membersOf(labels).sort((a, b) => b.length - a.length).slice(1)) {
      let i = members[0];
      found.clear();
      for (const place of members) {
        const shortest = found.limit;
        tree.search(place, found, mostLeaves);
        if (found.limit < shortest) i = place;
        if (++searches % SEARCHES_BETWEEN_YIELDS === 0) yield;
      }
      const j = found.items[0];
      if (parts.join(i, j)) links.push({ i, j, weight: found.distances[0] });
    }
  }
}
