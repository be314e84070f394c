/** What every chart promises. */

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as Plot from "@observablehq/plot";
import { detectChangepoints } from "../../lib/analysis/mod.ts";
import { InputError } from "../../lib/base/errors.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import * as plot from "../../lib/plot/mod.ts";
import {
  DAY,
  differencesOf,
  HOSTILE_NAMES,
  hostileNames,
  resultOf,
  sampleNetworks,
  withRecordings,
} from "./results.ts";
import { elements, inkOutside, pixels, texts } from "./svg.ts";

const days = (labels) => labels.map((_, t) => new Date(t * DAY));
const studyRows = ({ path }) =>
  path.networks.ids.slice(0, 10).map((name, x) => (
    { method: name, panel: path.networks.ids[x % 2], x, mean: x / 10, low: 0, high: 1 }
  ));

const TURNS = [0, 1, 0, 1, 0, 1, 0, 1];
const CYCLIC = await detectChangepoints(sampleNetworks(TURNS), { period: 2 });

/** Every chart, as a function of one result. */
const CHARTS = {
  plotCalendar: plot.plotCalendar,
  plotCentroids: plot.plotCentroids,
  plotChangepoints: plot.plotChangepoints,
  plotCycle: (_, options) => plot.plotCycle(CYCLIC, options),
  plotDendrogram: plot.plotDendrogram,
  plotDifference: plot.plotDifference,
  plotEffects: (result, options) => plot.plotEffects(result, differencesOf(result), options),
  plotEvidence: plot.plotEvidence,
  plotOccupancy: (result, options) => plot.plotOccupancy(withRecordings(result), options),
  plotGraphs: plot.plotGraphs,
  plotLevels: plot.plotLevels,
  plotPatterns: plot.plotPatterns,
  plotTimeline: plot.plotTimeline,
  plotTransitions: plot.plotTransitions,
  plotCentroidGrid: ({ centroids }, options) =>
    plot.plotCentroidGrid([{ name: centroids.nodes[0], networks: centroids }], options),
  plotComparison: ({ centroids: { nodes, directed } }, options) => {
    const edges = nodes.map((target, n) => (
      { source: nodes[0], target, effect: n % 3 - 0.5, group: "b", against: "a", adjustedPValue: 0 }
    ));
    const subnetworks = [{ nodes, edges, adjustedPValue: 0.01 }];
    const question = { by: nodes[0], groups: [], covariates: [], measure: "d", directed };
    const found = { ...question, pValue: 0.01, edges, subnetworks, differing: { subnetworks: 1 } };
    return plot.plotComparison(found, options);
  },
  plotConvergence: ({ path }, options) => {
    const history = [{ iteration: 1, gap: 0.1 }, { iteration: 2, gap: 0 }];
    return plot.plotConvergence({ [path.networks.ids[0]]: { history } }, options);
  },
  plotCrossValidation: (_, options) => {
    const crossValidation = [[1, 0], [2, 0], [2, 0.1], [2, 0.2], [4, 0]].map((
      [lambda, nuclear],
    ) => (
      { lambda, nuclear, error: Math.abs(lambda - 2) + nuclear, standardError: 0.1, risk: lambda }
    ));
    const settings = { crossValidated: ["lambda", "nuclear"] };
    return plot.plotCrossValidation({ lambda: 2, nuclear: 0, crossValidation, settings }, options);
  },
  plotFusionPaths: ({ labels, path }, options) => {
    const steps = [0, 0.5, 1].map((lambda) => (
      { lambda, coordinates: labels.map((label, t) => [label * (1 - lambda), t * (1 - lambda)]) }
    ));
    const paths = { ids: path.networks.ids, explained: [0.5, 0.2], steps };
    return plot.plotFusionPaths(paths, { labels, ...options });
  },
  plotScores: (result, options) => plot.plotScores(studyRows(result), options),
  plotSweep: (result, options) => plot.plotSweep(studyRows(result), options),
};

const LABELS = [0, 0, 0, 1, 1, 2, 2, 2, 0, 0, 1, 1];
const RESULT = resultOf("states", LABELS, sampleNetworks(LABELS, { times: days(LABELS) }));

