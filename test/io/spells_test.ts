import { assertEquals } from "@std/assert";
import { seededRandom } from "../../lib/base/random.ts";
import { readNetworks, type ReadOptions } from "../../lib/io/mod.ts";
import { assertNotice, edgesOf, file, pick, read } from "./helpers.ts";

const NODES = '<node id="a"/><node id="b"/><node id="c"/>';
const gexf = (edges: string, { nodes = NODES, header = 'mode="dynamic"' } = {}) =>
  `<gexf><graph ${header}><nodes>${nodes}</nodes><edges>${edges}</edges></graph></gexf>`;
const ab = (times: string, inside = "") => `<edge source="a" target="b" ${times}>${inside}</edge>`;
const bc = (times: string) => `<edge source="b" target="c" ${times}/>`;
const weights = (...values: string[]) =>
  `<attvalues>${values.map((value) => `<attvalue for="weight" ${value}/>`).join("")}</attvalues>`;

/** Each network's edges, by its time. */
async function byTime(text: string, options?: ReadOptions) {
  const nets = await read(text, options);
  return Object.fromEntries(edgesOf(nets).map((edges, t) => [nets.times![t], edges]));
}

Deno.test("GEXF: an edge counts once in each bin that any of its spells touches", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed), bin = pick([1, 4, 7], random);
    // Odd starts and even ends never meet, so no spells follow on.
    const spells = Array.from({ length: 3 }, () => {
      const start = 1 + 2 * Math.floor(10 * random());
      const end = start + 1 + 2 * Math.floor(5 * random());
      return {
        start,
        end,
        from: pick(["start", "startopen"], random),
        to: pick(["end", "endopen"], random),
      };
    });
    const expected: Record<number, string> = {};
    for (let time = 0; time < 32; time += 0.5) {
      const there = spells.some(({ start, end, from, to }) =>
        (from === "start" ? time >= start : time > start) &&
        (to === "end" ? time <= end : time < end)
      );
      if (there) expected[bin * Math.floor(time / bin)] = "a-b=5";
    }
    const listed = spells.map(({ start, end, from, to }) =>
      `<spell ${from}="${start}" ${to}="${end}"/>`
    );
    const text = gexf(ab('weight="5"', `<spells>${listed.join("")}</spells>`));
    assertEquals(await byTime(text, { bin }), expected, `seed ${seed}`);
  }
});

Deno.test("GEXF: open bounds keep an edge out of a snapshot, but never lose it", async () => {
  for (const times of ['startopen="1" endopen="3"', 'intervals="&lt;(1, 3)&gt;"']) {
    assertEquals(await byTime(gexf(ab(times) + bc('start="1" end="1"') + bc('timestamp="3"'))), {
      1: "b-c=1",
      2: "a-b=1",
      3: "b-c=1",
    });
  }
  const counted = gexf(ab('startopen="9" end="12"'), { header: 'timeformat="integer"' });
  assertEquals(await byTime(counted, { bin: 10 }), { 10: "a-b=1" });
});

Deno.test("GEXF: an edge without times lasts as long as both its nodes, or as the graph", async () => {
  const nodes = '<node id="a" start="1" end="2"/><node id="b"/><node id="c" start="3" end="4"/>';
  const nets = await read(gexf(ab("") + bc("") + '<edge source="a" target="c"/>', { nodes }));
  assertEquals(edgesOf(nets), ["a-b=1", "a-b=1", "b-c=1", "b-c=1"]);
  assertNotice(nets, /two nodes never exist at the same time/);
  assertEquals(await byTime(gexf(ab('start="7" end="7"'), { nodes })), { 7: "a-b=1" });
  const spanned = gexf(ab('start="5"'), { header: 'start="0" endopen="20"' });
  assertEquals(await byTime(spanned, { bin: 10 }), { 0: "a-b=1", 10: "a-b=1" });
});

Deno.test("GEXF: a weight ends with its edge, and the edge outlasts its weight", async () => {
  const outliving = ab('start="0" end="5"', weights('value="3" start="0" end="25"'));
  assertEquals(await byTime(gexf(outliving), { bin: 10 }), { 0: "a-b=3" });
  const outlived = ab('start="0" end="25" weight="2"', weights('value="3" start="12" end="15"'));
  assertEquals(await byTime(gexf(outlived), { bin: 10 }), { 0: "a-b=2", 10: "a-b=3", 20: "a-b=2" });
});

Deno.test("GEXF: each slice is a network at its time, even without edges", async () => {
  const slices = [ab(""), "", bc("")].map((edges, n) =>
    file(gexf(edges, { header: `mode="slice" timestamp="${2020 + n}"` }))
  );
  const nets = await readNetworks(slices);
  assertEquals([nets.times, edgesOf(nets)], [[2020, 2021, 2022], ["a-b=1", "", "b-c=1"]]);
});

Deno.test("GEXF: times are in the graph's zone, unless they give their own offset", async () => {
  const edges = ab('timestamp="2024-07-01T01:00:00"') + bc('timestamp="2024-07-01T01:00:00Z"');
  for (const zone of ["Europe/Paris", "+02:00", "UTC+2", "GMT+02:00"]) {
    assertEquals(await byTime(gexf(edges, { header: `timezone="${zone}"` })), {
      [Date.UTC(2024, 5, 30, 23)]: "a-b=1",
      [Date.UTC(2024, 6, 1, 1)]: "b-c=1",
    });
  }
  assertEquals(await byTime(gexf(ab('timestamp="2024-07-01-05:00"'))), {
    [Date.UTC(2024, 6, 1)]: "a-b=1",
  });
});

Deno.test("Pajek: times on vertices alone, before drawing options, and twice in a bin", async () => {
  const vertices = "*Vertices 3\n1 a [1-2]\n2 b\n3 c [3]\n*Edges\n1 2\n2 3\n";
  assertEquals(await byTime(vertices), { 1: "a-b=1", 2: "a-b=1", 3: "b-c=1" });
  const twice = "*Vertices 2\n*Edges\n1 2 4 [1,3] c Blue\n";
  assertEquals(await byTime(twice, { bin: 10 }), { 0: "1-2=4" });
});
