/** That charts show how sure a result is, and never more than the data support. */

import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import * as plot from "../../lib/plot/mod.ts";
import { leafOrder, supportedSplits } from "../../lib/plot/parts/tree.ts";
import * as gc from "../../mod.ts";
import { differencesOf, resultOf, sampleNetworks } from "./results.ts";
import { centre, elements, images, marks, texts } from "./svg.ts";

const LABELS = [0, 0, 0, 1, 1, 1, 2, 2];
const [BLUE, ORANGE, GREEN] = [0, 1, 2].map(plot.clusterColour);
const GREY = [0x8a, 0x8f, 0x98];

const words = (chart) => texts(chart).join(" ");
const diamonds = (chart) => marks(chart, "dot").filter(({ fill }) => fill === "currentColor");

/** Network 4 is in doubt, and network 7 is an outlier. */
function unsure(kind, nets) {
  const result = resultOf(kind, LABELS, nets);
  return { ...result, probabilities: result.probabilities.with(4, [0.3, 0.6, 0.1]), outliers: [7] };
}

Deno.test("a split is supported if each side holds most of a group", () => {
  // ((0 1) 2) and ((3 4) 5), which then join.
  const merges = [[0, 1], [6, 2], [3, 4], [8, 5], [7, 9]].map(([left, right]) => ({ left, right }));
  const supported = (...levels) =>
    supportedSplits(merges, levels.map((labels) => ({ labels }))).map(Number).join("");
  assertEquals(supported([0, 0, 0, 0, 0, 0]), "00000");
  assertEquals(supported([0, 0, 0, 1, 1, 1]), "00001");
  assertEquals(supported([0, 1, 0, 1, 1, 1]), "00001");
  assertEquals(supported([0, 0, 0, 1, 1, 1], [0, 0, 0, 1, 1, 2]), "00011");
  assertEquals(supported([0, 1, 2, 0, 1, 2]), "00000");
  assertEquals(leafOrder([{ left: 3, right: 1 }, { left: 4, right: 0 }], 4), [0, 1, 3, 2]);
});

Deno.test("the dendrogram of real groups has a diamond, and that of split noise has none", async () => {
  const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
  const drawn = async (models, seed) => {
    const { networks } = gc.simulateClusters(models, { count: 20, seed });
    return plot.plotDendrogram(await gc.cluster(networks, { k: 2 }));
  };
  for (const seed of [1, 2, 3]) {
    assertEquals(diamonds(await drawn([model, gc.permutedModel(model)], seed)).length, 1);
    const noise = await drawn([model], seed);
    assertEquals(diamonds(noise), []);
    assert(words(noise).includes("support no split"));
    assert(marks(noise, "link").every((branch) => branch["stroke-dasharray"]));
  }
});

Deno.test("a result of format 1 is drawn with nothing invented", () => {
  const { scores: _a, levels: _b, probabilities: _c, ...old } = resultOf("changepoints", LABELS);
  assertEquals(diamonds(plot.plotDendrogram(old)), []);
  assert(!/support|interval|probability/.test(plot.htmlPage("", plot.resultBlocks(old))));
  assertThrows(() => plot.plotPatterns(old), InputError, "has no scores");
  assertThrows(() => plot.plotLevels(old), InputError, "has no levels");
});

Deno.test("doubtful networks are faint or hollow, and outliers are ringed", () => {
  const times = LABELS.map((_, t) => new Date(Date.UTC(2024, 0, 1 + t)));
  const fit = unsure("clusters", sampleNetworks(LABELS, { times, ids: [..."abcdefgh"] }));
  for (const draw of [plot.plotTimeline, plot.plotCalendar]) {
    const faint = marks(draw(fit), "bar").filter((bar) => bar.text && +bar["fill-opacity"] < 1);
    assertEquals(faint.map(({ text }) => text), ["e"]);
  }
  for (const draw of [plot.plotDendrogram, plot.plotPatterns]) {
    const dots = marks(draw(fit), "dot"), place = (id) => centre(dots.find((d) => d.text === id));
    assertEquals(dots.filter(({ fill }) => fill === "white").map(centre), [place("e")]);
    if (draw !== plot.plotPatterns) continue;
    assertEquals(dots.filter(({ stroke }) => stroke === "currentColor").map(centre), [place("h")]);
  }
});

Deno.test("scores are placed in proportion, on the columns that are asked for", () => {
  const fit = { ...resultOf("clusters", [0, 1, 1]), scores: [[0, 0, 0], [1, 10, 8], [0, 40, 4]] };
  const [a, b, c] = marks(plot.plotPatterns(fit, { axes: [1, 2] }), "dot").filter(({ text }) =>
    text
  ).map(centre);
  assertAlmostEquals((b[0] - a[0]) / (c[0] - a[0]), 0.25, 1e-3);
  assertAlmostEquals((b[1] - a[1]) / (c[1] - a[1]), 2, 1e-3);
  assert(texts(plot.plotPatterns(fit, { axes: [0], view: "time" })).includes("Score 1"));
  assertThrows(() => plot.plotPatterns(fit, { axes: [0, 3] }), InputError, "from 0 to 2");
});

