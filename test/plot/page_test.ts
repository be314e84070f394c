import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseHTML } from "linkedom";
import { InputError } from "../../lib/core/errors.ts";
import { htmlPage, resultBlocks, table } from "../../lib/plot/mod.ts";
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
  const common = ["Centroids", "The path", "What was read and assumed"];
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

Deno.test("a table rounds fractions, keeps whole numbers, and fills gaps", () => {
  const made = table([{ name: "a", score: 0.123456 }, { name: "bb", size: 1234567 }]);
  assertEquals(Deno.inspect(made), "name  score  size\na     0.123\nbb           1234567");
  assertEquals(Deno.inspect(table([{ x: 17 }, { x: 4.96 }])), "x\n17.0\n5.0");
});
