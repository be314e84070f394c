import { quote } from "../../base/errors.ts";
import type { Attributes } from "../networks.ts";
import { FEWEST_FRAMES, refuse, type SeriesOptions } from "./options.ts";

/** The signals of one subject or session. */
export interface Recording {
  name: string;
  frames: number;
  /** A signal for each node. NaN marks a value that is missing. */
  signals: Float64Array[];
  /** When each frame was taken. By default its index. */
  times?: number[];
  attributes?: Attributes;
  /** The seconds from one frame to the next. The option of the same name overrides it. */
  repetitionTime?: number;
  /** Columns with a value for each frame, which the options `confounds` and `censor` can name. */
  confounds?: Record<string, Float64Array>;
}

/** `purpose` names what needs it. */
export function repetitionTimeOf(
  recording: Recording,
  options: SeriesOptions,
  purpose: string,
): number {
  return options.repetitionTime ?? recording.repetitionTime ?? refuse(
    `${purpose} needs the seconds between the frames of recording ${quote(recording.name)}. ` +
      "Pass repetitionTime: 2, for example.",
  );
}

export function knownFrames(signal: Float64Array, among = [...signal.keys()]): number[] {
  return among.filter((t) => !Number.isNaN(signal[t]));
}

/** The frames and nodes of a window that can be used. */
export interface Usable {
  frames: number[];
  nodes: number[];
}

/** The weight of each frame of a window. Hann's zeros lie just outside it, so no frame is lost. */
export function taperWeights(length: number, taper: SeriesOptions["taper"]): Float64Array {
  const weights = new Float64Array(length), turn = 2 * Math.PI;
  if (!taper) return weights.fill(1);
  return weights.map((_, t) =>
    taper === "hann"
      ? 0.5 - 0.5 * Math.cos(turn * (t + 1) / (length + 1))
      : 0.54 - 0.46 * Math.cos(turn * t / (length - 1))
  );
}

/**
 * Leaves out the nodes that miss most of the window or are constant in it, and the frames that any
 * other node misses. All pairs then rest on the same frames, so their matrix is a valid covariance.
 */
export function usablePart(signals: Float64Array[], start: number, length: number): Usable {
  const known = (node: number, t: number): boolean => !Number.isNaN(signals[node][t]);
  const everyNode = [...signals.keys()], window = Array.from({ length }, (_, t) => start + t);
  const varying = (nodes: number[], frames: number[]): number[] =>
    nodes.filter((node) => frames.some((t) => signals[node][t] !== signals[node][frames[0]]));
  if (!signals.some((signal) => hasGap(signal, start, start + length))) {
    return { frames: window, nodes: varying(everyNode, window) };
  }
  const uncensored = window.filter((t) => everyNode.some((node) => known(node, t)));
  const covered = everyNode.filter((node) => {
    const own = uncensored.filter((t) => known(node, t));
    return 2 * own.length > uncensored.length && varying([node], own).length > 0;
  });
  const frames = uncensored.filter((t) => covered.every((node) => known(node, t)));
  return { frames, nodes: frames.length < FEWEST_FRAMES ? [] : varying(covered, frames) };
}

function hasGap(signal: Float64Array, start: number, end: number): boolean {
  for (let t = start; t < end; t++) if (Number.isNaN(signal[t])) return true;
  return false;
}

/** The signal over its sample standard deviation. A constant one stays as it is. */
export function toUnitVariance(signal: Float64Array): Float64Array {
  const known = signal.filter((value) => !Number.isNaN(value));
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  const squares = known.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const deviation = Math.sqrt(squares / (known.length - 1));
  return deviation > 0 ? signal.map((value) => value / deviation) : signal;
}
