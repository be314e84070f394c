import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { fusionPaths } from "../../lib/convex/fusion_paths.ts";
import { networkPca } from "../../lib/convex/network_pca.ts";
import { InputError } from "../../lib/base/errors.ts";
import {
  blockModel,
  hideNodes,
  permutedModel,
  simulateClusters,
} from "../../lib/simulation/models/mod.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { clusterPath } from "../../lib/convex/path.ts";

function twoGroups(directed: boolean) {
  const model = blockModel({ p: 12, within: 0.8, between: 0.1, directed });
  return simulateClusters([model, permutedModel(model)], { count: 8 }).networks;
}

Deno.test("fusion paths run from the network-PCA scores to their mean", async () => {
  for (const [q, directed] of [[1, false], [1, true], [2, false], [2, true]] as const) {
    const nets = twoGroups(directed), { scores } = await networkPca(nets);
    const { steps } = await fusionPaths(await clusterPath(nets, { q }));
    assertEquals([steps[0].lambda, steps[0].k, steps.at(-1)!.k], [0, 8, 1]);
    steps[0].coordinates.flat().forEach((x, n) => assertAlmostEquals(x, scores.flat()[n], 1e-6));
    for (const x of steps.at(-1)!.coordinates.flat()) assertAlmostEquals(x, 0, 1e-4);
    for (const { k, coordinates } of steps) assertEquals(new Set(coordinates.map(String)).size, k);
  }
});

Deno.test("fusion paths take missing nodes, and a single network", async () => {
  const nets = hideNodes(twoGroups(false), { share: 0.2 });
  const { steps } = await fusionPaths(await clusterPath(nets));
  assert(steps.every(({ coordinates }) => coordinates.flat().every(Number.isFinite)));
  assertEquals(new Set(steps.at(-1)!.coordinates.map(String)).size, 1);
  const alone = await fusionPaths(await clusterPath(networks([[[0, 1], [1, 0]]])));
  assertEquals(alone.steps, [{ lambda: 0, k: 1, coordinates: [[0, 0]] }]);
});

Deno.test("fusion paths ask for a path", async () => {
  await assertRejects(() => fusionPaths(twoGroups(false) as never), InputError, "clusterPath");
});
