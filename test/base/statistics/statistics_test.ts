import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { seededRandom } from "../../../lib/base/random.ts";
import { chainPosterior } from "../../../lib/analysis/patterns/faint/chain.ts";
import * as stats from "../../../lib/base/statistics/mod.ts";

const normals = (count: number, seed = 1) => stats.normalDraws(count, seededRandom(seed));

Deno.test("forward–backward agrees with a sum over every sequence of states", () => {
  const k = 3, count = 5, shares = [0.5, 0.3, 0.2], links = [1, 0.5, 0, 1], persistence = 0.7;
  const logs = normals(count * k), marginals = new Float64Array(count * k);
  let total = 0;
  for (let code = 0; code < k ** count; code++) {
    const states = Array.from({ length: count }, (_, t) => Math.floor(code / k ** t) % k);
    const chance = states.reduce((product, state, t) => {
      const kept = t === 0 ? 0 : persistence ** (1 / links[t - 1]);
      const step = (1 - kept) * shares[state] + kept * Number(state === states[t - 1]);
      return product * step * Math.exp(logs[t * k + state]);
    }, 1);
    total += chance;
    states.forEach((state, t) => marginals[t * k + state] += chance);
  }
  const posterior = chainPosterior(logs, { shares, persistence, links });
  assertAlmostEquals(posterior.likelihood, Math.log(total), 1e-12);
  marginals.forEach((chance, n) => assertAlmostEquals(posterior.chances[n], chance / total, 1e-12));
});

Deno.test("a cut explains 2/π of a Gaussian and 3/4 of a uniform", () => {
  assertAlmostEquals(stats.bestCut(normals(50_000)).explained, 2 / Math.PI, 0.005);
  assertAlmostEquals(stats.bestCut([...Array(1000).keys()]).explained, 3 / 4, 1e-5);
});

Deno.test("the bound on a variance ratio is the χ² quantile", () => {
  // Tables give 59.703 for 30 degrees of freedom at 0.999, and 135.807 for 100 at 0.99.
  assertAlmostEquals(30 * stats.varianceRatioBound(30, stats.Z_ONE_IN_A_THOUSAND), 59.703, 0.15);
  assertAlmostEquals(100 * stats.varianceRatioBound(100, 2.33), 135.807, 0.1);
});

Deno.test("the normal tail agrees with tables, far out too", () => {
  for (const [z, tail] of [[0, 0.5], [1.96, 0.025], [-1, 0.8413], [5, 2.867e-7]]) {
    assertAlmostEquals(stats.normalAbove(z) / tail, 1, 0.01);
  }
});

Deno.test("the closest unimodal distribution keeps one peak as it is, and fills in a gap", () => {
  const levels = Array.from({ length: 999 }, (_, n) => (n + 1) / 1000);
  const bell = stats.unimodalQuantiles(normals(2000).filter((x) => Math.abs(x) < 2.5));
  assertAlmostEquals(bell(0.8413) - bell(0.5), 1, 0.1);
  const twin = normals(2000).map((x, t) => x + 12 * (t % 2));
  assert(stats.bestCut(twin).explained > 0.95);
  assert(stats.bestCut(levels.map(stats.unimodalQuantiles(twin))).explained < 0.75);
});

Deno.test("running sums give the sum of squares between two stretches", () => {
  const sums = new stats.RunningSums([1, 3, 7, 9].map((x) => Float64Array.of(x)));
  assertEquals(sums.gain(0, 2, 4), 36);
});
