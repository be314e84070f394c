// The study of notebook 9. Run it with `deno task sims notebooks/rings.ts`.
import * as gc from "@grasscarp/grasscarp";
import type { Study } from "@grasscarp/grasscarp/sims";

/** Nodes on a ring, whose near neighbours are linked more often than others. */
function ring(signal: number, p: number): gc.Model {
  const nodes = [...Array(p).keys()];
  const chance = (i: number, j: number): number =>
    i === j ? 0 : 0.4 + signal * Math.cos(2 * Math.PI * Math.abs(i - j) / p);
  return gc.matrixModel(nodes.map((i) => nodes.map((j) => chance(i, j))));
}

function draw(signal: number, p: number, seed: number): gc.Simulation {
  const model = ring(signal, p);
  return gc.simulateClusters([model, gc.permutedModel(model, { seed })], { count: 20, seed });
}

/** Splits the networks at their median number of edges. It fails now and then, as real rivals do. */
function byDensity(nets: gc.Networks): string[] {
  const sizes = nets.ids.map((_, t) => nets.edges(t).weights.length);
  if (sizes[0] < 68) throw new Error("Too few edges.");
  const median = sizes.toSorted((a, b) => a - b)[sizes.length >> 1];
  return sizes.map((size) => size < median ? "sparse" : "dense");
}

export default {
  name: "rings",
  title: "Two rings",
  sweep: { label: "Signal", facet: "Nodes" },
  settings: [20, 40].flatMap((p) =>
    [0.1, 0.15, 0.2, 0.3].map((x) => ({ name: `${p}`, x, draw: (seed) => draw(x, p, seed) }))
  ),
  methods: {
    "Automatic fit": gc.cluster,
    "k-means, edges": gc.kMeansOnEdges,
    "By density": byDensity,
  },
  metrics: ["ari"],
  replicates: 10,
} satisfies Study;
