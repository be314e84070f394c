import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { DisjointSets } from "../../../lib/base/labels.ts";
import { squaredDistance } from "../../../lib/base/linalg/vectors.ts";
import { neighbourWeights } from "../../../lib/convex/weights/neighbours.ts";
import { mergeWeights } from "../../../lib/convex/weights/pairs.ts";
import { nearest, samplePoints } from "../points.ts";

function fromAllPairs(points, { offsets = points.map(() => 0), ...options } = {}) {
  const squared = points.flatMap((a, s) =>
    points.map((b, t) => s === t ? 0 : 1 + offsets[s] + offsets[t] + squaredDistance(a, b))
  );
  return neighbourWeights(squared, points.length, options);
}

function assertSameWeights(actual, expected) {
  assertEquals(actual.map(({ i, j }) => [i, j]), expected.map(({ i, j }) => [i, j]));
  actual.forEach(({ weight }, n) => assertAlmostEquals(weight, expected[n].weight));
}

function partsOf(weights, count) {
  const parts = new DisjointSets(count);
  for (const { i, j } of weights) parts.join(i, j);
  return parts.count;
}

Deno.test("nearest weights are those of all pairs, bridges and offsets included", () => {
  for (const count of [1, 2, 5, 17, 150]) {
    for (const d of [1, 3, 20]) {
      const points = samplePoints({ count, d, k: 6, spread: 10, seed: count });
      const offsets = points.map((_, t) => t % 11 === 3 ? 5 * t : 0);
      for (const options of [{}, { offsets }, { neighbours: 1, phi: 0.5 }]) {
        assertSameWeights(nearest(points, options), fromAllPairs(points, options));
      }
    }
  }
});

Deno.test("tied neighbours on a lattice are all kept", () => {
  const points = Array.from({ length: 64 }, (_, t) => Float64Array.of(t % 8, t >> 3));
  assertSameWeights(nearest(points), fromAllPairs(points));
});

Deno.test("many equal points are connected by a few links each", () => {
  for (const d of [0, 2]) {
    const points = Array.from({ length: 3000 }, (_, t) => new Float64Array(d).fill(t % 3));
    const weights = nearest(points);
    assert(weights.length <= 6 * points.length);
    assertEquals(partsOf(weights, points.length), 1);
  }
});

Deno.test("an approximate search finds nearly every nearest neighbour", () => {
  const points = samplePoints({ count: 2500, d: 10, k: 2 }), weights = nearest(points);
  const linked = new Set(weights.flatMap(({ i, j }) => [`${i} ${j}`, `${j} ${i}`]));
  const found = points.slice(0, 100).filter((point, s) => {
    const squares = points.map((other, t) => t === s ? Infinity : squaredDistance(point, other));
    return linked.has(`${s} ${squares.indexOf(Math.min(...squares))}`);
  });
  assert(found.length >= 97, `${found.length}`);
  assertEquals(partsOf(weights, points.length), 1);
});

Deno.test("merged weights are in order, with repeats added and zeros dropped", () => {
  const link = ([i, j, weight]) => ({ i, j, weight });
  const given = [[3, 1, 1], [0, 2, 0], [0, 3, 2], [1, 3, 4], [2, 1, 0], [1, 2, 8]].map(link);
  assertEquals(mergeWeights(given, 4), [[0, 3, 2], [1, 2, 8], [1, 3, 5]].map(link));
  assertEquals(given[0].weight, 1);
});
