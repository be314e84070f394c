import { answerWith, clusterWith } from "../methods.ts";
import { blocks, clusters, paperModel, permuted, segments, threeStates } from "../populations.ts";
import { type Study, USUAL_REPLICATES } from "../study.ts";

const clear = blocks(30, 0.7, 0.3), faint = blocks(30, 0.59, 0.41);
const inSeries = { methods: { grasscarp: answerWith("changepoints", "chosen") } };
const inStates = { methods: { grasscarp: answerWith("states", "chosen") } };

export const count: Study = {
  name: "count",
  title: "Choosing the count",
  description: "The number of clusters, changes or states is left out. Apart from Section 4's " +
    "graphon, these are two-block networks on 30 nodes, with edge chances .7 and .3, or .59 and " +
    '.41 where "faint".',
  settings: [
    { name: "One cluster, graphon", draw: clusters(permuted(paperModel()), [20]) },
    { name: "Two clusters, graphon", draw: clusters(permuted(paperModel())) },
    { name: "Four clusters", draw: clusters(clear, [8, 8, 8, 8]) },
    { name: "Two faint clusters", draw: clusters(faint) },
    { name: "No change", draw: segments(clear, [40]), ...inSeries },
    { name: "Three changes", draw: segments(clear, [13, 9, 4, 14]), ...inSeries },
    { name: "Three faint changes", draw: segments(faint, [13, 9, 4, 14]), ...inSeries },
    { name: "One state", draw: segments(clear, [40]), ...inStates },
    { name: "Three states", draw: threeStates(clear, 60, 0.85), ...inStates },
  ],
  methods: { grasscarp: clusterWith({ k: undefined }) },
  metrics: ["rightCount"],
  replicates: USUAL_REPLICATES,
};
