import { blockModel, graphonModel, kMeansOnEdges, kMeansOnSpectra, type Model } from "../../mod.ts";
import { clusterWith } from "../methods.ts";
import { fixed, paperModel, unaligned as shuffled } from "../populations.ts";
import type { Setting, Study } from "../study.ts";

const p = 32;
const twoBlocks = (within: number, between: number) => blockModel({ p, within, between });

/**
 * Edge chances .3 + .22 uᵢuⱼ, where u has mean 0 and variance 1 and is constant on two blocks.
 * Whatever the blocks' sizes, that matrix has the eigenvalues .3p and .22p.
 */
function fixedSpectrum(size: number): Model {
  const u = [Math.sqrt((p - size) / size), -Math.sqrt(size / (p - size))];
  return blockModel({
    blocks: Array.from({ length: p }, (_, node) => node < size ? 0 : 1),
    probabilities: u.map((a) => u.map((b) => 0.3 + 0.22 * (a * b))),
  });
}

const pair = (name: string, ...models: Model[]): Setting => ({
  name,
  draw: shuffled(fixed(...models)),
});

const slow = (setting: Setting): Setting => ({ ...setting, slow: true });

export const unaligned: Study = {
  name: "unaligned",
  title: "Unaligned networks",
  description: "Two clusters of 10 networks on 32 nodes, each network with its own node order. " +
    "The models of a pair have about the same density. In the last pair, blocks of 16 and 16 " +
    "nodes or of 8 and 24 give edge chances with the same eigenvalues.",
  settings: [
    pair(
      "Two blocks or three",
      twoBlocks(0.7, 0.1),
      blockModel({ p, blocks: 3, within: 0.8, between: 0.2 }),
    ),
    slow(pair("Assortative or not", twoBlocks(0.6, 0.2), twoBlocks(0.2, 0.6))),
    slow(pair("Strong blocks or weaker", twoBlocks(0.7, 0.1), twoBlocks(0.6, 0.2))),
    pair("Faint blocks or none", twoBlocks(0.55, 0.25), twoBlocks(0.4, 0.4)),
    slow(pair("Graphon or no structure", paperModel(p), twoBlocks(0.33, 0.33))),
    slow(pair(
      "Ring or two blocks",
      graphonModel((x, y) => 0.4 + 0.38 * Math.cos(2 * Math.PI * (x - y)), { p }),
      twoBlocks(0.65, 0.15),
    )),
    pair("The same spectrum", fixedSpectrum(16), fixedSpectrum(8)),
  ],
  methods: {
    "grasscarp": clusterWith({ align: true }),
    "k-means, spectra": kMeansOnSpectra,
    "k-means, edges": kMeansOnEdges,
  },
  averaged: true,
  metrics: ["ari"],
  replicates: { default: 2, full: 6 },
};
