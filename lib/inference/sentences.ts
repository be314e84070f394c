import type { AnalysisResult, Change } from "../analysis/results.ts";
import { NOUNS, placeText } from "../analysis/summary.ts";
import { abridged, counted, rounded } from "../base/summary.ts";
import type { Associations } from "./associations/results.ts";
import type { Contrast, Differences, EdgeDifference } from "./differences/results.ts";
import type { Significance } from "./significance.ts";

/** The level at which the sentences call a p-value evidence. */
export const LEVEL = 0.05;
const NAMED = 3;
/** Below this share of a difference, volume is not worth a sentence. */
const NOTABLE_SHARE = 0.1;
/** From this Cohen's d on, the spread is at most 1% of the difference, and d's size means little. */
const LARGEST_EFFECT = 100;

export function pValueText(pValue: number): string {
  return pValue < 0.001 ? "< 0.001" : rounded(pValue);
}

export function pText(pValue: number): string {
  return `p ${pValue < 0.001 ? "" : "= "}${pValueText(pValue)}`;
}

/** Whether the groups are more than noise, and which changes are not. */
export function significanceSentences(fit: AnalysisResult, found: Significance): string[] {
  const { pValue, changes = [] } = found, noun = NOUNS[fit.kind], p = pText(pValue);
  const [nothing, something, cure] = fit.kind === "changepoints"
    ? ["no change", "the series does change", "To place a change, pass count: 1."]
    : [`one ${noun}`, `there is more than one ${noun}`, "To see a split, pass k: 2."];
  const unshown = `the data are consistent with ${nothing} (${p})`;
  if (fit.kind === "changepoints" ? fit.changes.length === 0 : fit.k === 1) {
    return [
      pValue > LEVEL
        ? `A test agrees: ${unshown}.`
        : `Yet a test finds that ${something} (${p}). ${cure}`,
    ];
  }
  if (pValue > LEVEL) return [`These ${noun}s may be noise: ${unshown}.`];
  const weak = changes.filter((change) => change.pValue > LEVEL)
    .map(({ index }) => placeText(fit.networks, index));
  const shown = `A test confirms that ${something} (${p}, allowing for the search).`;
  if (weak.length === 0) return [shown];
  if (weak.length > 1 && weak.length === changes.length) {
    return [
      shown,
      "No change is significant alone: they may be gradual, or too close together to tell.",
    ];
  }
  const [which, verb] = weak.length > 1 ? ["changes", "are"] : ["change", "is"];
  return [shown, `Taken alone, the ${which} at ${abridged(weak, 5)} ${verb} not significant.`];
}

/** The change that separates the two sides, if one does. Its list of nodes is the only one to show. */
export function changeBetween(
  fit: AnalysisResult,
  { group, against }: Pick<Differences, "group" | "against">,
): Change | undefined {
  if (fit.kind !== "changepoints" || against.length !== 1) return undefined;
  const { labels } = fit, sides = [group, against[0]];
  return fit.changes.find(({ index, nodes }) =>
    nodes.length > 0 && sides.includes(labels[index]) && sides.includes(labels[index - 1])
  );
}

/** What sets one group apart, in a sentence or two. */
export function differenceSentences(fit: AnalysisResult, found: Differences): string[] {
  const { group, against, volume, volumeShare = 0, sizes, nodes, edges: [edge], blocks: [block] } =
    found;
  const noun = NOUNS[fit.kind], subject = `${noun[0].toUpperCase()}${noun.slice(1)} ${group}`;
  const others = against.length === 1
    ? `${noun} ${against[0]}`
    : against.length === fit.k - 1
    ? "the rest"
    : `${noun}s ${abridged(against)}`;
  if (sizes[0] + sizes[1] < 3) return [];
  const share = volumeShare > 0.99
    ? (volumeShare < 1 ? "over 99%" : "all")
    : `${Math.round(100 * volumeShare)}%`;
  const ofVolume = volumeShare < NOTABLE_SHARE ? [] : [
    `${subject} has ${volume.difference > 0 ? "more" : "less"} volume than ${others} (mean ` +
    `weight ${meansText(volume)}), which is ${share} of the difference.`,
  ];
  if (volumeShare === 1) return ofVolume;
  const opening = ofVolume.length > 0
    ? "At equal volume it differs"
    : `${
      found.volumeShare === undefined ? subject : `At equal volume, ${noun} ${group}`
    } differs from ${others}`;
  const beyondNoise = nodes.filter(({ distance }) => distance > 0);
  if (!edge || beyondNoise.length === 0) {
    return [...ofVolume, `${opening} at no node beyond noise.`];
  }
  const leading = (changeBetween(fit, found)?.nodes ?? beyondNoise).slice(0, NAMED);
  const pair = ({ source, target }: EdgeDifference) =>
    `${source} ${fit.networks.directed ? "→" : "–"} ${target}`;
  const figures = (contrast: Contrast) => `(${meansText(contrast)}; ${effectText(contrast)})`;
  return [
    ...ofVolume,
    `${opening} most clearly at ${leading.length === 1 ? "node" : "nodes"} ` +
    `${leading.map(({ node }) => node).join(", ")} and on the edge ${pair(edge)} ${figures(edge)}.`,
    ...block && !found.blocksFound
      ? [`Among blocks of nodes, it differs most in ${pair(block)} ${figures(block)}.`]
      : [],
  ];
}

function effectText({ effect, adjustedEffect = effect }: Contrast): string {
  return Math.abs(adjustedEffect) < LARGEST_EFFECT
    ? `d = ${rounded(adjustedEffect)}`
    : "it hardly varies within either side";
}

function meansText({ mean, otherMean }: Contrast): string {
  return `${rounded(mean, 3)} against ${rounded(otherMean, 3)}`;
}

/** Which attributes go with the groups, and which were not shown to. */
export function associationSentences(fit: AnalysisResult, { rows }: Associations): string[] {
  const groups = `The ${NOUNS[fit.kind]}s`;
  const linked = rows.filter(({ adjustedPValue }) => adjustedPValue <= LEVEL);
  const others = rows.slice(linked.length);
  const corrected = rows.length > 1 ? `, corrected for ${counted(rows.length, "attribute")}` : "";
  const described = linked.map(({ attribute, measure, effect, adjustedPValue }) =>
    `${attribute} (${measure} = ${effect.toFixed(2)}, ${pText(adjustedPValue)})`
  );
  const sentences = [];
  if (linked.length > 0) sentences.push(`${groups} go with ${abridged(described, 5)}${corrected}.`);
  if (others.length > 0) {
    const least = `${others.length > 1 ? "at best " : ""}${pText(others[0].adjustedPValue)}`;
    sentences.push(
      `There is no evidence that ${linked.length > 0 ? "they" : groups.toLowerCase()} go with ` +
        `${abridged(others.map(({ attribute }) => attribute), 5)} ` +
        `(${least}${linked.length > 0 ? "" : corrected}).`,
    );
  }
  return sentences;
}