/** Parsing throws unless the SVG is well-formed. */
function assertSound(chart, name) {
  const all = elements(chart);
  for (const { tag, own } of all) {
    assert(
      /^(svg|style|g|rect|path|line|circle|text|tspan|title|image)$/.test(tag),
      `${name} ${tag}`,
    );
    for (const [key, value] of Object.entries(own)) {
      assert(!key.startsWith("on"), `${name} has ${key}`);
      assert(key === "href" || !/NaN|Infinity|undefined/.test(value), `${name}: ${key}=${value}`);
    }
  }
  assert(!texts(chart).some((text) => /NaN|undefined/.test(text)), name);
  return all;
}

Deno.test("these tests cover every chart", () => {
  const exported = Object.keys(plot).filter((name) => name.startsWith("plot"));
  assertEquals(Object.keys(CHARTS).sort(), exported.sort());
});

Deno.test("names and titles stay text", () => {
  const names = { nodes: hostileNames(12), ids: hostileNames(12), times: days(LABELS) };
  const result = resultOf("states", LABELS, sampleNetworks(LABELS, { ...names, directed: true }));
  for (const [name, draw] of Object.entries(CHARTS)) {
    const chart = draw(result, { title: HOSTILE_NAMES[0], caption: HOSTILE_NAMES[1] });
    assertSound(chart, name);
    assertEquals(texts(chart)[0], HOSTILE_NAMES[0]);
  }
  assert(texts(plot.plotCentroids(result)).includes("__proto__"));
});

Deno.test("charts stay small at 500 networks and 1,000 nodes", () => {
  const labels = Array.from({ length: 500 }, (_, t) => Math.floor(t / 7) % 3);
  const nets = sampleNetworks(labels, { p: 1000, density: 0.001, times: days(labels) });
  const result = resultOf("states", labels, nets);
  for (const [name, draw] of Object.entries(CHARTS)) {
    const chart = draw(result);
    assert(assertSound(chart, name).length < 10_000 && chart.svg.length < 700_000, name);
  }
});

Deno.test("charts survive empty, tiny and huge data", () => {
  for (const [weight, p] of [[0, 3], [1, 1], [1e-9, 2], [-1e12, 2]]) {
    const matrix = (t) => Array.from({ length: p }, () => new Array(p).fill(weight * t));
    const nets = networks([matrix(1), matrix(2)], { times: days([0, 1]) });
    for (const [name, draw] of Object.entries(CHARTS)) {
      assertSound(draw(resultOf("states", [0, 1], nets), { width: 200, height: 120 }), name);
    }
  }
  const alone = resultOf("changepoints", [0]);
  for (const block of plot.resultBlocks(alone)) if (block.svg) assertSound(block, block.name);
});

Deno.test("charts take Plot's options", () => {
  for (const [name, draw] of Object.entries(CHARTS)) {
    const marks = [Plot.text(["my note"], { frameAnchor: "middle" })];
    const chart = draw(RESULT, { width: 600, marks });
    assertEquals(chart.width, 600, name);
    assert(texts(chart).includes("my note"), name);
  }
  assert(texts(plot.plotEvidence(RESULT, { y: { label: "Mine" } })).includes("Mine"));
});

Deno.test("every chart of groups shows their names, and the others refuse them", () => {
  const groupNames = ["Rest", "<b>Task</b>", "Sleep"];
  for (const [name, draw] of Object.entries(CHARTS)) {
    if (/CrossValidation|Cycle|Evidence|Comparison|Convergence|Scores|Sweep/.test(name)) {
      assertThrows(() => draw(RESULT, { groupNames }), InputError, 'no option "groupNames"');
      continue;
    }
    const shown = texts(draw(RESULT, { groupNames })).join("|");
    assert(shown.includes("Rest") && shown.includes("<b>Task</b>"), name);
    assert(!/(State|Cluster) \d/.test(shown), name);
    assertThrows(() => draw(RESULT, { groupNames: ["One"] }), InputError, "3 strings");
  }
  assert(texts(plot.plotCentroids(RESULT, { labels: groupNames })).includes("Rest (5 networks)"));
  assert(!/State \d/.test(plot.htmlPage("", plot.resultBlocks(RESULT, { groupNames }))));
});

