import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { readVariables } from "../../lib/io/build/arrays/variables.ts";
import { Reading } from "../../lib/io/build/reading.ts";
import { InputError, readNetworks, type ReadOptions } from "../../mod.ts";
import { assertNotice, assertRefused, edgesOf, file, matrices, read } from "./helpers.ts";
import { csv, named, noise, npy, symmetric, withFiles } from "./tables.ts";

const readAll = (texts, options) =>
  readNetworks(texts.map((text, n) => file(text, `${n}.csv`)), options);
const masked = (matrix, keep) => matrix.map((row, i) => row.map((w, j) => keep(i, j) ? w : 0));
const listed = (matrix) =>
  csv([
    ["from", "to", "weight"],
    ...matrix.flatMap((row, i) => row.flatMap((w, j) => w ? [[i, j, w]] : [])),
  ]);
const M = symmetric(6), UPPER = masked(M, (i, j) => i < j), LOWER = masked(M, (i, j) => i > j);

Deno.test("the only column of measurements is the weight, and an id or a year is not", async () => {
  const table = (name, values) =>
    csv([["a", "b", "note", name], ...values.map((w, n) => ["x", `y${n}`, "hi", w])]).replace(
      "a,b",
      "roi1,roi2",
    );
  const weights = async (...args) => [...(await read(table(...args))).edges(0).weights];
  assertEquals(await weights("coherence", [0.5, -0.25]), [0.5, -0.25]);
  assertNotice(await read(table("calls", [3, 7])), /Took "calls".* as the weight/);
  const counted = await read(table("calls", [3, 7]), {
    columns: { source: "roi1", target: "roi2" },
  });
  assertEquals([...counted.edges(0).weights], [1, 1]);
  for (
    const [name, values] of [["edgeId", [3, 7]], ["founded", [1999, 2004]], ["e", [5, 6, 7, 8]], [
      "duration",
      [3, 7],
    ]]
  ) {
    assert((await weights(name, values)).every((weight) => weight === 1), name);
  }
  assertEquals(edgesOf(await readNetworks([{ from: "a", to: "b", flow: 4 }])), ["a-b=4"]);
});

Deno.test("the two ends of an edge are known by their paired names", async () => {
  for (
    const header of [
      "post,pre",
      "post_root_id,pre_root_id",
      "Gene B,Gene A",
      "end_station,start_station",
      "bodyId_post,bodyId_pre",
    ]
  ) {
    assertEquals(
      edgesOf(await read(`${header},type\nb,a,x\n`, { directed: true })),
      ["a>b=1"],
      header,
    );
  }
  await assertRefused("team1,team2,city1,city2\na,b,c,d\n", /not clear which/);
});

Deno.test("a table of node, layer, node, layer gives a network for each layer", async () => {
  const rows = "a,L1,b,L1,2\nb,L2,c,L2,3\na,L1,a,L2,1\n";
  for (
    const header of [
      "node1,layer1,node2,layer2,weight\n",
      "source,source_layer,target,target_layer,w\n",
      "nodeFrom,layerFrom,nodeTo,layerTo,weight\n",
      "",
    ]
  ) {
    const nets = await read(header + rows);
    assertEquals([nets.ids, edgesOf(nets)], [["L1", "L2"], ["a-b=2", "b-c=3"]]);
    assertNotice(nets, /1 edge between layers/);
  }
});

Deno.test("a row or a column of totals is left out, but a node called Total stays", async () => {
  const sum = (row) => row.reduce((a, b) => a + b), table = named(M, [..."abcdef"]);
  const withRow = [...table, ["Total", ...M.map(sum)]];
  const widen = (rows) => rows.map((row, i) => [...row, i ? sum(row.slice(1)) : "Total"]);
  for (const rows of [withRow, widen(table), widen(withRow)]) {
    const nets = await read(csv(rows));
    assertEquals(matrices(nets), [M]);
    assertNotice(nets, /"Total", as totals/);
  }
  assertEquals(matrices(await read(csv(named(M, [..."abcde", "Total"])))), [M]);
  assertEquals(edgesOf(await read("t,from,to,n\n1,a,b,2\nSum,,,2\n")), ["a-b=2"]);
  assertNotice(await read("from,to,n\na,b,2\nb,c,3\nTotal,Total,5\n"), /"Total" has 50% of all/);
});

