import { InputError } from "../base/errors.ts";
import { abridged, counted, rounded } from "../base/summary.ts";
import { summariseClustering } from "../convex/tree.ts";
import type { Networks } from "../networks/networks.ts";
import { formatTime } from "../networks/time_labels.ts";
import type { Assignment } from "./assign.ts";
import { THRESHOLDS } from "./count/thresholds.ts";
import type { AnalysisResult, Change } from "./results.ts";

/** What each kind of result calls its groups. */
export const NOUNS = { clusters: "cluster", changepoints: "segment", states: "state" };

/** A network is in doubt if its own group has less than this probability. */
export const SURE = 0.9;
/** The strength that a change is given when there is no noise to divide by. */
export const STRONGEST = 1e6;
const MOST_NAMED = 5;
const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });

export function isNoiseless({ strength }: Pick<Change, "strength">): boolean {
  return strength >= STRONGEST;
}

/** How a result prints: what was found, how firmly, and its notices. */
export function summariseResult(result: AnalysisResult): string {
  return [...foundSentences(result), ...doubtSentences(result), ...result.notices].join("\n  ");
}

/** The groups, and where any changes are. */
export function foundSentences(result: AnalysisResult): string[] {
  const chosen = result.evidence ? " (the number was chosen from the data)" : "";
  const level = result.lambda === undefined ? "" : `, at λ = ${rounded(result.lambda, 3)}`;
  const groups = `${summariseClustering(result, NOUNS[result.kind])}${chosen}${level}.`;
  if (result.kind !== "changepoints") return [groups];
  const nets = result.networks, { changes } = result;
  const heading = `${counted(changes.length, "changepoint")}: ${groups}`;
  if (changes.length === 0) return [heading];
  const places = changes.map(({ index, interval }) => {
    const vague = interval && interval[0] < interval[1];
    return placeText(nets, index) + (vague ? ` (${intervalText(nets, interval)})` : "");
  });
  const intervals = changes.flatMap(({ interval }) => interval ? [interval] : []);
  const note = intervals.some(([first, last]) => first < last)
    ? " Brackets hold the 95% intervals that span more than one network."
    : intervals.length > 0
    ? ` ${changes.length > 1 ? "Each" : "Its"} 95% interval is that one network.`
    : "";
  const verb = changes.length > 1 ? "changes are" : "change is";
  return [
    heading,
    `The ${verb} at ${abridged(places, MOST_NAMED)}.${note}`,
  ];
}

/** The networks in doubt, and the other groupings that the data support. */
export function doubtSentences(result: AnalysisResult): string[] {
  const { k, labels, probabilities, levels = [], networks: { ids } } = result;
  const noun = NOUNS[result.kind], sentences = [];
  if (probabilities && k > 1 && k < labels.length) {
    const own = labels.map((label, t) => probabilities[t][label]);
    const doubtful = [...own.keys()].filter((t) => own[t] < SURE).sort((s, t) => own[s] - own[t]);
    const named = doubtful.map((t) => `${ids[t]} (${(Math.floor(100 * own[t]) / 100).toFixed(2)})`);
    sentences.push(
      doubtful.length === 0
        ? `Every network is in its ${noun} with probability ${SURE} or more.`
        : `${counted(doubtful.length, "network")} ${
          doubtful.length > 1 ? "are" : "is"
        } in doubt, ` +
          `with probability under ${SURE}: ${abridged(named, 3)}.`,
    );
  }
  const own = levels.find((level) => level.k === k), { lifetime = 0, steadiness = 1 } = own ?? {};
  const rival = levels.find((level) =>
    level !== own && level.lifetime! >= THRESHOLDS.rival * lifetime
  );
  if (steadiness < THRESHOLDS.shaky) {
    sentences.push(
      `The answer is shaky: with a tenth of the networks left out, it agrees with itself at an ARI of ${
        steadiness.toFixed(2)
      }.`,
    );
  }
  if (rival && result.evidence) {
    sentences.push(`${counted(rival.k, noun)} are nearly as good an answer.`);
  }
  const others = levels.filter((level) => level !== rival || !result.evidence).map((level) =>
    level.k
  ).filter((count) => count !== k);
  if (others.includes(1)) sentences.push(`Left to choose, the fit would find one ${noun}.`);
  const supported = others.filter((count) => count > 1);
  if (supported.length > 0) {
    sentences.push(
      `The data also support ${EITHER.format(supported.map(String))} ${noun}s (see levels).`,
    );
  }
  return sentences;
}

/** A network's clock time if it has one, and otherwise its id. */
export function placeText({ ids, times, dated, timeZone, sequences }: Networks, t: number): string {
  return times && dated && !sequences ? formatTime(times[t], true, timeZone) : ids[t];
}

/** A stretch of networks. Within one day, the date is given once. */
export function intervalText(nets: Networks, [first, last]: readonly number[]): string {
  const from = placeText(nets, first), to = placeText(nets, last);
  if (first === last) return from;
  const day = /^\d{4}-\d\d-\d\d /.exec(from)?.[0];
  return `${from} to ${day && to.startsWith(day) ? to.slice(day.length) : to}`;
}

/** Refuses anything but the result of an analysis or of `assign`. */
export function checkLabelled(action: string, result: AnalysisResult | Assignment): void {
  if (!(result?.kind in NOUNS && "distances" in result)) {
    checkResult(action, result as AnalysisResult);
  }
}

/** Refuses anything but the result of an analysis. */
export function checkResult(action: string, result: AnalysisResult): void {
  if (result?.kind in NOUNS && "settings" in result && Array.isArray(result.labels)) return;
  throw new InputError(
    `Cannot ${action}: give an awaited result of cluster, detectChangepoints or detectStates.`,
  );
}
