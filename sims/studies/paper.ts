import { CLUSTERING, HASTY_K_MEANS, solveWith } from "../methods.ts";
import { blocks, clusters, paperModel, permuted } from "../populations.ts";
import type { Setting, Study } from "../study.ts";

export const ESTIMATE = "Paper's estimate Û", REFITTED = "Paper's refitted means";

export const SECTION_4: Setting = {
  name: "Section 4's graphon",
  draw: clusters(permuted(paperModel())),
};

export const FIGURE_2: Setting = {
  name: "Figure 2's two blocks",
  draw: clusters(blocks(20, 0.8, 0.2), [5, 5]),
};

const { grasscarp, ...RIVALS } = CLUSTERING;

export const paper: Study = {
  name: "paper",
  title: "The paper's simulations",
  description: "Section 4 draws 20 networks on 25 nodes from W(x, y) = 1 − max(x, y), and " +
    "permutes the nodes of the second cluster. Figure 2 has two block models with different " +
    "members; the paper gives no numbers, so here there are 10 networks on 20 nodes, with edge " +
    "chances of .8 within blocks and .2 between. The paper's estimate Û is the solution itself, from " +
    "solve() with k given. Its refitted means are those of the clusters at a cut of the path, and " +
    "every other method's centroids are means too.",
  settings: [SECTION_4, FIGURE_2],
  methods: { grasscarp, [ESTIMATE]: solveWith(), ...RIVALS, "k-means, one start": HASTY_K_MEANS },
  methodLabels: { "Paper's method": REFITTED },
  metrics: ["ari", "centroidError"],
  replicates: { default: 20, full: 50 },
};
