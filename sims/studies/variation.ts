import { answerWith } from "../methods.ts";
import { type Rival, RIVALS, withRemedies } from "../rivals/informed.ts";
import { drawOf, type Scenario, SCENARIOS } from "../scenarios.ts";
import type { Methods, Study } from "../study.ts";

function methodsFor({ task, remedies }: Scenario, count: keyof Rival): Methods {
  const rival = RIVALS[task][count];
  return {
    "grasscarp": answerWith(task, count),
    "No adjustment": answerWith(task, count, { adjustFor: [] }),
    "Corrected rival": withRemedies(rival, remedies),
    "Uncorrected rival": rival,
  };
}

function design(count: keyof Rival, k?: number): Pick<Study, "settings" | "methods"> {
  const settings = SCENARIOS.map((scenario) => ({
    name: scenario.name,
    draw: drawOf(scenario, k ?? scenario.k),
    methods: methodsFor(scenario, count),
  }));
  return { settings, methods: settings[0].methods };
}

const replicates = { default: 4, full: 16 };

export const variationGiven: Study = {
  name: "variation-given",
  title: "Realistic variation, with the count given",
  description: "Two clusters, two changes or three states, on 20 or 30 nodes, beneath variation " +
    "that is not due to them. An edge persists with chance .8 (changes) or .6 (states). Drift " +
    "moves each edge's chance from 0.6 to 1.4 times its mean, or the reverse. Counts are " +
    "negative binomial, with hubs; the logs of a network's volume and of a node's activity vary " +
    "with standard deviations .6 and .4. Subjects' correlations differ in their loadings and in " +
    "a signal that all regions share. Windows hold 40 frames, and start 10 apart. " +
    '"No adjustment" is the automatic fit with adjustFor: []. The rival is k-means, or least squares for ' +
    "changes, on edges or principal components. The corrected rival is told the kind of " +
    "variation, and gets its best remedy in hindsight: innovations, detrending, Pearson " +
    "residuals, centring or thinning.",
  ...design("given"),
  averaged: true,
  metrics: ["accuracy"],
  replicates,
};

export const variationChosen: Study = {
  name: "variation-chosen",
  title: "Realistic variation, with the count chosen",
  description: "The same populations, with the count left out. The rival chooses it by the gap " +
    "statistic or the silhouette, or by BIC for changes, on up to 5 principal components, " +
    "whichever does best.",
  ...design("chosen"),
  averaged: true,
  metrics: ["accuracy", "rightCount"],
  replicates,
};

export const variationNone: Study = {
  name: "variation-none",
  title: "Realistic variation, with no groups",
  description: "The same variation in a single group, so the right answer is one cluster, no " +
    "change or one state. Subjects still differ from each other. The rival's rule is picked " +
    "afresh, which flatters it: the silhouette can never say one.",
  ...design("chosen", 1),
  averaged: true,
  metrics: ["rightCount"],
  replicates,
};
