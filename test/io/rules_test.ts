// The rules that hold for every table, beyond the files of inputs_test.ts.
import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { sortNaturally } from "../../lib/io/names.ts";
import { inOrderOfTime } from "../../lib/io/time/order.ts";
import { connectivity, InputError, readNetworks } from "../../mod.ts";
import {
  assertNotice,
  assertRefused,
  edgesOf,
  file,
  fixture,
  matrices,
  read,
  totalsOf,
  zipped,
} from "./helpers.ts";
import { csv, named, noise, npy, symmetric, withFiles } from "./tables.ts";

const PAIRS = [["a", "b"], ["b", "c"], ["a", "c"]];
const objects = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(row.map((cell, c) => [header[c], cell])));
/** Reads a table as text and as rows of objects, which must agree. */
async function readBoth(table, options?) {
  const [nets, same] = [
    await read(csv(table), options),
    await readNetworks(objects(table), options),
  ];
  assertEquals([same.times, edgesOf(same)], [nets.times, edgesOf(nets)]);
  return nets;
}

Deno.test("a time may be spread over several columns", async () => {
  const spread = [
    [["year", "month"], [2022, "Dec"], [2023, "Jan"], "2023-01-01"],
    [["Year", "Quarter"], [2022, 4], [2023, 2], "2023-04-01"],
    [["year", "month", "day", "hour"], [2023, 1, 5, 7], [2023, 1, 5, 13], "2023-01-05T13:00Z"],
    [["date", "hour", "minute"], ["2023-01-05", 7, 0], ["2023-01-05", 7, 5], "2023-01-05T07:05Z"],
    [["date", "time"], ["2023-01-05", "07:00"], ["2023-01-05", "08:30"], "2023-01-05T08:30Z"],
  ];
  for (const [header, first, second, time] of spread) {
    const nets = await readBoth([[...header, "from", "to"], [...first, "a", "b"], [
      ...second,
      "a",
      "b",
    ]]);
    assertEquals([nets.count, nets.times![1]], [2, Date.parse(time)]);
  }
  const years = await read("year,month,from,to\n2022,1,a,b\n2022,2,a,b\n", {
    columns: { time: "year" },
  });
  assertEquals([years.times, totalsOf(years)], [[2022], [2]]);
});

Deno.test("rows that only an unused column tells apart are refused, and both cures work", async () => {
  const rows = [2020, 2021].flatMap((year) =>
    ["bus", "rail"].flatMap((mode) => PAIRS.map((pair) => [year, mode, ...pair, 2]))
  );
  const text = csv([["year", "mode", "from", "to", "count"], ...rows]);
  await assertRefused(text, /only in "mode".*{ time: "year", layer: "mode" }.*{ time: "year" }/);
  assertEquals(totalsOf(await read(text, { columns: { time: "year", layer: "mode" } })), [
    6,
    6,
    6,
    6,
  ]);
  assertEquals(totalsOf(await read(text, { columns: { time: "year" } })), [12, 12]);
});

Deno.test("correlations never add up", async () => {
  await assertRefused("from,to,r\na,b,0.6\na,b,0.7\n", /correlations do not add up/);
  await assertRefused("t,from,to,r\n1,a,b,-0.6\n2,a,b,0.7\n", /Leave bin out/, { bin: 5 });
  const scores = "from,to,w\na,b,-0.5\na,b,0.75\n";
  await assertRefused(scores, /name the weight in columns/);
  assertEquals(totalsOf(await read(scores, { columns: { weight: "w" } })), [0.25]);
  const both = await read("from,to,correlation\na,b,0.5\nb,a,0.5\n", { directed: false });
  assertEquals(edgesOf(both), ["a-b=0.5"]);
});

