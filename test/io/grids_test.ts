import { assertEquals, assertRejects } from "@std/assert";
import { connectivity, InputError, readNetworks } from "../../mod.ts";
import { assertNotice, assertRefused, edgesOf, file, matrices, read } from "./helpers.ts";
import { csv, noise, npy, symmetric } from "./tables.ts";

const REGIONS = ["L_front", "R_front", "L_back", "R_back"], X = noise(24, 4), Y = noise(24, 4, 2);
const WINDOWS = { window: 12, step: 6 }, SERIES = { format: "series", ...WINDOWS };
const turned = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

Deno.test("a series reads alike however its table is laid out", async () => {
  const expected = matrices(connectivity(X, WINDOWS)), numbers = ["0", "1", "2", "3"];
  for (
    const [content, nodes, more] of [
      [csv([REGIONS, ...X], "\t"), REGIONS],
      [csv(X, " "), numbers],
      [`# ${csv([REGIONS, ...X], " ")}`, REGIONS],
      [csv([["", ...REGIONS], ...X.map((row, t) => [t, ...row])]), REGIONS],
      [csv([REGIONS, ...X.map((row, t) => [t + 1, ...row])], " "), REGIONS],
      [csv([[11, 12, 21, 22], ...X]), ["11", "12", "21", "22"]],
      [csv([["a", "b", "t", "u"], ...X]), ["a", "b", "t", "u"]],
      [
        csv([["node1", "node2", "node3", "node4", ""], ...X.map((row) => [...row, ""])]),
        [1, 2, 3, 4].map((n) => `node${n}`),
      ],
      [csv([REGIONS, ...X], ";").replaceAll(".", ","), REGIONS],
      [csv(turned([REGIONS, ...X])), REGIONS, { transpose: true }],
      [npy(X), numbers],
      [npy(turned(X)), numbers, { transpose: true }],
    ]
  ) {
    const nets = await read(content, { ...SERIES, ...more });
    assertEquals([nets.nodes, nets.times, nets.overlap], [nodes, [0, 6, 12], 0.5], `${content}`);
    assertEquals(matrices(nets), expected);
  }
  const rows = X.map((row) => Object.fromEntries(REGIONS.map((name, j) => [name, row[j]])));
  assertEquals(matrices(await readNetworks(rows, SERIES)), expected);
});

Deno.test("recordings come from files, from a stack, or from a column of subjects", async () => {
  const expected = matrices(connectivity([X, Y], WINDOWS));
  const backwards = csv([REGIONS, ...Y].map((row) => row.toReversed()));
  const files = [file(csv([REGIONS, ...X]), "a.csv"), file(backwards, "b.csv")];
  const long = csv([
    ["subject", "time", "group", ...REGIONS],
    ...X.flatMap((row, t) => [["a", 2 * t, "young", ...row], ["b", 2 * t, "old", ...Y[t]]]),
  ]);
  const [apart, stacked, together] = [
    await readNetworks(files, SERIES),
    await read(npy([X, Y]), { ...SERIES, attributes: [{ age: 20 }, { age: 70 }] }),
    await read(long, SERIES),
  ];
  for (const nets of [apart, stacked, together]) assertEquals(matrices(nets), expected);
  assertEquals([apart.sequences.join(""), together.sequences.join("")], ["aaabbb", "aaabbb"]);
  assertEquals([together.times[4], together.attributes[4].group], [12, "old"]);
  assertEquals(stacked.attributes.map(({ age }) => age), [20, 20, 20, 70, 70, 70]);
});

Deno.test("a censored frame keeps its place, and a region that a file lacks is unobserved", async () => {
  const censored = (filler) => X.map((row, t) => t === 3 ? row.map(() => filler) : row);
  for (const filler of ["n/a", ""]) {
    const nets = await read(csv([REGIONS, ...censored(filler), ["", "", "", ""]]), SERIES);
    assertEquals(matrices(nets), matrices(connectivity(censored(NaN), WINDOWS)));
  }
  const fewer = csv([REGIONS, ...Y].map((row) => row.slice(1)));
  const nets = await readNetworks([file(csv([REGIONS, ...X])), file(fewer)], { format: "series" });
  assertEquals([nets.unobserved(0), nets.unobserved(1).nodes], [undefined, Int32Array.of(0)]);
});

