/** That each chart shows the numbers it was given. */

import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { randomPermutation, seededRandom } from "../../lib/base/random.ts";
import { networksFromEdges } from "../../lib/networks/from_edges.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import * as plot from "../../lib/plot/mod.ts";
import { DAY, resultOf, sampleNetworks } from "./results.ts";
import { centre, images, marks, texts } from "./svg.ts";

const LABELS = [0, 0, 1, 1, 1, 2, 0, 0];
const [BLUE, ORANGE, GREEN] = [0, 1, 2].map(plot.clusterColour);
const GREY = [0x8a, 0x8f, 0x98];

Deno.test("a heat map colours each entry as its bar says", () => {
  const { bar, maps } = images(plot.plotCentroids(networks([[[0, 4], [1, 2]], [[2, 0], [0, 0]]])));
  assertEquals(maps[0].at(0.25, 0.25), bar.at(0, 0));
  assertEquals(maps[0].at(0.75, 0.25), bar.at(0.999, 0));
  assertEquals(maps[0].at(0.75, 0.75), bar.at(0.5, 0));
  assertEquals(maps[1].at(0.25, 0.25), bar.at(0.5, 0));
});

Deno.test("a heat map diverges for signed weights, but not for a slight dip below zero", () => {
  const drawn = (weight) => plot.plotCentroids(networks([[[0, 1], [weight, 0]]]));
  const [signed, dipping] = [-1, -0.05].map((weight) => images(drawn(weight)));
  assertEquals(signed.maps[0].at(0.25, 0.25), signed.bar.at(0.5, 0));
  assertEquals(dipping.maps[0].at(0.25, 0.25), dipping.bar.at(0, 0));
  assert(texts(drawn(-0.05)).join(" ").includes("beyond the colour bar"));
});

Deno.test("heavy-tailed weights keep their small entries in sight", () => {
  const row = (i) => Array.from({ length: 10 }, (_, j) => i === 0 ? 1000 : j < 5 ? 5 : 0);
  const nets = networks([Array.from({ length: 10 }, (_, i) => row(i))]);
  const contrast = (options) => {
    const [map] = images(plot.plotCentroids(nets, options)).maps;
    return map.at(0.9, 0.5)[0] - map.at(0.1, 0.5)[0];
  };
  assert(contrast() > 30 && contrast({ color: { type: "linear" } }) < 5);
});

Deno.test("long names keep the part that tells them apart", () => {
  const ids = LABELS.map((_, t) => `study-of-mice_sub-${100 + t}_session-1_diffusion`);
  const result = resultOf("clusters", LABELS, sampleNetworks(LABELS, { ids }));
  for (const draw of [plot.plotDendrogram, plot.plotTimeline, plot.plotChangepoints]) {
    assert(texts(draw(result)).includes("…102…"), draw.name);
  }
});

Deno.test("a difference is red where edges grow and blue where they shrink", () => {
  const nets = networks([[[0, 1], [3, 5]], [[0, 3], [1, 5]]]);
  const { bar, maps: [map] } = images(plot.plotDifference(nets));
  const redness = ([red, , blue]) => red - blue;
  assert(redness(map.at(0.75, 0.25)) > 50 && redness(map.at(0.25, 0.75)) < -50);
  assertEquals(map.at(0.75, 0.75), bar.at(0.5, 0));
  const [reversed] = images(plot.plotDifference(nets, { between: [1, 0] })).maps;
  assertEquals(reversed.at(0.75, 0.25), map.at(0.25, 0.75));
});

Deno.test("unobserved entries are grey, not zero", () => {
  const unknown = { unobservedNodes: [3], unobservedPairs: { sources: [0], targets: [2] } };
  const nets = networksFromEdges([{ sources: [0], targets: [1], ...unknown }], {
    nodes: [0, 1, 2, 3],
    directed: false,
  });
  const [map] = images(plot.plotCentroids(nets)).maps, places = [0.1, 0.4, 0.6, 0.9];
  const isGrey = places.map((y) => places.map((x) => +(`${map.at(x, y)}` === `${GREY}`)).join(""));
  assertEquals(isGrey, ["0011", "0001", "1001", "1111"]);
});

Deno.test("the spectral order gathers each block's nodes, through noise", () => {
  for (const blocks of [2, 3, 4, 5]) {
    const random = seededRandom(blocks),
      blockOf = randomPermutation(40, random).map((n) => n % blocks);
    const matrix = blockOf.map((a) => blockOf.map((b) => (a === b ? 0.8 : 0) + 0.3 * random()));
    const nets = networks([matrix], { nodes: blockOf.map((block, node) => `${block}-${node}`) });
    const chart = plot.plotCentroids(nets, { order: "spectral", width: 600 });
    const drawn = marks(chart, "y-axis tick label").map(({ text }) => text[0]).join("");
    assertEquals([drawn.length, drawn.match(/(.)\1*/g).length], [40, blocks], drawn);
  }
});

