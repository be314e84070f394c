/** Charts of whole studies: recordings, attributes, time zones, and very many networks. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import * as plot from "../../lib/plot/mod.ts";
import * as gc from "../../mod.ts";
import { hostileNames, resultOf, sampleNetworks } from "./results.ts";
import { centre, elements, marks, pixels, texts } from "./svg.ts";

const HOUR = 3_600_000;
const [BLUE, ORANGE] = [0, 1].map(plot.clusterColour);

/** Three subjects, who spend 1, 4 and 2 of their four networks in state 0. */
const LABELS = [0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1];
const STUDY = resultOf(
  "states",
  LABELS,
  sampleNetworks(LABELS, {
    sequences: LABELS.map((_, t) => "abc"[t >> 2]),
    attributes: LABELS.map((_, t) => ({ group: t >> 2 === 1 ? "control" : "patient", dose: t })),
    nodeAttributes: Array.from(
      { length: 12 },
      (_, node) => ({ side: node % 2 ? "left" : "right" }),
    ),
    nodes: [..."ABCDEFGHIJKL"],
  }),
);

const rowNames = (chart) => marks(chart, "y-axis tick label").map(({ text }) => text).join("");

Deno.test("each recording gets a row, from its own start, and an attribute sorts the rows", () => {
  const chart = plot.plotTimeline(STUDY), bars = marks(chart, "bar"), [{ x, width }] = bars;
  assertEquals(rowNames(chart), "abc");
  assertEquals(
    bars.map((bar) => [Math.round((bar.x - x) / width), Math.round(bar.width / width), bar.fill]),
    [[0, 1, BLUE], [1, 3, ORANGE], [0, 4, BLUE], [0, 2, BLUE], [2, 2, ORANGE]],
  );
  assertEquals(rowNames(plot.plotTimeline(STUDY, { colorBy: "group" })), "bac");
  assertEquals(rowNames(plot.plotTimeline(STUDY, { colorBy: "dose" })), "State 0State 1");
  const both = { colorBy: "dose", rows: "recordings" };
  assertThrows(() => plot.plotTimeline(STUDY, both), InputError, 'rows: "groups"');
});

Deno.test("recordings in one line are parted, also when their clocks start again", () => {
  const names = {
    sequences: LABELS.map((_, t) => "abc"[t >> 2]),
    times: LABELS.map((_, t) => t % 4),
  };
  const chart = plot.plotChangepoints(
    resultOf("changepoints", LABELS, sampleNetworks(LABELS, names)),
  );
  const [{ x, width }] = marks(chart, "rect");
  assertEquals(marks(chart, "rule").map(({ x1 }) => Math.round((x1 - x) / width)), [4, 8]);
  assertEquals(marks(chart, "x-axis tick label").map(({ text }) => text), ["a", "b", "c"]);
});

Deno.test("clocks are those of the networks' zone, in winter and in summer", () => {
  for (const [month, offset] of [[0, 5], [6, 4]]) {
    // In New York these run from 09:00, and change at noon.
    const labels = [0, 0, 0, 1, 1, 1], start = Date.UTC(2024, month, 8, 9 + offset);
    const names = {
      times: labels.map((_, t) => new Date(start + t * HOUR)),
      timeZone: "America/New_York",
    };
    const fit = resultOf("states", labels, sampleNetworks(labels, names));
    for (const draw of [plot.plotTimeline, plot.plotCalendar, plot.plotLevels]) {
      const chart = draw(fit), change = marks(chart, "bar").find(({ fill }) => fill === ORANGE);
      const tick = marks(chart, "x-axis tick label").find((tick) =>
        Math.abs(centre(tick)[0] - change.x) < 1
      );
      assert(/^12/.test(tick.text), `${draw.name}: ${tick.text}`);
    }
  }
});

