import type { Steps } from "../../../base/steps.ts";
import type { Spectrum } from "../components.ts";
import { fullRankModel } from "./full_rank.ts";
import type { Pattern, Problem } from "./pattern.ts";
import { FaintSearch, FEWEST_ENTRIES, hasDependentEdges } from "./search.ts";
import { eigenvectors } from "./starts.ts";
import { TUNING } from "./tuning.ts";

/** The most multiplications to spend on one model, for a pattern that is wanted and for a spare. */
const FULL_BUDGET = 5e8, SPARE_BUDGET = 2e7;
/** A search with fewer passes over the networks than this finds nothing new. */
const LEAST_PASSES = 200;
/** How many patterns are sought beyond those that are wanted. */
const MOST_SPARES = 3;

/**
 * Denoised patterns to take the place of the components from `first` on, each taken out of the
 * residual in turn. There are at least enough to make `wanted`. Gives nothing if edges vary together
 * within groups, since such noise would pass for a pattern of low rank, or if the networks are nearly empty.
 */
export function* faintPatterns(
  problem: Problem,
  { components, real }: Spectrum,
  first: number,
  wanted: number,
): Steps<Pattern[] | undefined> {
  const { residual, deviations } = problem,
    search = new FaintSearch(problem),
    found: Pattern[] = [];
  const budgetFor = (n: number): number =>
    n < Math.max(wanted, 1) ? FULL_BUDGET : SPARE_BUDGET / (1 + n - Math.max(wanted, 1));
  const affords = (n: number): boolean =>
    n < Math.max(wanted, 1) || budgetFor(n) >= LEAST_PASSES * deviations.cost;
  if (!components[first] || !affords(Math.max(real - 1, first))) return undefined;
  if (deviations.cost - deviations.table.size < FEWEST_ENTRIES * residual.count) return undefined;
  if (hasDependentEdges(problem, components[first].loadings)) return undefined;
  for (let n = first; n < components.length && n < Math.max(wanted, 1) + MOST_SPARES; n++) {
    if (!affords(n)) break;
    let pattern = yield* search.next(budgetFor(n));
    if (!pattern || pattern.evidence < components[n].evidence) {
      const [loadings] = yield* eigenvectors(problem, residual.whole, 1);
      if (!loadings) break;
      const { scores } = fullRankModel(problem)(loadings);
      pattern = { loadings, scores, evidence: components[n].evidence };
    }
    const isReal = pattern.evidence > TUNING.significant;
    if (isReal || n < Math.max(wanted, 1)) found.push(pattern);
    if (!isReal && n + 1 >= wanted) break;
    residual.explain(pattern.loadings);
  }
  return found;
}
