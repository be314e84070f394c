import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import {
  cycleColumns,
  learnClock,
  learnCycle,
  placesOf,
} from "../../../lib/analysis/adjust/cycles.ts";
import { applyOffsets, fitOffsets, Regression } from "../../../lib/analysis/adjust/mod.ts";
import { seededRandom } from "../../../lib/base/random.ts";
import { normalDraws } from "../../../lib/base/statistics/mod.ts";
import * as gc from "../../../mod.ts";
import { blocks, rowsOf } from "../populations.ts";
import { range, symmetric } from "../../inference/fits.ts";

const column = (length, of) => Float64Array.from({ length }, (_, t) => of(t));

Deno.test("a regression has the planted slopes, with an intercept for each block and a column twice", () => {
  const [a, b] = [column(30, Math.sin), column(30, (t) => t * t)];
  const regression = new Regression([a, b, a], [0, 10, 30]),
    values = column(30, (t) => 2 * a[t] - 3 * b[t] + (t < 10 ? 5 : 7));
  regression.slopes(values).forEach((slope, n) => assertAlmostEquals(slope, [2, -3, 0][n], 1e-9));
  for (const left of regression.project(values)) assertAlmostEquals(left, 0, 1e-9);
  assertEquals(regression.freedom, 26);
});

Deno.test("a covariate that goes with the groups takes none of their difference", () => {
  const labels = range(200).map((t) => t % 2),
    age = column(200, (t) => Math.sin(t * t) + labels[t]);
  const scores = column(200, (t) => 4 * age[t] + 10 * labels[t] + 3),
    regression = new Regression([age], [0, 200]);
  assert(fitOffsets([scores], regression).offsets.slopes[0][0] > 7);
  const { offsets, adjusted: [own] } = fitOffsets([scores], regression, labels);
  assertAlmostEquals(offsets.slopes[0][0], 4, 0.1);
  assertAlmostEquals(own[1] - own[0], 10, 0.3);
  applyOffsets(offsets, [scores], [age])[0].forEach((score, t) =>
    assertAlmostEquals(score, own[t], 1e-9)
  );
});

Deno.test("a phase comes from the local clock, across a gap and a change of the clocks", () => {
  // Paris moved its clocks on 31 March 2024. These are its 06:00 and 18:00.
  const stamps = [29, 30, 31, 34, 35].flatMap((day) =>
    [6, 18].map((hour) => new Date(Date.UTC(2024, 2, day, hour - (day > 30 ? 2 : 1))))
  );
  const nets = gc.networks(stamps.map(() => [[0, 1], [1, 0]]), {
    times: stamps,
    timeZone: "Europe/Paris",
  });
  const clock = learnClock(nets),
    cycle = learnCycle("1d", clock, nets, "fit"),
    places = placesOf(clock, nets);
  assertEquals([...places], [0, 1, 2, 3, 4, 5, 10, 11, 12, 13]);
  assertEquals([...cycleColumns(cycle, places)[0]], stamps.map((_, t) => t % 2));
});

/** Gaussian edges, plus a random pattern of its own for each effect times that effect. */
function planted(count, effects, options = {}, { seed = 1, spread = () => 1 } = {}) {
  const random = seededRandom(seed),
    patterns = effects.map((_, n) => normalDraws(400, seededRandom(99, n)));
  const matrices = range(count).map((t) => {
    const noise = normalDraws(400, random);
    return symmetric(
      20,
      (i, j) =>
        effects.reduce(
          (sum, of, n) => sum + of(t) * patterns[n][20 * i + j],
          spread(t) * noise[20 * i + j],
        ),
    );
  });
  return gc.networks(matrices, options);
}

Deno.test("a change is found beneath a week and beneath a smooth day, and none without one", async () => {
  for (
    const [period, cycle] of [[7, (t) => 2 * Number(t % 7 > 4)], [
      24,
      (t) => 2 * Math.sin(Math.PI * t / 12),
    ]]
  ) {
    const moved = planted(96, [cycle, (t) => 0.6 * Number(t >= 50)]);
    assertEquals((await gc.detectChangepoints(moved, { period })).changepoints, [50]);
    const still = await gc.detectChangepoints(planted(96, [cycle]), { period });
    assert(still.k === 1 && (await gc.significance(still)).pValue > 0.05);
    assertStringIncludes(
      (await gc.detectChangepoints(moved)).notices.join(),
      `pass period: ${period}.`,
    );
  }
});

Deno.test("steps and noise are not called a cycle", async () => {
  for (const lengths of [[80], [20, 20, 20, 20]]) {
    const { networks } = gc.simulateChangepoints(blocks(lengths.length), { lengths });
    assert(!/cycle/.test((await gc.detectChangepoints(networks)).notices.join()));
  }
});

Deno.test("later networks take their phase from their dates, or go on from the fit", async () => {
  const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)), state = (t) => Math.floor(t / 9) % 2;
  const effects = [(t) => 3 * Number(t % 7 > 4), state],
    cut = (nets, from, to) => nets.select(range(to).slice(from));
  for (const [options, period] of [[{ times: range(100).map(day) }, "1w"], [{}, 7]]) {
    const all = planted(100, effects, options),
      fit = await gc.detectStates(cut(all, 0, 73), { period });
    assertEquals(
      [...fit.labels, ...(await gc.assign(fit, cut(all, 73, 100))).labels],
      range(100).map(state),
    );
  }
});

Deno.test("groups show through site and age, also in new subjects, and one group stays one", async () => {
  const site = (t) => t % 3, age = (t) => Math.sin(t * t), group = (t) => Number(t % 4 > 1);
  const attributes = range(72).map((t) => ({ site: "xyz"[site(t)], age: 40 + 10 * age(t) }));
  const nuisance = [(t) => 2 * Number(site(t) === 1), (t) => 2 * Number(site(t) === 2), age];
  const spread = (t) => 1 + site(t) / 2, covariates = ["site", "age"];
  const draw = (effects, seed) => planted(72, effects, { attributes }, { seed, spread });
  const fit = await gc.cluster(draw([...nuisance, group], 1), { covariates });
  assertEquals([fit.labels, fit.covariates], [range(72).map(group), covariates]);
  assertEquals((await gc.assign(fit, draw([...nuisance, group], 2))).labels, fit.labels);
  const [x, , z] = fit.model.spreads[0].spreads;
  assertAlmostEquals(z / x, 2, 0.35);
  const none = await gc.cluster(draw(nuisance, 1), { covariates });
  assert(none.k === 1 && (await gc.significance(none)).pValue > 0.05);
  assert((await gc.cluster(draw(nuisance, 1))).k > 1);

  const elsewhere = planted(2, [], {
    attributes: [{ site: "w", age: 30 }, { site: "x", age: 30 }],
  });
  await assertRejects(() => gc.assign(fit, elsewhere), gc.InputError, '"site" is "w"');
  await assertRejects(() => gc.assign(fit, planted(2, [])), gc.InputError, 'no attribute "site"');
});

Deno.test("a nuisance that cannot be fitted is refused by name", async () => {
  const rows = rowsOf(planted(6, [])),
    nets = gc.networks(rows, { attributes: [..."aabbcd"].map((site) => ({ site })) });
  const refused = (options, words) =>
    assertRejects(() => gc.detectChangepoints(nets, options), gc.InputError, words);
  await refused({ covariates: ["site"] }, '"site" leaves nothing to find');
  await refused({ period: 7 }, "two whole turns");
  await refused({ period: "1w" }, "have no dates");
  await refused({ period: "weekly" }, "a duration such as");
  await refused({ period: 2, plain: true }, "Leave out plain or period");
});
