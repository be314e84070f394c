/** Figures for a journal: their printed size, and their files. */

import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { decode } from "fast-png";
import { InputError } from "../../lib/base/errors.ts";
import { combineCharts, plotCentroids, plotTimeline } from "../../lib/plot/mod.ts";
import { resultOf } from "./results.ts";
import { elements, pixels } from "./svg.ts";

const RESULT = resultOf("clusters", [0, 0, 1, 1]);
const latin = (bytes) => Buffer.from(bytes).toString("latin1");

/** The printed size of ordinary text. */
function points(chart) {
  const [root] = elements(chart);
  return root["font-size"] * parseFloat(root.width) / root.viewBox.split(" ")[2] * 72 / 25.4;
}

Deno.test("a chart has the printed width and font size asked for", () => {
  for (const [width, fontSize, mm] of [["85mm", 7, 85], ["18cm", 10, 180], ["3.5in", 8, 88.9]]) {
    const chart = plotCentroids(RESULT, { width, fontSize });
    assertEquals(elements(chart)[0].width, `${mm}mm`);
    assertAlmostEquals(points(chart), fontSize, 0.02);
  }
  const half = plotTimeline(RESULT, { width: "90mm", fontSize: 7 });
  assertEquals(elements(combineCharts([[half, half]]))[0].width, "180mm");
  assertAlmostEquals(points(combineCharts([[half, half]])), 7, 0.02);
  assertAlmostEquals(points(combineCharts([[half, half]], { width: "90mm" })), 3.5, 0.02);
  assertThrows(() => plotTimeline(RESULT, { width: "85" }), InputError, '"85mm"');
  assertThrows(() => plotTimeline(RESULT, { width: "40mm", fontSize: 12 }), InputError, "to 6.8");
});

Deno.test("a PNG has the pixels of its dpi, and records it", async () => {
  const chart = plotTimeline(RESULT, { width: "2.5in" });
  for (const [dpi, expected] of [[undefined, 300], [600, 600]]) {
    const { width, resolution } = decode(await chart.png({ dpi }), { checkCrc: true });
    assertEquals([width, Math.round(resolution.x * 0.0254)], [2.5 * expected, expected]);
  }
  await assertRejects(() => chart.png({ dpi: 300, scale: 2 }), InputError, "not both");
});

Deno.test("a PDF is one page of the chart's size, with every font embedded", async () => {
  const chart = plotCentroids(RESULT, { width: "4in", title: "λ and 𝔄" });
  const fonts = [import.meta.resolve("dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf")];
  const file = latin(await chart.pdf({ fonts }));
  assertEquals(file.match(/\/MediaBox \[0 0 \S+/g), ["/MediaBox [0 0 288"]);
  assertEquals(file.match(/\/FontFile2/g).length, 3);
  assertEquals(file.match(/\/Subtype \/Image/g).length, 3);
  assert(!file.includes("Helvetica"));
  await assertRejects(() => chart.pdf({ fonts: [import.meta.url] }), InputError, "not one font");
});

Deno.test("a notebook gets a small PNG beside the SVG", async () => {
  const chart = plotTimeline(RESULT), shown = await chart[Symbol.for("Jupyter.display")]();
  const image = pixels(Buffer.from(shown["image/png"], "base64"));
  assertEquals([image.width, image.at(0, 0)], [720, [255, 255, 255]]);
  assertEquals(image.at(0.3, 0.22), [0x00, 0x72, 0xb2]);
  assert(shown["image/png"].length < 5000 && shown["image/svg+xml"] === chart.svg);
});
