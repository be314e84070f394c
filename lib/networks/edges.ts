/**
 * The non-zero entries of one network, sorted by source and then target, each once. An undirected
 * network keeps only source ≤ target. The arrays are shared, so do not change them.
 */
export interface Edges {
  /** The index of the node that each edge leaves. */
  readonly sources: Int32Array;
  /** The index of the node that it enters. */
  readonly targets: Int32Array;
  /** Its weight. */
  readonly weights: Float64Array;
}

/** Edges by node index, in any order and perhaps repeated. Weights are 1 when left out. */
export interface EdgeList {
  /** The index of the node that each edge leaves. */
  sources: ArrayLike<number>;
  /** The index of the node that it enters. */
  targets: ArrayLike<number>;
  /** Its weight. */
  weights?: ArrayLike<number>;
}

/** How many entries of the whole matrix the stored pair (i, j) stands for. */
export function copiesOf(directed: boolean, i: number, j: number): number {
  return directed || i === j ? 1 : 2;
}

export function allocateEdges(count: number): Edges {
  return {
    sources: new Int32Array(count),
    targets: new Int32Array(count),
    weights: new Float64Array(count),
  };
}

/** `edges`, on the very index arrays of `other` if the two list the same entries. */
export function shareEntries(edges: Edges, other: Edges | undefined): Edges {
  const { sources, targets, weights } = edges;
  if (other?.weights.length !== weights.length) return edges;
  for (let e = 0; e < weights.length; e++) {
    if (sources[e] !== other.sources[e] || targets[e] !== other.targets[e]) return edges;
  }
  return { sources: other.sources, targets: other.targets, weights };
}

function firstEdges({ sources, targets, weights }: Edges, count: number): Edges {
  if (count === weights.length) return { sources, targets, weights };
  return {
    sources: sources.slice(0, count),
    targets: targets.slice(0, count),
    weights: weights.slice(0, count),
  };
}

/** The edges whose index passes a test. */
export function filterEdges(edges: Edges, keep: (e: number) => boolean): Edges {
  const { sources, targets, weights } = edges, kept = allocateEdges(weights.length);
  let count = 0;
  for (let e = 0; e < weights.length; e++) {
    if (!keep(e)) continue;
    kept.sources[count] = sources[e];
    kept.targets[count] = targets[e];
    kept.weights[count++] = weights[e];
  }
  return firstEdges(kept, count);
}

const SCRATCH_EDGES = 2 ** 16, scratch: Edges[] = [];

/** Working space. Fresh memory costs more than sorting a short list does, so it is reused. */
function scratchEdges(which: 0 | 1, count: number): Edges {
  if (count > SCRATCH_EDGES) return allocateEdges(count);
  const { sources, targets, weights } = scratch[which] ??= allocateEdges(SCRATCH_EDGES);
  return {
    sources: sources.subarray(0, count),
    targets: targets.subarray(0, count),
    weights: weights.subarray(0, count),
  };
}

/** Sorts a list, adds up its repeats and drops its zeros. */
export function sortEdges(list: EdgeList, nodeCount: number, directed: boolean): Edges {
  const edges = scratchEdges(0, list.sources.length);
  let ascending = true;
  for (let e = 0, last = 0; e < edges.weights.length; e++) {
    const i = list.sources[e], j = list.targets[e], keep = directed || i <= j;
    const key = (edges.sources[e] = keep ? i : j) * nodeCount + (edges.targets[e] = keep ? j : i);
    edges.weights[e] = list.weights ? list.weights[e] : 1;
    if (key < last) ascending = false;
    last = key;
  }
  const sorted = ascending ? edges : countingSort(
    countingSort(edges, "targets", nodeCount, scratchEdges(1, edges.weights.length)),
    "sources",
    nodeCount,
    edges,
  );
  const { sources, targets, weights } = sorted;
  let kept = 0;
  for (let e = 0; e < weights.length;) {
    const i = sources[e], j = targets[e];
    let total = 0;
    while (e < weights.length && sources[e] === i && targets[e] === j) total += weights[e++];
    if (total === 0) continue;
    sources[kept] = i;
    targets[kept] = j;
    weights[kept++] = total;
  }
  return {
    sources: sources.slice(0, kept),
    targets: targets.slice(0, kept),
    weights: weights.slice(0, kept),
  };
}

function countingSort(
  edges: Edges,
  by: "sources" | "targets",
  nodeCount: number,
  sorted: Edges,
): Edges {
  const keys = edges[by], next = new Int32Array(nodeCount + 1);
  for (let e = 0; e < keys.length; e++) next[keys[e] + 1]++;
  for (let node = 0; node < nodeCount; node++) next[node + 1] += next[node];
  for (let e = 0; e < keys.length; e++) {
    const place = next[keys[e]]++;
    sorted.sources[place] = edges.sources[e];
    sorted.targets[place] = edges.targets[e];
    sorted.weights[place] = edges.weights[e];
  }
  return sorted;
}

/** The edges of a row-major p × p matrix. If undirected, only the upper triangle is read. */
export function denseToEdges(
  matrix: Float32Array | Float64Array,
  p: number,
  directed: boolean,
): Edges {
  const edges = allocateEdges(directed ? p * p : p * (p + 1) / 2);
  let count = 0;
  for (let i = 0; i < p; i++) {
    for (let j = directed ? 0 : i; j < p; j++) {
      if (matrix[i * p + j] === 0) continue;
      edges.sources[count] = i;
      edges.targets[count] = j;
      edges.weights[count++] = matrix[i * p + j];
    }
  }
  return firstEdges(edges, count);
}

/** The whole row-major p × p matrix. */
export function edgesToDense(edges: Edges, p: number, directed: boolean): Float64Array {
  const { sources, targets, weights } = edges, matrix = new Float64Array(p * p);
  for (let e = 0; e < weights.length; e++) {
    matrix[sources[e] * p + targets[e]] = weights[e];
    if (!directed) matrix[targets[e] * p + sources[e]] = weights[e];
  }
  return matrix;
}

/** The sum of `coefficients[n]` × `terms[n]`, which stays sparse. */
export function combineEdges(
  terms: readonly Edges[],
  coefficients: ArrayLike<number>,
  p: number,
): Edges {
  const total = terms.reduce((sum, term) => sum + term.weights.length, 0);
  if (total >= p * p / 8) {
    const sum = new Float64Array(p * p);
    terms.forEach(({ sources, targets, weights }, n) => {
      const coefficient = coefficients[n];
      for (let e = 0; e < weights.length; e++) {
        sum[sources[e] * p + targets[e]] += coefficient * weights[e];
      }
    });
    return denseToEdges(sum, p, true);
  }
  const all = allocateEdges(total);
  let count = 0;
  terms.forEach(({ sources, targets, weights }, n) => {
    all.sources.set(sources, count);
    all.targets.set(targets, count);
    for (let e = 0; e < weights.length; e++) all.weights[count++] = coefficients[n] * weights[e];
  });
  return sortEdges(all, p, true);
}

/** The weight at each of some entries, which are in the order of `Edges`. */
export function weightsAt(edges: Edges, at: Pick<Edges, "sources" | "targets">): Float64Array {
  const { sources, targets, weights } = edges;
  const found = new Float64Array(at.sources.length);
  for (let n = 0, e = 0; n < found.length; n++) {
    const i = at.sources[n], j = at.targets[n];
    while (e < weights.length && (sources[e] < i || sources[e] === i && targets[e] < j)) e++;
    if (e < weights.length && sources[e] === i && targets[e] === j) found[n] = weights[e];
  }
  return found;
}