Deno.test("an attribute colours the networks: a category by value, and a number by range", () => {
  const fills = (colorBy) =>
    marks(plot.plotPatterns(STUDY, { colorBy, view: "plane" }), "dot").filter(({ text }) => text)
      .map(({ fill }, _, all) => all.findIndex((dot) => dot.fill === fill));
  assertEquals(fills("group"), [0, 0, 0, 0, 4, 4, 4, 4, 0, 0, 0, 0]);
  assertEquals(fills("dose"), [0, 0, 2, 2, 4, 4, 6, 6, 8, 8, 10, 10]);
  const { networks } = STUDY.path, colorBy = hostileNames(12).with(11, null);
  const charts = [plot.plotPatterns, plot.plotTimeline, plot.plotDendrogram, plot.plotLevels]
    .map((draw) => (options) => draw(STUDY, options))
    .concat(
      [plot.plotCentroids, plot.plotGraphs].map((draw) => (options) => draw(networks, options)),
    );
  for (const draw of charts) {
    const shown = texts(draw({ colorBy }));
    assert(shown.includes(colorBy[0]) && shown.includes("unknown"));
    assertThrows(() => draw({ colorBy: "sex" }), InputError, '"group" or "dose"');
  }
});

Deno.test("a node attribute gathers the nodes, also of centroids", () => {
  assertEquals(rowNames(plot.plotDifference(STUDY, { nodesBy: "side" })), "BDFHJLACEGIK");
  assertEquals(
    rowNames(plot.plotCentroids(STUDY, { nodesBy: "side", order: [2, 3, 0, 1] })),
    "DBCA",
  );
  const dots = marks(plot.plotGraphs(STUDY, { nodesBy: "side" }), "dot").filter(({ text }) => text);
  const fill = (name) => dots.find(({ text }) => text === name).fill;
  assert(fill("A") === fill("C") && fill("A") !== fill("B"));
  assertThrows(() => plot.plotCentroids(STUDY, { nodesBy: "lobe" }), InputError, '"side"');
});

Deno.test("each subject's share of a state is a dot, in its category, around their mean", () => {
  const chart = plot.plotOccupancy(STUDY, { by: "group" });
  const [a, b, c] = marks(chart, "dot").filter(({ text, fill }) => text && fill === BLUE).map(
    centre,
  );
  const share = (y) => +(1 - 0.75 * (y - b[1]) / (a[1] - b[1])).toFixed(2);
  assertEquals(share(c[1]), 0.5);
  assert(b[0] < a[0] && b[0] < c[0]);
  const [patients] = marks(chart, "rule");
  assert(Math.abs(share(+patients.y1) - 0.375) < 0.01);
  assertThrows(() => plot.plotOccupancy(STUDY, { by: "dose" }), InputError, '"group"');
  assertThrows(() => plot.plotOccupancy(resultOf("states", LABELS)), InputError, "no subjects");
});

Deno.test("charts of 10,000 networks stay small, and keep a rare state in sight", async () => {
  const labels = Array.from({ length: 10_000 }, (_, t) => t === 5000 ? 2 : (t * t >> 3) % 2);
  const nets = gc.networks(labels.map((label) => [[0, label + 1], [label + 1, 0]]), {
    times: labels.map((_, t) => new Date(t * HOUR)),
  });
  const fit = {
    ...resultOf("states", labels, nets),
    scores: labels.map((label, t) => [label + Math.sin(t), Math.cos(3 * t)]),
  };
  for (const name of ["Timeline", "Calendar", "Patterns", "Dendrogram", "Levels", "Changepoints"]) {
    const chart = plot[`plot${name}`](fit);
    assert(
      elements(chart).length < 2500 && chart.svg.length < 400_000,
      `${name}: ${chart.svg.length}`,
    );
  }
  const chart = plot.plotTimeline(fit), { at } = pixels(await chart.png());
  const lane = marks(chart, "bar")[2], y = (14 + +lane.y + lane.height / 2) / chart.height;
  const green = (x) => (([red, green]) => green - red > 20)(at(x, y));
  const seen = Array.from({ length: 1440 }, (_, n) => n / 1440).filter(green);
  assert(
    seen.length > 0 &&
      seen.every((x) => Math.abs(x * chart.width - 14 - lane.x - lane.width / 2) < 4),
  );
});
