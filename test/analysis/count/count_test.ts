import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { randomPermutation, seededRandom } from "../../../lib/base/random.ts";
import { finish } from "../../../lib/base/steps.ts";
import { lifetimes, longestLived } from "../../../lib/analysis/count/lifetimes.ts";
import { maxT } from "../../../lib/analysis/count/monte_carlo.ts";
import { Runs } from "../../../lib/analysis/count/runs.ts";
import { stationarityPValue } from "../../../lib/analysis/count/stationarity.ts";
import { mean, normalDraws } from "../../../lib/base/statistics/mod.ts";
import * as gc from "../../../mod.ts";
import { averaged, blocks, reversed, rowsOf } from "../populations.ts";
import { range } from "../../inference/fits.ts";

Deno.test("a count lives from the gain that brought it to the gain that ends it", () => {
  // The gains 10 and 30 are pooled, since the count between them is never the best.
  const lives = lifetimes({ least: 1, gains: [100, 10, 30, 2, 1] }, 1.5);
  assertEquals(lives.map(({ k }) => k), [2, 4, 5, 6]);
  lives.forEach(({ lifetime }, n) =>
    assertAlmostEquals(Math.exp(lifetime), [5, 10, 2 / 1.5, 1][n], 1e-12)
  );
  assertEquals([Infinity, 3, 1].map((most) => longestLived(lives, most)?.k), [4, 2, undefined]);
});

Deno.test("max-T holds its level over several statistics, though it stops early", () => {
  const draw = (random) => [...normalDraws(3, random)].map((x, n) => x * 10 ** n),
    data = seededRandom(5);
  const verdicts = range(1000).map((seed) =>
    finish(maxT([{ observed: draw(data), draw }], { replicates: 199 }, seededRandom(seed, 1)))
  );
  for (const level of [0.05, 0.25]) {
    assertAlmostEquals(mean(verdicts.map(({ pValue }) => +(pValue <= level))), level, 0.03);
  }
  assert(mean(verdicts.map(({ replicates }) => replicates)) < 80);
});

/** AR(1) noise of unit variance in 200 dimensions, plus a shift along each. */
function lasting(count, phi, seed, shift = () => 0) {
  const random = seededRandom(seed);
  let noise = normalDraws(200, random);
  return range(count).map((t) => {
    noise = normalDraws(200, random).map((x, a) => phi * noise[a] + Math.sqrt(1 - phi * phi) * x);
    return noise.map((x, a) => x + shift(t, a));
  });
}

Deno.test("the variogram within runs is that of the noise, whatever lies between them", () => {
  const labels = range(120).map((t) => Math.floor(t / 40)),
    runs = new Runs(labels, range(119).map(() => 1));
  const points = lasting(120, 0.6, 1, (t) => 3 * labels[t]), { values } = runs.variogram(points);
  for (const lag of [1, 2, 4, 8]) assertAlmostEquals(values[lag] / 200, 1 - 0.6 ** lag, 0.04);
  assert(runs.memory(lasting(120, 0.6, 1)) > 10);
  assert(runs.memory(lasting(120, 0, 1, (t) => 3 * labels[t])) < 3);
});

Deno.test("a stationary series is so at any memory, and one with steps is not", () => {
  for (const phi of [0, 0.5, 0.9]) assert(stationarityPValue(lasting(60, phi, 2)) > 0.05);
  assert(
    stationarityPValue(lasting(60, 0.5, 2, (t, a) => Number(Math.floor(t / 20) === a % 3))) < 1e-3,
  );
});

Deno.test("the answer does not depend on the seed, or on the order of nodes or networks", async () => {
  const { networks } = gc.simulateClusters(blocks(3, { within: 0.6, between: 0.4 }), { count: 24 });
  const order = randomPermutation(24, seededRandom());
  for (const options of [{}, { k: 3 }]) {
    const { labels } = await gc.cluster(networks, options);
    assertEquals((await gc.cluster(reversed(networks), { ...options, seed: 9 })).labels, labels);
    const mixed = await gc.cluster(networks.select(order), options);
    assertEquals(gc.adjustedRandIndex(mixed.labels, order.map((t) => labels[t])), 1);
  }
});

Deno.test("unlike networks in a random order seldom have a change", async () => {
  for (const sizes of [[30, 8, 2], [20, 20]]) {
    const { networks } = gc.simulateClusters(blocks(sizes.length), { sizes });
    const shuffled = async (seed) => {
      const order = randomPermutation(40, seededRandom(seed));
      const { k, outliers } = await gc.detectChangepoints(networks.select(order));
      return k > 1 || outliers.length > 0;
    };
    assert(await averaged(40, shuffled) <= 0.1);
  }
});

Deno.test("one odd network is an outlier, and two changes only if they are asked for", async () => {
  const labels = range(40).map((t) => t === 12 ? 2 : Number(t >= 25)),
    { networks } = gc.simulate(blocks(3, { p: 40, within: 0.9, between: 0.1 }), labels);
  const fit = await gc.detectChangepoints(networks);
  assertEquals([fit.changepoints, fit.outliers], [[25], [12]]);
  assertEquals((await gc.detectChangepoints(networks, { count: 3 })).changepoints, [12, 13, 25]);
});

