import { assertEquals, assertRejects } from "@std/assert";
import { DirectedGraph, UndirectedGraph } from "graphology";
import { InputError } from "../../lib/base/errors.ts";
import { readNetworks } from "../../lib/io/mod.ts";
import { assertNotice, assertRefused, edgesOf, read } from "./helpers.ts";

const gexf = (edges: string, nodes = '<node id="c"/>') =>
  `<gexf><graph mode="dynamic" defaultedgetype="undirected">
    <attributes class="edge"><attribute id="weight" title="Weight"/></attributes>
    <nodes><node id="a"/><node id="b"/>${nodes}</nodes><edges>${edges}</edges></graph></gexf>`;

Deno.test("GraphML: several graphs, defaults, isolated nodes and attributes with roles", async () => {
  const text = `<graphml>
    <key id="w" for="edge" attr.name="weight"><default>3</default></key>
    <key id="c" for="edge" attr.name="calls"><default>0</default></key>
    <graph id="x" edgedefault="undirected"><node id="a"/><node id="b"/><node id="lone &amp; far"/>
      <edge source="a" target="b"><data key="c">7</data></edge></graph>
    <graph id="y" edgedefault="undirected"><node id="a"/></graph></graphml>`;
  const nets = await read(text);
  assertEquals([nets.ids, nets.nodes, edgesOf(nets)], [["x", "y"], ["a", "b", "lone & far"], [
    "a-b=3",
    "",
  ]]);
  assertNotice(nets, /Ignored the edge attribute "calls"/);
  assertEquals(edgesOf(await read(text, { columns: { weight: "calls" } })), ["a-b=7", ""]);
  await assertRefused(text.slice(0, -20), /line 6 is not valid GraphML/);
});

Deno.test("GEXF: spells give snapshots, or fill the bins that they touch", async () => {
  const text = gexf(`<edge source="a" target="b" start="1" end="3"/>
    <edge source="b" target="c"><spells><spell start="3" end="3"/><spell start="6"/></spells></edge>`);
  const snapshots = await read(text);
  assertEquals([snapshots.times, edgesOf(snapshots)], [[1, 3, 6], [
    "a-b=1",
    "a-b=1 b-c=1",
    "b-c=1",
  ]]);
  const binned = await read(text, { bin: 2, keepEmpty: true });
  assertEquals(edgesOf(binned), ["a-b=1", "a-b=1 b-c=1", "", "b-c=1"]);
});

Deno.test("GEXF: weights of windows that follow on are each counted once", async () => {
  const values = [0, 10, 20].map((start, n) =>
    `<attvalue for="weight" value="${n + 1}" start="${start}" end="${start + 10}"/>`
  );
  const text = gexf(`<edge source="a" target="b"><attvalues>${values.join("")}</attvalues></edge>`);
  assertEquals(edgesOf(await read(text)), ["a-b=1", "a-b=2", "a-b=3"]);
  assertEquals(edgesOf(await read(text, { bin: 15 })), ["a-b=3", "a-b=3"]);
});

Deno.test("GEXF: a node outside its spell can be unobserved", async () => {
  const edge = '<edge source="a" target="b" timestamps="&lt;[2024-01-01, 2024-01-02]&gt;"/>';
  const nets = await read(gexf(edge, '<node id="c" start="2024-01-02"/>'), {
    absentNodes: "unobserved",
  });
  assertEquals(nets.ids, ["2024-01-01", "2024-01-02"]);
  assertEquals([nets.unobserved(0)?.nodes, nets.unobserved(1)], [Int32Array.of(2), undefined]);
});

Deno.test("Pajek: lists, matrices, relations and times", async () => {
  const pajek = (body: string) => `% note\n*Vertices 3\n1 "New York" 0.1 0.2\n2 b\n${body}\n`;
  for (
    const [body, edges] of [
      ["*Edges\n1 2 2.5\n2 3 c Blue", ["3-b=1 New York-b=2.5"]],
      ["*Arcslist\n2 1 3", ["b>3=1 b>New York=1"]],
      ["*Matrix\n0 0 0\n0 0 4\n0 4 0", ["3-b=4"]],
      ['*Arcs :1 "likes"\n2 3\n*Arcs :2 "owes"\n3 2 9', ["b>3=1", "3>b=9"]],
      ["*Edges\n2 3 1 [1-2]\n2 2 5 [2,4]", ["3-b=1", "3-b=1 b-b=5", "b-b=5"]],
    ] as [string, string[]][]
  ) assertEquals(edgesOf(await read(pajek(body))), edges);
  await assertRefused(pajek("*Edges\n1 4"), /line 6 has "4" where a node number from 1 to 3/);
});

Deno.test("JSON: D3's positions, graphs under names, lines of rows, and Python's NaN", async () => {
  const d3 = { nodes: [{ name: "a" }, { name: "b" }], links: [{ source: 0, target: 1, value: 2 }] };
  const named = await read(JSON.stringify({ spring: d3, autumn: { ...d3, links: [] } }));
  assertEquals([named.ids, edgesOf(named)], [["spring", "autumn"], ["a-b=2", ""]]);
  const lines =
    '{"from": "NaN", "to": "b", "weight": 1}\n{"from": "b", "to": "c", "weight": NaN}\n';
  assertEquals(edgesOf(await read(lines, { missing: "unobserved" })), ["NaN-b=1 b-c=NaN"]);
  const stray = '{"nodes": ["a"], "links": [{"source": "a", "target": "z"}]}';
  await assertRefused(stray, /edge 0 joins "z", which is not among the nodes/);
});

Deno.test("graphology graphs", async () => {
  const [first, second, arrows] = [
    new UndirectedGraph(),
    new UndirectedGraph(),
    new DirectedGraph(),
  ];
  first.mergeEdge("a", "b", { weight: 2 });
  second.addNode("c");
  arrows.mergeEdge("b", "a");
  const nets = await readNetworks([first, second]);
  assertEquals([nets.nodes, edgesOf(nets)], [["a", "b", "c"], ["a-b=2", ""]]);
  assertEquals(edgesOf(await readNetworks(arrows)), ["b>a=1"]);
});

Deno.test("arrays of rows", async () => {
  const rows = [
    { date: new Date("2024-01-02"), from: 1, to: 2, weight: 3 },
    { date: new Date("2024-01-01"), from: 2, to: 3, weight: 1 },
  ];
  const nets = await readNetworks(rows);
  assertEquals([nets.ids, edgesOf(nets)], [["2024-01-01", "2024-01-02"], ["2-3=1", "1-2=3"]]);
  assertEquals(edgesOf(await readNetworks([["a", "b"]], { columns: ["source", "target"] })), [
    "a-b=1",
  ]);
  await assertRejects(
    () => readNetworks([...rows, { ...rows[0], weight: null }]),
    InputError,
    "row 2",
  );
  await assertRejects(() => readNetworks([[[0, 1], [1, 0]]]), InputError, "networks(matrices)");
});
