import { assertEquals, assertMatch } from "@std/assert";
import { METRICS } from "../../sims/metrics.ts";
import { findStudy, plotStudy, runStudy } from "../../sims/mod.ts";
import { chanceRange } from "../../sims/report/calibration.ts";
import { reproduceFigures } from "../../sims/report/paper/mod.ts";
import { studyTables } from "../../sims/report/tables.ts";

Deno.test("a figure's verdict follows the scores", async () => {
  const figures = await reproduceFigures(), [{ name: setting }] = findStudy("paper").settings;
  const verdict = (...values) =>
    figures["figure-3"].verdict(
      ["Paper's method", "k-means, spectra", "k-means, edges", "k-means, one start"]
        .map((method, n) => ({ setting, method, metric: "ari", value: values[n] }))
        .concat(
          [["Paper's estimate Û", 0.1], ["Paper's method", 0.2], ["k-means, edges", 0.3]]
            .map(([method, value]) => ({ setting, method, metric: "centroidError", value })),
        ),
    );
  assertEquals(Object.keys(figures), ["figure-1", "figure-2", "figure-3"]);
  assertMatch(verdict(1, 0, 0.3, 0), /^Reproduces:/);
  assertMatch(verdict(1, 0, 1, 0), /^Reproduces in part:/);
  assertMatch(verdict(0.2, 1, 1, 1), /^Does not reproduce:.*0.100.*0.200.*0.300.* 1 of 1/);
});

Deno.test("a label is judged after the groups are matched", () => {
  const fit = {
    labels: [0, 0, 1, 1],
    centroids: { count: 2 },
    probabilities: [[1, 0], [0.62, 0.38], [0.1, 0.9], [0, 1]],
  };
  const points = METRICS.reliability.score(fit, { k: 2, labels: [1, 0, 0, 0] });
  assertEquals(points.map(({ x, value }) => [x, value]), [[1, 1], [0.6, 0], [0.9, 1], [1, 1]]);
});

Deno.test("an interval holds both of its ends, and the table counts those that hold", () => {
  const study = findStudy("calibration-intervals"), truth = { labels: [0, 0, 0, 1, 1, 1] };
  const [{ name: setting }] = study.settings;
  const rows = [[3, 3], [1, 3], [4, 5]].flatMap((interval, replicate) =>
    study.metrics.map((metric) => {
      const value = METRICS[metric].score({ changes: [{ interval }] }, truth);
      return { study: study.name, setting, method: "grasscarp", metric, replicate, value };
    })
  );
  const [table] = studyTables({ rows, seed: 1 }, study);
  assertEquals(table.rows[0], [setting, "2 of 3", "2.0 ± 2.5"]);
});

Deno.test("the band about the diagonal holds the binomial quantiles", () => {
  // SciPy's binom.ppf([0.025, 0.975], n, p).
  assertEquals(chanceRange(20, 0.05), { low: 0, high: 3 / 20 });
  assertEquals(chanceRange(5000, 0.9), { low: 4458 / 5000, high: 4541 / 5000 });
});

Deno.test("charts call the automatic fit by that name, and its old name still works in code", async () => {
  const rows = await runStudy("signal", { replicates: 1, methods: ["grasscarp"] });
  assertEquals(new Set(rows.map(({ method }) => method)), new Set(["grasscarp"]));
  assertEquals(await runStudy("signal", { replicates: 1, methods: ["Automatic fit"] }), rows);
  const { svg } = plotStudy(rows);
  assertEquals([/>Automatic fit</.test(svg), />grasscarp</.test(svg)], [true, false]);
});
