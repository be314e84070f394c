import { assertEquals } from "@std/assert";
import { readNetworks } from "../../lib/io/mod.ts";
import { assertNotice, assertRefused, edgesOf, file, read } from "./helpers.ts";

Deno.test("columns gives roles by position or by name, and repeated rows add up", async () => {
  const expected = ["a-b=5", "b-c=1"], rows = "x 1 a b 2 y\nx 1 a b 3 y\nx 2 b c 1 y\n";
  const listed = await read(rows, { columns: ["skip", "time", "source", "target", "weight"] });
  const named = await read(`note when p q mass more\n${rows}`, {
    columns: { time: "when", source: "p", target: "q", weight: "mass" },
  });
  assertEquals([edgesOf(listed), edgesOf(named)], [expected, expected]);
  assertNotice(named, /Ignored the columns "note", "more"/);
  await assertRefused("p,q\na,b\n", /no column "r".*"p", "q"/, { columns: { source: "r" } });
});

Deno.test("the first notice says what was read", async () => {
  const nets = await readNetworks(file("time,from,to\n1,a,b\n2,b,c\n2,a,c\n", "calls.csv"));
  assertEquals(
    nets.notices[0],
    "Read 2 undirected networks on 3 nodes, 3 edges in all, from calls.csv " +
      "(edge list: time, source, target).",
  );
});

Deno.test("SocioPatterns, SNAP, KONECT and multiplex files", async () => {
  const contacts = "40\t1\t2\t3B\t3B\n60\t1\t2\t3B\t3B\n120\t2\t3\t3B\tTeachers\n";
  assertEquals(edgesOf(await read(contacts, { bin: 100 })), ["1-2=2", "2-3=1"]);
  const snap = "# Directed graph: x.txt\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n2\t1\n";
  assertEquals(edgesOf(await read(snap)), ["0>1=1 2>1=1"]);
  const konect = "positive\n% 3 3 3\n1 2 4 10\n2 1 1 10\n2 3 1 20\n";
  assertEquals(edgesOf(await read(`% sym ${konect}`)), ["1-2=5", "2-3=1"]);
  assertEquals(edgesOf(await read(`% asym ${konect}`)), ["1>2=4 2>1=1", "2>3=1"]);
  assertEquals(edgesOf(await read("% bip unweighted\n1 1\n")), ["left 1-right 1=1"]);
  const multiplex = await read("10 1 2 3\n9 2 3 1\n", {
    columns: ["layer", "source", "target", "weight"],
  });
  assertEquals([multiplex.ids, edgesOf(multiplex)], [["9", "10"], ["2-3=1", "1-2=3"]]);
});

