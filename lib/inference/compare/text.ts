import { abridged, counted, rounded } from "../../base/summary.ts";
import { VERSION } from "../../base/version.ts";
import { LEVEL, pText } from "../sentences.ts";
import type { Effect, GroupComparison, PairTest } from "./results.ts";

const NAMED = 3;
/** From this Cohen's d on, the groups hardly vary within themselves, and d's size means little. */
const LARGEST_EFFECT = 100;

const PERMUTED = {
  "networks": "networks",
  "subjects": "whole subjects, each by the mean of its networks",
  "within subjects": "conditions within subjects",
  "time": "each series in a way that keeps its order",
};

type Found = Omit<GroupComparison, "methods">;

const listed = (items: string[]) => new Intl.ListFormat("en-GB").format(items);

export function pairText({ source, target }: PairTest, directed: boolean): string {
  return `${source} ${directed ? "→" : "–"} ${target}`;
}

/** "diagnosis (control 20, patient 20), given age". */
export function questionText({ by, groups, covariates }: Found): string {
  const sizes = abridged(groups.map(({ name, size }) => `${name} ${size}`), 6);
  return by + (sizes && ` (${sizes})`) +
    (covariates.length > 0 ? `, given ${listed(covariates)}` : "");
}

/** Whether the networks differ, and where. */
export function comparisonSentences(found: Found): string[] {
  const { pValue, differing, directed, subnetworks: [subnetwork], volume } = found;
  const verb = found.groups.length > 0 ? "differ by" : "vary with";
  const figures = ({ effect, mean, otherMean, group, against }: Effect): string =>
    (otherMean === undefined
      ? ""
      : `${rounded(mean, 3)} in ${group} against ${rounded(otherMean, 3)} in ${against}; `) +
    (Math.abs(effect) < LARGEST_EFFECT
      ? `${found.measure} = ${rounded(effect)}`
      : `|d| > ${LARGEST_EFFECT}`);
  const clearest = (noun: string, count: number, [first]: PairTest[]) =>
    count > 0 &&
    `${counted(count, noun)}, most clearly ${pairText(first, directed)} (${figures(first)}, ${
      pText(first.adjustedPValue)
    }).`;
  const [diffuse, ofVolume] = ["diffuse", "volume"].map((kind) =>
    found.tests.find((test) => test.kind === kind)?.pValue ?? 1
  );
  const places = [
    differing.subnetworks > 0 &&
    `${counted(differing.subnetworks, "subnetwork")}, ${
        differing.subnetworks > 1 ? "the largest " : ""
      }of ` +
      `${counted(subnetwork.edges.length, "edge")} on ${
        counted(subnetwork.nodes.length, "node")
      } (${pText(subnetwork.adjustedPValue)}).`,
    clearest("edge", differing.edges, found.edges),
    differing.nodes > 0 &&
    `${counted(differing.nodes, "node")}, most clearly ${
      found.nodes.slice(0, Math.min(differing.nodes, NAMED)).map(({ node }) => node).join(", ")
    }.`,
    clearest("block", differing.blocks, found.blocks),
    ofVolume <= LEVEL && `The mean weight (${figures(volume!)}, ${pText(ofVolume)}).`,
  ].filter((sentence) => sentence !== false);
  const test = `${pText(pValue)}, from ${counted(found.permutations, "permutation")}`;
  if (pValue > LEVEL) {
    return [
      `There is no evidence that the networks ${verb} ${questionText(found)}: ${test}.`,
      ...places.length > 0
        ? ["Only a test chosen beforehand would show a difference in:", ...places]
        : [],
    ];
  }
  return [
    `The networks ${verb} ${questionText(found)}: ${test}.`,
    ...places.length > 0
      ? [`With family-wise p ≤ ${LEVEL}, the difference shows in:`, ...places]
      : [
        diffuse <= LEVEL
          ? "The difference is spread over many edges, and no one part shows it."
          : "No one part shows it alone.",
      ],
  ];
}

export function methodsOf(found: Found, networks: number, nodes: number, seed: number): string {
  const kind = `${found.directed ? "" : "un"}directed network`;
  return [
    `We tested ${counted(networks, kind)} on ${counted(nodes, "node")} for an effect of ` +
    `${questionText(found)}, with grasscarp ${VERSION}.`,
    `A linear model was fitted to each of ${counted(found.edgeCount, "edge")}.`,
    `P-values came from ${counted(found.permutations, "permutation")} (seed ${seed}) of ` +
    `${PERMUTED[found.permuted]}${
      found.covariates.length > 0
        ? ", by the method of Freedman and Lane (1983), or for the sum over edges that of Smith (Winkler et al., 2014)"
        : ""
    }.`,
    "The overall p-value combined tests of the strongest edge, node and subnetwork" +
    `${
      found.volume ? ", the mean weight" : ""
    } and the sum over all edges, by a weighted harmonic ` +
    "mean that was itself ranked among the permutations.",
    `${found.blocks.length > 0 ? "Edges, nodes and blocks" : "Edges and nodes"} have step-down ` +
    "family-wise p-values (Westfall and Young, 1993), and the edges' variances were moderated.",
    `Subnetworks are connected edges with ${
      found.measure === "η²" ? "F" : "|t|"
    } > ${found.threshold}, ` +
    "tested by their total explained variance, as in the network-based statistic (Zalesky, " +
    "Fornito and Bullmore, 2010).",
  ].join(" ");
}
