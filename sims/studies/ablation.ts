import { rbfWeights, uniformWeights } from "../../mod.ts";
import { adaptive, clusterWith, solveWith, type Weigh } from "../methods.ts";
import type { Method, Study } from "../study.ts";
import { WEAK_SETTINGS } from "./clusters.ts";

const rbf: Weigh = (nets) => rbfWeights(nets);

/** `cluster` does not polish the cut when it is given weights. */
const weighed = (weigh: Weigh, plain = false): Method =>
  clusterWith((nets, given) => ({ weights: weigh(nets, given), plain }));

export const ablation: Study = {
  name: "ablation",
  title: "What each part contributes",
  description: "Four of the weak settings, with parts of the method changed or taken away. " +
    "grasscarp traces its path on a few scores of each network. With a q, the path is traced on " +
    "the networks themselves in that Schatten norm, under the same weights. The unpolished and " +
    'level cuts are of that path too, so compare them with "q = 1". ' +
    '"Unpolished" cuts the path, passing over lone networks, and moves no network afterwards. ' +
    '"No refit" keeps the shrunken centroids of solve(), just past the fusion that leaves k ' +
    'clusters. "No path" runs k-means on the scores that the adaptive weights are made from.',
  settings: WEAK_SETTINGS.slice(0, 4),
  methods: {
    "grasscarp": clusterWith(),
    "q = 1": clusterWith({ q: 1 }),
    "q = 2": clusterWith({ q: 2 }),
    "q = ∞": clusterWith({ q: Infinity }),
    "Denoised refit": clusterWith({ refit: "denoised" }),
    "Unpolished": weighed(adaptive),
    "Unpolished, RBF weights": weighed(rbf),
    "Unpolished, uniform weights": weighed((nets) => uniformWeights(nets)),
    "Level cut": weighed(adaptive, true),
    "Level cut, no refit": solveWith(adaptive),
    "Paper's method": clusterWith({ plain: true }),
    "Paper's, q = 2": clusterWith({ plain: true, q: 2 }),
    "Paper's, q = ∞": clusterWith({ plain: true, q: Infinity }),
    "Paper's, no refit": solveWith(rbf),
  },
  variants: true,
  averaged: true,
  metrics: ["ari", "centroidError"],
  replicates: { default: 3, full: 15 },
};
