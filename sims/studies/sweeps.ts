import { CLUSTERING } from "../methods.ts";
import { blocks, clusters } from "../populations.ts";
import { type Study, USUAL_REPLICATES } from "../study.ts";

const SWEEP = {
  methods: CLUSTERING,
  metrics: ["ari"],
  replicates: USUAL_REPLICATES,
} satisfies Partial<Study>;

export const signal: Study = {
  ...SWEEP,
  name: "signal",
  title: "Signal strength",
  description: "Two clusters of 10 two-block networks on 30 nodes. The edge chances within and " +
    "between blocks lie on either side of .5.",
  sweep: { label: "Within − between" },
  settings: [0.08, 0.12, 0.16, 0.2, 0.24, 0.32].map((x) => ({
    name: "Blocks",
    x,
    draw: clusters(blocks(30, 0.5 + x / 2, 0.5 - x / 2)),
  })),
};

export const nodes: Study = {
  ...SWEEP,
  name: "nodes",
  title: "Number of nodes",
  description: "Two clusters of 10 two-block networks, with edge chances .58 and .42.",
  sweep: { label: "Nodes, p" },
  settings: [15, 25, 35, 50, 70, 100].map((x) => ({
    name: "Blocks",
    x,
    draw: clusters(blocks(x, 0.58, 0.42)),
    slow: x > 70,
  })),
};

export const networks: Study = {
  ...SWEEP,
  name: "networks",
  title: "Number of networks",
  description:
    "Two equal clusters of two-block networks on 25 nodes, with edge chances .58 and .42.",
  sweep: { label: "Networks, T", type: "log" },
  settings: [10, 20, 40, 80, 160].map((x) => ({
    name: "Blocks",
    x,
    draw: clusters(blocks(25, 0.58, 0.42), [x / 2, x / 2]),
    slow: x > 80,
  })),
};
