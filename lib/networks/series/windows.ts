import { quote } from "../../base/errors.ts";
import { abridged, counted } from "../../base/summary.ts";
import { describe, type Description } from "../describe.ts";
import type { Edges } from "../edges.ts";
import { checkMagnitude } from "../from_edges.ts";
import { Networks, type Unobserved } from "../networks.ts";
import { clean, type Cleaned, cleaningNotices } from "./clean.ts";
import { isNuisance } from "./confounds.ts";
import { Entries } from "./entries.ts";
import {
  type Recording,
  repetitionTimeOf,
  taperWeights,
  toUnitVariance,
  usablePart,
} from "./frames.ts";
import { MEASURES } from "./measures.ts";
import {
  checkCombination,
  FEWEST_FRAMES,
  refuse,
  secondsOf,
  type SeriesOptions,
} from "./options.ts";
import { phaseOf } from "./phase.ts";

/** 4 GiB of weights. */
const MOST_WEIGHTS = 2 ** 29;
/** Closer than this to ±1, a correlation is perfect but for rounding. */
const ROUNDING = 1e-12;

/** What is known of the recordings as a whole. */
export interface Study extends Pick<Description, "nodeAttributes" | "timeZone"> {
  nodes: readonly (string | number)[];
  /** Whether the recordings' times are milliseconds since 1970. */
  dated?: boolean;
  /** Whether to leave the variances out of covariances. */
  dropLoops?: boolean;
}

/** One network, and where it came from. */
interface Window {
  recording: Recording;
  start: number;
  edges: Edges;
  unobserved?: Unobserved;
  lostFrames: number;
}

/** Makes a network of each window of each recording. Yields the share done, to let a caller pause. */
export function* connectWindows(
  recordings: readonly Recording[],
  study: Study,
  options: SeriesOptions,
): Generator<number, Networks> {
  checkCombination(options);
  [recordings, study] = setConfoundsAside(recordings, study, options);
  const { nodes } = study, { measure = "correlation", window, taper } = options;
  if (nodes.length < 2) refuse("there is only one signal. Give a column for each node.");
  const entries = new Entries(nodes.length, measure === "covariance" && !study.dropLoops);
  const plans = recordings.map((recording) => planWindows(recording, options));
  const total = plans.reduce((sum, { starts }) => sum + starts.length, 0);
  const windows: Window[] = [], cleanings: Omit<Cleaned, "signals">[] = [];
  checkSize(total, entries.count(nodes.length), nodes.length);
  for (const [r, recording] of recordings.entries()) {
    const { length, starts } = plans[r], tapering = taperWeights(length, taper);
    const { signals: cleaned, ...cleaning } = clean(recording, options);
    const signals = measure === "phase-locking"
      ? cleaned.map(phaseOf)
      : options.standardise
      ? cleaned.map(toUnitVariance)
      : cleaned;
    cleanings.push(cleaning);
    for (const start of starts) {
      const usable = usablePart(cleaned, start, length), kept = usable.frames.length;
      if (usable.nodes.length < 2 || (window && 2 * kept < length)) continue;
      const own = usable.frames.map((t) => tapering[t - start]), sum = own.reduce((a, b) => a + b);
      const matrix = MEASURES[measure]({ ...usable, signals, weights: own.map((w) => w / sum) });
      const edges = entries.edgesOf(matrix, usable.nodes);
      finishWeights(edges, recording, nodes, options);
      const unobserved = unobservedNodes(usable.nodes, nodes.length);
      windows.push({ recording, start, edges, unobserved, lostFrames: length - kept });
      yield windows.length / total;
    }
    if (windows.at(-1)?.recording === recording) continue;
    refuse(
      `recording ${quote(recording.name)} has too few frames, or too few signals that vary, ` +
        "once its missing values are left out. Leave it out.",
    );
  }
  const overlap = Math.max(0, ...plans.map(({ length, step }) => 1 - step / length));
  const nets = toNetworks(windows, study, options, overlap);
  nets.notices.push(
    ...cleaningNotices(recordings, cleanings),
    ...lossNotices(windows, total, nets.nodes),
    ...shapeNotices(recordings),
  );
  return nets;
}

/** Signals that the options name as confounds are no nodes. */
function setConfoundsAside(
  recordings: readonly Recording[],
  study: Study,
  options: SeriesOptions,
): [readonly Recording[], Study] {
  const aside = study.nodes.map((name) => isNuisance(String(name), options));
  if (!aside.includes(true)) return [recordings, study];
  const stays = (_: unknown, node: number): boolean => !aside[node];
  const moved = recordings.map(({ signals, confounds, ...rest }) => {
    const named = signals.flatMap((signal, node) =>
      aside[node] ? [[study.nodes[node], signal]] : []
    );
    return {
      ...rest,
      signals: signals.filter(stays),
      confounds: { ...Object.fromEntries(named), ...confounds },
    };
  });
  // A table of nodes may have rows for the confounds, or not.
  const rows = study.nodeAttributes;
  const nodeAttributes = rows?.length === aside.length ? rows.filter(stays) : rows;
  return [moved, { ...study, nodes: study.nodes.filter(stays), nodeAttributes }];
}

