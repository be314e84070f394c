import { type Adjustment, driftCurves } from "../../adjust/mod.ts";
import type { AnalysisResult } from "../../analysis/results.ts";
import { listedAdjustments } from "../../analysis/run.ts";
import type { Steps } from "../../core/steps.ts";
import { scoreNetworks, type Scores } from "../../patterns/mod.ts";
import { timeLinks } from "../../weights/time.ts";

/** Scores that were made without a search for groups, and what the null hypothesis allows them. */
export interface Blind {
  scores: Scores;
  /** The same with even slight persistence taken out, which would pass for a faint change. */
  whitened?: Scores;
  /** The networks that were scored. Of overlapping windows, those are a set that do not overlap. */
  kept: number[];
  /** The time weights between them, if they are a series. */
  links?: number[];
  /** Whether the scores may be autocorrelated. */
  persistence: boolean;
  /** The curves of drift, if the fit has any. */
  curves: Float64Array[];
}

/**
 * The fit's own scores come from patterns that were chosen to split the networks, so they look
 * grouped even in noise. These come from principal components, with the same adjustments.
 */
export function* blindScores(fit: AnalysisResult, k: number, seed?: number): Steps<Blind> {
  const { kind, settings, adjustedFor = [], path: { networks: nets } } = fit;
  const asked = settings.plain ? [] : listedAdjustments(settings.adjustFor);
  function* score(kept: number[], adjustFor?: Adjustment[]): Steps<Blind> {
    const some = kept.length < nets.count ? nets.select(kept) : nets;
    const links = kind === "clusters" ? undefined : timeLinks(some);
    const except: Adjustment[] = adjustedFor.includes("recordings") ? [] : ["recordings"];
    return {
      scores: yield* scoreNetworks(some, { k, links, adjustFor, except, seed, blind: true }),
      kept,
      links,
      persistence: !!links && (asked?.includes("persistence") ?? true),
      curves: links && adjustedFor.includes("drift") ? driftCurves(links) : [],
    };
  }
  const all = [...nets.ids.keys()], mayPersist = asked?.includes("persistence") ?? true;
  const whole = nets.overlap && mayPersist ? undefined : yield* score(all, asked);
  const span = Math.ceil((whole?.scores.span ?? 1 / (1 - nets.overlap!)) - 1e-6);
  if (whole && span === 1) {
    const isUnseen = kind === "changepoints" && mayPersist && !adjustedFor.includes("persistence");
    if (!isUnseen) return whole;
    return { ...whole, whitened: (yield* score(all, [...adjustedFor, "persistence"])).scores };
  }
  // The principal components of overlapping noise are slow waves, which look like groups.
  const apart = all.filter((t) => t % span === 0);
  return yield* score(apart, adjustedFor.filter((name) => name !== "persistence"));
}