Deno.test("thirty subjects with two scans each are thirty clusters, unless a limit is met", async () => {
  const truth = gc.simulateClusters(blocks(30, { p: 40, blocks: 4, within: 0.9, between: 0.1 }), {
    count: 60,
  });
  const fit = await gc.cluster(truth.networks);
  assertEquals([fit.labels, /limit/.test(fit.notices.join())], [truth.labels, false]);
  assertMatch(
    (await gc.cluster(truth.networks, { maxK: 10 })).notices.join(),
    /limit of 10 clusters. Raise maxK/,
  );
});

Deno.test("bare overlapping windows, and dated networks whose edges last, are one group", async () => {
  const windows = async (seed) => {
    const recorded = gc.simulateSignals([gc.correlationModel({ p: 20 })], { length: 600, seed });
    return (await gc.detectChangepoints(
      gc.networks(rowsOf(recorded.windows({ window: 40, step: 5 }).networks)),
    )).k;
  };
  const dated = async (seed) => {
    const { networks } = gc.simulateChangepoints(blocks(1), {
      lengths: [60],
      persistence: 0.6,
      seed,
    });
    return (await gc.cluster(gc.networks(rowsOf(networks), { times: range(60) }))).k;
  };
  assertEquals([await averaged(4, windows), await averaged(4, dated)], [1, 1]);
});

Deno.test("the fit and significance agree, also once the fit is forced", async () => {
  for (const [seed, within] of [0.5, 0.56, 0.58, 0.6, 0.7].entries()) {
    const { networks } = gc.simulateClusters(blocks(2, { within, between: 1 - within }), {
      count: 30,
      seed,
    });
    const fit = await gc.cluster(networks), { pValue, notice } = await gc.significance(fit);
    assertEquals(notice === undefined, fit.k > 1 === pValue <= 0.05);
    assertEquals((await gc.significance(await gc.cluster(networks, { k: 2 }))).pValue, pValue);
  }
});

Deno.test("the summary says when an answer is shaky, a stretch of time, or one subject's", async () => {
  const clear = await gc.cluster(gc.simulateClusters(blocks(2), { count: 30 }).networks);
  assertEquals([
    clear.levels.map(({ k, steadiness }) => [k, steadiness]),
    /shaky/.test(Deno.inspect(clear)),
  ], [[[2, 1]], false]);
  const shaky = {
    ...clear,
    levels: [{ k: 2, lifetime: 1, steadiness: 0.6 }, { k: 5, lifetime: 0.9 }],
  };
  const { summariseResult } = await import("../../../lib/analysis/summary.ts");
  assertMatch(summariseResult(shaky), /shaky.*0\.60[^]*5 clusters are nearly as good/);

  const labels = [..."000111000111000111222222"].map(Number),
    rows = rowsOf(gc.simulate(blocks(3), labels).networks);
  assertMatch(
    (await gc.detectStates(gc.networks(rows))).notices.join(),
    /stretch of time.*: state 2 \(18 to 23\)/,
  );
  const sequences = labels.map((_, t) => t < 12 ? "ann" : "bob");
  assertMatch(
    (await gc.detectStates(gc.networks(rows, { sequences }), { k: 3 })).notices.join(),
    /one subject only.*state 2 \(bob\)/,
  );
});

Deno.test("a change beneath drift is placed rightly, though the drift is the stronger pattern", async () => {
  const models = blocks(2, { p: 30, within: 0.6, between: 0.4 });
  const error = async (seed) => {
    const { networks } = gc.simulateChangepoints(models, { lengths: [24, 16], drift: 0.4, seed });
    return Math.abs((await gc.detectChangepoints(networks, { count: 1 })).changepoints[0] - 24);
  };
  assert(await averaged(8, error) < 0.5);
});

Deno.test("a step of three standard deviations in the volume alone is a change", async () => {
  const model = gc.countModel(blocks(1)[0], { scale: 5 });
  const found = async (seed) => {
    const { networks } = gc.simulateChangepoints([model], { lengths: [60], seed });
    const logs = normalDraws(60, seededRandom(seed, 7)).map((x, t) => x + 3 * Number(t >= 30));
    const scaled = range(60).map((t) => networks.matrix(t).mul(Math.exp(logs[t] / 5)));
    const { changepoints } = await gc.detectChangepoints(gc.networks(scaled));
    return changepoints.length === 1 && Math.abs(changepoints[0] - 30) <= 1;
  };
  assert(await averaged(10, found) >= 0.8);
});

Deno.test("nodes whose activity varies make no clusters, also where no pattern stands out", async () => {
  const [pattern] = blocks(1, { p: 30, within: 0.7, between: 0.35 });
  const model = gc.countModel(pattern, { scale: 2, dispersion: 0.25, hubs: 0.5 });
  const grouped = async (seed) => {
    const { networks } = gc.simulateClusters([model], {
      count: 30,
      volume: 0.6,
      activity: 0.4,
      seed,
    });
    return (await gc.cluster(networks)).k > 1;
  };
  assert(await averaged(40, grouped) <= 0.1);
});