Deno.test("a cluster has one colour in every chart", () => {
  const result = resultOf("states", LABELS), fills = (shapes) => shapes.map(({ fill }) => fill);
  const runs = [BLUE, ORANGE, GREEN, BLUE];
  assertEquals(fills(marks(plot.plotTimeline(result), "bar")).slice(-4), runs);
  assertEquals(fills(marks(plot.plotChangepoints(result), "rect")), runs);
  assertEquals(fills(marks(plot.plotCentroids(result), "dot")), runs.slice(0, 3));
  assertEquals([...new Set(fills(marks(plot.plotGraphs(result), "dot")))], runs.slice(0, 3));
  const leaves = marks(plot.plotDendrogram(result), "dot").filter(({ text }) => text);
  assertEquals(leaves.length, LABELS.length);
  for (const { text, fill } of leaves) assertEquals(fill, plot.clusterColour(LABELS[text]));
});

Deno.test("a dendrogram cut at λ colours the clusters there", () => {
  const { path } = resultOf("clusters", LABELS);
  const leaves = marks(plot.plotDendrogram(path, { lambda: 25 }), "dot");
  assertEquals(leaves.map(({ text }) => +text), [0, 1, 6, 7, 2, 3, 4, 5]);
  assertEquals(leaves.map(({ fill }) => fill), [...Array(7).fill(BLUE), ORANGE]);
});

Deno.test("a timeline keeps to real time, and leaves its gaps empty", () => {
  const times = [0, 1, 2, 3, 10, 11, 12, 13];
  const result = resultOf("states", LABELS, sampleNetworks(LABELS, { times }));
  const [lane, , , ...runs] = marks(plot.plotTimeline(result), "bar");
  const inTime = (pixels) => Math.round(14 * pixels / lane.width);
  assertEquals(
    runs.map(({ x, width }) => [inTime(x - lane.x), inTime(width)]),
    [[0, 2], [2, 2], [10, 1], [11, 1], [12, 2]],
  );
});

Deno.test("a changepoint's pin stands where its new segment starts", () => {
  const chart = plot.plotChangepoints(resultOf("changepoints", [0, 0, 0, 1, 2, 2]));
  const starts = marks(chart, "rect").slice(1).map(({ x }) => +x);
  assertEquals(marks(chart, "dot").map((dot) => centre(dot)[0]).sort((a, b) => a - b), starts);
});

Deno.test("a calendar lines up weekdays, and hours", () => {
  const dated = (labels, step) => {
    const times = labels.map((_, t) => new Date(Date.UTC(2001, 0, 3) + t * step));
    return plot.plotCalendar(resultOf("states", labels, sampleNetworks(labels, { times })));
  };
  const orange = (chart) => marks(chart, "bar").filter(({ fill }) => fill === ORANGE);
  const weeks = dated(Array.from({ length: 21 }, (_, t) => +(t % 7 === 3)), DAY);
  const saturday = marks(weeks, "y-axis tick label").find(({ text }) => text === "Sat");
  assertEquals(orange(weeks).map(({ y }) => +y), Array(3).fill(centre(saturday)[1]));

  const nights = orange(dated([0, 0, 0, 1, 1, 0, 0, 1], DAY / 4));
  assertEquals(nights.length, 3);
  assert(nights[0].x === nights[2].x && nights[1].y === nights[2].y && +nights[1].x < +nights[0].x);
});

Deno.test("nodes keep their places in every drawing", () => {
  const places = new Map();
  for (const dot of marks(plot.plotGraphs(resultOf("clusters", LABELS)), "dot")) {
    if (dot.text) places.set(dot.text, new Set(places.get(dot.text)).add(`${centre(dot)}`));
  }
  assertEquals([...places.values()].map(({ size }) => size), Array(12).fill(1));
});

Deno.test("fusion paths mark the centroids between steps", () => {
  const steps = [
    { lambda: 0, coordinates: [[-1, -1], [1, 1]] },
    { lambda: 2, coordinates: [[0, 0], [0, 0]] },
  ];
  const dotsAt = (lambda) =>
    marks(plot.plotFusionPaths({ ids: ["a", "b"], explained: [1, 0], steps }, { lambda }), "dot")
      .map((dot) => centre(dot)[0]);
  const [left, right, first, second] = dotsAt(1);
  assertAlmostEquals((second - first) / (right - left), 0.5, 1e-3);
  assertEquals(dotsAt(5).length, 3);
});

Deno.test("scores are placed in proportion, and printed", () => {
  const rows = [0.2, 0.4, 1].map((mean, n) => ({ method: `m${n}`, mean, low: 0, high: 1 }));
  const chart = plot.plotScores(rows), [{ x1, x2 }] = marks(chart, "rule");
  const shares = marks(chart, "dot").map((dot) => ((centre(dot)[0] - x1) / (x2 - x1)).toFixed(2));
  assertEquals(shares, ["0.20", "0.40", "1.00"]);
  assertEquals(marks(chart, "text").map(({ text }) => text), shares);
});
