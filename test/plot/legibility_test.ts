/** What a reader must be able to see in a chart or a report. */

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseHTML } from "linkedom";
import { ATTRIBUTE_COLOURS, BLOCK_COLOURS } from "../../lib/plot/colours.ts";
import * as plot from "../../lib/plot/mod.ts";
import { separatingAxes } from "../../lib/plot/parts/axes.ts";
import * as gc from "../../mod.ts";
import { resultOf, sampleNetworks } from "./results.ts";
import { centre, elements, images, marks, texts } from "./svg.ts";

const all = (page, selector) => [...parseHTML(page).document.querySelectorAll(selector)];
const isRed = ([red, , blue]) => red > blue + 20, isBlue = ([red, , blue]) => blue > red + 20;
const triangle = (a, b, c) => [[0, a, b], [a, 0, c], [b, c, 0]];
/** The colours of the edges 0–1, 0–2 and 1–2 in a heat map of three nodes. */
const edgeColours = (map) => [map.at(0.5, 0.1), map.at(0.9, 0.1), map.at(0.9, 0.5)];

Deno.test("a weak negative weight is blue, and zero is in the middle of the scale", () => {
  const nets = gc.networks([triangle(0.9, -0.2, 0.5), triangle(0.9, -0.2, 0.6)]);
  for (const source of [nets, resultOf("states", [0, 1], nets)]) {
    const chart = plot.plotCentroids(source),
      [strong, negative] = edgeColours(images(chart).maps[0]);
    assert(isRed(strong) && isBlue(negative));
    assert(texts(chart).includes("−1"));
  }
});

Deno.test("relative centroids are each less the mean of all the networks", () => {
  const nets = gc.networks([
    triangle(9, 5, 3),
    triangle(9, 5, 3),
    triangle(9, 5, 3),
    triangle(9, 9, 1),
  ]);
  const { maps } = images(
    plot.plotCentroids(resultOf("states", [0, 0, 0, 1], nets), { relative: true }),
  );
  // The mean is (9, 6, 2.5).
  const expected = gc.networks([triangle(0, -1, 0.5), triangle(0, 3, -1.5)]);
  assertEquals(maps.map(edgeColours), images(plot.plotCentroids(expected)).maps.map(edgeColours));
});

Deno.test("groups, attributes and blocks of nodes share no colour", () => {
  const groups = Array.from({ length: 16 }, (_, n) => plot.clusterColour(n));
  assertEquals(new Set([...groups, ...ATTRIBUTE_COLOURS, ...BLOCK_COLOURS]).size, 48);
  const fit = resultOf("clusters", [0, 0, 1, 1]),
    uses = (chart, colour) => chart.svg.includes(colour);
  const byAttribute = plot.plotPatterns(fit, { colorBy: ["a", "b", "a", "b"] });
  const byBlock = plot.plotCentroids(fit, { nodesBy: fit.centroids.nodes.map((_, n) => n % 2) });
  assertEquals(
    [ATTRIBUTE_COLOURS[0], BLOCK_COLOURS[0]].map((
      colour,
    ) => [uses(byAttribute, colour), uses(byBlock, colour)]),
    [[true, false], [false, true]],
  );
});

Deno.test("the axes separate every pair of groups, whatever varies most", () => {
  // Column 0 is wide noise, 1 and 2 both part group 0 from the rest, and only 3 parts 1 from 2.
  const labels = [0, 0, 1, 1, 2, 2];
  const scores = labels.map((label, t) => {
    const noise = t % 2 ? 1 : -1;
    return [
      100 * noise,
      30 * (label > 0) + noise,
      20 * (label > 0) + noise,
      6 * (label > 1) + noise,
    ];
  });
  assertEquals(separatingAxes(scores, labels, 2), [1, 3]);
  assertEquals(separatingAxes(scores, labels.map(() => 0), 2), [0, 1]);
  const shown = texts(plot.plotPatterns({ ...resultOf("clusters", labels), scores }));
  assertEquals(shown.filter((text) => text.startsWith("Score")).sort(), ["Score 2", "Score 4"]);
});

Deno.test("the evidence says that higher is better only if the answer is highest", () => {
  const fit = resultOf("clusters", [0, 0, 1, 1]), rising = [1, 2, 3].map((k) => ({ k, score: k }));
  assertStringIncludes(plot.plotEvidence(fit).svg, "Evidence (higher is better)");
  assertStringIncludes(plot.plotEvidence({ ...fit, geometry: "ranks" }).svg, "Lifetime (higher");
  assert(!plot.plotEvidence({ ...fit, evidence: rising }).svg.includes("higher is better"));
});

Deno.test("what differs covers every group, and compares each with the rest throughout", async () => {
  const labels = [0, 0, 0, 1, 1, 1, 2, 2, 2];
  const weights = [[4, 1, 1], [1, 4, 1], [1, 1, 9]];
  const nets = gc.networks(
    labels.map((label, t) => triangle(...weights[label].map((w) => w + t % 3 / 10))),
  );
  const fit = resultOf("clusters", labels, nets);
  const differences = await Promise.all([2, 0].map((group) => gc.differences(fit, { group })));
  const blocks = plot.resultBlocks(fit, { differences });
  const section = blocks.slice(blocks.findIndex(({ heading }) => heading === "What differs"));
  const chart = section.find(({ svg }) => svg),
    names = [0, 1, 2].map((n) => `Cluster ${n} − the rest`);
  assertEquals(texts(chart).filter((text) => text.includes("the rest")), names);
  // Each group has one heavy edge of its own, which is the only red one in its map.
  const red = images(chart).maps.map((map) => edgeColours(map).map(isRed));
  assertEquals(red.map((own) => own.filter(Boolean).length), [1, 1, 1]);
  assertEquals(red.map((own) => own.indexOf(true)).sort(), [0, 1, 2]);
  assertEquals(
    section.filter(({ heading }) => heading?.endsWith("nodes") && !heading.includes("blocks")).map((
      { heading },
    ) => heading),
    ["Cluster 2 against the rest: nodes", "Cluster 0 against the rest: nodes"],
  );
});

