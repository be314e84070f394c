import type { Control } from "../../core/control.ts";
import { canonicalLabels, membersOf } from "../../core/labels.ts";
import type { ClusterPath } from "../../solver/tree.ts";
import type { Embedding } from "../../weights/adaptive/embedding.ts";
import type { Candidate } from "../count/choose.ts";
import { groupEvidence } from "../count/evidence.ts";
import { partitionPrior, sequencePrior } from "../count/priors.ts";
import { growSeeds, polish } from "./polish.ts";

/**
 * A `"level"` cut is the paper's. A `"pruned"` one passes over lone networks, which then join the
 * nearest group. A `"polished"` one also moves networks to the group that their scores favour.
 */
export type CutStyle = "level" | "pruned" | "polished";

/** When the caller names k, each group that a real pattern could hold gains this log evidence. */
const BENEFIT_OF_DOUBT = 8;

/** Reads any number of groups off one path. */
export class Cutter {
  /** The outliers, the farthest first. */
  readonly #strays: number[];
  readonly #known = new Map<number, number[]>();

  constructor(
    readonly path: ClusterPath,
    readonly scores: Embedding,
    readonly style: CutStyle,
    readonly control: Control,
    readonly links?: number[],
  ) {
    this.#strays = [...scores.strays].sort(([, a], [, b]) => b - a).map(([t]) => t);
  }

  /** Outliers get groups of their own only where the other networks have no need of them. */
  async cut(k: number, { given = false } = {}): Promise<Candidate> {
    const { path, scores } = this, level = path.labels({ k });
    if (this.style === "level" || k === path.components) return this.#judge(level);
    const strays = this.#strays, usual = scores.points.length - strays.length;
    let best: Candidate | undefined;
    for (let groups = Math.max(k - strays.length, 1); groups <= Math.min(k, usual); groups++) {
      const candidate = this.#judge(await this.#groups(groups));
      if (given) {
        candidate.score += Math.min(BENEFIT_OF_DOUBT, 0.4 * usual) *
          Math.min(groups, scores.significant + 1);
      }
      if (!best || candidate.score > best.score) best = candidate;
    }
    const labels = best!.labels.slice(), groups = new Set(labels).size;
    strays.slice(0, k - groups).forEach((t, n) => labels[t] = groups + n);
    return this.#judge(canonicalLabels(labels));
  }

  #judge(labels: number[]): Candidate {
    const prior = Math.max(partitionPrior(labels), this.links ? sequencePrior(labels) : -Infinity);
    return { labels, score: groupEvidence(this.scores, labels) + prior };
  }

  /** k groups, none of them made of outliers alone. */
  async #groups(k: number): Promise<number[]> {
    if (!this.#known.has(k)) {
      const labels = this.style === "pruned" || k === 1 ? this.#pruned(k) : await this.#polished(k);
      this.#known.set(k, canonicalLabels(labels));
    }
    return this.#known.get(k)!;
  }

  #pruned(k: number): number[] {
    const levels = [...this.#seeds(k, (level) => level + 1)];
    return growSeeds(
      this.scores.points,
      levels.find((seeds) => seeds[k - 1].length > 1) ?? levels[0],
    );
  }

  async #polished(k: number): Promise<number[]> {
    let best = { labels: [] as number[], likelihood: -Infinity };
    for (const seeds of this.#seeds(k, (level) => 2 * level - k + 1)) {
      const fit = polish(this.scores, growSeeds(this.scores.points, seeds), this.links);
      if (best.labels.length === 0 || fit.likelihood > best.likelihood + 1e-6) best = fit;
      await this.control.pause();
    }
    return best.labels;
  }

  /** The k largest branches at ever lower levels of the path, without their outliers. */
  *#seeds(k: number, next: (level: number) => number): Generator<number[][]> {
    const { path, scores: { strays, points: { length: count } } } = this;
    for (let level = Math.max(k, path.components);; level = Math.min(next(level), count)) {
      const branches = membersOf(path.labels({ k: level }))
        .map((members) => members.filter((t) => !strays.has(t)))
        .sort((a, b) => b.length - a.length);
      if (branches[k - 1].length > 0) yield branches.slice(0, k);
      if (level === count) return;
    }
  }
}