/** The length and step of a recording's windows, in frames, and where each starts. */
function planWindows(
  recording: Recording,
  options: SeriesOptions,
): { length: number; step: number; starts: number[] } {
  const { name, frames } = recording;
  const inFrames = (span: number | string, fewest: number): number => {
    if (typeof span === "number") return span;
    const seconds = repetitionTimeOf(recording, options, `a time of ${span}`);
    const count = Math.round(secondsOf(span) / seconds);
    return count >= fewest ? count : refuse(
      `${span} is ${counted(count, "frame")} of ${seconds} s, but must be ${fewest} or more.`,
    );
  };
  const length = inFrames(options.window ?? frames, FEWEST_FRAMES);
  const step = inFrames(options.step ?? length, 1);
  const size = `recording ${quote(name)} has ${counted(frames, "frame")}`;
  if (frames < FEWEST_FRAMES) refuse(`${size}, but needs ${FEWEST_FRAMES}. Give a row a frame.`);
  if (frames < length) refuse(`${size}, fewer than a window. Pass window: ${frames} or less.`);
  const count = Math.floor((frames - length) / step) + 1;
  return { length, step, starts: Array.from({ length: count }, (_, n) => n * step) };
}

function checkSize(networks: number, entries: number, p: number): void {
  if (networks * entries <= MOST_WEIGHTS) return;
  refuse(
    `${counted(networks, "network")} on ${counted(p, "node")} would be past the limit of 4 GiB. ` +
      "Use a larger step or fewer nodes, and check that each row is a frame.",
  );
}

/** Applies Fisher's z if it is asked for, and refuses weights that are not finite. */
function finishWeights(
  { sources, targets, weights }: Edges,
  { name }: Recording,
  nodes: Study["nodes"],
  { fisher }: SeriesOptions,
): void {
  for (let e = 0; e < weights.length; e++) {
    if (Math.abs(weights[e]) < (fisher ? 1 - ROUNDING : Infinity)) {
      if (fisher) weights[e] = Math.atanh(weights[e]);
      continue;
    }
    const pair = `in recording ${quote(name)}, ${quote(`${nodes[sources[e]]}`)} and ${
      quote(`${nodes[targets[e]]}`)
    }`;
    refuse(
      Number.isFinite(weights[e])
        ? `${pair} are perfectly correlated, so z is infinite. Remove one, or leave fisher: true out.`
        : `${pair} have no finite measure. Rescale the signals, and remove any that repeat others.`,
    );
  }
}

function unobservedNodes(usable: number[], p: number): Unobserved | undefined {
  if (usable.length === p) return undefined;
  const seen = new Set(usable), none = new Int32Array();
  const nodes = Int32Array.from({ length: p }, (_, node) => node).filter((node) => !seen.has(node));
  return { nodes, sources: none, targets: none };
}

function toNetworks(
  windows: Window[],
  study: Study,
  options: SeriesOptions,
  overlap: number,
): Networks {
  const { nodes, nodeAttributes, timeZone, dated } = study;
  const names = windows.map(({ recording }) => recording.name);
  const times = windows.map(({ recording, start }) => recording.times?.[start] ?? start);
  const series: Description = options.window === undefined ? { ids: names } : {
    times: dated ? times.map((time) => new Date(time)) : times,
    sequences: names[0] === names.at(-1) ? undefined : names,
    overlap,
    timeZone,
  };
  const attributes = windows.some(({ recording }) => recording.attributes)
    ? windows.map(({ recording }) => recording.attributes ?? {})
    : undefined;
  const edges = windows.map(({ edges }) => edges);
  if (options.measure === "covariance") checkMagnitude(edges);
  return new Networks({
    ...describe({ ...series, nodes, attributes, nodeAttributes }, windows.length, nodes.length),
    edges,
    unobserved: windows.map(({ unobserved }) => unobserved),
    directed: false,
  });
}

function lossNotices(windows: Window[], planned: number, nodes: string[]): string[] {
  const censored = windows.filter(({ lostFrames }) => lostFrames > 0).length;
  const partial = windows.filter(({ unobserved }) => unobserved);
  const silent = new Set(partial.flatMap(({ unobserved }) => [...unobserved!.nodes]));
  const names = abridged([...silent].map((node) => quote(nodes[node])), 6);
  const empty = windows.filter(({ edges }) => edges.weights.length === 0).length;
  return [
    empty > 0 &&
    `Found no dependence at all in ${counted(empty, "network")}. More frames would show more.`,
    censored > 0 && `Left frames with missing values out of ${counted(censored, "network")}.`,
    planned > windows.length &&
    `Left out ${counted(planned - windows.length, "window")} that had lost most frames or signals.`,
    partial.length > 0 &&
    `Took constant or missing signals as unobserved, in ${
      counted(partial.length, "network")
    }: ${names}.`,
  ].filter((notice) => notice !== false);
}

/** A table that lies on its side gives a plausible result, so its shape is all that can warn. */
function shapeNotices(recordings: readonly Recording[]): string[] {
  const [{ frames, signals }] = recordings;
  if (recordings.some((each) => each.frames >= signals.length)) return [];
  return [
    `There are more nodes (${signals.length}) than frames (${frames}). ` +
    "If each row is a node, pass transpose: true.",
  ];
}
