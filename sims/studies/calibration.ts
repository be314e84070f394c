import { significance, simulateChangepoints, type SimulationOptions } from "../../mod.ts";
import { analyse, answerWith } from "../methods.ts";
import {
  blocks,
  clusters,
  type Family,
  modelsOf,
  paperModel,
  permuted,
  segments,
  threeStates,
} from "../populations.ts";
import { drawOf, SCENARIOS } from "../scenarios.ts";
import type { Methods, Setting, Study, Task } from "../study.ts";

/** Forces at least one split, and tests it. */
function tested(task: Task): Methods {
  return {
    async grasscarp(nets, { k, ...given }) {
      const fit = await analyse(task, nets, { ...given, k: Math.max(k, 2) });
      return { ...fit, pValue: (await significance(fit, { ...given, replicates: 199 })).pValue };
    },
  };
}

function scenarioSettings(k?: number): Setting[] {
  return SCENARIOS.map((scenario) => ({
    name: scenario.name,
    draw: drawOf(scenario, k ?? scenario.k),
    methods: tested(scenario.task),
  }));
}

export const nulls: Study = {
  name: "calibration-nulls",
  title: "p-values where there are no groups",
  description: "One group is split in two by force, and significance() tests the split with 199 " +
    "simulations. A valid test gives p ≤ 0.05 at most one time in 20. The first three " +
    "populations have independent edges, and the rest are those of realistic variation.",
  settings: [
    { name: "Graphon: clusters", draw: clusters(permuted(paperModel()), [30]) },
    {
      name: "Blocks: changes",
      draw: segments(blocks(25, 0.7, 0.3), [40]),
      methods: tested("changepoints"),
    },
    {
      name: "Blocks: states",
      draw: segments(blocks(25, 0.7, 0.3), [60]),
      methods: tested("states"),
    },
    ...scenarioSettings(1),
  ],
  methods: tested("clusters"),
  metrics: ["rejected", "pValues"],
  replicates: { default: 15, full: 80 },
};

export const power: Study = {
  name: "calibration-power",
  title: "Power of the test",
  description: "The same test where the groups are real, with the count given: three faint " +
    "signals in two-block networks on 30 nodes, then the populations of realistic variation.",
  settings: [
    { name: "Blocks .60/.40: clusters", draw: clusters(blocks(30, 0.6, 0.4), [15, 15]) },
    {
      name: "Blocks .56/.44: changes",
      draw: segments(blocks(30, 0.56, 0.44), [24, 16]),
      methods: tested("changepoints"),
    },
    {
      name: "Blocks .58/.42: states",
      draw: threeStates(blocks(30, 0.58, 0.42), 60, 0.9),
      methods: tested("states"),
    },
    ...scenarioSettings(),
  ],
  methods: tested("clusters"),
  metrics: ["rejected"],
  replicates: { default: 5, full: 20 },
};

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