Deno.test("no label runs off a chart, whatever the font size", async () => {
  const names = { nodes: hostileNames(12), ids: hostileNames(12), times: days(LABELS) };
  const result = resultOf("states", LABELS, sampleNetworks(LABELS, names));
  const y = { label: "The length of this label is more than the chart has room for" };
  for (const [name, draw] of Object.entries(CHARTS)) {
    for (const options of [{ fontSize: 10 }, { y, height: "30mm", style: { fontSize: "20px" } }]) {
      const chart = draw(result, { width: "85mm", ...options });
      assertEquals(elements(chart)[0].width, "85mm", name);
      assertEquals(await inkOutside(chart), 0, name);
    }
  }
});

Deno.test("a chart is the same every time", () => {
  for (const draw of Object.values(CHARTS)) assertEquals(draw(RESULT).svg, draw(RESULT).svg);
});

Deno.test("the dark theme leaves nothing white, and only auto follows the reader", () => {
  for (const [name, draw] of Object.entries(CHARTS)) {
    const { svg } = draw(RESULT, { theme: "dark" });
    assert(!/="white"|prefers-color-scheme|var\(/.test(svg), name);
    assert(draw(RESULT).svg.includes("prefers-color-scheme: dark"), name);
  }
});

Deno.test("bad input is refused by name", () => {
  for (const [name, draw] of Object.entries(CHARTS)) {
    assertThrows(() => draw(RESULT, { titel: "x" }), InputError, 'Did you mean "title"');
    assertThrows(() => draw(RESULT, { width: NaN }), InputError, "width");
    assertThrows(() => plot[name](Promise.resolve(RESULT)), InputError, "Await it");
    for (const bad of [undefined, null, 3, {}, []]) assertThrows(() => plot[name](bad), InputError);
  }
  assertThrows(() => plot.plotEvidence({ ...RESULT, evidence: undefined }), InputError, "Leave it");
  assertThrows(() => plot.plotCalendar(resultOf("states", LABELS)), InputError, "plotTimeline");
  assertThrows(() => plot.plotDifference(RESULT, { between: [0, 3] }), InputError, "0 to 2");
});

Deno.test("a chart saves as SVG or PNG", async () => {
  const folder = await Deno.makeTempDir(), chart = plot.plotEvidence(RESULT, { theme: "dark" });
  try {
    await chart.save(`${folder}/new/a.svg`);
    assertEquals((await Deno.readTextFile(`${folder}/new/a.svg`)).trim(), chart.svg);
    await chart.save(`${folder}/a.PNG`, { scale: 3 });
    const image = pixels(await Deno.readFile(`${folder}/a.PNG`));
    assertEquals([image.width, image.height], [3 * chart.width, 3 * chart.height]);
    assertEquals(image.at(0, 0), [0x16, 0x18, 0x1d]);
    await assertRejects(() => chart.save(`${folder}/a.eps`), InputError, ".svg, .png or .pdf");
    await assertRejects(() => chart.png({ fonts: [`${folder}/no.ttf`] }), InputError, "no.ttf");
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("a PNG has its text, in further fonts where its own has no letter", async () => {
  const png = (title, options) => plot.plotEvidence(RESULT, { title }).png(options);
  const differ = (a, b) => a.join() !== b.join();
  assert(differ(await png("a"), await png("b")));
  const fonts = [import.meta.resolve("dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf")];
  assert(differ(await png("𝔄"), await png("𝔄", { fonts })));
});

Deno.test("combined charts keep their text and add up their sizes", () => {
  const [a, b, c] = [plot.plotEvidence, plot.plotTransitions, plot.plotTimeline]
    .map((draw) => draw(RESULT));
  const figure = plot.combineCharts([[a, b], c]);
  assertEquals(texts(figure), [a, b, c].flatMap(texts));
  assertEquals(figure.width, a.width + b.width);
  assertEquals(figure.height, Math.max(a.height, b.height) + c.height);
  const dark = plot.plotEvidence(RESULT, { theme: "dark" });
  assertThrows(() => plot.combineCharts([a, dark]), InputError, "same theme");
  assertThrows(() => plot.combineCharts([[a, RESULT]]), InputError, "rows of charts");
});
