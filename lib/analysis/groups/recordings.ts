import { silhouette } from "../../statistics/mod.ts";
import { ScoreModel } from "../count/model.ts";
import type { Run } from "../run.ts";
import type { Found } from "./find.ts";
import { areShared, centred, withoutOffsets } from "./offsets.ts";

/** Kaufman and Rousseeuw's silhouette width. Groups of unrelated subjects stay below it. */
const REASONABLE_STRUCTURE = 0.5;

/**
 * Fits each recording's offset, and finds the states without those. Scores that still hold the offsets
 * must show clear states, or else the centred ones must show some, though centring blurs them. If
 * neither do, the recordings themselves may be the states, as task and rest are.
 */
export async function withinRecordings(
  run: Run,
  model: ScoreModel,
  fitTo: (model: ScoreModel) => Promise<Found>,
  k?: number,
): Promise<Found> {
  const { scores, allowances } = model, ends = scores.recordings!;
  const finish = (labels: number[]): Promise<Found> =>
    fitTo(new ScoreModel(withoutOffsets(scores, labels), allowances));
  const stands = ({ model, grouping: { labels } }: Found): boolean =>
    areShared(labels, ends) &&
    silhouette(model.sample(model.scores.significant), labels, new Set(labels).size) >
      REASONABLE_STRUCTURE;

  const raw = await fitTo(model);
  const shared = raw.grouping.levels!.findLast(({ labels }) => areShared(labels, ends))?.labels;
  if (shared && stands(raw)) return finish(k ? raw.grouping.labels : shared);
  const within = await fitTo(new ScoreModel(centred(scores), allowances));
  if (within.grouping.levels!.some(({ labels }) => labels.includes(1)) || run.options.adjustFor) {
    return finish(
      areShared(raw.grouping.labels, ends) ? raw.grouping.labels : within.grouping.labels,
    );
  }
  const between = await fitTo(await run.model(k, ["recordings"]));
  return k || stands(between) ? between : within;
}
