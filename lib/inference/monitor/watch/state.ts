// All that a monitor knows, and how it is learned from a baseline.
import { activity } from "../../../analysis/adjust/activity.ts";
import { learnClock, placesOf } from "../../../analysis/adjust/cycles.ts";
import { type Nuisance, nuisanceColumns } from "../../../analysis/adjust/mod.ts";
import { applyStages } from "../../../analysis/model.ts";
import type { AnalysisOptions } from "../../../analysis/options.ts";
import type { FittedModel } from "../../../analysis/results.ts";
import { adjusted, prepare } from "../../../analysis/scores.ts";
import { taskOf } from "../../../analysis/task.ts";
import type { Steps } from "../../../base/steps.ts";
import { dot } from "../../../base/linalg/vectors.ts";
import type { Networks } from "../../../networks/networks.ts";
import type { Frame } from "../../../networks/renumber.ts";
import { mean, variance } from "../../../base/statistics/mod.ts";
import { type Cusum, startCusums, type Watched } from "./alarms.ts";
import { type Forecaster, type Observation, observe } from "./evidence.ts";
import { relearn, startForecaster } from "./evidence.ts";
import { type History, startHistory } from "./history.ts";

/** How networks become observations. */
export interface Intake extends FittedModel, Frame {
  /** Its clock is always present. */
  nuisance: Nuisance;
  volume: { centre: number; unit: number };
}

/** It is plain data, and none of it grows with the stream. */
export interface MonitorState {
  falseAlarmEvery: number;
  intake: Intake;
  /** The doubt that each effect of a cycle or covariate gains at a change. */
  loosening: number;
  forecaster: Forecaster;
  cusums: Cusum[];
  history: History;
  /** The last few networks that were watched, newest first. */
  latest: Watched[];
}

const MOST_CARRIED = 0.98, ROUNDS = 3;
/** A smaller autocorrelation of the errors is not worth another pass over the baseline. */
const NEGLIGIBLE = 0.01;
/** Volumes that vary less than this are constant. */
const LEAST_UNIT = 1e-6;

export function* observationsOf(
  intake: Intake,
  nets: Networks,
  action: string,
  later: boolean,
): Steps<Observation[]> {
  const { nuisance, volume: { centre, unit } } = intake, clock = nuisance.clock!;
  const columns = nuisanceColumns(nuisance, nets, action, later);
  const places = placesOf(clock, nets, later ? clock.next : 0);
  const { current, volumes } = yield* applyStages(intake, nets, [], action);
  return nets.ids.map((_, t) => ({
    edges: current.edges(t),
    unobserved: current.unobserved(t),
    volume: volumes ? (volumes[t] - centre) / unit : 0,
    row: Float64Array.of(1, ...columns.map((column) => column[t])),
    place: places[t],
  }));
}

export function* learnIntake(
  nets: Networks,
  options: AnalysisOptions,
  action: string,
): Steps<Intake> {
  const task = { ...taskOf("changepoints", nets, {}), action };
  const { stages, geometry, nuisance, volumes } = yield* adjusted(
    yield* prepare(nets, task, options),
    activity,
    false,
  );
  const values = volumes?.values ?? [0], spread = Math.sqrt(variance(values));
  const clock = nuisance.clock ?? learnClock(nets);
  return {
    nodes: nets.nodes,
    directed: nets.directed,
    unlistedAreUnknown: !nets.complete || geometry.name === "tangent",
    stages,
    nuisance: { ...nuisance, clock: { ...clock, next: nets.count } },
    volume: { centre: mean(values), unit: spread > LEAST_UNIT ? spread : 1 },
  };
}

/** Runs the forecaster through the baseline, starting afresh at each of its `changepoints`. */
export function* learnState(
  nets: Networks,
  intake: Intake,
  changepoints: number[],
  falseAlarmEvery: number,
  action: string,
): Steps<MonitorState> {
  const all = yield* observationsOf(intake, nets, action, false), size = nets.nodes.length;
  // Together the effects then add a quarter of the noise's variance to a forecast.
  const loosening = 0.25 / Math.max(mean(all.map(({ row }) => dot(row, row) - 1)), 1);
  for (let round = 1, phi = 0;; round++) {
    const forecaster = startForecaster(size, nets.directed, all[0].row.length, phi);
    const cosines: number[] = [];
    for (const [t, seen] of all.entries()) {
      if (changepoints.includes(t)) relearn(forecaster, loosening);
      const evidence = observe(forecaster, seen);
      if (evidence?.cosine) cosines.push(evidence.cosine);
      yield t / all.length;
    }
    // What the errors still carry over is added to φ, and the baseline is run again.
    const left = mean(cosines) || 0, next = Math.min(Math.max(phi + left, 0), MOST_CARRIED);
    if (round === ROUNDS || Math.abs(next - phi) < NEGLIGIBLE) {
      const history = startHistory(nets);
      return {
        falseAlarmEvery,
        intake,
        loosening,
        forecaster,
        cusums: startCusums(size),
        history,
        latest: [],
      };
    }
    phi = next;
  }
}
