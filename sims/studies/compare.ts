import { seededRandom } from "../../lib/base/random.ts";
import { normalDraws } from "../../lib/base/statistics/mod.ts";
import { meanNetworks } from "../../lib/networks/means.ts";
import { compareGroups, type GroupComparison, type Networks, networks } from "../../mod.ts";
import type { AnyMethod, Methods, Setting, Study } from "../study.ts";

const P = 30, SUBJECTS = 40;

interface Design {
  /** How much higher an edge is in the second group. `z` is a normal value of the edge's own. */
  effect?: (i: number, j: number, z: number) => number;
  /** Each subject's scans, which share its own deviation from the mean. */
  scans?: number;
  /** Whether the scans are before and after, rather than all in the subject's group. */
  paired?: boolean;
  /** Turns a normal value into a weight. NaN is unobserved. */
  weigh?: (value: number, group: number, z: number) => number;
}

/** Site and age move every edge, and the second group is older. The noise has variance 1. */
function setting(
  name: string,
  { effect, scans = 1, paired, weigh = (value) => value }: Design = {},
): Setting {
  return {
    name,
    draw(seed) {
      const random = seededRandom(seed), pattern = () => normalDraws(P * P, random);
      const sites = [pattern(), pattern(), pattern()], ageing = pattern(), own = pattern();
      const cohort = [...normalDraws(SUBJECTS, random)].flatMap((years, subject) => {
        const site = Math.floor(3 * random()), trait = pattern(), age = years + 0.6 * (subject % 2);
        return Array.from({ length: scans }, (_, scan) => {
          const group = (paired ? scan : subject) % 2, noise = pattern(), luck = pattern();
          const entry = (i: number, j: number, e = i * P + j): number => {
            const mean = sites[site][e] + age * ageing[e] + group * (effect?.(i, j, own[e]) ?? 0);
            return weigh(mean + noise[e] + (scans > 1 ? trait[e] : 0), group, luck[e]);
          };
          const nodes = [...Array(P).keys()];
          const matrix = nodes.map((i) =>
            nodes.map((j) => i === j ? 0 : entry(Math.min(i, j), Math.max(i, j)))
          );
          return { matrix, row: { subject, group, site: "xyz"[site], age } };
        });
      });
      const attributes = cohort.map(({ row }) => row),
        labels = attributes.map(({ group }) => group);
      const nets = networks(cohort.map(({ matrix }) => matrix), {
        attributes,
        missing: "unobserved",
      });
      return { networks: nets, k: 2, labels, centroids: meanNetworks(nets, labels) };
    },
  };
}

/** The methods of one replicate read the same comparison. */
const comparisons = new WeakMap<Networks, Promise<GroupComparison>>();

function testing(kind?: GroupComparison["tests"][0]["kind"]): AnyMethod {
  return async (nets, { k: _, ...given }) => {
    const options = { by: "group", covariates: ["site", "age"], permutations: 199, ...given };
    if (!comparisons.has(nets)) comparisons.set(nets, compareGroups(nets, options));
    const found = await comparisons.get(nets)!,
      labels = nets.attributes!.map(({ group }) => group as number);
    const { pValue } = found.tests.find((test) => test.kind === kind) ?? found;
    return { labels, pValue };
  };
}

const methods: Methods = {
  "grasscarp": testing(),
  "Strongest edge": testing("edge"),
  "Strongest node": testing("node"),
  "Largest subnetwork": testing("subnetwork"),
  "Sum over edges": testing("diffuse"),
  "Mean weight": testing("volume"),
};

const DESIGN =
  `Two groups of ${SUBJECTS / 2} subjects on ${P} nodes, where site and age move every ` +
  "edge and one group is older. compareGroups() allows for both, with 199 permutations.";

export const compareLevel: Study = {
  name: "compare-level",
  methodLabels: { grasscarp: "compareGroups" },
  title: "Comparing groups that do not differ",
  description:
    `${DESIGN} The other columns are the tests that its p-value combines. A valid test ` +
    "gives p ≤ 0.05 at most one time in 20.",
  settings: [
    setting("Normal weights"),
    setting("Three scans of each subject", { scans: 3 }),
    setting("Before and after", { scans: 2, paired: true }),
    setting("One group misses more", {
      weigh: (value, group, z) => z > (group ? 0 : 1.5) ? NaN : value,
    }),
    setting("Sparse, and not linear in age", { weigh: (value) => Number(value > 2) }),
  ],
  methods,
  variants: true,
  metrics: ["rejected"],
  replicates: { default: 20, full: 400 },
};

export const comparePower: Study = {
  name: "compare-power",
  methodLabels: { grasscarp: "compareGroups" },
  title: "Power to tell known groups apart",
  description: `${DESIGN} Each other column is one of the tests that it combines, and is at its ` +
    "best on one kind of difference. Effects are in standard deviations.",
  settings: [
    setting("One edge, 1.9", { effect: (_, j) => j < 2 ? 1.9 : 0 }),
    setting("Twelve edges of a node, 0.8", { effect: (i, j) => i === 0 && j <= 12 ? 0.8 : 0 }),
    setting("All edges among six nodes, 0.85", { effect: (_, j) => j < 6 ? 0.85 : 0 }),
    setting("Every edge, ±0.15", { effect: (_i, _j, z) => 0.15 * z }),
    setting("Every edge, +0.05", { effect: () => 0.05 }),
  ],
  methods,
  variants: true,
  averaged: true,
  metrics: ["rejected"],
  replicates: { default: 20, full: 200 },
};