Deno.test("wide and stacked tables read as their long forms", async () => {
  const wide = await readBoth([["from", "to", "y2019", "y2020"], ["a", "b", 1, 2], [
    "b",
    "c",
    0,
    4,
  ]]);
  assertEquals([wide.times, edgesOf(wide)], [[2019, 2020], ["a-b=1", "a-b=2 b-c=4"]]);
  const stack = [noise(3, 3, 1), noise(3, 3, 2)], names = ["z", "x", "y"];
  const rows = stack.flatMap((matrix, t) =>
    named(matrix, names).slice(1).map((row) => [`s${t}`, ...row])
  );
  const stacked = await readBoth([["subject", "region", ...names], ...rows]);
  assertEquals([stacked.ids, stacked.nodes, matrices(stacked)], [["s0", "s1"], names, stack]);
});

Deno.test("signals in long form read as they do in wide form", async () => {
  const signals = noise(12, 3),
    wanted = matrices(await read(csv([["n1", "n2", "n3"], ...signals]), { format: "series" }));
  const long = signals.flatMap((row, t) =>
    row.map((value, node) => [t, node + 1, node ? "left" : "right", value])
  );
  const tables = [
    [["time", "roi", "side", "bold"], ...long.toReversed().sort((a, b) => a[1] - b[1])],
    [["ticker", "change"], ...long.map(([, node, , value]) => [`n${node}`, value])],
  ];
  for (const table of tables) {
    assertEquals(matrices(await read(csv(table), { format: "series" })), wanted);
  }
});

Deno.test("names that spell times are put in their order", () => {
  const orders = [
    ["Nov 2021", "Dec 2021", "Jan 2022"],
    ["x_2021_December.csv", "x_2022_April.csv", "x_2022_August.csv"],
    ["november", "december", "january", "february"],
    ["Nov21", "Dec21", "Jan22"],
    ["Jan30", "Jan31", "Feb01"],
    ["Q4-2020", "Q1-2021", "Q2-2021"],
    ["4Q20", "1Q21"],
    ["11-2020", "01-2021"],
    ["d_31-12-2020", "d_01-01-2021", "d_02-01-2021"],
    ["12.31.2020", "01.01.2021"],
    ["30Dec2020", "2Jan2021"],
    ["Monday", "Tuesday", "Friday"],
    ["s1_pre", "s1_post", "s2_pre", "s2_post"],
  ];
  for (const names of orders) assertEquals(inOrderOfTime(sortNaturally(names)), names);
  assertEquals(inOrderOfTime(["01-02-2020", "02-01-2020"]), undefined);
  assertEquals(inOrderOfTime(["01-02-2020", "02-01-2020"], "day-first"), [
    "02-01-2020",
    "01-02-2020",
  ]);
  for (
    const names of [["ann", "jan", "may"], ["2020-01-05", "2020-02-01"], [
      "sub-02_2020",
      "sub-10_2019",
    ], ["s2_2021", "s3_2020"]]
  ) {
    assertEquals(inOrderOfTime(names), undefined);
  }
});

Deno.test("an order that is only alphabetical is pointed out", async () => {
  const says = async (names) => {
    const files = Object.fromEntries(names.map((name) => [`${name}.csv`, "from,to\na,b\n"]));
    return /only in alphabetical order/.test((await read(await zipped(files))).notices.join());
  };
  assertEquals(await says(["dawn", "dusk", "noon"]), true);
  assertEquals([await says(["t1", "t2", "t10"]), await says(["jan", "feb", "mar"])], [
    false,
    false,
  ]);
});

Deno.test("a slip in one weight is refused by its line", async () => {
  const rows = Array.from(
    { length: 30 },
    (_, n) => [n % 7, n % 5 + 7, n === 11 ? "12O5.0" : `${n * n}.0`],
  );
  const error = await assertRejects(
    () => readNetworks(file(csv(rows, " "), "m.edgelist")),
    InputError,
  );
  assertMatch(error.message, /line 12 has weight "12O5.0"/);
  await assertRefused(csv([["from", "to", "fibres"], ...rows]), /line 13 has weight "12O5.0"/);
});

