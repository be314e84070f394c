import { hideNodes, type Networks, networksFromEdges } from "../../mod.ts";
import { answerWith, clusterWith, K_MEANS } from "../methods.ts";
import { paperModel, permuted, segments, withNetworks } from "../populations.ts";
import { type Method, type Setting, type Study, USUAL_REPLICATES } from "../study.ts";
import { SECTION_4 } from "./paper.ts";

/** The same edges, with only the nodes that `absent` lists for each network unobserved. */
function withAbsent(nets: Networks, absent: (t: number) => number[]): Networks {
  const lists = nets.ids.map((_, t) => ({ ...nets.edges(t), unobservedNodes: absent(t) }));
  return networksFromEdges(lists, { nodes: nets.nodes, directed: nets.directed });
}

function readAsZeros(method: Method): Method {
  return (nets, given) => method(withAbsent(nets, () => []), given);
}

export const missing: Study = {
  name: "missing",
  title: "Missing nodes",
  description: "Section 4's simulation, with a share of the nodes hidden at random in each " +
    "network. The two k-means count an unobserved entry as that entry's mean.",
  sweep: { label: "Share of nodes missing" },
  settings: [0.15, 0.3, 0.45, 0.6].map((share) => ({
    name: "Graphon",
    x: share,
    draw(seed) {
      const truth = SECTION_4.draw(seed);
      return withNetworks(truth, hideNodes(truth.networks, { share, seed }));
    },
  })),
  methods: {
    "grasscarp": clusterWith(),
    "Paper's method": clusterWith({ plain: true }),
    ...K_MEANS,
    "Missing read as 0": readAsZeros(clusterWith()),
  },
  metrics: ["ari"],
  replicates: USUAL_REPLICATES,
};

/** A series of 30 in which `replaced(t)` of ten nodes have left, and as many of ten others arrived. */
function turning(name: string, lengths: number[], replaced: (t: number) => number): Setting {
  const absent = (t: number): number[] =>
    Array.from({ length: 10 }, (_, n) => 3 * n + (n < replaced(t) ? 0 : 1));
  return {
    name,
    draw(seed) {
      const truth = segments(permuted(paperModel(30)), lengths)(seed);
      return withNetworks(truth, withAbsent(truth.networks, absent));
    },
  };
}

const sudden = (t: number): number => t < 20 ? 0 : 10, gradual = (t: number): number => t / 3;
const chooseChanges = answerWith("changepoints", "chosen");

export const turnover: Study = {
  name: "turnover",
  title: "Turnover of nodes",
  description: "Series of 30 networks from Section 4's graphon on 30 nodes, of which 10 are " +
    "absent at any time. Ten nodes leave and ten arrive, all after network 20 or one by one. " +
    "The model changes after network 10, or never. The number of changes is left out.",
  settings: [
    turning("Sudden turnover, no change", [30], sudden),
    turning("Gradual turnover, no change", [30], gradual),
    turning("Sudden turnover, one change", [10, 20], sudden),
  ],
  methods: { "grasscarp": chooseChanges, "Missing read as 0": readAsZeros(chooseChanges) },
  metrics: ["f1"],
  replicates: USUAL_REPLICATES,
};
