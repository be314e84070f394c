import { simulateChangepoints, type SimulationOptions } from "../../mod.ts";
import { answerWith } from "../methods.ts";
import { blocks, clusters, type Family, modelsOf, threeStates } from "../populations.ts";
import type { Setting, Study } from "../study.ts";

function oneChange(name: string, family: Family, variation: SimulationOptions = {}): Setting {
  return {
    name,
    draw: (seed) =>
      simulateChangepoints(modelsOf(family, 2, seed), { lengths: [24, 16], ...variation, seed }),
  };
}

export const intervals: Study = {
  name: "calibration-intervals",
  title: "Intervals for a change",
  description: "One change after 24 of 40 two-block networks on 30 nodes, with the count given. " +
    "A 95% interval should hold the change 19 times in 20, and be narrow.",
  settings: [
    oneChange("Blocks .65/.35", blocks(30, 0.65, 0.35)),
    oneChange("Blocks .56/.44", blocks(30, 0.56, 0.44)),
    oneChange("Blocks .65/.35, persistence .7", blocks(30, 0.65, 0.35), { persistence: 0.7 }),
    oneChange("Blocks .60/.40, drift .4", blocks(30, 0.6, 0.4), { drift: 0.4 }),
  ],
  methods: { grasscarp: answerWith("changepoints", "given") },
  metrics: ["coverage", "width"],
  replicates: { default: 20, full: 80 },
};

export const probabilities: Study = {
  name: "calibration-probabilities",
  title: "Probabilities of labels",
  description: "Faint groups of two-block networks, with the count given. Labels that are given " +
    "a probability of 0.8 should be right 8 times in 10.",
  settings: [
    { name: "Clusters, .60/.40, p = 25", draw: clusters(blocks(25, 0.6, 0.4), [15, 15]) },
    { name: "Clusters, .57/.43, p = 25", draw: clusters(blocks(25, 0.57, 0.43), [15, 15]) },
    {
      name: "States, .57/.43, p = 25",
      draw: threeStates(blocks(25, 0.57, 0.43), 80, 0.9),
      methods: { grasscarp: answerWith("states", "given") },
    },
  ],
  methods: { grasscarp: answerWith("clusters", "given") },
  metrics: ["stated", "right", "reliability"],
  replicates: { default: 15, full: 60 },
};