Deno.test("a change's whisker spans its interval", () => {
  const fit = resultOf("changepoints", LABELS);
  [fit.changes[0].interval, fit.changes[1].interval] = [[2, 5], [6, 6]];
  const chart = plot.plotChangepoints(fit), [first] = marks(chart, "rect");
  const index = (x) => Math.round(3 * (x - first.x) / first.width);
  assertEquals(marks(chart, "rule").map(({ x1, x2 }) => [index(x1), index(x2)]), [[2, 5]]);
});

Deno.test("a change in a series without noise has words for its strength", async () => {
  const nets = gc.networks([1, 1, 1, 5, 5, 5].map((w) => [[0, w], [w, 0]]));
  const blocks = plot.resultBlocks(await gc.detectChangepoints(nets, { count: 1 }));
  const shown = blocks.map((block) => block.svg ? words(block) : JSON.stringify(block)).join(" ");
  assert(shown.includes("no noise to measure by") && !/1000000|1e\+?6/.test(shown));
});

Deno.test("the evidence rings the answer, and fills in the supported levels", () => {
  const levels = [{ k: 2 }, { k: 4 }], scores = [0, 5, 4, 9, 7];
  const evidence = scores.map((score, n) => ({ k: n + 1, score }));
  const chart = plot.plotEvidence({ ...resultOf("clusters", [0, 1]), levels, evidence });
  const ticks = marks(chart, "x-axis tick label");
  const count = (dot) => ticks.find((tick) => Math.abs(centre(tick)[0] - centre(dot)[0]) < 1).text;
  assertEquals(diamonds(chart).map(count), ["2", "4"]);
  assertEquals(marks(chart, "dot").filter(({ r }) => r === "8").map(count), ["2"]);
});

Deno.test("finer levels lie under the groups that they divide, in the answer's colours", () => {
  const labels = [0, 1, 2, 0, 1, 2, 2], coarse = [0, 1, 0, 0, 1, 0, 0];
  const levels = [{ k: 2, labels: coarse }, { k: 3, labels }];
  const bars = marks(plot.plotLevels({ ...resultOf("clusters", labels), levels }), "bar");
  const unit = bars[1].width / 2;
  assertEquals(
    bars.map(({ fill, width }) => [fill, Math.round(width / unit)]),
    [[GREEN, 5], [ORANGE, 2], [BLUE, 2], [GREEN, 3], [ORANGE, 2]],
  );
});

Deno.test("entries that no member observed are hatched, and are not compared", () => {
  // In group 0, nodes 1 and 2 are each seen, but never together.
  const edges = { sources: [0, 0, 1], targets: [1, 2, 2] };
  const lists = [{ sources: [0], targets: [1], unobservedNodes: [2] }, {
    sources: [0],
    targets: [2],
    unobservedNodes: [1],
  }, edges];
  const fit = resultOf(
    "clusters",
    [0, 0, 1],
    gc.networksFromEdges(lists, { nodes: [0, 1, 2], directed: false }),
  );
  const greyIn = (map) =>
    [0, 1, 2].map((row) =>
      [0, 1, 2].map((column) => {
        const along = Array.from(
          { length: 50 },
          (_, n) => map.at((column + 0.2 + n / 80) / 3, (row + 0.5) / 3),
        );
        const grey = along.filter((colour) => `${colour}` === `${GREY}`).length;
        return grey === 0 ? "." : grey === 50 ? "#" : "/";
      }).join("")
    );
  assertEquals(images(plot.plotCentroids(fit)).maps.map(greyIn), [["...", "../", "./."], [
    "...",
    "...",
    "...",
  ]]);
  assertEquals(greyIn(images(plot.plotDifference(fit)).maps[0]), ["...", "..#", ".#."]);
  assertEquals(marks(plot.plotGraphs(fit), "link").length, 2 + 3);
});

Deno.test("effects are drawn in proportion, and blocks in both directions", () => {
  const fit = resultOf("clusters", LABELS), found = differencesOf(fit);
  const lengths = (show) => {
    const bars = marks(plot.plotEffects(fit, found, { show }), "bar");
    return bars.map(({ width }) => +(width / bars[0].width).toFixed(2));
  };
  assertEquals([lengths("nodes"), lengths("edges")], [[1, 0.75, 0.5, 0.25], [1, 0.5, 1, 0.5]]);
  const chart = plot.plotEffects(fit, found, { show: "blocks" }),
    { bar, maps: [map] } = images(chart);
  assertEquals([map.at(0.25, 0.25), map.at(0.75, 0.75)], [bar.at(0.999, 0), GREY]);
  assertEquals(map.at(0.25, 0.75), map.at(0.75, 0.25));
  assert(elements(chart).some(({ text }) => text === "−1"));
  assertThrows(() => plot.plotEffects(fit, gc.differences(fit)), InputError, "Await it");
});
