import { InputError, quote } from "../../lib/base/errors.ts";
import { METHOD_LABELS } from "../methods.ts";
import type { Study } from "../study.ts";
import { ablation, ablationPath } from "./ablation.ts";
import { intervals, nulls, power, probabilities } from "./calibration.ts";
import { limits, models, weak } from "./clusters.ts";
import { compareLevel, comparePower } from "./compare.ts";
import { count } from "./count.ts";
import { estimation } from "./estimation.ts";
import { lowRank } from "./low_rank.ts";
import { missing, turnover } from "./missing.ts";
import { monitorDelay, monitorQuiet } from "./monitor.ts";
import { paper } from "./paper.ts";
import { changepoints, states } from "./series.ts";
import { networks, nodes, signal } from "./sweeps.ts";
import { unaligned } from "./unaligned.ts";
import { variationChosen, variationGiven, variationNone } from "./variation.ts";

/** Every study, in the order of the report. */
export const STUDIES: Study[] = [
  paper,
  estimation,
  weak,
  models,
  signal,
  nodes,
  networks,
  ablation,
  ablationPath,
  changepoints,
  states,
  count,
  variationGiven,
  variationChosen,
  variationNone,
  nulls,
  power,
  intervals,
  probabilities,
  compareLevel,
  comparePower,
  monitorQuiet,
  monitorDelay,
  unaligned,
  missing,
  turnover,
  lowRank,
  limits,
].map((study) =>
  Object.assign(study, { methodLabels: { ...METHOD_LABELS, ...study.methodLabels } })
);

/** Workers load this file as they would a user's own. */
export const STUDIES_URL: string = import.meta.url;
export default STUDIES;

/** The study of this name, and all whose names begin with it and a hyphen. */
export function findStudies(name: string): Study[] {
  const family = STUDIES.filter((study) => `${study.name}-`.startsWith(`${name}-`));
  return family.length > 0 ? family : [findStudy(name)];
}

export function findStudy(name: string): Study {
  const study = STUDIES.find((study) => study.name === name);
  if (study) return study;
  const names = STUDIES.map((study) => study.name).join(", ");
  throw new InputError(
    `There is no study ${quote(name)}. The studies are ${names}. For your own, give its file.`,
  );
}
