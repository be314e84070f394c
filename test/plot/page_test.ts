import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseHTML } from "linkedom";
import { InputError } from "../../lib/base/errors.ts";
import { htmlPage, resultBlocks, table } from "../../lib/plot/mod.ts";
import * as gc from "../../mod.ts";
import { HOSTILE_NAMES, hostileNames, resultOf, sampleNetworks } from "./results.ts";

const all = (page, selector) => [...parseHTML(page).document.querySelectorAll(selector)];

Deno.test("every kind of block keeps its text as text", () => {
  for (const text of HOSTILE_NAMES.slice(0, 5)) {
    const blocks = [text, { heading: text }, { list: [text] }, { code: text }];
    const page = htmlPage(text, [...blocks, table([{ [text]: text }])]);
    const shown = all(page, "h1, p, h2, li, pre, th, td").map((element) => element.textContent);
    assertEquals(shown, Array(7).fill(text));
    assertEquals(all(page, "script, img"), []);
  }
  assertThrows(() => htmlPage("Title", ["fine", 3]), InputError, "block 1");
});

Deno.test("a result's page has the sections of its kind, and fetches nothing", () => {
  const labels = [0, 0, 1, 1], names = { ids: hostileNames(4), nodes: hostileNames(12) };
  const nets = sampleNetworks(labels, names);
  const common = ["Centroids", "The path", "What was read and assumed", "Methods"];
  const sections = {
    clusters: ["Membership", "How many clusters", "Scores", "What differs"],
    changepoints: ["Timeline", "How many segments", "Scores", "What differs"],
    states: ["Timeline", "How many states", "Scores", "What differs", "Time in each state"],
  };
  for (const [kind, own] of Object.entries(sections)) {
    const result = { ...resultOf(kind, labels, nets), notices: ["Mind <this>."] };
    const page = htmlPage("Report", resultBlocks(result));
    assertEquals(all(page, "h2").map((heading) => heading.textContent), [...own, ...common]);
    assertEquals(all(page, "li").at(-1).textContent, "Mind <this>.");
    assertStringIncludes(all(page, "table")[0].textContent, HOSTILE_NAMES[2]);
    assertEquals(all(page, "script, img, link, [src]"), []);
    assert(all(page, "[href]").every((element) => /^data:/.test(element.getAttribute("href"))));
  }
});

Deno.test("a report leads with its findings, and holds what was inferred, as text", async () => {
  const labels = Array.from({ length: 16 }, (_, t) => t % 2), [site, other] = HOSTILE_NAMES;
  const attributes = labels.map((label, t) => ({ [site]: label ? site : other, age: t }));
  const fit = await gc.cluster(
    sampleNetworks(labels, { p: 20, attributes, nodes: hostileNames(20) }),
  );
  const page = htmlPage(
    "Report",
    resultBlocks(fit, {
      findings: ["First.", site],
      significance: await gc.significance(fit, { replicates: 19 }),
      differences: await gc.differences(fit),
      associations: gc.associations(fit),
    }),
  );
  const text = (selector) => all(page, selector).map((element) => element.textContent);
  assertEquals(text("p").slice(0, 2), ["First.", site]);
  assertEquals(text("h3").slice(0, 3), [
    site,
    "Cluster 1 against Cluster 0: nodes",
    "Cluster 1 against Cluster 0: edges",
  ]);
  assertEquals(text("h3 + .scroll td").slice(0, 6), ["0", "8", "0", "1", "0", "8"]);
  assertStringIncludes(text("p").join(" "), "From 19 simulations of it, p = 0.05, the least");
  assertEquals(all(page, "script, img"), []);
  assertThrows(
    () => resultBlocks(fit, { differences: gc.differences(fit) }),
    InputError,
    "awaited",
  );
});

Deno.test("a table rounds fractions, keeps whole numbers, and fills gaps", () => {
  const made = table([{ name: "a", score: 0.123456 }, { name: "bb", size: 1234567 }]);
  assertEquals(Deno.inspect(made), "name  score  size\na     0.123\nbb           1234567");
  assertEquals(Deno.inspect(table([{ x: 17 }, { x: 4.96 }])), "x\n17.0\n5.0");
});

Deno.test("a table never rounds a small p-value to zero", () => {
  const made = table([1, 0.011, 0.001, 0.0001, 0].map((p) => ({ p })));
  assertEquals(Deno.inspect(made), "p\n1.00\n0.011\n0.001\n1e-4\n0.00");
});
