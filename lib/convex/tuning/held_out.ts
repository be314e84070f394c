// Which edges each fold of a cross-validation holds out. Loops never are, and the two directions of
// a pair go together, since one often gives the other away.
import { type Random, randomPermutation } from "../../base/random.ts";
import { type Edges, filterEdges, sortEdges, weightsAt } from "../../networks/edges.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import { dropUnobserved, observedTest } from "../../networks/observed.ts";

export const FOLDS = 3;
/** Each fold holds out one pair of nodes in this many, so it is nearly the whole problem. */
export const ONE_IN = 10;
/** More held-out pairs than this in a fold would add time, and little precision. */
const MOST_PAIRS = 1e6;

/** The networks without some of their entries, and for each network what those held. */
export interface Split {
  training: Networks;
  heldOut: Edges[];
  /** The share of the pairs that is held out. */
  share: number;
}

const pairCount = (p: number): number => p * (p - 1) / 2;

/** Each network hides pairs of its own, which become unobserved. No two folds hide the same one. */
export function hideEntries(nets: Networks, random: Random): Split[] {
  const { directed, count } = nets, p = nets.nodes.length;
  const share = Math.min(1 / ONE_IN, MOST_PAIRS / (count * pairCount(p)));
  const folds = Array.from({ length: FOLDS }, (): Edges[] => []);
  for (let t = 0, dealt = 0; t < count; t++) {
    const lists = folds.map(() => ({ sources: [] as number[], targets: [] as number[] }));
    const isObserved = observedTest(nets.unobserved(t), p);
    for (const [i, j] of randomPairs(p, FOLDS * share, random)) {
      const entries = (directed ? [[i, j], [j, i]] : [[i, j]]).filter(([a, b]) => isObserved(a, b));
      const { sources, targets } = lists[dealt % FOLDS];
      for (const [a, b] of entries) sources.push(a), targets.push(b);
      if (entries.length > 0) dealt++;
    }
    lists.forEach((list, fold) => {
      const entries = sortEdges(list, p, directed);
      folds[fold].push({ ...entries, weights: weightsAt(nets.edges(t), entries) });
    });
  }
  return folds.map((heldOut) => ({ training: withUnobserved(nets, heldOut), heldOut, share }));
}

/** Each pair i < j with the given chance. It skips ahead, so the pairs that are not drawn cost nothing. */
function* randomPairs(p: number, chance: number, random: Random): Generator<[number, number]> {
  for (let i = -1, j = 1;;) {
    i += 1 + Math.floor(Math.log1p(-random()) / Math.log1p(-chance));
    while (i >= j && j < p) i -= j++;
    if (j >= p) return;
    yield [i, j];
  }
}

function withUnobserved(nets: Networks, entries: Edges[]): Networks {
  const p = nets.nodes.length;
  const unobserved = entries.map((more, t) => {
    const { nodes = new Int32Array(), sources = [], targets = [] } = nets.unobserved(t) ?? {};
    const all = { sources: [...sources, ...more.sources], targets: [...targets, ...more.targets] };
    return { ...sortEdges(all, p, nets.directed), nodes };
  });
  const edges = unobserved.map((unknown, t) => dropUnobserved(nets.edges(t), unknown, p));
  return new Networks({ ...partsOf(nets), edges, unobserved });
}

/** Networks split by pairs of nodes. Each part has zeros at the other's pairs, so both stay complete. */
export interface PairSplit {
  training: Networks;
  heldOut: Networks;
  /** How many entries of one whole matrix are held out. */
  entries: number;
}

/** All the networks hold out the same pairs. The time is that of their edges, at any number of nodes. */
export function splitPairs(nets: Networks, random: Random): PairSplit[] {
  const p = nets.nodes.length, places = randomPermutation(p, random), parts = partsOf(nets);
  const foldOf = (i: number, j: number): number =>
    i === j
      ? -1
      : (pairCount(Math.max(places[i], places[j])) + Math.min(places[i], places[j])) % ONE_IN;
  const dealt = parts.edges.map(({ sources, targets }) =>
    sources.map((i, e) => foldOf(i, targets[e]))
  );
  const keeping = (isKept: (fold: number) => boolean): Networks => {
    const edges = parts.edges.map((own, t) => filterEdges(own, (e) => isKept(dealt[t][e])));
    return new Networks({ ...parts, edges });
  };
  return Array.from({ length: FOLDS }, (_, fold) => ({
    training: keeping((own) => own !== fold),
    heldOut: keeping((own) => own === fold),
    entries: 2 * Math.ceil((pairCount(p) - fold) / ONE_IN),
  }));
}
