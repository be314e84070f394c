import { answerWith, clusterWith, K_MEANS, LEAST_SQUARES } from "../methods.ts";
import { smoothedKMeans } from "../methods.ts";
import { blocks, edgeByEdge, segments, threeStates } from "../populations.ts";
import { type Study, USUAL_REPLICATES } from "../study.ts";

const UNEVEN = [12, 20, 8, 20];

export const changepoints: Study = {
  name: "changepoints",
  title: "Changepoints",
  description: "Series that are constant between changes, with the number of changes given. " +
    "Segments hold 12, 20, 8 and 20 networks. The sparse setting has 10, 15 and 15, and the " +
    "last has 14, 1 and 15. A change counts if it is within one network of a true one.",
  settings: [
    { name: "Blocks .58/.42, p = 30", draw: segments(blocks(30, 0.58, 0.42), UNEVEN) },
    { name: "Blocks .55/.45, p = 50", draw: segments(blocks(50, 0.55, 0.45), UNEVEN) },
    { name: "Blocks .56/.44, p = 50", draw: segments(blocks(50, 0.56, 0.44), UNEVEN) },
    { name: "Blocks .12/.08, p = 80", draw: segments(blocks(80, 0.12, 0.08), [10, 15, 15]) },
    { name: "Full-rank changes, p = 30", draw: segments(edgeByEdge(30, 0.08), UNEVEN) },
    { name: "One odd network, p = 30", draw: segments(blocks(30, 0.68, 0.32), [14, 1, 15]) },
  ],
  methods: {
    "grasscarp": answerWith("changepoints", "given"),
    "Paper's method": answerWith("changepoints", "given", { plain: true }),
    "Least squares": LEAST_SQUARES,
  },
  averaged: true,
  metrics: ["f1", "hausdorff"],
  replicates: USUAL_REPLICATES,
};

export const states: Study = {
  name: "states",
  title: "Latent states",
  description: "Three states that follow a Markov chain, which stays put with chance .9, for 60 " +
    "networks (90 at p = 40). The chain with no memory stays with chance 1/3, so time is no help.",
  settings: [
    { name: "Blocks .60/.40, p = 25", draw: threeStates(blocks(25, 0.6, 0.4), 60, 0.9) },
    { name: "Blocks .56/.44, p = 40", draw: threeStates(blocks(40, 0.56, 0.44), 90, 0.9) },
    { name: "Blocks .55/.45, p = 40", draw: threeStates(blocks(40, 0.55, 0.45), 90, 0.9) },
    { name: "Full-rank states, p = 25", draw: threeStates(edgeByEdge(25, 0.1), 60, 0.9) },
    { name: "No memory, p = 25", draw: threeStates(blocks(25, 0.6, 0.4), 60, 1 / 3) },
  ],
  methods: {
    "grasscarp": answerWith("states", "given"),
    "Paper's method": answerWith("states", "given", { plain: true }),
    ...K_MEANS,
    "Smoothed PCA + k-means": {
      "window 3": smoothedKMeans(1),
      "window 5": smoothedKMeans(2),
    },
    "cluster(), no time": clusterWith(),
  },
  averaged: true,
  metrics: ["ari"],
  replicates: USUAL_REPLICATES,
};
