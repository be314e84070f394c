import { assertEquals, assertRejects } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import { readNetworks } from "../../lib/io/mod.ts";
import { assertRefused, edgesOf, file, matrices, read } from "./helpers.ts";

const X = [[0, 1, 2], [3, 0, 0], [0, 4.5, 0]], ABC = ["a", "b", "c"], FROM_0 = ["0", "1", "2"];

const FORMS: Record<string, [string, string[]]> = {
  "no names": ["0,1,2\n3,0,0\n0,4.5,0", FROM_0],
  "a header only": ["a,b,c\n0,1,2\n3,0,0\n0,4.5,0", ABC],
  "row names only": ["a,0,1,2\nb,3,0,0\nc,0,4.5,0", ABC],
  "write.csv's quotes": ['"","a","b","c"\n"a",0,1,2\n"b",3,0,0\n"c",0,4.5,0', ABC],
  "write.table's short header": ['"a" "b" "c"\n"a" 0 1 2\n"b" 3 0 0\n"c" 0 4.5 0', ABC],
  "R's counted rows": ['"","a","b","c"\n"1",0,1,2\n"2",3,0,0\n"3",0,4.5,0', ABC],
  "R's counted columns": ['"","V1","V2","V3"\n"a",0,1,2\n"b",3,0,0\n"c",0,4.5,0', ABC],
  "R's mended names": [",X7,New.York,c\n7,0,1,2\nNew York,3,0,0\nc,0,4.5,0", [
    "7",
    "New York",
    "c",
  ]],
  "pandas' default names": [",0,1,2\n0,0,1,2\n1,3,0,0\n2,0,4.5,0", FROM_0],
  "columns in another order": ["id,c,a,b\na,2,0,1\nb,0,3,0\nc,0,0,4.5", ABC],
  "numbered columns in another order": [",2,0,1\n0,2,0,1\n1,0,3,0\n2,0,0,4.5", FROM_0],
  "a header in capitals": [",A,B,C\na,0,1,2\nb,3,0,0\nc,0,4.5,0", ABC],
  "trailing separators": [",a,b,c,\na,0,1,2,\nb,3,0,0,\nc,0,4.5,0,", ABC],
  "a title, decimal commas and dashes": [
    "Ties;;;\r\n;a;b;c\r\na;-;1;2\r\nb;3;-;0\r\nc;0;4,5;-",
    ABC,
  ],
};
for (const [form, [text, nodes]] of Object.entries(FORMS)) {
  Deno.test(`a matrix with ${form}`, async () => {
    const nets = await read(text);
    assertEquals([matrices(nets), nets.nodes], [[X], nodes]);
  });
}

Deno.test("matrices in several files are matched by name", async () => {
  const files = [",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0", ",d,b\nd,0,2\nb,2,0"].map((text) =>
    file(text)
  );
  const nets = await readNetworks(files, { absentNodes: "unobserved" });
  assertEquals(nets.nodes, ["a", "b", "c", "d"]);
  assertEquals([nets.matrix(0).get(1, 0), nets.matrix(1).get(1, 3)], [1, 2]);
  assertEquals([0, 1].map((t) => [...nets.unobserved(t)!.nodes]), [[3], [0, 2]]);
});

Deno.test("unnamed matrices are matched by position, and padded only on request", async () => {
  const small = file("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n");
  const files = [small, file("0,0,1\n0,0,0\n1,0,0")];
  await assertRejects(() => readNetworks(files), InputError, 'absentNodes: "unobserved"');
  assertEquals(edgesOf(await readNetworks(files, { absentNodes: "isolated" })), ["0-1=1", "0-2=1"]);
  const hidden = await readNetworks(files, { absentNodes: "unobserved" });
  assertEquals([hidden.unobserved(0)?.nodes, hidden.unobserved(1)], [Int32Array.of(2), undefined]);
});

Deno.test("a symmetric matrix is undirected, and one triangle can stand for both", async () => {
  assertEquals(edgesOf(await read(",a,b\na,5,2\nb,2,0")), ["a-a=5 a-b=2"]);
  const lower = ",a,b,c\na,0,0,0\nb,1,0,0\nc,2,3,0";
  assertEquals(edgesOf(await read(lower, { directed: false })), ["a-b=1 a-c=2 b-c=3"]);
  await assertRefused(",a,b\na,0,1\nb,2,0", /"a" to "b" differs/, { directed: false });
});

Deno.test("NA in a matrix is never a zero in disguise", async () => {
  const text = ",a,b,c\na,0,1,0\nb,NA,NA,NA\nc,2,0,0";
  await assertRefused(text, /line 3, column 2 has a missing value/);
  assertEquals(edgesOf(await read(text, { missing: "absent" })), ["a>b=1 c>a=2"]);
  assertEquals(
    edgesOf(await read(text, { missing: "unobserved" })),
    ["a>b=1 b>a=NaN b>b=NaN b>c=NaN c>a=2"],
  );
});

Deno.test("an undirected edge is known if either end reported it", async () => {
  const nets = await read(",a,b,c\na,0,NA,NA\nb,1,0,2\nc,NA,2,0", { missing: "unobserved" });
  assertEquals(edgesOf(nets), ["a-b=1 a-c=NaN b-c=2"]);
});

Deno.test("ragged, oblong and misnamed matrices are refused", async () => {
  await assertRefused(",a,b,c\na,0,1,2\nb,3,0\nc,0,4,0", /line 3 has 3 cells, but line 1 has 4/);
  await assertRefused(",a,b,c\na,0,1,2\nb,3,0,0\nc,0,4,0\nd,3,5,2", /matrix is square/);
  await assertRefused(",a,b,d\na,0,1,2\nb,3,0,0\nc,0,4,0", /column "d" has no row/);
  await assertRefused("a,a,b\n0,1,2\n3,0,0\n0,4,0", /"a" is empty or used twice/);
});

Deno.test("Matrix Market's symmetries, and a file cut short", async () => {
  const mtx = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n% note\n${body}\n`;
  const pattern = await read(mtx("coordinate pattern symmetric", "4 4 2\n2 1\n3 3"));
  assertEquals([edgesOf(pattern), pattern.nodes.length], [["1-2=1 3-3=1"], 4]);
  assertEquals(edgesOf(await read(mtx("array real symmetric", "2 2\n1\n2\n3"))), [
    "1-1=1 1-2=2 2-2=3",
  ]);
  assertEquals(edgesOf(await read(mtx("array real skew-symmetric", "2 2\n5"))), ["1>2=-5 2>1=5"]);
  await assertRefused(mtx("coordinate real general", "2 2 2\n1 2 1"), /after 1 of 2 entries/);
  await assertRefused(mtx("coordinate real general", "2 2 1\n0 1 1"), /line 4 has "0" where/);
});
