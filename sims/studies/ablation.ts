import { adaptiveWeights, rbfWeights, uniformWeights } from "../../mod.ts";
import { clusterWith, solveWith } from "../methods.ts";
import type { Method, Study } from "../study.ts";
import { WEAK_SETTINGS } from "./clusters.ts";

const plainCut = (q: number): Method => clusterWith({ plain: true, q });

export const ablation: Study = {
  name: "ablation",
  title: "What each part contributes",
  description: "The defaults, with one part changed at a time, on three of the weak settings. " +
    "The last three rows change the norm of the paper's method, which has RBF weights and a " +
    "level cut.",
  settings: WEAK_SETTINGS.slice(0, 3),
  methods: {
    "grasscarp": clusterWith(),
    "Norm q = 2": clusterWith({ q: 2 }),
    "Norm q = ∞": clusterWith({ q: Infinity }),
    "RBF weights": clusterWith((nets) => ({ weights: rbfWeights(nets) })),
    "Uniform weights": clusterWith((nets) => ({ weights: uniformWeights(nets) })),
    "Level cut": clusterWith((nets, { k, seed }) => ({
      plain: true,
      weights: adaptiveWeights(nets, { k, seed }),
    })),
    "No refit": solveWith(),
    "Denoised refit": clusterWith({ refit: "denoised" }),
    "Paper's, q = 1": plainCut(1),
    "Paper's, q = 2": plainCut(2),
    "Paper's, q = ∞": plainCut(Infinity),
  },
  variants: true,
  averaged: true,
  metrics: ["ari", "centroidError"],
  replicates: { default: 3, full: 30 },
};
