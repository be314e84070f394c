import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../../lib/base/errors.ts";
import { DisjointSets } from "../../../lib/base/labels.ts";
import { randomPermutation, seededRandom } from "../../../lib/base/random.ts";
import { networks } from "../../../lib/networks/from_matrices.ts";
import { hybridWeights } from "../../../lib/convex/weights/hybrid.ts";
import { type FusionWeight, mergeWeights } from "../../../lib/convex/weights/pairs.ts";
import { rbfWeights } from "../../../lib/convex/weights/rbf.ts";
import { timeWeights } from "../../../lib/convex/weights/time.ts";
import { uniformWeights } from "../../../lib/convex/weights/uniform.ts";

/** One-node networks: points on a line. */
const points = (values: number[], times?: number[]) =>
  networks(values.map((x) => [[x]]), { times });

function parts(weights: FusionWeight[], count: number) {
  const groups = new DisjointSets(count);
  for (const { i, j } of weights) groups.join(i, j);
  return groups.count;
}

function assertSameWeights(actual: FusionWeight[], expected: FusionWeight[]) {
  assertEquals(actual.map(({ i, j }) => [i, j]), expected.map(({ i, j }) => [i, j]));
  actual.forEach(({ weight }, n) => assertAlmostEquals(weight, expected[n].weight));
}

Deno.test("RBF weights follow their formula", () => {
  assertSameWeights(rbfWeights(points([0, 1, 3]), { neighbours: 1, phi: 2 }), [
    { i: 0, j: 1, weight: Math.exp(-2) },
    { i: 1, j: 2, weight: Math.exp(-2 * 4 / Math.sqrt(1 * 4)) },
  ]);
});

Deno.test("RBF weights ignore scale, node order and network order, though distances tie", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seededRandom(seed), count = 14, p = 5;
    const coin = () => Number(random() < 0.5), grid = Array.from({ length: p });
    const matrices = Array.from({ length: count }, () => grid.map(() => grid.map(coin)));
    const order = randomPermutation(count, random), nodes = randomPermutation(p, random);
    const moved = order.map((t) => nodes.map((i) => nodes.map((j) => 0.1 * matrices[t][i][j])));
    const options = { neighbours: 1 + seed % 3 };
    const back = rbfWeights(networks(moved), options)
      .map(({ i, j, weight }) => ({ i: order[i], j: order[j], weight }));
    assertSameWeights(mergeWeights(back, count), rbfWeights(networks(matrices), options));
  }
});

Deno.test("RBF weights connect far groups and a huge outlier, without underflow", () => {
  const values = [0, 1, 2, 1000, 1001, 1002, 5000, 5001, 5002, 1e6];
  const weights = rbfWeights(points(values), { neighbours: 2 });
  assertEquals(parts(weights, values.length), 1);
  assert(weights.every(({ weight }) => weight >= 1e-4 && weight <= 1));
  assertEquals(weights.length, 3 * 3 + 2 + 2);
});

Deno.test("copies of a network cost one link each, and do not crowd out other neighbours", () => {
  const weights = rbfWeights(points([...Array(200).fill(0), 1, 3]));
  assertEquals(weights.length, 199 + 3);
  assertEquals(parts(weights, 202), 1);
  assertEquals(parts(rbfWeights(points([2, 2, 2])), 3), 1);
});

Deno.test("one network has no weights", () => {
  for (const make of [uniformWeights, rbfWeights, timeWeights, hybridWeights]) {
    assertEquals(make(points([1])), []);
  }
});

Deno.test("uniform weights join every pair", () => {
  assertEquals(uniformWeights(points([1, 2, 3, 4, 5])).map((w) => w.weight), Array(10).fill(1));
});

Deno.test("a long gap in time weakens its link", () => {
  const nets = points([1, 2, 3, 4, 5, 6], [0, 2, 4, 24, 26, 27]);
  assertEquals(timeWeights(nets).map((w) => w.weight), [1, 1, 0.1, 1, 1]);
  assertEquals(timeWeights(nets, { gaps: false }), timeWeights(points([1, 2, 3, 4, 5, 6])));
});

Deno.test("hybrid weights link both the next network and a recurrence", () => {
  assertSameWeights(hybridWeights(points([0, 10, 1]), { neighbours: 1, phi: 0, persistence: 3 }), [
    { i: 0, j: 1, weight: 3 },
    { i: 0, j: 2, weight: 1 },
    { i: 1, j: 2, weight: 4 },
  ]);
});

Deno.test("weights refuse bad options", () => {
  assertThrows(() => rbfWeights(points([1]), { neighbours: 0 }), InputError, "neighbours is 0");
  assertThrows(() => hybridWeights(points([1]), { persistence: -1 }), InputError, "persistence");
});
