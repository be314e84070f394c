import { assertEquals } from "@std/assert";
import { detectChangepoints } from "../../lib/analysis/changepoints.ts";
import { cluster } from "../../lib/analysis/cluster.ts";
import { Control } from "../../lib/base/control.ts";
import { detectStates } from "../../lib/analysis/states.ts";
import { mergeUnlike } from "../../lib/analysis/turnover/discount.ts";
import * as models from "../../lib/simulation/models/mod.ts";
import { networksFromEdges } from "../../lib/networks/from_edges.ts";
import type { Networks } from "../../lib/networks/networks.ts";

const graphon = (p: number) => models.graphonModel((x, y) => 1 - Math.max(x, y), { p });
const runs = (...lengths: number[]) => lengths.flatMap((length, n) => Array(length).fill(n));

/** A third of the nodes leave before network `at`, and another third arrive. */
function withTurnover(nets: Networks, at: number) {
  const lists = nets.ids.map((_, t) => ({
    ...nets.edges(t),
    unobservedNodes: [...nets.nodes.keys()].filter((node) => node % 3 === Number(t < at)),
  }));
  return networksFromEdges(lists, { nodes: nets.nodes, directed: nets.directed });
}

function series(model: models.Model, lengths: number[], seed: number) {
  const regimes = [model, models.permutedModel(model, { seed })].slice(0, lengths.length);
  return models.simulateChangepoints(regimes, { lengths, seed }).networks;
}

Deno.test("turnover of nodes is not a change, with or without a real one nearby", async () => {
  for (let seed = 1; seed <= 3; seed++) {
    for (const lengths of [[30], [10, 20]]) {
      const nets = withTurnover(series(graphon(42), lengths, seed), 20);
      assertEquals((await detectChangepoints(nets, { q: 2 })).labels, runs(...lengths));
      assertEquals((await detectStates(nets, { q: 2 })).labels, runs(...lengths));
    }
  }
});

Deno.test("groups are merged unless they differ where both looked", async () => {
  for (const directed of [false, true]) {
    const model = models.blockModel({ p: 60, within: 0.56, between: 0.44, directed });
    for (const segments of [true, false]) {
      const nets = withTurnover(series(model, [20, 30], 1), 35);
      assertEquals(
        await mergeUnlike(nets, runs(20, 15, 15), new Control(), segments),
        runs(20, 30),
      );
    }
  }
});

Deno.test("clusters are found with 30% of the nodes missing from each network", async () => {
  const nets = models.hideNodes(series(graphon(25), [10, 10], 1), { share: 0.3 });
  assertEquals((await cluster(nets, { k: 2 })).labels, runs(10, 10));
});
