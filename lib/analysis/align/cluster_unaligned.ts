import { extent } from "simple-statistics";
import { Control, type ControlOptions } from "../../base/control.ts";
import { canonicalLabels } from "../../base/labels.ts";
import { rule, type Rules } from "../../base/options.ts";
import { seededRandom } from "../../base/random.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Evidence } from "../results.ts";
import { Alignment } from "./alignment.ts";
import { coordinatesOf } from "./coordinates.ts";
import { chooseGroups, type Start } from "./count.ts";
import { groupPoints } from "./groups.ts";
import { Layout } from "./layout.ts";
import { overlay } from "./permute.ts";
import { survey } from "./survey.ts";

/** What is known about how the nodes of unaligned networks correspond. */
export interface AlignOptions {
  /** The names of nodes that are the same in every network. They are never moved. */
  fixed?: readonly (string | number)[];
}

export const ALIGN_RULES: Rules<AlignOptions> = {
  fixed: rule(
    "an array of node names",
    (value) => Array.isArray(value) && value.every((x) => ["string", "number"].includes(typeof x)),
  ),
};

/** A clustering of networks whose nodes had to be matched first. */
export interface UnalignedFit<Fit> {
  /** The clustering of the aligned networks. */
  fit: Fit;
  /** Entry [t][i] is the node of network t that stands at position i once it is aligned. */
  permutations: number[][];
  /** Present when k was chosen. */
  evidence?: Evidence[];
  notices: string[];
}

const MOST_ROUNDS = 4, DEFAULT_MAX_K = 10;

/**
 * Clusters networks that each have their own node order, by turns matching nodes and calling
 * `clusterAligned`. Matching makes any group of networks look alike, so the first groups, and k if
 * it is not given, come from distances between pairs, which favour no grouping.
 */
export async function clusterUnaligned<Fit extends { labels: number[] }>(
  nets: Networks,
  clusterAligned: (aligned: Networks, k: number) => Promise<Fit>,
  options: AlignOptions & ControlOptions & { k?: number; maxK?: number; seed?: number } = {},
): Promise<UnalignedFit<Fit>> {
  const control = new Control(options), random = seededRandom(options.seed);
  const { fixed = [] } = options;
  const layout = new Layout([nets], fixed);
  const frame = { size: layout.size, fixed: layout.fixed, directed: nets.directed, control };
  const alignment = new Alignment(layout.matrices, frame);

  const maxK = options.k ?? Math.min(options.maxK ?? DEFAULT_MAX_K, Math.ceil(nets.count / 2));
  const landmarkCount = Math.max(frame.size <= 100 ? 20 : 8, maxK + 2);
  const surveyed = await survey(alignment.shapes, landmarkCount, frame, random);
  const start: Start = options.k
    ? { k: options.k, ...groupPoints(coordinatesOf(surveyed, options.k - 1), options.k, random) }
    : chooseGroups(surveyed, maxK, random);
  const { k, evidence } = start;
  let { labels } = start;
  alignment.begin(labels, surveyed);

  for (let round = 1;; round++) {
    const moved = await alignment.rematch(labels, `Matching nodes, round ${round}`);
    await alignment.faceOneWay(moved);
    const { aligned, permutations } = overlay(nets, layout.permutations(alignment.orders), fixed);
    const fit = await clusterAligned(aligned, k);
    const settled = canonicalLabels(fit.labels).every((label, t) => label === labels[t]);
    if ((settled && round > 1) || round === MOST_ROUNDS) {
      return { fit, permutations, evidence, notices: sizeNotices(nets, layout) };
    }
    labels = canonicalLabels(fit.labels);
  }
}

/** Padding with isolated nodes makes size count as a difference, which is seldom what is meant. */
function sizeNotices(nets: Networks, { lineups }: Layout): string[] {
  const [least, most] = extent(lineups.map(({ busy }) => busy));
  if (!nets.complete || least >= 0.8 * most) return [];
  return [
    `The networks have from ${least} to ${most} nodes with edges, and that counts as a difference ` +
    'between them. If the other nodes are only padding, read them with absentNodes: "unobserved", ' +
    'or build them with pad: "unobserved".',
  ];
}
