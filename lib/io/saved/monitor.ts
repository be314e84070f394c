import { InputError } from "../../base/errors.ts";
import { startCusums } from "../../inference/monitor/watch/alarms.ts";
import { Monitor, stateOf } from "../../inference/monitor/watch/monitor.ts";
import type { MonitorState } from "../../inference/monitor/watch/state.ts";
import { checkLocation } from "../disk.ts";
import { demand } from "./check.ts";
import { readSaved, type SavedFormat, writeSaved } from "./file.ts";

const FORMAT: SavedFormat<MonitorState> = { noun: "monitor", version: 1, restore };

/**
 * Saves a monitor, so that a later run can go on where it stopped. The file is a zip, unless its name
 * ends in .json or .json.gz. It appears whole or not at all.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const watch = await gc.monitor(gc.simulateClusters([model], { count: 40 }).networks);
 * await gc.saveMonitor("watch.zip", watch);
 * ```
 */
export async function saveMonitor(path: string | URL, watch: Monitor): Promise<void> {
  checkLocation("save the monitor", path);
  // An update may come while the file is being written, so a copy is saved.
  const state = structuredClone(stateOf(watch));
  if (!state) throw new InputError(`Cannot save ${path}: give an awaited result of monitor.`);
  await writeSaved(path, FORMAT, state);
}

/**
 * Loads what `saveMonitor` saved. It raises the alarms that the saved monitor would have raised.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const baseline = gc.simulateClusters([model], { count: 40 }).networks;
 * await gc.saveMonitor("watch.zip", await gc.monitor(baseline));
 * console.log(await gc.loadMonitor("watch.zip"));
 * ```
 */
export async function loadMonitor(path: string | URL): Promise<Monitor> {
  checkLocation("load a monitor", path);
  return new Monitor(await readSaved(path, FORMAT));
}

function restore(value: unknown): MonitorState {
  const state = value as MonitorState, { intake, forecaster, cusums, history } = state;
  const { last, recursions, echoes: { trail, recent, nodeGauges } } = forecaster,
    { length } = intake.nodes;
  const arrays = [
    last.targets,
    last.weights,
    trail,
    forecaster.squares,
    forecaster.variances,
    ...recent,
    ...recursions.entries.coefficients,
  ];
  demand("entries", arrays.every((array) => array.length === last.sources.length));
  demand("nodes", nodeGauges.length === length && cusums.length === startCusums(length).length);
  demand(
    "settings",
    state.falseAlarmEvery > 0 && intake.stages.length > 0 &&
      [history.digests, state.latest].every(Array.isArray) &&
      intake.nuisance.clock!.next > 0,
  );
  return state;
}
