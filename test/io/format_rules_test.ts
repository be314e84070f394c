// What each format's own rules say a file means. For the files, see fixtures/make_formats.py.
import { assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import { readNetworks } from "../../lib/io/mod.ts";
import {
  assertNotice,
  assertRefused,
  edgesOf,
  file,
  fixture,
  matrices,
  NAMES,
  openFormat,
  read,
  X,
} from "./helpers.ts";

const edgesIn = async (...given: Parameters<typeof read>) => edgesOf(await read(...given));
const LONG = [0n, 1n, 2n, 3n].map((n) => String(2n ** 60n + n));

Deno.test("GraphML: a nested graph has its own edgedefault", async () => {
  const text = `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b">
    <graph edgedefault="directed"><node id="c"/><node id="d"/><edge source="c" target="d"/></graph>
    </node><edge source="a" target="b"/></graph></graphml>`;
  assertEquals(await edgesIn(text), ["a>b=1 b>a=1 c>d=1"]);
});

Deno.test("GraphML: yEd's labels name the nodes, and elements within data are not nodes", async () => {
  const node = (id: string, label: string) =>
    `<node id="${id}"><data key="g"><y:ShapeNode><y:NodeLabel>${label}</y:NodeLabel>
      <node id="x"/></y:ShapeNode></data></node>`;
  const nets = await read(
    `<graphml><graph>${node("n0", "Ann")}${node("n1", "Bo")}</graph></graphml>`,
  );
  assertEquals(nets.nodes, ["Ann", "Bo"]);
});

Deno.test("what a graph file cannot give is refused, and not passed over", async () => {
  await assertRefused('<graphml><graph><locator href="x"/></graph></graphml>', /in another file/);
  const graph = '<graph><node id="a"/></graph>';
  await assertRefused(`<gexf>${graph}${graph}</gexf>`, /Give each graph its own file/);
  assertEquals((await readNetworks([0, 1].map(() => file(`<gexf>${graph}</gexf>`)))).count, 2);
  await assertRefused('<gexf><graph timezone="Mars"><node id="a"/></graph></gexf>', /"Mars"/);
});

Deno.test("labels or ids name the nodes of all the files alike, in either order", async () => {
  const gml = (nodes: Record<number, string>) =>
    file(
      `graph [ ${
        Object.entries(nodes).map(([id, label]) => `node [ id ${id} label "${label}" ]`).join(" ")
      } edge [ source 0 target ${Object.keys(nodes).at(-1)} ] ]`,
    );
  const all = gml({ 0: "Ann", 1: "Bo", 2: "Cy", 3: "Di" });
  for (
    const [other, expected] of [
      [gml({ 0: "Ann", 3: "Di" }), ["Ann-Di=1", "Ann-Di=1"]],
      [gml({ 0: "Ann", 3: "" }), ["0-3=1", "0-3=1"]],
      [gml({ 0: "Bo", 1: "Bo" }), ["Ann-Di=1", "Bo-Bo (2)=1"]],
    ] as [File, string[]][]
  ) {
    assertEquals(edgesOf(await readNetworks([all, other])), expected);
    assertEquals(edgesOf(await readNetworks([other, all])), expected.toReversed());
  }
});

Deno.test("an edge's only number is its weight, unless it is a time or an id", async () => {
  const json = (data: object) =>
    JSON.stringify({ nodes: ["a", "b"], links: [{ source: "a", target: "b", ...data }] });
  const nets = await read(json({ r: 0.5, year: 2001, edge_id: 9, sign: "+" }));
  assertEquals(edgesOf(nets), ["a-b=0.5"]);
  assertNotice(nets, /Took "r", the edges' only number, as their weight/);
  const columns = { source: "source", target: "target" };
  assertNotice(nets, /pass columns: { source: "source", target: "target" }/);
  assertEquals(await edgesIn(json({ r: 0.5 }), { columns }), ["a-b=1"]);
  assertEquals(await edgesIn(json({ r: 0.5, length: 9 })), ["a-b=1"]);
  assertEquals(edgesOf(await openFormat("lone_number.parquet")), ["a-b=0.5 a-c=-1 b-c=0.25"]);
});

Deno.test("a graph's edges last from a start to an end, if bins are asked for", async () => {
  const gml = `graph [ node [ id 0 label "a" ] node [ id 1 label "b" ]
    edge [ source 0 target 1 start 1 end 3 ] edge [ source 1 target 1 start 2 end 4 ] ]`;
  assertEquals(await edgesIn(gml), ["a-b=1 b-b=1"]);
  assertEquals(await edgesIn(gml, { bin: 1 }), ["a-b=1", "a-b=1 b-b=1", "b-b=1"]);
  await assertRefused(gml, /holds graphs, so leave out format/, { format: "series" });
});

Deno.test("an infinite diagonal is dropped in every format", async () => {
  for (
    const text of [
      "%%MatrixMarket matrix array real symmetric\n2 2\ninf\n2\ninf",
      "*Vertices 2\n*Matrix\nInf 2\n2 Inf",
      "dl n=2 data: Inf 2 2 Inf",
      '<gexf><graph><edge source="1" target="1" weight="INF"/><edge source="1" target="2" weight="2"/></graph></gexf>',
    ]
  ) assertEquals(await edgesIn(text), ["1-2=2"], text);
});

Deno.test("NetworkX's edge lists: a weight under any key, and times", async () => {
  assertEquals(await edgesIn("a b {'count': 7}\nb c {}\n"), ["a-b=7 b-c=1"]);
  const calls =
    "a b {'note': \"it's {'weight': 9}\", 'calls': np.int64(2), 'at': (1, 2), 't': 5}\n" +
    "b c {'calls': 3, 't': 15}\n";
  assertEquals(await edgesIn(calls), ["a-b=2 b-c=3"]);
  assertEquals(await edgesIn(calls, { bin: 10 }), ["a-b=2", "b-c=3"]);
  await assertRefused("a b {}\nNew York b {}\n", /line 2 .*delimiter=";"/);
  assertEquals(await edgesIn("a;b;{}\nNew York;b;{}\n"), ["New York-b=1 a-b=1"]);
});

Deno.test("GML by NetworkX and igraph", async () => {
  for (const name of ["networkx.gml", "igraph.gml"]) {
    const nets = await openFormat(name);
    assertEquals([matrices(nets), nets.nodes], [[X[0]], NAMES]);
  }
});

Deno.test("GML: long ids, brackets in strings, several graphs, and faults by line", async () => {
  const graph = `graph [ comment "] # \n[" node [ id ${LONG[0]} graphics [ x 1 ] ]
    node [ id ${LONG[1]} ] edge [ source ${LONG[0]} target ${LONG[1]} value 2.5 ] ]\n`;
  const edge = `${LONG[0]}-${LONG[1]}=2.5`;
  assertEquals(await edgesIn(`Creator "me"\n${graph}${graph}`), [edge, edge]);
  await assertRefused(graph.slice(0, -3), /line 3 ends the file inside a list/);
  await assertRefused(
    "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]",
    /"2", which is not among/,
  );
  await assertRefused(`graph [${" a [".repeat(100)}`, /nested more than 100 deep/);
});

Deno.test("UCINET DL: each layout, several matrices, and two kinds of node", async () => {
  for (
    const [text, edges] of [
      ["n=2 nm=2 data:\n0 1 1 0\n0 2\n2 0", ["1-2=1", "1-2=2"]],
      ["n = 3, format = lowerhalf, diagonal absent\ndata:\n1\n0 2", ["1-2=1 2-3=2"]],
      ["n=3 format=nodelist1 labels embedded\ndata:\nAnn Bo Cy\nbo ANN", [
        "Ann>Bo=1 Ann>Cy=1 Bo>Ann=1",
      ]],
      ["n=2 nm=3 format=edgelist1\ndata:\n1 2 4\n!\n!\n2 1", ["1>2=4", "", "2>1=1"]],
      ["nr=1, nc=2\nrow labels:\nAnn\ncol labels:\ntea,lunch\ndata:\n1 3", [
        "Ann-lunch=3 Ann-tea=1",
      ]],
      ["n=2\nrow labels:\na b\ncolumn labels:\nb a\ndata:\n5 0\n0 0", ["a>b=5"]],
    ] as [string, string[]][]
  ) assertEquals(await edgesIn(`dl ${text}`), edges, text);
  assertEquals((await read("DL N=1 NM=2\nLEVEL LABELS:\nlikes\nowes\nDATA:\n1 2")).ids, [
    "likes",
    "owes",
  ]);
  await assertRefused("dl n=2 data: 0 1 1", /less data than its UCINET header promises/);
  await assertRefused("dl n=2 data: 0 1 1 0 1", /past the last matrix/);
  await assertRefused(
    "dl n=2 format=blockmatrix data:",
    /UCINET's format "blockmatrix".*full matrix/,
  );
  assertEquals(await edgesIn("dl n\nn m\n"), ["dl-n=1 m-n=1"]);
});

Deno.test("Pajek: projects in any order, two-mode matrices and negative numbers in lists", async () => {
  const partition = "*Partition kinds\n*Vertices 2\n1\n2\n", network = "*Vertices 2\n*Arcs\n1 2\n";
  for (
    const [text, edges] of [
      [`${partition}*Network n\n${network}*Vector v\n*Vertices 2\n0.5\n1`, ["1>2=1"]],
      [`${network}${partition}${network}`, ["1>2=1", "1>2=1"]],
      ["*Vertices 5 2\n*Matrix\n1 0 2\n0 3 0", ["1-3=1 1-5=2 2-4=3"]],
      ["*Vertices 2 1\n*Matrix\n0 1\n1 0", ["1-2=1"]],
      ["*Vertices 3\n*Edgeslist\n1 -2 3", ["1-2=1 1-3=1"]],
      ['*Vertices 2\n*Arcs:1 "likes"\n1 2 font Arial', ["1>2=1"]],
    ] as [string, string[]][]
  ) assertEquals(await edgesIn(text), edges, text);
});

Deno.test("Matrix Market: every real field, and a symmetric file with both triangles", async () => {
  const mtx = (kind: string, body: string) => `%%MatrixMarket matrix coordinate ${kind}\n${body}`;
  assertEquals(await edgesIn(mtx("unsigned-integer general", "2 2 1\n1 2 3")), ["1>2=3"]);
  assertEquals(await edgesIn(mtx("real hermitian", "2 2 1\n2 1 1.5D+1")), ["1-2=15"]);
  const both = mtx("real symmetric", "2 2 2\n2 1 3\n1 2 3");
  await assertRefused(both, /change "symmetric" to "general"/);
  assertEquals(await edgesIn(both.replace("symmetric", "general")), ["1-2=3"]);
  const twoKinds = mtx("real general", "1 2 1\n1 2 3");
  await assertRefused(twoKinds, /pass format: "bipartite"/);
  assertEquals(matrices(await read(twoKinds, { format: "bipartite" }))[0][0], [0, 0, 3]);
  await assertRefused(mtx("real skew-symmetric", "2 2 1\n1 1 3"), /line 3 is on the diagonal/);
});

Deno.test("NumPy and SciPy: axes of length one, and sparse stacks", async () => {
  for (const name of ["one_frequency.npy", "stack_first.npz", "stack_last.npz"]) {
    assertEquals(matrices(await openFormat(name)), X, name);
  }
  await assertRejects(() => openFormat("sparse_cube.npz"), InputError, 'stack: "first"');
  assertEquals(matrices(await openFormat("sparse_cube.npz", { stack: "first" })), [...X, X[0]]);
  await assertRejects(() => openFormat("diagonals.npz"), InputError, "tocsr()");
});

Deno.test("ids above 2^53 keep every digit, or are refused", async () => {
  const [a, b, c, d] = LONG, weight = "0.12345678901234567";
  const rows =
    `{"source":${a},"target":${b},"weight":${weight}}\n{"source":${c},"target":${d},"weight":1}`;
  assertEquals(await edgesIn(rows), [`${a}-${b}=${+weight} ${c}-${d}=1`]);
  const graph = `{"nodes":[{"id":${a}},{"id":${b}}],"links":[{"source":${a},"target":${b}}]}`;
  assertEquals(await edgesIn(graph), [`${a}-${b}=1`]);
  for (const type of ["integers", "decimals"]) {
    assertEquals((await openFormat(`ids_${type}.parquet`)).nodes, LONG);
  }
  await assertRejects(() => openFormat("ids_doubles.parquet"), InputError, "as integers or text");
  const columns = ["source", "target"] as const;
  await assertRejects(() => openFormat("long_ids.npy", { columns }), InputError, "too large");
  assertEquals(await edgesIn(`${a},${b}\n`, { columns }), [`${a}-${b}=1`]);
});

Deno.test("Parquet: binary ids stay distinct", async () => {
  assertEquals(edgesOf(await openFormat("ids_bytes.parquet")), ["0x00ff-0x81=1 0x80-plain=1"]);
});

Deno.test("Parquet: durations and times of day are binned in their own unit", async () => {
  for (const time of ["s", "ms", "us", "ns", "clock"]) {
    const nets = await openFormat("durations.parquet", { columns: { time }, bin: "1h" });
    assertEquals(edgesOf(nets), ["a-b=1 b-c=1", "a-c=1"], time);
  }
  const plain = await openFormat("durations.parquet", { columns: { time: "ms" } });
  assertEquals(plain.times, [0, 600_000, 4_200_000]);
  assertNotice(plain, /"ms" counts milliseconds/);
});

Deno.test("Parquet: edges that last, times in no zone, and signals", async () => {
  for (const bin of ["1h", 3600]) {
    assertEquals(edgesOf(await openFormat("lasting.parquet", { bin })), [
      "a-b=1 b-c=1",
      "a-c=1",
      "a-c=1",
    ]);
  }
  const tokyo = await readNetworks(fixture("foreign/snappy.parquet"), { timeZone: "Asia/Tokyo" });
  assertEquals(tokyo.times![0], Date.UTC(2023, 11, 31, 15));
  const signals = await openFormat("signals.parquet", { format: "series" });
  assertAlmostEquals(matrices(signals)[0][0][1], -1);
});

Deno.test("R's and AFNI's files are refused with a way to export them, which works", async () => {
  for (const start of ["RDX3\nX\n\0\0\0\x03", "X\n\0\0\0\x03", "A\n3\n263169\n197888\n"]) {
    await assertRefused(start, /R's own format.*write\.csv/);
  }
  const packed = file(Uint8Array.of(0xFD, 55, 122, 88, 90, 0), "x.rda");
  await assertRejects(() => readNetworks(packed), InputError, "write.csv");
  assertEquals(await edgesIn('"","a","b"\n"a",0,2\n"b",2,0\n'), ["a-b=2"]);

  const labels = "   a \t   b \t   c\n",
    rows = " 0.0\t 0.5\t 0.0\n 0.5\t 0.0\t 0.2\n 0.0\t 0.2\t 0.0\n";
  const netcc = "# 3  # Number of network ROIs\n# 1  # Number of netcc matrices\n" +
    `# WITH_ROI_LABELS\n${labels}  1 \t  2 \t  3\n# CC\n${rows}`;
  await assertRefused(netcc, /AFNI's matrices. Copy the rows under one heading/);
  assertEquals(await edgesIn(labels + rows), ["a-b=0.5 b-c=0.2"]);
  await assertRefused("\ntype = string-attribute\nname = TYPESTRING\n", /AFNI.*3dmaskdump/);
});
