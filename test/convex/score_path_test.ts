import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { decode, encode } from "../../lib/io/saved/encode.ts";
import { Control } from "../../lib/base/control.ts";
import { runStage } from "../../lib/base/steps.ts";
import { scorePath } from "../../lib/convex/score_path.ts";
import { clusterPath, fusionPaths, solve } from "../../mod.ts";
import { assertClose } from "../base/linalg/matrices.ts";
import { chain, nearest, networksAt, samplePoints } from "./points.ts";

const pathOf = (points, weights, options) =>
  runStage(
    "Fusing networks",
    scorePath(networksAt(points), points, { weights, ...options }),
    new Control(options),
  );
const graphsOf = (points) => {
  const time = chain(points.length), near = nearest(points);
  return [time, near, [...time, ...near]];
};

/** The mean, over pairs of networks, of |log| of the ratio of the λ at which two paths fuse them. */
function treeDistance(...paths) {
  const [a, b] = paths.map(({ merges, networks: { ids } }) => {
    const members = ids.map((_, t) => [t]), heights = ids.map(() => []);
    for (const { left, right, lambda } of merges) {
      for (const s of members[left]) {
        for (const t of members[right]) heights[s][t] = heights[t][s] = lambda;
      }
      members.push([...members[left], ...members[right]]);
    }
    return heights.flat();
  });
  return a.reduce((sum, lambda, n) => sum + Math.abs(Math.log(lambda / b[n])), 0) / a.length;
}

Deno.test("a path of scores has the tree of the exact solver on whole networks", async () => {
  for (const d of [1, 2, 6]) {
    const points = samplePoints({ count: 16, d, spread: 2, run: 3, seed: d });
    for (const weights of graphsOf(points)) {
      const exact = await clusterPath(networksAt(points), { q: 2, weights, method: "exact" });
      assert(treeDistance(await pathOf(points, weights), exact) < 0.04);
      assert(treeDistance(await pathOf(points, weights, { method: "exact" }), exact) < 0.015);
    }
  }
});

Deno.test("on a line, the path of a chain is the fused lasso's at every level", async () => {
  const points = samplePoints({ count: 20, d: 1, run: 5 }), weights = chain(20);
  const { merges, networks } = await pathOf(points, weights, { method: "exact", tolerance: 1e-10 });
  for (let m = 1; m < merges.length; m++) {
    if (merges[m].lambda < 1.01 * merges[m - 1].lambda) continue;
    const lambda = (merges[m - 1].lambda + merges[m].lambda) / 2;
    assertEquals((await solve(networks, { lambda, q: 2, weights, tolerance: 1e-11 })).k, 20 - m);
  }
});

Deno.test("a long path of scores finds planted clusters in few steps", async () => {
  const points = samplePoints({ count: 3000, d: 4, spread: 8 }), fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  const path = await pathOf(points, nearest(points), { onProgress });
  assertEquals(path.labels({ k: 3 }), points.map((_, t) => t % 3));
  assert(fractions.length < 300 && fractions.at(-1) === 1);
});

Deno.test("equal scores, no scores, one network and forests all have paths", async () => {
  const line = (...values) => values.map((value) => Float64Array.of(value));
  const { merges } = await pathOf(line(1, 1, 4), chain(3));
  assertEquals(merges[0].lambda, 0);
  assertAlmostEquals(merges[1].lambda, 2);
  const flat = await pathOf(samplePoints({ count: 4, d: 0 }), chain(4));
  assertEquals(flat.merges.map(({ lambda }) => lambda), [0, 0, 0]);
  assertEquals((await fusionPaths(flat)).explained, [0, 0]);
  assertEquals((await pathOf(line(1), [])).merges, []);
  const apart = [{ i: 0, j: 1, weight: 1 }, { i: 3, j: 2, weight: 1e-9 }];
  const forest = await pathOf(line(0, 1, 2, 4, 5), apart);
  assertAlmostEquals(forest.merges[1].lambda, 1e9);
  assertStringIncludes(forest.notices[0], "3 groups unconnected");
});

Deno.test("scores that differ only by rounding do not disturb the rest of the path", async () => {
  const points = samplePoints({ count: 12, d: 2 }), weights = chain(12);
  const withTwin = (gap) => points.with(1, points[0].map((value) => value * (1 + gap)));
  const [equal, close] = await Promise.all(
    [0, 1e-15].map((gap) => pathOf(withTwin(gap), weights, { method: "exact" })),
  );
  equal.merges.slice(1).forEach(({ lambda }, m) =>
    assertAlmostEquals(close.merges[m + 1].lambda / lambda, 1, 0.02)
  );
  const faint = await pathOf(points.slice(0, 3), [weights[0], { ...weights[1], weight: 1e-30 }]);
  const distance = Math.hypot(...points[2].map((z, c) => z - (points[0][c] + points[1][c]) / 2));
  assertAlmostEquals(faint.merges[1].lambda / 1e30, 2 / 3 * distance, 1e-6);
});

Deno.test("a path of scores stops on its signal", async () => {
  const stop = new AbortController(), onProgress = () => stop.abort(new RangeError("enough"));
  const run = () => pathOf(samplePoints(), chain(30), { signal: stop.signal, onProgress });
  await assertRejects(run, RangeError, "enough");
});

Deno.test("a saved path of scores is traced from the scores to their mean", async () => {
  const points = samplePoints(), path = await pathOf(points, nearest(points));
  const reload = (value) => decode(JSON.parse(JSON.stringify(encode(value, "path"))));
  const { steps, space } = await fusionPaths(reload(path));
  const mean = [0, 1].map((c) => points.reduce((sum, point) => sum + point[c], 0) / 30);
  assertEquals([space, steps[0].k, steps.at(-1).k], ["scores", 30, 1]);
  assertClose(
    steps[0].coordinates.flat(),
    points.flatMap(([x, y]) => [x - mean[0], y - mean[1]]),
    1e-9,
  );
  assert(steps.at(-1).coordinates.flat().every((value) => Math.abs(value) < 1e-9));
  path.scores.pop();
  assertThrows(() => reload(path), Error, "bad scores");
});