Deno.test("a report has each chart at a phone's width, with text of full size", () => {
  const labels = [0, 0, 1, 1, 2, 2];
  for (const kind of ["clusters", "changepoints", "states"]) {
    const page = plot.htmlPage("Report", plot.resultBlocks(resultOf(kind, labels)));
    const narrow = all(page, "figure > :last-child svg");
    assertEquals(narrow.length, all(page, "figure").length);
    for (const svg of narrow) {
      const width = Number(svg.getAttribute("width"));
      assert(width <= 358 && width / svg.getAttribute("viewBox").split(" ")[2] > 0.95);
    }
  }
});

Deno.test("a timeline takes later networks with their assigned labels", () => {
  const labels = [1, 1, 0, 1], networks = sampleNetworks(labels);
  const probabilities = [[0, 1, 0], [0.4, 0.6, 0], [1, 0, 0], [0, 1, 0]];
  const chart = plot.plotTimeline({ kind: "states", k: 3, labels, probabilities, networks });
  assertEquals(texts(chart).filter((text) => /^State \d$/.test(text)).length, 3);
  assertStringIncludes(chart.svg, "Faint: 1 network");
  assertThrows(
    () => plot.plotTimeline({ k: 2, labels: [0], networks }),
    gc.InputError,
    "of assign",
  );
});

Deno.test("fusion paths are coloured by the clusters that last longest, and have plain ticks", () => {
  const steps = [[0, [-5, -4, 4, 5]], [1, [-4, -4, 3, 4]], [2, [-3, -3, 3, 3]], [50, [0, 0, 0, 0]]]
    .map(([lambda, xs]) => ({ lambda, coordinates: xs.map((x) => [x, x * 1e-15]) }));
  const chart = plot.plotFusionPaths({ steps, ids: ["a", "b", "c", "d"], explained: [1, 0] });
  const dots = marks(chart, "dot").filter(({ text }) => text);
  assertEquals(dots.map(({ fill }) => fill), [0, 0, 1, 1].map(plot.clusterColour));
  assertEquals(new Set(dots.map((dot) => centre(dot)[1])).size, 1);
  assertEquals(texts(chart).filter((text) => /0\.000|e-/.test(text)), []);
});

Deno.test("each metric, and each setting that would collide, gets a panel", () => {
  const rows = ["ari", "error"].flatMap((metric) =>
    [1, 2, 3].map((x) => ({
      method: "ours",
      setting: `x = ${x}`,
      metric,
      x,
      mean: metric === "ari" ? x / 3 : 100 * x,
    }))
  );
  const lines = (chart) =>
    elements(chart).filter((e) => e["aria-label"] === "line" && e.tag === "path");
  const chart = plot.plotSweep(rows), heights = lines(chart).map(({ d }) => d.match(/,[\d.]+/g));
  assertEquals(heights.map(({ length }) => length), [3, 3]);
  assertEquals(heights[0], heights[1]);
  assert(["ari", "error", "300"].every((text) => texts(chart).includes(text)));
  const settings = rows.map(({ metric, ...row }) => ({ ...row, setting: metric }));
  assertEquals(lines(plot.plotSweep(settings)).length, 2);
});

Deno.test("a report marks no split as supported if the groups may be noise", () => {
  const fit = resultOf("clusters", [0, 0, 1, 1]);
  const [real, noise] = [0.01, 0.52].map((pValue) => {
    const significance = { pValue, replicates: 99, nullHypothesis: "One group." };
    const blocks = plot.resultBlocks(fit, { significance });
    return blocks.slice(blocks.findIndex(({ heading }) => heading === "The path")).find(({ svg }) =>
      svg
    );
  });
  assertEquals(real.svg, plot.plotDendrogram(fit).svg);
  assert(
    texts(real).join(" ").includes("Diamonds") && !texts(noise).join(" ").includes("Diamonds"),
  );
});

Deno.test("the timeline draws what assign gives, and the paths of the README's example fan out", async () => {
  const model = gc.graphonModel((x, y) => 1 - Math.max(x, y), { p: 25 });
  const draw = (seed) =>
    gc.simulateClusters([model, gc.permutedModel(model)], { count: 20, seed }).networks;
  const fit = await gc.cluster(draw(1)), later = await gc.assign(fit, draw(2));
  assertStringIncludes(plot.plotTimeline(later).name, "2 clusters");
  const dots = marks(plot.plotFusionPaths(await gc.fusionPaths(fit.path)), "dot").filter((
    { text },
  ) => text);
  assertEquals(dots.map(({ fill }) => fill), fit.labels.map(plot.clusterColour));
  assert(new Set(dots.map((dot) => Math.round(centre(dot)[1]))).size > 10);
});
