import { existsSync } from "node:fs";
import { InputError } from "../base/errors.ts";
import { counted } from "../base/summary.ts";
import { loadMonitor, saveMonitor } from "../io/mod.ts";
import { monitor } from "../inference/monitor/mod.ts";
import type { Networks } from "../networks/networks.ts";
import { EXIT, type Outcome, type Request } from "./outcome.ts";
import { paragraphs, type Table } from "./text.ts";

/** The outcome of `monitor`. The state is written last, so a run that fails can be repeated. */
export async function monitorOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const { options: { baseline = 0, ...options }, asked, control } = request;
  const state = asked.state as string | undefined, all = [...nets.ids.keys()];
  if (state && Boolean(baseline) === existsSync(state)) {
    throw new InputError(
      baseline
        ? `Cannot start a monitor: ${state} exists. To go on with it, leave out --baseline.`
        : `There is no monitor ${state}. To start one from these networks, add --baseline.`,
    );
  }
  const first = Math.min(baseline as number, nets.count);
  const watch = baseline
    ? await monitor(nets.select(all.slice(0, first)), { ...options, ...control })
    : await loadMonitor(state!);
  const notices = watch.notices, watched = nets.count - first;
  const alarms = watched ? await watch.update(first ? nets.select(all.slice(first)) : nets) : [];
  const { odd, count } = watch;
  const sentences = [
    ...baseline ? [`Learned what is usual from ${counted(first, "network")}.`] : [],
    ...watched
      ? [
        `Watched ${counted(watched, "network")}: ${counted(alarms.length, "alarm")} and ` +
        `${counted(odd.length, "odd network")}.`,
      ]
      : [],
  ];
  const tables: Table[] = [
    [
      ["alarm at", "since", "why"],
      ...alarms.map(({ id, sinceId, reason }) => [id, sinceId, reason]),
    ],
    [["odd network", "why"], ...odd.map(({ id, reason }) => [id, reason])],
  ];
  return {
    notices: [...new Set([...notices, ...watch.notices])],
    text: paragraphs(sentences, ...tables.filter((table) => table.length > 1)),
    fields: { kind: "monitor", findings: sentences, alarms, odd, count },
    writers: { state: (path) => saveMonitor(path, watch) },
    exitCode: alarms.length > 0 ? EXIT.alarm : odd.length > 0 ? EXIT.odd : 0,
  };
}
