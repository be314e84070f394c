import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../../lib/base/errors.ts";
import { adjustedRandIndex, centroidError } from "../../../lib/simulation/metrics/mod.ts";
import { changepointScores, summarise } from "../../../lib/simulation/metrics/mod.ts";
import { networks } from "../../../lib/networks/mod.ts";

Deno.test("the adjusted Rand index has its textbook values", () => {
  assertEquals(adjustedRandIndex([0, 0, 1, 1], ["b", "b", "a", "a"]), 1);
  assertAlmostEquals(adjustedRandIndex([0, 0, 1, 2], [0, 0, 1, 1]), 4 / 7);
  assertAlmostEquals(adjustedRandIndex([0, 0, 1, 1], [0, 1, 0, 1]), -0.5);
  assertEquals(adjustedRandIndex([0, 0, 0], [0, 1, 2]), 0);
  for (const trivial of [[0], [0, 0, 0], [0, 1, 2]]) {
    assertEquals(adjustedRandIndex(trivial, trivial), 1);
  }
  assertThrows(() => adjustedRandIndex([0], [0, 1]), InputError, "1 labels");
  assertThrows(() => adjustedRandIndex({ labels: [0] }, [0]), InputError, "fit.labels");
});

Deno.test("centroid error ignores the names of labels, and allows wrong ones", () => {
  const [a, b] = [[[0, 1], [1, 0]], [[2, 0], [0, 0]]];
  const truth = { labels: [0, 0, 1], centroids: networks([a, b]) };
  assertEquals(centroidError({ labels: [1, 1, 0], centroids: networks([b, a]) }, truth), 0);
  const lumped = { labels: [0, 0, 0], centroids: networks([a]) };
  assertAlmostEquals(centroidError(lumped, truth), Math.sqrt((4 + 1 + 1) / 12));
  assertThrows(() => centroidError({ ...lumped, labels: [0] }, truth), InputError, "truth of 3");
});

Deno.test("each changepoint is matched at most once, and as many as can be", () => {
  const scores = changepointScores([30, 9, 11], [10, 20]);
  assertEquals(scores, { precision: 1 / 3, recall: 0.5, f1: 0.4, hausdorff: 10 });
  assertEquals(changepointScores([5, 6], [4, 5]).f1, 1);
  assertEquals(changepointScores([5, 6], [4, 5], { margin: 0 }).f1, 0.5);
});

Deno.test("changepoint scores are defined for empty sets", () => {
  assertEquals(changepointScores([], []), { precision: 1, recall: 1, f1: 1, hausdorff: 0 });
  assertEquals(changepointScores([], [3]), { precision: 1, recall: 0, f1: 0, hausdorff: Infinity });
  const falseAlarm = changepointScores([3], [], { count: 9 });
  assertEquals(falseAlarm, { precision: 0, recall: 1, f1: 0, hausdorff: 9 });
});

Deno.test("a summary gives the mean and its interval, with SciPy's t quantiles", () => {
  const { count, mean, standardError } = summarise([0, 2]);
  assertEquals([count, mean, standardError], [2, 1, 1]);
  const quantiles = { 2: 12.706205, 3: 4.302653, 4: 3.182446, 50: 2.009575, 1001: 1.962339 };
  for (const [length, quantile] of Object.entries(quantiles)) {
    const { low, high, standardError } = summarise(Array.from({ length }, (_, n) => n));
    assertAlmostEquals((high - low) / 2 / standardError, quantile, 1e-6);
  }
  assertEquals(summarise([5]).high, 5);
  assertThrows(() => summarise([1, NaN]), InputError, "finite");
});
