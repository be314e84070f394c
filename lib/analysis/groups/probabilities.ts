import type { Mixture } from "../../statistics/mod.ts";
import type { ScoreModel } from "../count/model.ts";
import { reliability } from "../count/reliability.ts";

/**
 * The mixture's chances, under the final labels, and blended with even chances as far as its patterns
 * may be noise. An outlier is sure of a group of its own. Otherwise its scores, which leave out what
 * makes it an outlier, are trusted by half.
 */
export function groupProbabilities(
  model: ScoreModel,
  mixture: Mixture,
  labels: number[],
): number[][] {
  const { scores } = model, { k: fitted, sample } = mixture.groups, k = new Set(labels).size;
  const columns = new Array<number>(fitted);
  mixture.labels.forEach((c, t) => !scores.outliers.has(t) && (columns[c] = labels[t]));
  const sure = reliability(scores, sample.dimension);
  return labels.map((label, t) => {
    const row = new Array<number>(k).fill(0), isOutlier = scores.outliers.has(t);
    if (!columns.includes(label)) return row.fill(1, label, label + 1);
    const trusted = isOutlier ? 0.5 : sure;
    for (let c = 0; c < fitted; c++) {
      const chance = isOutlier
        ? Number(c === columns.indexOf(label))
        : mixture.chances[t * fitted + c];
      row[columns[c] ?? label] += trusted * chance + (1 - trusted) / fitted;
    }
    return row;
  });
}