Deno.test("an implausible result is pointed out", async () => {
  const weightsAsNodes = await read(csv(noise(9, 2)), { columns: ["source", "target"] });
  assertNotice(weightsAsNodes, /look like weights/);
  assertNotice(await readAll(["a b\nb c\n", "1 2\n2 3\n3 1\n"]), /share no node/);
  assertNotice(await read("t,u,v\n1,a,b\n2,c,d\n"), /No two networks share a node/);
  assertNotice(await readAll(["u,v,w\na,b,2\n", "u,v\na,b\n"]), /weights in 1 file and none in 1/);
});

Deno.test("triangles and whole matrices, or pairs listed once and twice, are the same edges", async () => {
  for (const directed of [undefined, false]) {
    for (const forms of [[UPPER, M], [UPPER, LOWER], [M, LOWER, UPPER]]) {
      const expected = forms.map(() => M);
      assertEquals(matrices(await readAll(forms.map((form) => csv(form)), { directed })), expected);
      assertEquals(matrices(await read(npy(forms), { directed })), expected);
      assertEquals(matrices(await readAll(forms.map(listed), { directed })), expected);
    }
  }
  // Two arcs are too few to show that a triangle was meant.
  assertEquals(
    (await read(npy([[[0, 1], [0, 0]], [[0, 1], [1, 0]]]), { stack: "first" })).directed,
    true,
  );
});

Deno.test("what one file leaves open, the others settle", async () => {
  const dated = await readAll(["01/02/2024", "01/13/2024"].map((day) => `date,u,v\n${day},a,b\n`));
  assertEquals(dated.ids, ["2024-01-02", "2024-01-13"]);
  assertEquals(edgesOf(await readAll(["a\tb\t1.234\n", "a\tb\t0,5\n"])), ["a-b=1234", "a-b=0.5"]);
  assertEquals(edgesOf(await readAll(["a,b,1.234\n", "a;b;0,5\n"])), ["a-b=1.234", "a-b=0.5"]);
  const lists = await readAll(["0 1\n2 0\n", "0 1\n1 2\n2 3\n", "0 3\n1 2\n2 3\n"]);
  assertEquals(edgesOf(lists)[0], "0-1=1 0-2=1");
  const looped = [[1, 2, 3], [4, 5, 6], [7, 8, 9]];
  assertEquals(matrices(await readAll([csv(looped), csv(symmetric(3))]))[0], looped);
  for (const names of [[..."abcdef"], [..."123456"]]) {
    const mixed = await readAll([csv(M), csv(named(M, names))]);
    assertEquals([mixed.nodes, matrices(mixed)], [names, [M, M]]);
  }
});

Deno.test("tables of nodes beside edge lists describe the nodes, and bring the isolated", () =>
  withFiles({
    "1_edges.csv": "Source,Target\na,b\n",
    "1_nodes.csv": "Id,Label\na,Ann\nb,Bob\nc,Cy\n",
    "2_edges.csv": "Source,Target\nb,d\n",
    "2_nodes.csv": "Id,Label\nb,Bob\nd,Di\n",
  }, async (folder) => {
    const nets = await readNetworks(folder, { absentNodes: "unobserved" });
    assertEquals(nets.nodeAttributes.map(({ Label }) => Label), ["Ann", "Bob", "Cy", "Di"]);
    assertEquals([0, 1].map((t) => [...nets.unobserved(t).nodes]), [[3], [0, 2]]);
    await assertRejects(() => readNetworks(`${folder}/1_nodes.csv`), InputError, "nodeAttributes");
  }));