Deno.test("unnamed numeric columns are ambiguous, and the message gives the cure", async () => {
  await assertRefused("1 2 3\n2 3 4\n4 1 9\n5 1 2\n", /ambiguous.*columns: \["source"/);
  await assertRefused("1,2,3,4\n2,3,4,5\n", /ambiguous.*columns: \["time"/);
  await assertRefused("id,genotype,sex\nm1,B6,male\n", /which of the columns "id", "genotype"/);
});

Deno.test("unknown headers are refused with a cure in their own words", async () => {
  await assertRefused(
    "year;seller;buyer;value\n1990;a;b;2\n",
    /{ source: "seller", target: "buyer" }/,
  );
});

Deno.test("a subject splits a study into networks, but not a log of mail", async () => {
  assertEquals((await read("subject,time,from,to\nx,1,a,b\ny,1,a,b\n")).ids, ["x", "y"]);
  assertEquals(edgesOf(await read("Date,From,To,Subject\n1,a,b,hi\n1,a,b,bye\n")), ["a-b=2"]);
});

Deno.test("a column of dates is the time, whatever its name, if nothing else splits the rows", async () => {
  const log = "Sent,From,To,Subject\n2024-01-01,a,b,Re: hi\n2024-01-02,a,c,Re: hi\n";
  const mail = await read(log);
  assertEquals([mail.ids, edgesOf(mail)], [["2024-01-01", "2024-01-02"], ["a-b=1", "a-c=1"]]);
  assertNotice(mail, /Took "Sent", the only column of dates, as the time/);
  assertEquals((await read(log, { columns: { source: "From", target: "To" } })).count, 1);
  const study = "from,to,subject,scanned\na,b,s1,2024-01-01\na,c,s2,2024-01-01\n";
  assertEquals((await read(study)).ids, ["s1", "s2"]);
  assertEquals((await read("from,to,lasted\na,b,0:10\na,c,0:25\n")).count, 1);
  const waves = ["x", "y"].map((name) =>
    file("from,to,met\na,b,2020-01-01\nb,c,2021-01-01\n", name)
  );
  assertEquals((await readNetworks(waves)).ids, ["x", "y"]);
  assertEquals((await readNetworks(waves, { bin: "1y" })).sequences, ["x", "x", "y", "y"]);
  await assertRefused("when,p,q\n2024-01-01,a,b\n2024-01-02,b,c\n", /target: "q", time: "when"/);
});

Deno.test("a first row that could be a header is pointed out", async () => {
  const text = "who,whom\na,b\nb,c\n";
  assertNotice(await read(text), /Took line 1 .* as an edge. Pass header: true/);
  assertEquals(edgesOf(await read(text, { header: true })), ["a-b=1 b-c=1"]);
});

Deno.test("awkward names stay distinct and whole", async () => {
  const nets = await read("source,target\nC#,New York\nNA,__proto__\n007,7\n7.0,constructor\n");
  assertEquals(edgesOf(nets), ["007-7=1 7.0-constructor=1 C#-New York=1 NA-__proto__=1"]);
  assertEquals(edgesOf(await read('C# "New York"\n007 7\nx y\n')), [
    "007-7=1 C#-New York=1 x-y=1",
  ]);
});

Deno.test("names that look alike stay apart with a notice; two encodings of one are one", async () => {
  assertNotice(
    await read("source,target\nAnn,Bob\nann,Cy\n"),
    /look alike, such as "ann" and "Ann"/,
  );
  assertEquals(edgesOf(await read("source,target\nZo\u00EB,a\nZoe\u0308,a\n")), ["Zoë-a=2"]);
});

Deno.test("direction comes from the caller, or else from the edges with a notice", async () => {
  const [once, mirrored, uneven] = ["a b 1\nb c 2", "a b 1\nb a 1", "a b 1\nb a 2"];
  for (
    const [text, directed, edges, notice] of [
      [once, undefined, "a-b=1 b-c=2", /as undirected.*directed: true/],
      [once, true, "a>b=1 b>c=2", /1 directed network/],
      [mirrored, undefined, "a-b=1", /counted each once/],
      [uneven, undefined, "a>b=1 b>a=2", /as directed.*directed: false/],
      [uneven, false, "a-b=3", /Added up the two directions of 1 pair/],
    ] as const
  ) {
    const nets = await read(text, { directed });
    assertEquals(edgesOf(nets), [edges]);
    assertNotice(nets, notice);
  }
  const mixed = await read("Source,Target,Type\na,b,Directed\nb,c,Undirected\n");
  assertEquals(edgesOf(mixed), ["a>b=1 b>c=1 c>b=1"]);
  assertNotice(mixed, /go both ways/);
});

Deno.test("a missing weight is refused with its place, or is absent, or is unobserved", async () => {
  for (const blank of ["NA", "", "NaN", "#N/A", "null"]) {
    const text = `source,target,weight\na,b,2\nb,c,${blank}\n`;
    await assertRefused(text, /line 3 has a missing value.*"unobserved".*"absent"/);
    assertEquals(edgesOf(await read(text, { missing: "absent" })), ["a-b=2"]);
    assertEquals(edgesOf(await read(text, { missing: "unobserved" })), ["a-b=2 b-c=NaN"]);
  }
});

Deno.test("a node in only some networks is isolated in the rest, or unobserved", async () => {
  const text = "time,source,target\n1,a,b\n1,c,\n2,b,c\n";
  const isolated = await read(text), hidden = await read(text, { absentNodes: "unobserved" });
  assertEquals([isolated.complete, edgesOf(isolated)], [true, ["a-b=1", "b-c=1"]]);
  assertNotice(isolated, /17% of the nodes. Took those as isolated/);
  assertEquals([hidden.unobserved(0), hidden.unobserved(1)?.nodes], [undefined, Int32Array.of(0)]);
});

Deno.test("nodes fixes the order, and adds isolated nodes", async () => {
  assertEquals((await read("n10 n9\nn9 n100\n")).nodes, ["n9", "n10", "n100"]);
  assertEquals((await read("a b\n", { nodes: ["z", "b", "a"] })).matrix(0).getRow(1), [0, 0, 1]);
  await assertRefused("a b\n", /node "b" is not in nodes/, { nodes: ["a"] });
});

Deno.test("a bad row is refused with the file, the line and the cause", async () => {
  const start = '# note\nsource,target,weight\n\n"two\nlines",b,1\nb,c,1\nc,d,1\n';
  for (
    const [row, cause] of [
      ["a,b,heavy", 'has weight "heavy", which is not a number'],
      ["a,b,Infinity", 'has weight "Infinity", which is not a finite number'],
      ["a,b,1e999", "has weight Infinity"],
      ["a,b,0x10", 'has weight "0x10"'],
      ["a,b", "has 2 cells, but should have 3"],
      ["a,b,1,2", "has 4 cells"],
      [",b,1", "has no source"],
      ['"a,b,1', "has a quotation mark that is not closed"],
    ]
  ) await assertRefused(`${start}${row}\n`, new RegExp(`^Cannot read data: line 8 ${cause}`));
  await assertRefused("", /it is empty/);
  await assertRefused("a b\n", /Did you mean "directed"/, { directd: true } as object);
});

Deno.test("rows that straddle the blocks of a long file are read whole", async () => {
  const count = 30_000, row = (n: number) => `${n % 7},"é\r\n${n % 11}",日本${n % 5},0.5\r\n`;
  const text = `time,source,target,weight\r\n${
    Array.from({ length: count }, (_, n) => row(n)).join("")
  }`;
  const nets = await read(text);
  const total = nets.ids.flatMap((_, t) => [...nets.edges(t).weights]).reduce((a, b) => a + b);
  assertEquals([nets.count, nets.nodes.length, total], [7, 16, count / 2]);
  await assertRefused(`${text}1,a,b,x\r\n`, new RegExp(`line ${2 * count + 2} has weight`));
});