Deno.test("a series is never taken for edges, and a faulty one is refused with its place", async () => {
  const wide = noise(30, 9), numbered = ["node1", "node2", "node3"];
  for (
    const rows of [[REGIONS, ...X], X, wide, noise(9, 2), [["a", "b"], ...noise(9, 2)], [
      numbered,
      ...noise(9, 3),
    ]]
  ) {
    await assertRefused(csv(rows), /format: "series"/);
  }
  await assertRefused(npy(X), /format: "series"/);
  await assertRefused(csv([REGIONS, ...X, [1, 2, "x", 4]]), /line 26 has "x"/, SERIES);
  await assertRefused(csv([REGIONS, ...X, [1, 2]]), /line 26 has 2 cells/, SERIES);
  await assertRefused("time,a,b\n1,2,3\n2,3,1\n2,4,0\n", /repeats a time/, { format: "series" });
  await assertRefused(csv(X), /window has no meaning here. Pass format: "series"/, WINDOWS);
  const stop = new AbortController();
  const onProgress = ({ stage }) => stage.startsWith("Computing") && stop.abort(new RangeError());
  await assertRejects(
    () => read(csv(X), { ...SERIES, signal: stop.signal, onProgress }),
    RangeError,
  );
});

const STACK = [symmetric(4), symmetric(4, 20), symmetric(4, 40)];
const where = (test) =>
  STACK.map((matrix) => matrix.flatMap((row, i) => row.filter((_, j) => test(i, j))));

Deno.test("unnamed vectors fill a triangle in the order stated", async () => {
  for (
    const [rows, options] of [
      [where((i, j) => i < j), {}],
      [where((i, j) => i > j), { triangle: "lower" }],
      [where((i, j) => i <= j), {}],
      [where((i, j) => i >= j), {}],
      [where(() => true), {}],
      [turned(where((i, j) => i < j)), { transpose: true }],
    ]
  ) {
    for (const content of [npy(rows), csv(rows)]) {
      const nets = await read(content, { format: "vectors", ...options });
      assertEquals([matrices(nets), nets.directed], [STACK, false], `${rows}`);
    }
  }
  await assertRefused(npy(where((i, j) => i < j)), /format: "vectors"/);
  await assertRefused(
    npy(turned(where((i, j) => i < j)).map((row) => [...row, 1, 2])),
    /transpose: true/,
    { format: "vectors" },
  );
});

Deno.test("headers name the pairs, whatever stands between, and other columns are attributes", async () => {
  for (
    const spell of [
      (a, b) => `${a}-${b}`,
      (a, b) => `${a}_${b}`,
      (a, b) => `fc.${a}.${b}`,
      (a, b) => `"('${a}', '${b}')"`,
    ]
  ) {
    const pairs = REGIONS.flatMap((a, i) => REGIONS.slice(i + 1).map((b) => spell(a, b)));
    const text = csv([
      ["subject", "mean_fd", "sex", ...pairs],
      ...where((i, j) => i < j).map((row, t) => [101 + t, t / 10, "FMF"[t], ...row]),
    ]);
    const nets = await read(text, { format: "vectors" });
    assertEquals([nets.nodes, nets.ids, matrices(nets)], [REGIONS, ["101", "102", "103"], STACK]);
    assertEquals(nets.attributes[1], { subject: 102, sex: "M", mean_fd: 0.1 });
    await assertRefused(text, /format: "vectors"/);
  }
  const summed = "id,a-b,a-c,b-c\nx,1,2,3\ny,1,0,1\nTotal,2,2,4\n";
  assertEquals((await read(summed, { format: "vectors" })).ids, ["x", "y"]);
  await assertRefused(summed.replace("0", "NA"), /line 3, column 3 has a missing/, {
    format: "vectors",
  });
  const visits = "subject,session,a-b,a-c,b-c\nx,2,1,2,3\nx,1,4,5,6\ny,1,7,8,9\n";
  assertEquals((await read(visits, { format: "vectors" })).ids, ["x/1", "x/2", "y/1"]);
});

Deno.test("two kinds of node stay apart, even under the same names", async () => {
  const BIPARTITE = { format: "bipartite" },
    visits = ",bee,moth,Total\nash,1,0,1\nelm,2,3,5\noak,0,0,0\n";
  const nets = await read(visits, BIPARTITE);
  assertEquals([edgesOf(nets), nets.nodes.length], [["ash-bee=1 bee-elm=2 elm-moth=3"], 5]);
  assertEquals(nets.nodeAttributes.map(({ side }) => side).join(), "row,row,row,column,column");
  assertNotice(nets, /Left out the column "Total"/);
  for (
    const content of [
      "1,0,0\n0,0,2\n",
      npy([[1, 0, 0], [0, 0, 2]]),
      "source,target,weight\n0,0,1\n1,2,2\n",
    ]
  ) {
    assertEquals(edgesOf(await read(content, BIPARTITE)), ["column 0-row 0=1 column 2-row 1=2"]);
  }
  assertEquals(edgesOf(await read("ash bee 1\nelm bee 2\n", BIPARTITE)), ["ash-bee=1 bee-elm=2"]);
  for (
    const text of [
      visits,
      ",bee,moth\nash,1,0\nelm,2,3\n",
      "plant,bee,moth\nash,1,0\nelm,2,3\noak,4,1\n",
    ]
  ) {
    await assertRejects(() => read(text), InputError, 'format: "bipartite"');
  }
});
