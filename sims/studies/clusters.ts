import { blockModel, graphonModel } from "../../mod.ts";
import { CLUSTERING } from "../methods.ts";
import { blocks, clusters, edgeByEdge, fixed, paperModel, permuted } from "../populations.ts";
import { unaligned } from "../populations.ts";
import { type Setting, type Study, USUAL_REPLICATES } from "../study.ts";

export const WEAK_SETTINGS: Setting[] = [
  { name: "Graphon, 40% of nodes moved", draw: clusters(permuted(paperModel(), 0.4)) },
  { name: "Graphon, density × .4", draw: clusters(permuted(paperModel(25, 0.4))) },
  { name: "Blocks .60/.40, p = 25", draw: clusters(blocks(25, 0.6, 0.4)) },
  { name: "Blocks .56/.44, p = 50", draw: clusters(blocks(50, 0.56, 0.44)) },
  { name: "Blocks .57/.43, p = 50, k = 3", draw: clusters(blocks(50, 0.57, 0.43), [10, 10, 10]) },
  { name: "Blocks .14/.09, p = 100", draw: clusters(blocks(100, 0.14, 0.09)) },
];

export const weak: Study = {
  name: "weak",
  title: "Weak signals",
  description: "Clusters of 10 networks that are hard to tell apart. The graphon is Section 4's. " +
    '"Blocks a/b" are two-block models with edge chances a within blocks and b between, which ' +
    "differ from cluster to cluster in their members.",
  settings: WEAK_SETTINGS,
  methods: CLUSTERING,
  averaged: true,
  metrics: ["ari"],
  replicates: USUAL_REPLICATES,
};

const p = 30;
const degrees = Array.from({ length: p }, (_, node) => 0.5 + (node % 15) / 14);
const ring = graphonModel((x, y) => 0.4 + 0.15 * Math.cos(2 * Math.PI * (x - y)), { p });
const twoBlocks = blockModel({ p, within: 0.5, between: 0.3 });
const threeBlocks = blockModel({ p, blocks: 3, within: 0.55, between: 0.33 });
const core = blockModel({ p, probabilities: [[0.55, 0.38], [0.38, 0.28]] });
const counts = { weights: "poisson", meanWeight: [[2.4, 1.6], [1.6, 2.4]] } as const;

export const models: Study = {
  name: "models",
  title: "Pairs of models",
  description: "Two clusters of 10 networks on 30 nodes, from models of many kinds. Where one " +
    "model is named, the second cluster has it with its nodes permuted.",
  settings: [
    { name: "Two blocks or three", draw: clusters(fixed(twoBlocks, threeBlocks)) },
    { name: "Two blocks or a core", draw: clusters(fixed(twoBlocks, core)) },
    { name: "Ring graphon", draw: clusters(permuted(ring)) },
    { name: "Disassortative blocks", draw: clusters(blocks(p, 0.3, 0.48)) },
    { name: "Degree-corrected blocks", draw: clusters(blocks(p, 0.4, 0.28, { degrees })) },
    { name: "Directed blocks", draw: clusters(blocks(p, 0.47, 0.33, { directed: true })) },
    { name: "Poisson-weighted blocks", draw: clusters(blocks(p, 0.6, 0.6, counts)) },
    { name: "Full-rank difference", draw: clusters(edgeByEdge(p, 0.12)) },
  ],
  methods: CLUSTERING,
  averaged: true,
  metrics: ["ari"],
  replicates: USUAL_REPLICATES,
};

const erdosRenyi = (chance: number) => blockModel({ p, blocks: 1, within: chance });
const strongBlocks = blockModel({ p, within: 0.7, between: 0.1 });
const heavy = { weights: "exponential", meanWeight: [[1.5, 0.8], [0.8, 1.5]] } as const;

export const limits: Study = {
  name: "limits",
  title: "Settings chosen against us",
  description: "Networks on 30 nodes that deny the method what it leans on: a low-rank " +
    "difference, enough networks in each cluster, light tails, or a difference that lies in " +
    "particular edges. In the last setting each network has blocks of its own, and cluster() is " +
    "not told to align them.",
  settings: [
    { name: "Weak full-rank difference", draw: clusters(edgeByEdge(p, 0.1)) },
    { name: "Density .30 or .35", draw: clusters(fixed(erdosRenyi(0.3), erdosRenyi(0.35))) },
    { name: "Clusters of 18 and 2", draw: clusters(blocks(p, 0.68, 0.32), [18, 2]) },
    { name: "Six clusters of 3", draw: clusters(blocks(p, 0.68, 0.32), [3, 3, 3, 3, 3, 3]) },
    { name: "Exponential weights", draw: clusters(blocks(p, 0.5, 0.5, heavy)) },
    { name: "Blocks or none, unaligned", draw: unaligned(fixed(strongBlocks, erdosRenyi(0.4))) },
  ],
  methods: CLUSTERING,
  metrics: ["ari"],
  replicates: USUAL_REPLICATES,
};
