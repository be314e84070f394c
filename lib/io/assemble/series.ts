import type { Control } from "../../base/control.ts";
import { counted } from "../../base/summary.ts";
import type { Recording } from "../../networks/series/frames.ts";
import { SERIES_RULES, type SeriesOptions } from "../../networks/series/options.ts";
import { connectWindows } from "../../networks/series/windows.ts";
import { confoundsOf, repetitionTime } from "../attributes/sidecars.ts";
import type { Reading } from "../build/reading.ts";
import { fileNotices, lookalikeNotices } from "../checks/notices.ts";
import { strangerFile } from "../checks/plausibility.ts";
import { signalDoubts } from "../checks/signals.ts";
import type { Opener } from "../find/open.ts";
import { baseName, distinct, shortNames } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import { type Assembled, collectionName } from "./assemble.ts";
import { matchNodes } from "./match_nodes.ts";

const STAGE = "Computing connectivity";

/** Matches the signals of all the files by node, and turns them into networks. */
export async function assembleSeries(
  readings: Reading[],
  options: ReadOptions,
  control: Control,
  opener: Opener,
): Promise<Assembled> {
  for (const { name, recordings } of readings) {
    if (recordings.length === 0) refuse(name, "it holds no table of signals. Leave it out.");
  }
  const { nodes, unnamed, notices } = matchNodes(readings, options);
  const files = shortNames(readings.map(({ name }) => name));
  const found = readings.flatMap((reading, r) =>
    reading.recordings.map((recording) => ({ reading, recording, file: files[r] }))
  );
  const own = found.map(({ recording }) => recording.name);
  const ownSuffice = !own.includes("") && new Set(own).size === own.length;
  const names = distinct(
    ownSuffice ? own : found.map(({ file }, n) => own[n] ? `${file}/${own[n]}` : file),
  );
  const dated = readings.every((reading) => reading.dated);
  const sidecars = new Map<Reading, Pick<Recording, "repetitionTime" | "confounds">>();
  for (const reading of readings) {
    sidecars.set(reading, {
      repetitionTime: await repetitionTime(reading.name, opener),
      confounds: await confoundsOf(reading.name, opener),
    });
  }
  const recordings = found.map(({ reading, recording }, n) => {
    const column = (name: string, node: number): number | undefined =>
      reading.naming === "numbered" ? node : reading.nodes.get(name.normalize());
    const signals = nodes.map((name, node) =>
      recording.signals[column(name, node)!] ?? new Float64Array(recording.frames).fill(NaN)
    );
    const times = reading.dated === dated ? recording.times : undefined;
    return { ...recording, ...sidecars.get(reading), name: names[n], signals, times };
  });

  const study = { nodes, dated, timeZone: options.timeZone, dropLoops: options.loops === "drop" };
  const keys = Object.keys(SERIES_RULES) as (keyof SeriesOptions)[];
  const work = connectWindows(
    recordings,
    study,
    Object.fromEntries(keys.map((k) => [k, options[k]])),
  );
  let state = work.next();
  for (; !state.done; state = work.next()) {
    if (control.due) await control.report(STAGE, state.value);
  }
  await control.report(STAGE, 1);

  const nets = state.value, { measure = "correlation", window, step = window } = options;
  const windows = window
    ? `, in windows of ${window}${typeof window === "number" ? " frames" : ""} every ${step}`
    : "";
  nets.notices.unshift(
    `Read ${nets}, from ${baseName(collectionName(readings))} ` +
      `(series: ${measure} of ${counted(recordings.length, "recording")}${windows}).`,
  );
  nets.notices.push(
    ...notices,
    ...lookalikeNotices(nodes),
    ...rateNotices(recordings, options),
    ...[strangerFile(readings) ?? []].flat(),
    ...signalDoubts(nodes, recordings, nets.nodes),
    ...fileNotices(readings),
  );
  const fileOf = new Map(names.map((name, n) => [name, found[n].reading.name]));
  return {
    nets,
    files: (nets.sequences ?? nets.ids).map((name) => fileOf.get(name) ?? readings[0].name),
    unnamedNodes: unnamed,
    unnamedNetworks: names.every((name, n) => name === String(n)) && !found[0].recording.attributes,
  };
}

function rateNotices(recordings: Recording[], { window, repetitionTime }: ReadOptions): string[] {
  const rates = new Set(recordings.flatMap((recording) => recording.repetitionTime ?? []));
  if (rates.size < 2 || repetitionTime || typeof window !== "number") return [];
  const [least, most] = [Math.min(...rates), Math.max(...rates)];
  return [
    `The repetition times run from ${least} to ${most} s, so a window of ${window} frames lasts from ` +
    `${+(window * least).toPrecision(3)} to ${+(window * most).toPrecision(
      3,
    )} s. ` + `For windows of one duration, pass window: "${+(window * most).toPrecision(3)}s".`,
  ];
}
