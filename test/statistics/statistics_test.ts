import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { seededRandom } from "../../lib/core/random.ts";
import { thinnedPosterior } from "../../lib/statistics/markov.ts";
import * as stats from "../../lib/statistics/mod.ts";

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
  const posterior = stats.chainPosterior(logs, { shares, persistence, links });
  assertAlmostEquals(posterior.likelihood, Math.log(total), 1e-12);
  marginals.forEach((chance, n) => assertAlmostEquals(posterior.chances[n], chance / total, 1e-12));
});

Deno.test("a series with memory is as many interleaved chains, which restart at a boundary", () => {
  const k = 2, count = 11, memory = 3, shares = [0.3, 0.7], persistence = 0.8;
  const logs = normals(count * k), links = Array.from({ length: count - 1 }, (_, t) => +(t !== 4));
  const thinned = thinnedPosterior(logs, { shares, persistence, links }, memory);
  let likelihood = 0;
  for (const times of [[0, 3], [1, 4], [2], [5, 8], [6, 9], [7, 10]]) {
    const own = Float64Array.from(times.flatMap((t) => [logs[t * k], logs[t * k + 1]]));
    const chain = stats.chainPosterior(own, { shares, persistence, links: [1] });
    likelihood += chain.likelihood;
    times.forEach((t, n) =>
      assertAlmostEquals(thinned.chances[t * k], chain.chances[n * k], 1e-12)
    );
  }
  assertAlmostEquals(thinned.likelihood, likelihood / memory, 1e-12);
});

Deno.test("a cut explains 2/π of a Gaussian and 3/4 of a uniform", () => {
  assertAlmostEquals(stats.bestCut(normals(50_000)).explained, 2 / Math.PI, 0.005);
  assertAlmostEquals(stats.bestCut([...Array(1000).keys()]).explained, 3 / 4, 1e-5);
});

Deno.test("the bound on a variance ratio is the χ² quantile", () => {
  // Tables give 59.703 for 30 degrees of freedom at 0.999, and 135.807 for 100 at 0.99.
  assertAlmostEquals(30 * stats.varianceRatioBound(30, stats.Z_ONE_IN_A_THOUSAND), 59.703, 0.15);
  assertAlmostEquals(100 * stats.varianceRatioBound(100, stats.Z_ONE_IN_A_HUNDRED), 135.807, 0.1);
});

Deno.test("an AR(1) series has its φ and unit variance, and gives back its innovations", () => {
  const shocks = normals(40_000), follows = Array.from(shocks, (_, t) => Number(t % 1000 < 999));
  const series = stats.autoregress(shocks.slice(), 0.8, follows);
  assertAlmostEquals(stats.lagOne(series, follows, 1), 0.8, 0.01);
  assertAlmostEquals(stats.variance(series), 1, 0.05);
  stats.innovations(series, 0.8, follows).forEach((x, t) =>
    assertAlmostEquals(x, shocks[t], 1e-12)
  );
});

Deno.test("groups on a trend give the least-squares slope, and unit residuals", () => {
  const noise = normals(4000), time = noise.map((_, t) => t / 1000);
  const labels = Array.from(noise, (_, t) => t % 2);
  const axis = noise.map((x, t) => 3 * x + 20 * labels[t] + 5 * time[t]);
  const groups = stats.Gaussians.ofLabels(
    new stats.Sample({ axes: [axis], covariates: [time] }),
    labels,
    2,
  );
  assertAlmostEquals(groups.slopes()[0][0], 5, 0.15);
  assertAlmostEquals(Math.exp(groups.logSpread), 3, 0.1);
  assertAlmostEquals(stats.variance(groups.residuals(labels)), 1, 0.01);
});

Deno.test("separation is the distance between means in standard deviations along their line", () => {
  const labels = Array.from({ length: 4000 }, (_, t) => t % 2);
  const axes = [
    normals(4000).map((x, t) => 2 * x + 10 * labels[t]),
    normals(4000, 2).map((x) => 9 * x),
  ];
  assertAlmostEquals(stats.separations(new stats.Sample({ axes }), labels, 2)[0], 5, 0.2);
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
  const sums = new stats.RunningSums([Float64Array.of(1, 3, 100, 7, 9)], 5, new Map([[2, 1]]));
  assertEquals(sums.gain(0, 2, 5), 36);
});
