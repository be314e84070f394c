// A solution or a cut in words: what was found, and how.
import { InputError } from "../base/errors.ts";
import { counted, rounded } from "../base/summary.ts";
import { Networks } from "../networks/networks.ts";
import { type Solution, solutionHeading } from "./solution.ts";
import { type PathCut, type PathSettings, summariseClustering } from "./tree.ts";
import { FOLDS } from "./tuning/held_out.ts";
import { hybridWeights } from "./weights/hybrid.ts";
import { areSameWeights, type FusionWeight } from "./weights/pairs.ts";
import { rbfWeights } from "./weights/rbf.ts";
import { timeWeights } from "./weights/time.ts";

/** The result of `solve`, or a cut of a path. */
export type ConvexResult = Solution | PathCut;

/** Whether it is one. Refuses one that lacks its data, as those saved by earlier releases do. */
export function isConvexResult(action: string, result: unknown): result is ConvexResult {
  const fields = Object(result);
  if ("kind" in fields || !("gap" in fields || "lambda" in fields && "labels" in fields)) {
    return false;
  }
  if (fields.networks instanceof Networks) return true;
  throw new InputError(
    `Cannot ${action}: this result was saved without its networks. Solve again.`,
  );
}

export function settingsOf(result: ConvexResult): Solution["settings"] | PathSettings {
  return "gap" in result ? result.settings : result.path.settings;
}

/** Whether only neighbours in time are linked, so that the clusters are segments. */
export function isChain(weights: readonly FusionWeight[]): boolean {
  return weights.length > 0 && weights.every(({ i, j }) => j === i + 1);
}

/** What was found, and how far it is certified. */
export function convexFindings(result: ConvexResult): string[] {
  if (!("gap" in result)) {
    return [`The cut has ${summariseClustering(result)}, at λ = ${rounded(result.lambda, 3)}.`];
  }
  const { status, iterations, objective, gap } = result;
  return [
    `${solutionHeading(result)}.`,
    `${status === "converged" ? "Converged" : "Stopped"} after ` +
    `${counted(iterations, "iteration")}: the objective is ${rounded(objective, 6)}, and the ` +
    `relative duality gap ${gap.toExponential(1)}.`,
  ];
}

/** The sentences of a methods section that follow the one on the data. */
export function convexMethods(result: ConvexResult): string[] {
  const settings = settingsOf(result), lambda = `λ = ${rounded(result.lambda, 3)}`;
  const problem = `The fusion penalty acted ${penaltyText(settings)}, and the weights were ` +
    `${weightsText(result.networks, settings.weights)}.`;
  const clusters = counted(result.k, "cluster");
  if (!("gap" in result)) {
    const exact = result.path.settings.method === "exact";
    return [
      problem,
      `The clustering path was ${exact ? "solved exactly" : "traced approximately"}, and cut at ` +
      `${lambda}, which left ${clusters}. Each centroid is the mean of its members.`,
    ];
  }
  const { nuclear, gap, settings: { k, crossValidated, seed } } = result;
  const chosen = crossValidated.map((name) => name === "lambda" ? "λ" : "the nuclear penalty");
  return [
    problem,
    nuclear > 0 && `A penalty of ${rounded(nuclear, 3)} was put on each centroid's nuclear norm.`,
    chosen.length > 0 &&
    `We chose ${
        chosen.join(" and ")
      } for the least squared error, estimated from held-out edges over ${FOLDS} folds ` +
      `with the random seed ${seed}.`,
    k && `We searched for a λ that gave ${counted(k, "cluster")}.`,
    `At ${lambda}, ADMM ${
      result.status === "converged" ? "reached" : "was stopped at"
    } a relative ` +
    `duality gap of ${gap.toExponential(1)}, with ${clusters}. The centroids were not refitted.`,
  ].filter((sentence) => typeof sentence === "string");
}

/** Completes "The penalty acted …". */
export function penaltyText(
  { q, penalty, rank, space }: Partial<Pick<PathSettings, "q" | "penalty" | "rank" | "space">>,
): string {
  if (space) return "on each network's scores, in the Euclidean norm";
  const norm = penalty === undefined
    ? `the Schatten ${q === Infinity ? "∞" : q}-norm`
    : `a penalty of our own (${penalty})`;
  return `on the adjacency matrices, in ${norm}` +
    (rank ? ` and a shared node space of ${counted(rank, "dimension")}` : "");
}

/** Past this many networks, making weights only to recognise them would take too long. */
const MOST_COMPARED = 2000;

/** A list of weights has no name, so it is compared with the usual ones. */
function weightsText(nets: Networks, weights: readonly FusionWeight[]): string {
  const { count } = nets;
  const are = (others: FusionWeight[]): boolean => areSameWeights(weights, others);
  if (are(timeWeights(nets))) return "a chain from each network to the next in time";
  const isFull = weights.length === count * (count - 1) / 2;
  if (isFull && weights.every(({ weight }) => weight === weights[0].weight)) return "uniform";
  const nearest = "Gaussian kernel weights on each network's 5 nearest neighbours";
  if (count <= MOST_COMPARED && are(rbfWeights(nets))) return nearest;
  if (count <= MOST_COMPARED && are(hybridWeights(nets))) return `${nearest}, plus a chain in time`;
  return `set on ${counted(weights.length, "pair")} of networks`;
}
