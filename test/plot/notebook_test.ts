import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { plotEvidence } from "../../lib/plot/mod.ts";
import { progressBar } from "../../lib/plot/notebook.ts";
import { resultOf } from "./results.ts";
import { elements } from "./svg.ts";

/** The messages that a bar sends for reports of [milliseconds, fraction]. */
function messagesFor(reports, stage = "Fusing") {
  const sent = [];
  let clock = 0;
  const bar = progressBar(
    (type, content) => void sent.push({ type, ...content }),
    () => clock,
  );
  for (const [time, fraction] of reports) {
    clock = time;
    bar({ stage, fraction });
  }
  return sent;
}

Deno.test("a quick call shows no bar", () => {
  assertEquals(messagesFor([[10, 0.2], [300, 0.9], [400, 1]]), []);
});

Deno.test("a slow call redraws one bar, not too often, and erases it", () => {
  const sent = messagesFor([[1000, 0.25], [1001, 0.26], [2000, 0.5], [2001, 1]]);
  assertEquals(sent.map(({ type, data }) => [type, data["text/plain"]]), [
    ["display_data", "Fusing: 25%"],
    ["update_display_data", "Fusing: 50%"],
    ["update_display_data", ""],
  ]);
  assertEquals(new Set(sent.map(({ transient }) => transient.display_id)).size, 1);
});

Deno.test("a bar that cannot be drawn does not stop the call", async () => {
  let clock = 0, tries = 0;
  const refuse = () => {
    throw new Error(`No kernel, try ${++tries}`);
  };
  for (const broadcast of [refuse, () => Promise.resolve().then(refuse)]) {
    progressBar(broadcast, () => clock += 1000)({ stage: "Fusing", fraction: 0.5 });
  }
  await new Promise((resume) => setTimeout(resume));
  assertEquals(tries, 2);
});

Deno.test("the name of a stage stays text", () => {
  const [{ data }] = messagesFor([[1000, 0.5]], "Reading <b>.csv");
  assertStringIncludes(data["text/html"], "Reading &lt;b&gt;.csv");
});

Deno.test("a wide chart shrinks to fit its cell", () => {
  const fit = { ...resultOf("clusters", [0, 1]), levels: undefined };
  const chart = plotEvidence(fit, { width: 1640, height: 372 });
  const [root] = elements({ svg: chart[Symbol.for("Jupyter.display")]()["image/svg+xml"] });
  assertEquals([root.width, root.height, root.viewBox], ["820", "200", "0 0 1640 400"]);
});

Deno.test("a chart shows as an image in a notebook, and as one line elsewhere", () => {
  const chart = plotEvidence(resultOf("clusters", [0, 1]), { title: "Mine" });
  assertEquals(chart[Symbol.for("Jupyter.display")]()["image/svg+xml"], chart.svg);
  assert(/^Chart: Mine \(\d+ × \d+\)$/.test(Deno.inspect(chart)));
});