Deno.test("rounding does not give a matrix a direction", async () => {
  const blurred = (by) => M.map((row, i) => row.map((w, j) => (w + 0.1) * (i < j ? 1 + by : 1)));
  assertEquals((await read(npy(blurred(2e-7), Float32Array))).directed, false);
  assertEquals(
    (await read(npy([[2, -1.5, 3e-17], [-1.5, 2, 0], [-6e-18, 1e-16, 2]]))).directed,
    false,
  );
  assertNotice(await read(npy(blurred(1e-3))), /nearly symmetric.*directed: false/);
  assertEquals(
    (await read(npy(blurred(1e-3)), { directed: false })).edges(0).weights[1],
    blurred(1e-3)[0][1],
  );
});

Deno.test("a diagonal that is infinite or missing is dropped, and a huge one is pointed out", async () => {
  const withDiagonal = (...values) => M.map((row, i) => row.with(i, values[i % values.length]));
  const names = [..."abcdef"],
    backwards = (rows) => rows.map(([name, ...row]) => [name, ...row.reverse()]);
  for (const matrix of [withDiagonal(Infinity, 18.7), withDiagonal(NaN)]) {
    const texts = [matrix, [names, ...matrix], backwards(named(matrix, names))].map((rows) =>
      csv(rows)
    );
    for (const content of [npy(matrix), ...texts]) {
      const nets = await read(content);
      assertEquals(matrices(nets), [M]);
      assertNotice(nets, /diagonal/);
    }
  }
  assertNotice(await read(npy(withDiagonal(900))), /loops: "drop"/);
  assertEquals(matrices(await read(npy(withDiagonal(900)), { loops: "drop" })), [M]);
  assertEquals(
    edgesOf(await read("a a Inf\na b 2\nb b 7\n", { columns: ["source", "target", "weight"] })),
    ["a-b=2"],
  );
});

Deno.test("a comment mark inside a quoted cell is text, and a quote in a comment is not a cell", async () => {
  for (const mark of ["#", "%", "//"]) {
    const nets = await read(`source,target\n${mark} say "hi\na,"b\n${mark} c"\nd,e\n`);
    assertEquals(edgesOf(nets), [`a-b\n${mark} c=1 d-e=1`]);
  }
});

Deno.test("a NetworkX dictionary's number is never dropped for a weight of 1", async () => {
  const text = "a b {'count': 7}\nb c {'count':2}\n", directed = false;
  const weighted: ReadOptions[] = [{ format: "edges" }, {
    columns: ["source", "target", "weight"],
  }];
  for (const options of weighted) {
    assertEquals(edgesOf(await read(text, { ...options, directed })), ["a-b=7 b-c=2"]);
  }
  const bare = await read(text, { columns: ["source", "target"], directed });
  assertEquals(edgesOf(bare), ["a-b=1 b-c=1"]);
  await assertRefused(text, /line 1.*count/, { columns: ["target", "source", "weight"] });
});

Deno.test("two columns of whole numbers are edges, with a notice if they look like more", async () => {
  assertNotice(await read("5 2\n2 5\n"), /format: "matrix"/);
  assertNotice(await read("3 -1\n0 2\n-2 1\n"), /format: "series"/);
  const usual = await read("0 1\n1 2\n2 0\n");
  assertEquals(usual.notices.filter((notice) => notice.includes("format")), []);
});

Deno.test("a file of oblong arrays is refused with the formats that could read them", async () => {
  await assertRefused(npy([[1, 2], [3, 4], [5, 7]]), /format: "series"[^]*format: "bipartite"/);
  const arrays = ["a", "b"].map((name) => ({
    name,
    arrays: [{ shape: [9, 3], strides: [3, 1], at: () => 1 }],
  }));
  const read = () => readVariables(arrays, new Reading("x.mat", "MATLAB", {})).next();
  assertMatch(
    assertThrows(read, InputError).message,
    /no square.*"series".*"vectors".*"bipartite"/,
  );
});

const HOURS = (day: string, ...hours: string[]) => hours.map((hour) => `2024-01-${day} ${hour}:00`);

