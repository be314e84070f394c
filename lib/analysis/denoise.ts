import { Control, type ControlOptions } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { membersOf } from "../base/labels.ts";
import { counted } from "../base/summary.ts";
import { denseToEdges, type Edges } from "../networks/edges.ts";
import { centroidNetworks, meanNetworks } from "../networks/means.ts";
import { denseMatrix, type Networks } from "../networks/networks.ts";
import { observedMask } from "../networks/observed.ts";
import { addTerm, spectrum } from "./spectrum.ts";

/** Keep the `rank` leading terms of a mean whole, and the share `rest` of everything else. */
interface Shrinkage {
  rank: number;
  rest: number;
}

/** Entry by entry, the sum of some networks and how many of them observed it. */
interface Tally {
  sums: Float64Array;
  counts: Float64Array;
}

const FOLDS = 5, LOOP_PASSES = 2, HIGHEST_RANK = 50, MOST_NODES = 2000;

/**
 * Each cluster's mean, shrunk toward a low-rank matrix as far as that helps to predict members
 * that are held out. A cluster of one has none to hold out, and stays as it is. `ranks` is p where
 * the plain mean was kept.
 */
export async function denoisedMeans(
  nets: Networks,
  labels: ArrayLike<number>,
  options: ControlOptions = {},
): Promise<{ centroids: Networks; ranks: number[] }> {
  checkDenoisable(nets);
  const p = nets.nodes.length, control = new Control(options);
  const means = meanNetworks(nets, labels), [least, most] = weightRange(nets);
  const edges: Edges[] = [], ranks: number[] = [];
  for (const [label, members] of membersOf(labels).entries()) {
    const mean = denseMatrix(means, label);
    const { rank, rest, low } = await fitLowRank(nets, members, mean, control);
    const shrunk = mean.map((value, entry) => {
      if (isLoop(entry, p)) return value;
      return Math.min(most, Math.max(least, rest * value + (1 - rest) * low[entry]));
    });
    edges.push(denseToEdges(shrunk, p, nets.directed));
    ranks.push(rest < 1 ? rank : p);
    await control.report("Denoising centroids", edges.length / means.count);
  }
  return { centroids: centroidNetworks(nets, edges), ranks };
}

/** Refuses networks whose centroids would be too large to hold as dense matrices. */
export function checkDenoisable({ nodes }: Networks): void {
  if (nodes.length <= MOST_NODES) return;
  throw new InputError(
    `Cannot denoise centroids on ${counted(nodes.length, "node")}: they would be dense, so the ` +
      `limit is ${MOST_NODES}. Use refit: "mean", or keepActiveNodes first.`,
  );
}

/**
 * Loops follow rules of their own, often "none", so they are treated as unknown. Each starts as its
 * node's mean edge, and is then filled in from the fit, after which the shrinkage is chosen again.
 */
async function fitLowRank(
  nets: Networks,
  members: number[],
  mean: Float64Array,
  control: Control,
): Promise<Shrinkage & { low: Float64Array }> {
  const p = nets.nodes.length, filled = mean.slice();
  for (let i = 0; i < p; i++) {
    let sum = 0;
    for (let j = 0; j < p; j++) if (j !== i) sum += mean[i * p + j] + mean[j * p + i];
    filled[i * p + i] = sum / Math.max(1, 2 * (p - 1));
  }
  const refill = (rank: number): Float64Array => {
    const low = new Float64Array(p * p);
    for (const term of spectrum(filled, p, nets.directed, rank)) addTerm(low, term);
    for (let i = 0; i < p; i++) filled[i * p + i] = low[i * p + i];
    return low;
  };
  const { rank } = await crossValidate(nets, members, filled, control);
  for (let pass = 0; pass < LOOP_PASSES; pass++) {
    refill(rank);
    await control.pause();
  }
  const shrinkage = await crossValidate(nets, members, filled, control);
  return { ...shrinkage, low: refill(shrinkage.rank) };
}

/** The shrinkage with the least squared error on held-out members. For each rank it is quadratic. */
async function crossValidate(
  nets: Networks,
  members: number[],
  mean: Float64Array,
  control: Control,
): Promise<Shrinkage> {
  const p = nets.nodes.length, highest = Math.min(HIGHEST_RANK, Math.floor(p / 2));
  const all = tally(nets, members),
    folds = members.length > 1 ? Math.min(FOLDS, members.length) : 0;
  const moments = Array.from({ length: highest + 1 }, () => ({ miss: 0, cross: 0, tail: 0 }));
  for (let fold = 0; fold < folds; fold++) {
    const held = tally(nets, members.filter((_, n) => n % folds === fold));
    const trainers = all.counts.map((count, entry) => count - held.counts[entry]);
    const trained = trainers.map((count, entry) =>
      count > 0 && !isLoop(entry, p) ? (all.sums[entry] - held.sums[entry]) / count : mean[entry]
    );
    const terms = spectrum(trained, p, nets.directed, highest), low = new Float64Array(p * p);
    moments.forEach((moment, rank) => {
      if (rank > 0) addTerm(low, terms[rank - 1]);
      for (let entry = 0; entry < low.length; entry++) {
        const count = held.counts[entry];
        if (count === 0 || trainers[entry] === 0 || isLoop(entry, p)) continue;
        const miss = held.sums[entry] / count - low[entry], tail = trained[entry] - low[entry];
        moment.miss += count * miss * miss;
        moment.cross += count * miss * tail;
        moment.tail += count * tail * tail;
      }
    });
    await control.pause();
  }
  return moments.map(({ miss, cross, tail }, rank) => {
    const rest = tail > 0 ? Math.min(1, Math.max(0, cross / tail)) : 1;
    return { rank, rest, error: miss - 2 * rest * cross + rest * rest * tail };
  }).reduce((best, other) => other.error < best.error ? other : best);
}

function isLoop(entry: number, p: number): boolean {
  return entry % (p + 1) === 0;
}

function tally(nets: Networks, members: number[]): Tally {
  const size = nets.nodes.length ** 2;
  const sums = new Float64Array(size), counts = new Float64Array(size);
  for (const t of members) {
    const matrix = denseMatrix(nets, t), mask = observedMask(nets, t);
    for (let entry = 0; entry < size; entry++) {
      sums[entry] += matrix[entry];
      counts[entry] += mask[entry];
    }
  }
  return { sums, counts };
}

/** No mean can lie outside this range, so probabilities stay between 0 and 1. */
function weightRange(nets: Networks): [number, number] {
  let least = 0, most = 0;
  for (let t = 0; t < nets.count; t++) {
    for (const weight of nets.edges(t).weights) {
      least = Math.min(least, weight);
      most = Math.max(most, weight);
    }
  }
  return [least, most];
}
