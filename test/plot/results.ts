/** Results built by hand, so that a chart's test knows the answer and needs no solver. */

import { meanNetworks } from "../../lib/networks/means.ts";
import { networksFromEdges } from "../../lib/networks/from_edges.ts";
import { Networks, partsOf } from "../../lib/networks/networks.ts";
import { blockModel, permutedModel, simulate } from "../../lib/simulation/models/mod.ts";
import { ClusterPath } from "../../lib/convex/tree.ts";

export const DAY = 86_400_000;

export const HOSTILE_NAMES = [
  "<script>alert(1)</script>",
  '"><img src=x onerror=alert(1)>',
  "]]> & &amp; <!--",
  "__proto__",
  "東京都 渋谷区",
  "\u202eevil\0\x1b[31m",
  "line\nbreak",
  "half a pair \ud83d",
  "a very long name ".repeat(20),
  "white",
];

/** Hostile names, then plain ones. */
export function hostileNames(length) {
  return Array.from({ length }, (_, n) => HOSTILE_NAMES[n] ?? `name ${n}`);
}

/** Network t comes from the block model of `labels[t]`. */
export function sampleNetworks(labels, { p = 12, density = 1, directed = false, ...names } = {}) {
  const model = blockModel({ p, within: 0.8 * density, between: 0.1 * density, directed });
  const models = [...new Set(labels)].map((seed) => seed ? permutedModel(model, { seed }) : model);
  const nets = simulate(models, labels).networks;
  const lists = labels.map((_, t) => nets.edges(t));
  return networksFromEdges(lists, { nodes: nets.nodes, directed, ...names });
}

/** A tree in which each cluster fuses early, and the clusters fuse late. */
export function pathOf(nets, labels) {
  const merges = [], sizes = labels.map(() => 1), roots = [];
  const join = (left, right, lambda) => {
    merges.push({ left, right, lambda, size: sizes[left] + sizes[right] });
    return sizes.push(merges.at(-1).size) - 1;
  };
  labels.forEach((label, t) => {
    roots[label] = label in roots ? join(roots[label], t, 1 + t / labels.length) : t;
  });
  roots.reduce((left, right, n) => join(left, right, 10 * (n + 1)));
  const settings = { q: 1, weights: [], method: "grasscarp", step: 1.05, tolerance: 1, seed: 1 };
  return new ClusterPath(nets, merges, settings);
}

/** A result of any kind, with the fields of all three. */
export function resultOf(kind, labels, nets = sampleNetworks(labels)) {
  const k = Math.max(...labels) + 1, groups = Array.from({ length: k }, (_, label) => label);
  const changepoints = [...labels.keys()].filter((t) => t > 0 && labels[t] !== labels[t - 1]);
  return {
    kind,
    k,
    labels,
    centroids: meanNetworks(nets, labels),
    networks: nets,
    path: pathOf(nets, labels),
    evidence: [...groups, k, k + 1].map((n) => ({ k: n + 1, score: -((n + 1 - k) ** 2) })),
    scores: labels.map((label, t) => [t % 3, 10 * label]),
    levels: [{ k, labels }],
    probabilities: labels.map((label) => groups.map((group) => Number(group === label))),
    outliers: [],
    settings: {},
    notices: [],
    changepoints,
    changes: changepoints.map((index, n) => (
      { index, id: nets.ids[index], strength: 2 + (7 * n) % 5, nodes: [], edges: [] }
    )),
    transitions: groups.map((from) => groups.map((to) => from === to ? 0.75 : 0.25 / (k - 1))),
    dwellTimes: groups.map(() => [1]),
  };
}

/** The same result, with its networks in two recordings. */
export function withRecordings(result) {
  const { networks: nets, merges, settings } = result.path;
  const sequences = nets.ids.map((_, t) => nets.ids[2 * t < nets.count ? 0 : 1]);
  const networks = new Networks({ ...partsOf(nets), sequences });
  return { ...result, networks, path: new ClusterPath(networks, merges, settings) };
}

/** Made-up differences of group 1 from group 0, on a result's first few nodes. */
export function differencesOf({ centroids: { nodes } }) {
  const contrast = (effect) => ({ mean: 3 + effect, otherMean: 3, difference: effect, effect });
  const nodeBlocks = nodes.map((_, node) => nodes[node % 2]), few = nodes.slice(0, 4);
  return {
    group: 1,
    against: [0],
    nodeBlocks,
    nodes: few.map((node, n) => ({ node, block: nodeBlocks[n], distance: 4 - n, ...contrast(1) })),
    edges: few.map((target, n) => ({ source: nodes[0], target, ...contrast(n % 2 ? -1 : 2) })),
    blocks: few.slice(0, 2).map((target, n) => ({
      source: nodes[0],
      target,
      ...contrast(n ? -1 : 2),
    })),
    notices: [],
  };
}
