import type { AnalysisResult } from "../analysis/results.ts";
import { NOUNS, placeText, rounded } from "../analysis/summary.ts";
import { abridged, counted } from "../core/summary.ts";
import type { Associations } from "./associations/results.ts";
import type { Contrast, Differences } from "./differences/results.ts";
import type { Significance } from "./significance/mod.ts";

/** The level at which the sentences call a p-value evidence. */
export const LEVEL = 0.05;
const NAMED = 3;
/** Below this share of a difference, volume is not worth a sentence. */
const NOTABLE_SHARE = 0.1;

export function pValueText(pValue: number): string {
  return pValue < 0.001 ? "< 0.001" : rounded(pValue);
}

function pText(pValue: number): string {
  return `p ${pValue < 0.001 ? "" : "= "}${pValueText(pValue)}`;
}

/** Whether the groups are more than noise, and which changes are not. */
export function significanceSentences(fit: AnalysisResult, found: Significance): string[] {
  const { pValue, changes = [] } = found, noun = NOUNS[fit.kind], p = pText(pValue);
  const nothing = fit.kind === "changepoints" ? "no change" : `one ${noun}`;
  if (fit.k === 1) {
    return [
      pValue > LEVEL
        ? `A test agrees: there is no evidence against ${nothing} (${p}).`
        : `A test does find some evidence against ${nothing} (${p}).`,
    ];
  }
  if (pValue > LEVEL) {
    return [`These ${noun}s may be noise: there is no evidence against ${nothing} (${p}).`];
  }
  const weak = changes.filter((change) => change.pValue > LEVEL)
    .map(({ index }) => placeText(fit.path.networks, index));
  return [
    `The data reject ${nothing} (${p}, allowing for the search).`,
    ...weak.length > 0 ? [`Not significant on its own: the change at ${abridged(weak, 5)}.`] : [],
  ];
}

/** What sets one group apart, in a sentence or two. */
export function differenceSentences(fit: AnalysisResult, found: Differences): string[] {
  const { group, against, volume, volumeShare = 0, nodes, edges: [edge] } = found;
  const noun = NOUNS[fit.kind], subject = `${noun[0].toUpperCase()}${noun.slice(1)} ${group}`;
  const others = against.length === 1
    ? `${noun} ${against[0]}`
    : against.length === fit.k - 1
    ? "the rest"
    : `${noun}s ${abridged(against)}`;
  const sentences = [];
  if (volumeShare >= NOTABLE_SHARE) {
    sentences.push(
      `${subject} has ${volume.difference > 0 ? "more" : "less"} volume than ${others} (mean ` +
        `weight ${meansText(volume)}), which is ${
          Math.round(100 * volumeShare)
        }% of the difference.`,
    );
  }
  const leading = nodes.filter(({ distance }) => distance > 0).slice(0, NAMED);
  const opening = sentences.length > 0 ? "At equal volume it" : subject;
  if (volumeShare === 1) return sentences;
  if (!edge || leading.length === 0) {
    return [...sentences, `${opening} differs from ${others} at no node by more than noise would.`];
  }
  const link = fit.path.networks.directed ? "→" : "–";
  const adjusted = edge.adjustedEffect === undefined || sentences.length > 0
    ? ""
    : " at equal volume";
  return [
    ...sentences,
    `${opening} differs ${sentences.length > 0 ? "" : `from ${others} `}most at ` +
    `${leading.length === 1 ? "node" : "nodes"} ${
      leading.map(({ node }) => node).join(", ")
    } and ` +
    `on the edge ${edge.source} ${link} ${edge.target} (${meansText(edge)}; ` +
    `d = ${rounded(edge.adjustedEffect ?? edge.effect)}${adjusted}).`,
  ];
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
