import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { canonicalLabels } from "../../../lib/base/labels.ts";
import { seededRandom } from "../../../lib/base/random.ts";
import { finish } from "../../../lib/base/steps.ts";
import { segmentLabels } from "../../../lib/convex/boundaries.ts";
import { costOf, searchGroups } from "../../../lib/analysis/groups/k_means.ts";
import { kernelPoints } from "../../../lib/analysis/groups/kernel.ts";
import { forwardBackward } from "../../../lib/analysis/groups/markov.ts";
import { fitMixture, predict } from "../../../lib/analysis/groups/mixture.ts";
import { searchSegments } from "../../../lib/analysis/groups/segments.ts";
import { cutTree, wardTree } from "../../../lib/analysis/groups/ward.ts";
import { squaredDistance } from "../../../lib/base/linalg/vectors.ts";
import { median, normalDraws, sum } from "../../../lib/base/statistics/mod.ts";
import { range } from "../../inference/fits.ts";

function cloud(count, width, seed, shift = () => 0) {
  const random = seededRandom(seed);
  return range(count).map((t) => normalDraws(width, random).map((x, a) => x + shift(t, a)));
}

Deno.test("each join of Ward's tree is the cheapest, and adds what it says", () => {
  const points = cloud(14, 3, 1), tree = wardTree(points);
  for (let k = 14; k > 1; k--) {
    const labels = cutTree(tree, k), before = costOf(points, labels);
    const merged = range(k).flatMap((a) =>
      range(a).map((b) => costOf(points, canonicalLabels(labels.map((c) => c === a ? b : c))))
    );
    assertAlmostEquals(Math.min(...merged) - before, tree[k - 2].cost, 1e-9);
  }
});

Deno.test("k-means finds planted groups in any order, beyond the counts that it refines", () => {
  for (const k of [3, 20]) {
    const points = cloud(3 * k, k, 2, (t, a) => 20 * Number(t % k === a)),
      truth = points.map((_, t) => t % k);
    assertEquals(canonicalLabels(finish(searchGroups(points)).labels(k)), truth);
    assertEquals(
      canonicalLabels(finish(searchGroups(points.toReversed())).labels(k).reverse()),
      truth,
    );
  }
});

Deno.test("segments are the best of all placings, with a least length and a fixed boundary", () => {
  for (
    const rules of [{ fixed: [], minLength: 1 }, { fixed: [], minLength: 2 }, {
      fixed: [5],
      minLength: 2,
    }]
  ) {
    const points = cloud(12, 2, 3), search = finish(searchSegments(points, rules)), least = [];
    for (let code = 0; code < 2 ** 11; code++) {
      const changes = range(12).filter((t) => t > 0 && code >> t - 1 & 1),
        ends = [0, ...changes, 12];
      if (
        !rules.fixed.every((t) => changes.includes(t)) ||
        ends.some((end, n) => end - ends[n - 1] < rules.minLength)
      ) continue;
      least[changes.length + 1] = Math.min(
        least[changes.length + 1] ?? Infinity,
        costOf(points, segmentLabels(changes, 12)),
      );
    }
    assertEquals(search.gains.length, least.length - 1 - search.least);
    least.forEach((cost, k) => {
      assertAlmostEquals(costOf(points, search.labels(k)), cost, 1e-9);
      if (k > search.least) {
        assertAlmostEquals(search.gains[k - 1 - search.least], least[k - 1] - cost, 1e-9);
      }
    });
  }
});

Deno.test("a long series has its planted changes, few or many", () => {
  for (const length of [700, 25]) {
    const truth = range(2100).map((t) => Math.floor(t / length)),
      points = cloud(2100, 2, 4, (t) => 9 * (truth[t] % 2));
    assertEquals(
      finish(searchSegments(points, { fixed: [], minLength: 1 })).labels(2100 / length),
      truth,
    );
  }
});

Deno.test("kernel points lie at the Gaussian kernel's distances", () => {
  const points = cloud(20, 3, 5).map((point) => point.map((x) => 10 * x)),
    placed = kernelPoints(points);
  const pairs = range(20).flatMap((s) => range(s).map((t) => [s, t]));
  const bandwidth = median(pairs.map(([s, t]) => squaredDistance(points[s], points[t])));
  for (const [s, t] of pairs) {
    const expected = bandwidth * (1 - Math.exp(-squaredDistance(points[s], points[t]) / bandwidth));
    assertAlmostEquals(squaredDistance(placed[s], placed[t]), expected, 2);
  }
});

Deno.test("forward–backward agrees with a sum over every sequence of states", () => {
  const chain = { shares: [0.7, 0.3], transitions: [[0.9, 0.1], [0.4, 0.6]] },
    links = [1, 0.5, 0, 1];
  const likelihoods = cloud(5, 2, 6).map((logs) => [...logs].map(Math.exp)),
    marginals = range(5).map(() => [0, 0]);
  for (let code = 0; code < 32; code++) {
    const states = range(5).map((t) => code >> t & 1);
    const chance = states.reduce((product, state, t) => {
      const link = links[t - 1] ?? 0, step = link && link * chain.transitions[states[t - 1]][state];
      return product * (step + (1 - link) * chain.shares[state]) * likelihoods[t][state];
    }, 1);
    states.forEach((state, t) => marginals[t][state] += chance);
  }
  forwardBackward(likelihoods, chain, links).chances
    .forEach(([first], t) => assertAlmostEquals(first, marginals[t][0] / sum(marginals[t]), 1e-12));
});

Deno.test("a hidden Markov model learns planted means, noise and transitions", () => {
  const truth = range(2000).map((t) => Number(t % 50 < 10)),
    points = cloud(2000, 1, 7, (t) => 2.5 * truth[t]);
  const links = range(1999).map(() => 1), start = points.map(([x]) => Number(x > 1.25));
  const mixture = finish(fitMixture(points, start, { links })),
    { centres, variance, chain } = mixture;
  [[centres[1][0] - centres[0][0], 2.5, 0.15], [variance, 1, 0.1], [
    chain.transitions[1][0],
    0.1,
    0.03,
  ], [chain.transitions[0][1], 0.025, 0.01]]
    .forEach(([found, planted, margin]) => assertAlmostEquals(found, planted, margin));
  assert(
    predict(mixture, points, links).filter(([, chance], t) => Math.round(chance) === truth[t])
      .length > 1950,
  );
});

Deno.test("the chances of a mixture are the posterior, and are flatter where one Gaussian was cut", () => {
  const mixtureOf = (gap) => {
    const points = cloud(1000, 1, 8, (t) => gap * (t % 2 - 0.5));
    return finish(fitMixture(points, points.map(([x]) => Number(x > 0))));
  };
  const chanceAt = (mixture, x) => predict(mixture, [Float64Array.of(x)])[0][1];
  assertAlmostEquals(chanceAt(mixtureOf(5), 0.4), 1 / (1 + Math.exp(-5 * 0.4)), 0.05);
  assert(chanceAt(mixtureOf(0), 0.8) < 0.75);
});
