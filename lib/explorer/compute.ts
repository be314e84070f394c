import type { AnalysisResult } from "../analysis/results.ts";
import type { ControlOptions } from "../core/control.ts";
import { InputError } from "../core/errors.ts";
import { readNetworks } from "../io/read.ts";
import { adjustedRandIndex, centroidError } from "../metrics/mod.ts";
import type { LabelledCentroids } from "../metrics/mod.ts";
import { Networks, type NetworksParts, partsOf } from "../networks/networks.ts";
import { type Findings, findingsOf } from "./findings.ts";
import { parseOptions } from "./literal.ts";
import { withMatlabInflated } from "./stand_ins/matlab.ts";
import { askFor, MODES, rivalsOf, WEIGHTS } from "./recipes.ts";
import type { Settings } from "./settings.ts";
import { simulateGroups } from "./simulation.ts";
import { unpack } from "./stored.ts";

/** Where the networks come from. */
export type Source = Simulated | Dropped | Stored;
interface Simulated {
  kind: "simulation";
}
interface Dropped {
  kind: "files";
  files: File[];
}
interface Stored {
  kind: "fit";
  packed: string;
}

export const SIMULATION: Source = { kind: "simulation" };

/** One method's answer, beside the truth. */
export interface Score {
  method: string;
  labels: number[];
  ari: number;
  error?: number;
}

/** All that is slow to find, as plain data that a worker can post. It does not depend on the view. */
export interface Outcome {
  settings: Settings;
  source: Source["kind"];
  fileNames: string[];
  findings: Findings;
  truth?: { labels: number[]; centroids: NetworksParts; scores: Score[] };
}

/** The options of the analysis that are plain data, and not at their defaults. */
export function methodOptions(settings: Settings, source: Source["kind"]): object {
  const { mode, find, adjust, q } = settings;
  const k = find !== "true" ? find : source === "simulation" ? settings.k : "auto";
  return {
    ...k !== "auto" && askFor(mode, k),
    ...!adjust && { adjustFor: [] },
    ...q !== "auto" && { q },
  };
}

export function scoreOf(
  method: string,
  answer: LabelledCentroids,
  truth: LabelledCentroids,
): Score {
  const labels = [...answer.labels], ari = adjustedRandIndex(labels, truth.labels);
  return { method, labels, ari, error: centroidError(answer, truth) };
}

export async function compute(
  settings: Settings,
  source: Source = SIMULATION,
  control: ControlOptions = {},
): Promise<Outcome> {
  const fileNames = source.kind === "files" ? source.files.map(({ name }) => name) : [];
  const request = { settings, source: source.kind, fileNames };
  if (source.kind === "fit" && !settings.refit) {
    return { ...request, findings: await unpack(source.packed) };
  }
  if (source.kind !== "simulation") {
    const fit = await analyse(await load(source, settings.reading, control), request, control);
    return { ...request, findings: await findingsOf(fit, control) };
  }
  const { mode, k, count } = settings, truth = simulateGroups(settings);
  const fit = await analyse(truth.networks, request, control);
  const scores = [scoreOf(`${MODES[mode].name}()`, fit, truth)];
  for (const { label, run } of rivalsOf(mode, count)) {
    scores.push(
      scoreOf(label, await run(truth.networks, { ...askFor(mode, k), ...control }), truth),
    );
  }
  return {
    ...request,
    findings: await findingsOf(fit, control),
    truth: { labels: truth.labels, centroids: partsOf(truth.centroids), scores },
  };
}

function analyse(
  nets: Networks,
  { settings, source }: Pick<Outcome, "settings" | "source">,
  control: ControlOptions,
): Promise<AnalysisResult> {
  const { build, most = Infinity } = WEIGHTS[settings.weights];
  if (nets.count > most) {
    throw new InputError(
      `Cannot use these weights on over ${most} networks in a page. Choose adaptive weights.`,
    );
  }
  const options = { ...methodOptions(settings, source), weights: build?.(nets), ...control };
  return MODES[settings.mode].run(nets, options);
}

/** The networks last loaded, so that a change of method does not read the files again. */
let loaded: { source: Source; reading: string; nets: Networks } | undefined;

async function load(
  source: Dropped | Stored,
  reading: string,
  control: ControlOptions,
): Promise<Networks> {
  if (loaded?.source === source && loaded.reading === reading) return loaded.nets;
  const nets = source.kind === "fit"
    ? new Networks((await unpack(source.packed)).networks)
    : await readNetworks(await Promise.all(source.files.map(withMatlabInflated)), {
      ...parseOptions(reading),
      ...control,
    });
  loaded = { source, reading, nets };
  return nets;
}
