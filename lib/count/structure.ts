// The first question of the count: is there any structure? `significance` asks the very same.
import type { Regression } from "../adjust/mod.ts";
import { randomPermutation, seededRandom } from "../core/random.ts";
import type { Steps } from "../core/steps.ts";
import {
  groupPValue,
  measureMemory,
  type Memory,
  shiftPValues,
  stationarityPValue,
} from "./memory.ts";
import { maxT, type Test, type Verdict } from "./monte_carlo.ts";
import { orderTest } from "./order.ts";
import { shapeTests } from "./shape.ts";

/** What the tests read. The nuisance and the outliers have been taken out of every score. */
export interface Subject {
  kind: "clusters" | "states" | "changepoints";
  /** The scores that stand out from noise, as they were before any search for groups. */
  axes: Float64Array[];
  /** The networks' whole deviations, in which memory is measured. */
  whole(): Float64Array[];
  /** Where even the strongest pattern is faint, the log Bayes factor of its split against noise. */
  faintEvidence?: number;
  /** The networks other than outliers, in an order that does not depend on their listing. */
  order: number[];
  nuisance: Regression;
  /** The longest-lived grouping, within which memory is measured. */
  labels: number[];
  /** The time weights, unless memory is not to be allowed for. */
  links?: number[];
}

export interface Structure extends Verdict {
  memory?: Memory;
}

export interface TestOptions {
  replicates: number;
  seed?: number;
  certain?: number;
}

/** Three models are tried, each from several starts. `deno task calibrate` checks the false alarms. */
const FAINT_SEARCHES = 4;
/** Any three points or fewer look like groups. */
const FEWEST_NETWORKS = 4;

/**
 * The p-value against one group. The data must differ both from networks that are drawn alike in any
 * order, and from a steady series with the memory that they show, so the larger p-value counts.
 */
export function* testStructure(subject: Subject, options: TestOptions): Steps<Structure> {
  const { kind, faintEvidence, labels, links, order } = subject;
  const { replicates, seed, certain } = options;
  if (order.length < FEWEST_NETWORKS) return { pValue: 1, statistic: 0, replicates: 0 };
  const verdict = yield* maxT(testsOf(subject), replicates, seededRandom(seed, 1), certain);
  if (faintEvidence !== undefined) {
    // A Bayes factor exceeds x with a chance of at most 1 / x.
    const bound = Math.min(FAINT_SEARCHES * Math.exp(-faintEvidence), 1);
    verdict.pValue = Math.max(bound, verdict.pValue);
  }
  const points = links && verdict.pValue < 1 ? subject.whole() : [];
  const memory = points.length > 0 ? measureMemory(points, labels, links!) : undefined;
  if (!memory) return verdict;
  const starts = [...labels.keys()].filter((t) => t > 0 && labels[t] !== labels[t - 1]);
  const beyond = kind !== "changepoints"
    ? groupPValue(points, labels, memory)
    : shiftPValues(points, starts, memory)
      .reduce((least, pValue, n) => links![starts[n] - 1] > 0 ? Math.min(least, pValue) : least, 1);
  // Either of two tests may show that memory is not all there is. The second is the dearer.
  const needsSecond = 2 * beyond > verdict.pValue;
  const unexplained = 2 * Math.min(beyond, needsSecond ? stationarityPValue(points) : 1, 0.5);
  return { ...verdict, pValue: Math.max(verdict.pValue, unexplained), memory };
}

function testsOf({ kind, axes, order, nuisance }: Subject): Test[] {
  if (axes.length === 0) return [];
  const mixed = randomPermutation(order.length, seededRandom()).map((n) => order[n]);
  return [
    ...kind === "changepoints"
      ? []
      : shapeTests(axes.map((axis) => Float64Array.from(mixed, (t) => axis[t]))),
    ...kind === "clusters" ? [] : [orderTest(axes, nuisance)],
  ];
}