Deno.test("a table of nodes without a header is joined, and is no network", () => {
  const people = Array.from(
    { length: 8 },
    (_, n) => [1400 + n, n % 2 ? "5B" : "1A", n % 3 ? "M" : "F"],
  );
  const log = Array.from({ length: 40 }, (_, n) => [20 * n, 1400 + n % 8, 1400 + (n + 3) % 8]);
  return withFiles(
    { "log.csv": csv(log, "\t"), "pupils.txt": csv(people, "\t") },
    async (folder) => {
      const nets = await readNetworks(folder, { columns: ["time", "source", "target"], bin: 400 });
      assertEquals([nets.count, nets.nodes.length, nets.nodeAttributes![1]["column 2"]], [
        2,
        8,
        "5B",
      ]);
    },
  );
});

Deno.test("rows without an end are left out if asked, and Namibia is not", async () => {
  const absent = { missing: "absent" } as const;
  await assertRefused("from,to\na,b\n,b\n", /line 3 has no source.*missing: "absent"/);
  const nets = await read("from,to\nAnn,Bo\n,Bo\nNA,Ann\n", absent);
  assertEquals(edgesOf(nets), ["Ann-Bo=1"]);
  assertNotice(nets, /Left out 2 rows without a source or a target/);
  assertEquals((await read("from,to\nZA,NA\n", absent)).nodes, ["NA", "ZA"]);
});

Deno.test("an array of four axes is a recording for each index of its outermost", async () => {
  const stack = [0, 1].map((s) => [0, 1, 2].map((w) => symmetric(4, 10 * s + w)));
  const last = symmetric(4).map((row, i) =>
    row.map((_, j) => [0, 1, 2].map((w) => stack.map((own) => own[w][i][j])))
  );
  for (const array of [stack, last]) {
    const nets = await read(npy(array));
    assertEquals([nets.sequences!.join(""), matrices(nets)], ["000111", stack.flat()]);
  }
});

Deno.test("the same subjects in two formats count once, and different ones are both kept", () =>
  withFiles({
    "s1.csv": csv(symmetric(5)),
    "s1.npy": npy(symmetric(5)),
    "s2.csv": csv(symmetric(5, 3)),
    "s2.npy": npy(symmetric(5, 9)),
  }, async (folder) => assertEquals((await readNetworks(folder)).count, 3)));

Deno.test("a BIDS folder gives each recording its repetition time and its confounds", () => {
  const signals = noise(30, 3),
    csf = noise(30, 1, 2).flat(),
    moved = csf.map((_, t) => t === 7 ? 0.9 : 0.1);
  const scan = "sub-01/func/sub-01_task-rest";
  return withFiles({
    "dataset_description.json": "{}",
    "task-rest_bold.json": '{ "RepetitionTime": 2 }',
    [`${scan}_seg-Tiny_timeseries.tsv`]: csv([["a", "b", "c"], ...signals], "\t"),
    [`${scan}_desc-confounds_timeseries.tsv`]: csv([
      ["csf", "fd"],
      ...csf.map((value, t) => [value, t ? moved[t] : "n/a"]),
    ], "\t"),
  }, async (folder) => {
    const options = { window: "30s", confounds: ["csf"], censor: { fd: 0.5 } };
    const nets = await readNetworks(folder, { format: "series", ...options });
    const beside = signals.map((row, t) => [...row, csf[t], moved[t]]);
    const wanted = await connectivity(beside, {
      ...options,
      nodes: ["a", "b", "c", "csf", "fd"],
      repetitionTime: 2,
    });
    assertEquals([nets.count, matrices(nets)], [2, matrices(wanted)]);
  });
});

Deno.test("rows of objects may be a matrix whose last column names them, as Parquet has it", async () => {
  const matrix = noise(3, 3), names = ["z", "x", "y"];
  const rows = objects([[...names, "index"], ...matrix.map((row, i) => [...row, names[i]])]);
  assertEquals(matrices(await readNetworks(rows)), [matrix]);
});

Deno.test("where can ask for the files that lack an entity", async () => {
  const nets = await readNetworks(fixture("inputs/xcp_volumes"), { where: { desc: null } });
  assertEquals([nets.count, nets.ids.some((id) => id.includes("desc"))], [3, false]);
});
