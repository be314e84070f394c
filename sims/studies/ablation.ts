import { type ClusterOptions, rbfWeights, uniformWeights } from "../../mod.ts";
import { adaptive, answerWith, clusterWith, solveWith, type Weigh } from "../methods.ts";
import { blocks, clusters, segments, threeStates } from "../populations.ts";
import { labelsByPath } from "../rivals/path.ts";
import { drawOf, SCENARIOS } from "../scenarios.ts";
import type { Method, Methods, Setting, Study, Task } from "../study.ts";
import { WEAK_SETTINGS } from "./clusters.ts";

const rbf: Weigh = (nets) => rbfWeights(nets);

/** `cluster` does not polish the cut when it is given weights. */
const weighed = (weigh: Weigh, options: ClusterOptions = {}): Method =>
  clusterWith((nets, given) => ({ weights: weigh(nets, given), ...options }));

export const ablation: Study = {
  name: "ablation",
  title: "What each part contributes",
  description: "Four of the weak settings, with parts of the method changed or taken away. " +
    '"Unpolished" cuts the path of the networks themselves, in the nuclear norm or with another q, ' +
    "passing over lone networks, and moves no network afterwards. Its weights come from the scores " +
    'unless it says otherwise. "No refit" keeps the shrunken centroids of solve(), just past the ' +
    "fusion that leaves k clusters.",
  settings: WEAK_SETTINGS.slice(0, 4),
  methods: {
    "grasscarp": clusterWith(),
    "Denoised refit": clusterWith({ refit: "denoised" }),
    "Unpolished": weighed(adaptive),
    "Unpolished, q = 2": weighed(adaptive, { q: 2 }),
    "Unpolished, q = ∞": weighed(adaptive, { q: Infinity }),
    "Unpolished, RBF weights": weighed(rbf),
    "Unpolished, uniform weights": weighed((nets) => uniformWeights(nets)),
    "Level cut": weighed(adaptive, { plain: true }),
    "Level cut, no refit": solveWith(adaptive),
    "Paper's method": clusterWith({ plain: true }),
    "Paper's, q = 2": clusterWith({ plain: true, q: 2 }),
    "Paper's, q = ∞": clusterWith({ plain: true, q: Infinity }),
    "Paper's, no refit": solveWith(rbf),
  },
  variants: true,
  averaged: true,
  // Each now gives the default's labels.
  formerMethods: {
    "q = 1": clusterWith({ q: 1 }),
    "q = 2": clusterWith({ q: 2 }),
    "q = ∞": clusterWith({ q: Infinity }),
    "No path": clusterWith(),
  },
  metrics: ["ari", "centroidError"],
  replicates: { default: 3, full: 15 },
};

function candidatesFor(task: Task): Methods {
  return {
    "grasscarp, chosen": answerWith(task, "chosen"),
    "Path, chosen": (nets) => labelsByPath(task, nets, undefined),
    "Path's own lifetimes": (nets) => labelsByPath(task, nets, undefined, "lambda"),
    "grasscarp, given": answerWith(task, "given"),
    "Path, given": (nets, { k }) => labelsByPath(task, nets, k),
  };
}

function setting(name: string, task: Task, draw: Setting["draw"]): Setting {
  return {
    name,
    draw: (seed) => Object.assign(draw(seed), { task }),
    methods: candidatesFor(task),
  };
}

const moderate = blocks(30, 0.62, 0.38);

export const ablationPath: Study = {
  name: "ablation-path",
  title: "The convex path against Ward's tree and exact segmentation",
  description:
    "All methods get the same scores and the same test for any structure. The automatic fit takes " +
    'its candidates from Ward\'s tree or from exact segmentation. "Path" takes them from the convex ' +
    "path of the scores, and polishes clusters and states in the same way. Its count is the " +
    "longest-lived by the cuts' sums of squares, or by its own range of log λ.",
  settings: [
    setting("Four clusters", "clusters", clusters(moderate, [12, 8, 6, 4])),
    setting("Ten small clusters", "clusters", clusters(blocks(30, 0.75, 0.25), Array(10).fill(3))),
    setting("Three changes", "changepoints", segments(moderate, [13, 9, 4, 14])),
    setting("Three states", "states", threeStates(moderate, 60, 0.85)),
    ...SCENARIOS.map((one) => ({ ...setting(one.name, one.task, drawOf(one, one.k)), slow: true })),
  ],
  methods: candidatesFor("clusters"),
  variants: true,
  averaged: true,
  metrics: ["accuracy"],
  replicates: { default: 3, full: 15 },
};
