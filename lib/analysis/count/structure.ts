// The first question of the count: is there any structure? `significance` asks the very same.
import type { Regression } from "../adjust/mod.ts";
import { randomPermutation, seededRandom } from "../../base/random.ts";
import type { Steps } from "../../base/steps.ts";
import { testMemory } from "./memory.ts";
import { type Budget, maxT, type Test, type Verdict } from "./monte_carlo.ts";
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
  /** Whether the series showed memory, which the p-value allows for. */
  memory?: boolean;
}

export interface TestOptions extends Budget {
  seed?: number;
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
  const { faintEvidence, labels, order } = subject;
  const { replicates, seed, hurried } = options;
  if (order.length < FEWEST_NETWORKS) return { pValue: 1, statistic: 0, replicates: 0 };
  // A Bayes factor exceeds x with a chance of at most 1 / x.
  const bound = faintEvidence === undefined
    ? 0
    : Math.min(FAINT_SEARCHES * Math.exp(-faintEvidence), 1);
  const memory = bound < 1 ? testMemory(subject, labels) : undefined;
  const least = Math.max(bound, memory?.pValue() ?? 0);
  // Simulations cannot bring the p-value below that, so no more are made than could come near it.
  const needed = Math.min(replicates, Math.max(Math.ceil(10 / least), 19));
  const verdict = yield* maxT(
    testsOf(subject),
    { replicates: needed, hurried },
    seededRandom(seed, 1),
  );
  // Drift, volume and lone networks were all judged on this same order, so what reaches it counts twice.
  const own = subject.kind === "changepoints"
    ? Math.min(2 * verdict.pValue - 1 / (needed + 1), 1)
    : verdict.pValue;
  return { ...verdict, pValue: Math.max(own, least), memory: !!memory };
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