Deno.test("durations are in their header's unit", async () => {
  const log = (header: string, length: number) =>
    `from,to,start,${header}\na,b,2024-01-01 09:00,${length}\n`;
  for (
    const [header, length] of [["Duration (min)", 90], ["duration_hours", 1.5], [
      "duration",
      5400,
    ]] as const
  ) {
    assertEquals((await read(log(header, length), { bin: "1h" })).ids, HOURS("01", "09", "10"));
  }
  assertNotice(await read(log("duration", 90), { bin: "1h" }), /durations as seconds/);
  assertEquals((await read("from,to,start (min),duration (min)\na,b,0,2\n", { bin: 1 })).count, 2);
});

Deno.test("times of day take their date from its own column, whatever its name", async () => {
  const expected = [...HOURS("01", "09"), ...HOURS("02", "09")];
  const rows = "2024-01-01,09:00,10:00,a,b\n2024-01-02,09:00,10:00,b,c\n";
  assertEquals((await read(`Sent,Time,x,from,to\n${rows}`)).ids, expected);
  const columns = { start: "start", end: "end" };
  assertEquals(
    (await read(`date,start,end,from,to\n${rows}`, { columns, bin: "1h" })).ids,
    expected,
  );
});

Deno.test("times such as 20240131 are dates when days are asked for", async () => {
  const log = "date,from,to\n20240130,a,b\n20240201,b,c\n20240209,a,c\n";
  assertEquals(edgesOf(await read(log, { bin: "1w" })), ["a-b=1 b-c=1", "a-c=1"]);
  assertEquals((await read(log)).times, [20240130, 20240201, 20240209]);
});

Deno.test("years may head columns of weights", async () => {
  const wide = "source,target,2019,2020,2021\na,b,1,2,3\nb,c,0,4,5\n";
  assertNotice(await read(wide), /columns from "2019" to "2021" as the weights/);
  assertEquals(edgesOf(await read(wide, { columns: { weight: "2020" } })), ["a-b=2 b-c=4"]);
});

const SIGNALS = { format: "series" } as const;
/** Files that give a valid but doubtful result, and the notice that they must give. */
const DOUBTFUL: [string[], RegExp, object?][] = [
  [["from,to\n1,2\n", "from,to\n1.0,2\n"], /"1.0" and "1" as one node/],
  [["from,to\n01,10\n", "from,to\n1,10\n"], /one number/],
  [["from,to\na,b\nc,a;b\nb,c\n"], /"a;b" looks like a list/],
  [["from,to\na,b\nc,NA\n"], /Took "NA" as a node/],
  [["from,to\n0,1\n1,2\n", "from,to\n1,2\n2,3\n"], /from 0, and .* from 1/],
  [["from,to,w\na,b,0.5\nb,c,-999\n"], /weights are -999/],
  [["from,to,w\na,b,0.6\na,b,0.7\n"], /Added up the weights/],
  [["date,from,to\n45352,a,b\n45353,b,c\n"], /spreadsheet's count of days/],
  [["0.72,3,1\n1.44,1,4\n2.16,5,1\n2.88,2,7\n3.6,4,2\n"], /"0" rises in even steps/, SIGNALS],
  [["a,b,trans_x\n1,3,1\n4,1,4\n2,5,1\n"], /"trans_x" as nodes/, SIGNALS],
  [["1,.2,.3,.1\n.2,1,.4,.2\n.3,.4,1,.5\n.1,.2,.5,1\n"], /symmetric matrix/, SIGNALS],
];

Deno.test("names, weights and signals that look like something else are pointed out", async () => {
  const notices = DOUBTFUL.map(([, notice]) => notice);
  for (const [texts, notice, options] of DOUBTFUL) {
    const nets = await readNetworks(texts.map((text, n) => file(text, `${n}.csv`)), options);
    assertNotice(nets, notice);
  }
  const plain = await read("from,to,w\na,b,999\na,c,800\na,c,2\n1,10,3\n");
  assertEquals(notices.filter((notice) => notice.test(plain.notices.join())), []);
});
