// The λ that leaves a given number of clusters.
import { counted, rounded } from "../../base/summary.ts";
import type { Estimator, Optimum } from "../estimator.ts";
import { pathSettings } from "../path.ts";
import { lambdaAfter } from "../tree.ts";

/** Fusions that are closer in λ than this factor count as one. */
const CLOSEST = 1.001;
/** Until a count on each side is known, λ moves by this factor, and then by its square, and so on. */
const FIRST_MOVE = 1.2;
const MOST_TRIES = 24;

export interface Found {
  lambda: number;
  optimum: Optimum;
  notices: string[];
}

/**
 * The approximate path gives a first λ, which is usually right. Otherwise λ is bisected. Each try is
 * solved afresh, so that `solve` at the λ found gives the very same answer.
 */
export async function searchCount(
  estimator: Estimator,
  k: number,
  solveAt: (lambda: number) => Promise<Optimum>,
): Promise<Found> {
  const { nets: { count }, weights } = estimator;
  const { merges } = await estimator.followPath(pathSettings({}, weights));
  // Equal networks fuse at once, and groups that no link joins never do.
  const fewest = count - merges.length, most = fewest + merges.filter((m) => m.lambda > 0).length;
  const wanted = Math.min(Math.max(k, fewest), most);
  let lambda = lambdaAfter(merges, count - wanted) || 1, low = 0, high = Infinity;
  let nearest: Omit<Found, "notices"> | undefined;
  const miss = ({ centroids }: Optimum): number => Math.abs(centroids.length - wanted);
  for (let tries = 0, move = FIRST_MOVE; tries < MOST_TRIES && high > CLOSEST * low; tries++) {
    const optimum = await solveAt(lambda);
    if (!nearest || miss(optimum) <= miss(nearest.optimum)) nearest = { lambda, optimum };
    if (miss(optimum) === 0) break;
    if (optimum.centroids.length > wanted) low = lambda;
    else high = lambda;
    lambda = high === Infinity
      ? low * move
      : low === 0
      ? high / move
      : Math.sqrt(low) * Math.sqrt(high);
    move = Math.min(move * move, 10);
  }
  const found = nearest!.optimum.centroids.length;
  const cause = k < fewest
    ? `the weights leave ${fewest} groups unconnected`
    : k > most
    ? "some networks are equal"
    : `several fuse at once, near λ = ${rounded(lambda, 3)}`;
  const notices = found === k ? [] : [
    `Found no λ that gives ${counted(k, "cluster")}: ${cause}. This solution has ${found}.`,
  ];
  return { ...nearest!, notices };
}
