import type { AnalysisResult } from "../analysis/results.ts";
import type { ControlOptions } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import type { Networks } from "../networks/networks.ts";
import { adjustedRandIndex, centroidError } from "../simulation/metrics/mod.ts";
import type { LabelledCentroids } from "../simulation/metrics/mod.ts";
import { type Dropped, planReading, readDropped, type ReadingPlan } from "./data/files.ts";
import { type Findings, findingsOf } from "./findings.ts";
import { askFor, MODES, rivalsOf, WEIGHTS } from "./recipes.ts";
import { optionsOf, type Settings } from "./settings.ts";
import { simulateGroups } from "./simulation.ts";
import { unpack } from "./stored.ts";

/** Where the networks come from. */
export type Source = Simulated | Dropped | Stored;
interface Simulated {
  kind: "simulation";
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

/** A fit, and where it came from. It does not depend on the view. */
export interface Outcome {
  settings: Settings;
  source: Source["kind"];
  reading?: ReadingPlan;
  findings: Findings;
  truth?: { labels: number[]; centroids: Networks; scores: Score[] };
}

/** The options of the analysis that are plain data, and not at their defaults. */
export function methodOptions(settings: Settings, source: Source["kind"]): object {
  const { mode, find, adjust } = settings;
  const trueK = source === "simulation" ? settings.k : "auto";
  const k = typeof find === "number"
    ? find + Number(mode === "changepoints")
    : find === "true"
    ? trueK
    : find;
  return {
    ...k !== "auto" && askFor(mode, k),
    ...!adjust && { adjustFor: [] },
    ...optionsOf(settings, "Method"),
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
  const reading = source.kind === "files" ? planReading(source, settings) : undefined;
  const request = { settings, source: source.kind, reading };
  if (source.kind === "fit" && !settings.refit) {
    return { ...request, findings: await unpack(source.packed) };
  }
  if (source.kind !== "simulation") {
    const fit = await analyse(await load(source, reading, control), request, control);
    return { ...request, findings: await findingsOf(fit, control) };
  }
  const { mode, k, count } = settings, truth = simulateGroups(settings);
  const fit = await analyse(truth.networks, request, control);
  const scores = [scoreOf("Automatic fit", fit, truth)];
  for (const { label, run } of rivalsOf(mode, count)) {
    scores.push(
      scoreOf(label, await run(truth.networks, { ...askFor(mode, k), ...control }), truth),
    );
  }
  return {
    ...request,
    findings: await findingsOf(fit, control),
    truth: { labels: truth.labels, centroids: truth.centroids, scores },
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
let loaded: { source: Source; plan?: string; nets: Networks } | undefined;

async function load(
  source: Dropped | Stored,
  reading: ReadingPlan | undefined,
  control: ControlOptions,
): Promise<Networks> {
  const plan = JSON.stringify(reading);
  if (loaded?.source === source && loaded.plan === plan) return loaded.nets;
  const nets = source.kind === "fit"
    ? (await unpack(source.packed)).fit.networks
    : await readDropped(source, reading!, control);
  loaded = { source, plan, nets };
  return nets;
}
