// What a fit has learned, and how that is replayed on other networks.
import {
  type Adjuster,
  ADJUSTERS,
  applyOffsets,
  type Nuisance,
  nuisanceColumns,
} from "./adjust/mod.ts";
import { type Offsets, type Spreads, spreadsOf } from "./adjust/mod.ts";
import type { Steps } from "../base/steps.ts";
import { GEOMETRIES, type Geometry } from "./geometry/mod.ts";
import type { Networks } from "../networks/networks.ts";
import { type Stage, type Transform, transformOf } from "../networks/stage.ts";
import { applyPatterns, type Patterns } from "./patterns/mod.ts";
import type { GroupModel } from "./answer.ts";
import type { Candidates } from "./candidates.ts";
import { takeStage } from "./options.ts";
import type { FittedModel } from "./results.ts";

/** All that was learned, in the order in which it is applied. It is plain data. */
export interface Model extends FittedModel {
  /** Whether a node that later networks do not list is unknown, rather than isolated. */
  unlistedAreUnknown: boolean;
  volume?: { centre: number; factor: number };
  patterns: Patterns;
  /** For each score, the share of it that a fitted network owes to its own noise. */
  selfShares: number[];
  nuisance: Nuisance;
  offsets: Offsets;
  spreads: Spreads;
  groups: GroupModel;
  /** The noise in each centroid, as a squared Frobenius norm. */
  centroidNoise: number[];
}

export function learnModel(
  candidates: Candidates,
  groups: GroupModel,
  centroidNoise: number[],
): Model {
  const { nets, stages, geometry, volume, found, axes, nuisance, spreads } = candidates.scored;
  return {
    nodes: nets.nodes,
    directed: nets.directed,
    stages,
    unlistedAreUnknown: !nets.complete || geometry.name === "tangent",
    ...volume && { volume: { centre: volume.centre, factor: volume.factor } },
    patterns: found.learn(),
    selfShares: axes.map(({ selfShare }) => selfShare),
    nuisance,
    offsets: candidates.offsets,
    spreads,
    groups,
    centroidNoise,
  };
}

/** Networks on the model's nodes, as its geometry and adjustments leave them, and their volumes. */
export function* applyStages(
  model: FittedModel,
  nets: Networks,
  own: readonly Stage[],
  action: string,
): Steps<{ current: Networks; volumes?: Float64Array }> {
  const builtIn: Transform[] = [...Object.values(GEOMETRIES), ...ADJUSTERS], left = [...own];
  let current = nets, volumes: Float64Array | undefined;
  for (const [n, { name, learned }] of model.stages.entries()) {
    const stage = builtIn.find((one) => one.name === name) ??
      transformOf(takeStage(left, name, action));
    if (n === 0) volumes = (stage as Geometry).volumes?.(learned, nets).values;
    else if (volumes) {
      volumes = (stage as Adjuster).applyToVolumes?.(learned as never, volumes, nets) ?? volumes;
    }
    current = yield* stage.apply(learned, current);
  }
  return { current, volumes };
}

/** The scores of networks on the model's nodes, less all the nuisance but their recordings' offsets. */
export function* applyModel(
  model: Model,
  nets: Networks,
  own: readonly Stage[],
  action: string,
): Steps<Float64Array[]> {
  const { volume, nuisance, offsets } = model,
    columns = nuisanceColumns(nuisance, nets, action, true);
  const { current, volumes } = yield* applyStages(model, nets, own, action);
  const axes = yield* applyPatterns(model.patterns, current),
    spreads = spreadsOf(model.spreads, nets);
  if (volume) axes.unshift(volumes!.map((value) => (value - volume.centre) * volume.factor));
  return applyOffsets(offsets, axes, columns).map((axis) =>
    axis.map((value, t) => value / spreads[t])
  );
}
