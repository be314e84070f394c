import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { seededRandom } from "../../lib/base/random.ts";
import {
  adjustedRandIndex,
  changepointScores,
  clusterPath,
  detectChangepoints,
  detectStates,
  hideNodes,
  InputError,
  leastSquaresChangepoints,
  networks,
  pcaKMeans,
  simulate,
  simulateChangepoints,
  simulateStates,
  timeWeights,
} from "../../mod.ts";
import { averaged, blocks, reversed, rowsOf } from "./populations.ts";

Deno.test("the changes are counted and placed: none, several, and two networks long", async () => {
  for (const lengths of [[30], [9, 4, 12, 6], [10, 2, 10]]) {
    const truth = simulateChangepoints(blocks(lengths.length), { lengths });
    for (const nets of [truth.networks, reversed(truth.networks, 1e5)]) {
      assertEquals((await detectChangepoints(nets, { q: 2 })).changepoints, truth.changepoints);
    }
  }
});

Deno.test("faint changes are placed better than by exact least squares", async () => {
  const lead = await averaged(3, async (seed) => {
    const models = blocks(3, { p: 50, within: 0.55, between: 0.45 });
    const { networks: nets, changepoints } = simulateChangepoints(models, {
      lengths: [12, 16, 12],
      seed,
    });
    const ours = await detectChangepoints(nets, { count: 2, q: 2 });
    const theirs = await leastSquaresChangepoints(nets, { count: 2 });
    return changepointScores(ours.changepoints, changepoints).f1 -
      changepointScores(theirs.changepoints, changepoints).f1;
  });
  assert(lead > 0.1, `${lead}`);
});

Deno.test("a change names its time, its strength, and the nodes and edges that moved", async () => {
  const random = seededRandom(5),
    nodes = [..."abcdef"],
    times = [...Array(40).keys()].map((t) => 1990 + t / 2);
  // Uniform noise of variance 1/12 on each of 36 entries; a → d gains 6 and a → e gains 3.
  const matrices = times.map((_, t) =>
    nodes.map((from) =>
      nodes.map((to) => random() + (t >= 10 ? { ad: 6, ae: 3 }[from + to] ?? 0 : 0))
    )
  );
  const { changes } = await detectChangepoints(networks(matrices, { nodes, times }));
  assertEquals(changes.map(({ index, time }) => [index, time]), [[10, 1995]]);
  const [{ strength, nodes: moved, edges: [first, second] }] = changes;
  assertEquals(moved.slice(0, 3).map(({ node }) => node), ["a", "d", "e"]);
  assertEquals([first.source, first.target, second.target], ["a", "d", "e"]);
  assertAlmostEquals(first.after - first.before, 6, 0.3);
  assertAlmostEquals(strength, Math.sqrt(45 / (3 * (1 / 10 + 1 / 30))), 1);
});

Deno.test("minLength holds for every count that fits, and others are refused", async () => {
  const { networks: nets } = simulateChangepoints(blocks(3), { lengths: [5, 1, 7] });
  for (const plain of [false, true]) {
    for (const count of [1, 2, 3, undefined]) {
      const fit = await detectChangepoints(nets, { count, minLength: 3, plain, q: 2 });
      const ends = [0, ...fit.changepoints, nets.count];
      assertEquals(fit.changepoints.length, count ?? fit.k - 1);
      assert(ends.slice(1).every((end, n) => end - ends[n] >= 3), `${ends}`);
    }
  }
  await assertRejects(
    () => detectChangepoints(nets, { count: 4, minLength: 3 }),
    InputError,
    "Lower",
  );
});

Deno.test("plain changepoints are the level cut of the path under time weights", async () => {
  const { networks: nets } = simulateChangepoints(blocks(1), { lengths: [16] });
  const path = await clusterPath(nets, { weights: timeWeights(nets) });
  assertEquals(
    (await detectChangepoints(nets, { count: 3, plain: true })).labels,
    path.labels({ k: 4 }),
  );
});

Deno.test("states recur, with their transitions and dwell times", async () => {
  const labels = [..."000001111000222222111100"].map(Number),
    { networks: nets } = simulate(blocks(3), labels);
  const fit = await detectStates(nets);
  assertEquals([fit.labels, fit.dwellTimes], [labels, [[5, 3, 2], [4, 4], [6]]]);
  assertEquals(fit.transitions, [[7 / 9, 1 / 9, 1 / 9], [2 / 8, 6 / 8, 0], [0, 1 / 6, 5 / 6]]);
  assertEquals(
    (await detectStates(hideNodes(nets, { share: 0.2 }), { k: 3, q: 2 })).labels,
    labels,
  );
  assertEquals((await detectStates(simulate(blocks(1), labels.map(() => 0)).networks)).k, 1);
});

Deno.test("faint states are found where PCA and k-means fail", async () => {
  const truth = simulateStates(blocks(3, { p: 40, within: 0.56, between: 0.44 }), { count: 90 });
  const [ours, theirs] = [
    await detectStates(truth.networks, { k: 3, q: 2 }),
    await pcaKMeans(truth.networks, { k: 3 }),
  ]
    .map(({ labels }) => adjustedRandIndex(labels, truth.labels));
  assert(ours > 0.8 && ours > theirs + 0.3, `${ours} against ${theirs}`);
});

Deno.test("a gap in time weakens the link across it", async () => {
  const truth = simulate(blocks(2), [..."0000000011111111"].map(Number)),
    rows = rowsOf(truth.networks);
  const [a, b] = rowsOf(truth.centroids),
    halfway = a.map((row, i) => row.map((x, j) => (x + b[i][j]) / 2));
  const links = async (night: number) => {
    const series = [...rows.slice(0, 8), halfway, ...rows.slice(8)];
    const times = series.map((_, t) => t < night ? t : t + 1000);
    const { path } = await detectStates(networks(series, { times }), { k: 2, q: 2 });
    return [7, 8].map((t) =>
      path.settings.weights.find(({ i, j }) => i === t && j === t + 1)!.weight
    );
  };
  const [nightBefore, nightAfter] = [await links(8), await links(9)];
  assert(nightBefore[0] < nightAfter[0] && nightBefore[1] > nightAfter[1]);
});

Deno.test("a long series of small networks is segmented", async () => {
  const truth = simulateChangepoints(blocks(3, { p: 10 }), { lengths: [200, 30, 170] });
  const { changepoints } = await detectChangepoints(truth.networks, { q: 2 });
  assertEquals(changepointScores(changepoints, truth.changepoints).f1, 1);
});

Deno.test("recordings that no weight joins earn a notice only under the caller's weights", async () => {
  const pair = (w: number) => [[0, w], [w, 0]];
  const nets = networks([1, 1, 5, 5, 1, 1, 5, 5].map(pair), { sequences: [..."aaaabbbb"] });
  const warns = async (options: object) =>
    (await detectChangepoints(nets, options)).notices.some((text) => text.includes("unconnected"));
  assertEquals([await warns({}), await warns({ plain: true })], [false, false]);
  assert(await warns({ weights: timeWeights(nets) }));
});
