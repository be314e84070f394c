import { nuisanceColumns } from "../../../analysis/adjust/mod.ts";
import { detectChangepoints } from "../../../analysis/changepoints.ts";
import { ANALYSIS_RULES, type AnalysisOptions } from "../../../analysis/options.ts";
import { placeText } from "../../../analysis/summary.ts";
import { Control, CONTROL_RULES, type ControlOptions } from "../../../base/control.ts";
import { InputError } from "../../../base/errors.ts";
import { checkOptions, numberIn, oneOf, type Rules } from "../../../base/options.ts";
import { finish, runStage } from "../../../base/steps.ts";
import { abridged, counted, INSPECT } from "../../../base/summary.ts";
import { GEOMETRIES, type GeometryName } from "../../../analysis/geometry/mod.ts";
import { checkNetworks, type Networks } from "../../../networks/networks.ts";
import { onNodesOf } from "../../../networks/renumber.ts";
import { nodeNotices } from "../nodes.ts";
import { accumulate, type Alarm, explainAlarm, explainOdd } from "./alarms.ts";
import { type OddNetwork, startCusums, type Watched } from "./alarms.ts";
import { WINDOW } from "./echoes.ts";
import { type Observation, observe, relearn } from "./evidence.ts";
import { checkOneSeries, extended } from "./history.ts";
import { learnIntake, learnState, type MonitorState, observationsOf } from "./state.ts";

/** Options of {@link monitor}. */
export interface MonitorOptions extends ControlOptions {
  /** While nothing changes, the mean number of networks between alarms is at least this. The default is 1000. */
  falseAlarmEvery?: number;
  /** A cycle to look past: a number of networks, a duration such as "1w", or a list of those. */
  period?: AnalysisOptions["period"];
  /** Attributes of the networks to look past, such as a holiday. */
  covariates?: readonly string[];
  /** How networks are compared. Left out, it is chosen from the kind of weight. */
  geometry?: GeometryName;
}

export const MONITOR_RULES: Rules<MonitorOptions> = {
  ...CONTROL_RULES,
  falseAlarmEvery: numberIn(10, 1e12),
  period: ANALYSIS_RULES.period,
  covariates: ANALYSIS_RULES.covariates,
  geometry: oneOf(...Object.keys(GEOMETRIES)),
};

const START = "start a monitor", UPDATE = "watch networks";
/** Beyond one for each column of the regression. With fewer, the gauges know too little. */
const SHORTEST_BASELINE = 20;

const states = new WeakMap<Monitor, MonitorState>();

/** What a monitor knows, for saving. It is undefined for anything else. */
export function stateOf(watch: Monitor): MonitorState | undefined {
  return states.get(watch);
}

/** Watches a stream of networks for lasting changes. Make one with `monitor` or `loadMonitor`. */
export class Monitor {
  /** The networks of the last update that were far from their forecast. */
  odd: OddNetwork[] = [];
  /** What the caller should know about the last update, or at first about the baseline. */
  notices: string[] = [];

  /** @internal Users come through `monitor` and `loadMonitor`. */
  constructor(state: object) {
    states.set(this, state as MonitorState);
  }

  /** How many networks it has watched since the baseline. */
  get count(): number {
    return (states.get(this)!.latest[0]?.index ?? -1) + 1;
  }

  /**
   * Takes the next networks, and gives the alarms that they raise. One at a time or all at once, the
   * alarms are the same. If it refuses them, the monitor is as it was.
   */
  // deno-lint-ignore require-await -- It never pauses, so that two updates cannot interleave.
  async update(later: Networks): Promise<Alarm[]> {
    checkNetworks(UPDATE, later);
    checkOneSeries(UPDATE, later);
    const state = states.get(this)!, { intake } = state;
    const history = extended(state.history, later, UPDATE);
    const all = finish(observationsOf(intake, onNodesOf(intake, later, UPDATE), UPDATE, true));
    state.history = history;
    intake.nuisance.clock!.next += later.count;
    this.odd = [];
    this.notices = nodeNotices(intake, later);
    return all.flatMap((seen, t) => {
      const time = later.times && { time: later.times[t] };
      return this.#step(state, seen, { index: this.count, id: later.ids[t], ...time }) ?? [];
    });
  }

  #step(state: MonitorState, seen: Observation, current: Watched): Alarm | undefined {
    const { forecaster, cusums, falseAlarmEvery, intake: { nodes } } = state;
    const evidence = observe(forecaster, seen);
    state.latest = [current, ...state.latest].slice(0, WINDOW);
    if (!evidence) return undefined;
    const raised = accumulate(cusums, evidence, state.latest, falseAlarmEvery);
    if (!raised) {
      const odd = explainOdd(forecaster, nodes, evidence, falseAlarmEvery);
      if (odd) this.odd.push({ ...current, ...odd });
      return undefined;
    }
    const { start: { index: since, id: sinceId, time }, volume } = raised;
    const why = explainAlarm(forecaster, nodes, volume, current.index - since + 1);
    relearn(forecaster, state.loosening);
    state.cusums = startCusums(nodes.length);
    return { ...current, since, sinceId, ...time !== undefined && { sinceTime: time }, ...why };
  }

  /** What it watches, in one line. */
  toString(): string {
    const { intake, falseAlarmEvery } = states.get(this)!;
    return `A monitor of ${counted(intake.nodes.length, "node")}, set to one false alarm in ` +
      `${counted(falseAlarmEvery, "network")}. It has watched ${counted(this.count, "network")}.`;
  }

  /** What `console.log` and a notebook show: that line, and the notices. */
  [INSPECT](): string {
    return [`${this}`, ...this.notices].join("\n  ");
  }
}

/**
 * Learns what is usual from a baseline, and gives a monitor that raises an alarm when later networks
 * change for good. It then learns the new regime. See docs/monitoring.md.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const watch = await gc.monitor(gc.simulateClusters([model], { count: 40 }).networks);
 * const later = gc.simulateClusters([gc.permutedModel(model)], { count: 5 }).networks;
 * console.log((await watch.update(later))[0].since); // 0
 * ```
 */
export async function monitor(baseline: Networks, options: MonitorOptions = {}): Promise<Monitor> {
  checkNetworks(START, baseline);
  checkOptions(START, options, MONITOR_RULES);
  checkOneSeries(START, baseline);
  const { falseAlarmEvery = 1000, ...shared } = options, control = new Control(options);
  checkLength(baseline, 0);
  const intake = await runStage(
    "Reading the baseline",
    learnIntake(baseline, shared, START),
    control,
  );
  checkLength(baseline, nuisanceColumns(intake.nuisance, baseline, START).length);
  const { changepoints, notices } = await detectChangepoints(baseline, shared);
  const learning = learnState(baseline, intake, changepoints, falseAlarmEvery, START);
  const watch = new Monitor(await runStage("Learning the baseline", learning, control));
  watch.notices = notices.filter((notice) => notice.includes("pass period"));
  if (changepoints.length > 0) {
    watch.notices.push(
      `The baseline itself changes, at ${
        abridged(changepoints.map((t) => placeText(baseline, t)), 5)
      }. What is usual was learned from the ${
        counted(baseline.count - changepoints.at(-1)!, "network")
      } since. For earlier and surer alarms, give a baseline without a change.`,
    );
  }
  return watch;
}

function checkLength({ count }: Networks, columns: number): void {
  if (count >= SHORTEST_BASELINE + columns) return;
  throw new InputError(
    `Cannot ${START}: a baseline of ${counted(count, "network")} is too short to show what is ` +
      `usual. Give at least ${SHORTEST_BASELINE + columns}.`,
  );
}
