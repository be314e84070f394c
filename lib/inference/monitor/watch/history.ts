// Keeps a stream in order, so that no network counts twice.
import { InputError, quote } from "../../../base/errors.ts";
import type { Networks } from "../../../networks/networks.ts";
import { sequenceRanges } from "../../../networks/sequences.ts";
import { formatTime } from "../../../networks/time_labels.ts";

export interface History {
  /** The last time, if the baseline has times. */
  time?: number;
  dated: boolean;
  timeZone?: string;
  /** Without times, a digest of the id and the edges of each of the latest networks. */
  digests: number[];
}

const REMEMBERED = 1000;
/** Two networks with fewer edges may be equal by chance, so only a real name tells them apart. */
const FEWEST_EDGES = 20;

export function startHistory(baseline: Networks): History {
  const { dated, timeZone, times } = baseline;
  const history = { dated, ...timeZone && { timeZone }, digests: [] };
  if (times) return { ...history, time: times.at(-1) };
  const digests = baseline.ids.flatMap((_, t) => digestOf(baseline, t) ?? []);
  return { ...history, digests: digests.slice(-REMEMBERED) };
}

export function checkOneSeries(action: string, nets: Networks): void {
  if (sequenceRanges(nets).length === 1) return;
  throw new InputError(
    `Cannot ${action}: they are several recordings, and a monitor follows one series. ` +
      'If the files are parts of one, read them with files: "parts".',
  );
}

/** The history after these networks. It throws if they do not follow it, and changes nothing. */
export function extended(history: History, nets: Networks, action: string): History {
  const { time, dated, timeZone } = history, { times, ids } = nets;
  const refuse = (reason: string): never => {
    throw new InputError(`Cannot ${action}: ${reason} The monitor is as it was.`);
  };
  if (time !== undefined) {
    const kind = dated ? "dates" : "numbers for times";
    if (!times || nets.dated !== dated) refuse(`the baseline has ${kind}, so these need them too.`);
    if (times![0] <= time) {
      const [first, last] = [times![0], time].map((each) => formatTime(each, dated, timeZone));
      refuse(`it has seen up to ${last}, and these begin at ${first}. Give only later networks.`);
    }
    return { ...history, time: times!.at(-1) };
  }
  const digests = history.digests.slice();
  for (let t = 0; t < nets.count; t++) {
    const digest = digestOf(nets, t);
    if (digest === undefined) continue;
    if (digests.includes(digest)) {
      refuse(`it has seen network ${quote(ids[t])} already. If it is new, give it another id.`);
    }
    if (digests.push(digest) > REMEMBERED) digests.shift();
  }
  return { ...history, digests };
}

/** 53 bits, from two multiplicative hashes. */
function digestOf(nets: Networks, t: number): number | undefined {
  const { sources, targets, weights } = nets.edges(t), id = nets.ids[t];
  if (weights.length < FEWEST_EDGES && /^\d+$/.test(id)) return undefined;
  let low = 1, high = 1;
  const bits = new Int32Array(weights.slice().buffer);
  for (
    const words of [Int32Array.from(id, (char) => char.codePointAt(0)!), sources, targets, bits]
  ) {
    for (let n = 0; n < words.length; n++) {
      low = Math.imul(low ^ low >>> 15 ^ words[n], 0x9e3779b1);
      high = Math.imul(high ^ high >>> 13 ^ words[n], 0x85ebca6b);
    }
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
