import { assertEquals, assertRejects } from "@std/assert";
import { InputError, readNetworks, writeNetworks } from "../../mod.ts";
import { assertNotice, assertRefused, edgesOf, file, inFolder, matrices, read } from "./helpers.ts";
import { csv, named, noise, npy, symmetric, withFiles } from "./tables.ts";

const column = (rows, name) => rows.map((row) => row[name]);
const STACK = npy([symmetric(3), symmetric(3, 10)]), ABC = ["a", "b", "c"];

Deno.test("a column of subjects beside one of times makes recordings", async () => {
  const text = "subject,time,source,target\ns10,0,a,b\ns2,2,a,b\ns2,0,a,c\ns10,1,b,c\n";
  const nets = await read(text);
  assertEquals([nets.sequences, nets.times], [["s2", "s2", "s10", "s10"], [0, 2, 0, 1]]);
  assertEquals((await read("source,target,time,subject\na,b,0,x\na,b,1,x\na,b,0,y\n")).sequences, [
    ..."xxy",
  ]);
  const filled = await read(text, { bin: 1, keepEmpty: true });
  assertEquals(filled.ids, ["s2/0", "s2/1", "s2/2", "s10/0", "s10/1"]);
  const visits = await read(
    "subject,visit,from,to\nx,pre,a,b\ny,post,a,b\nx,post,a,c\ny,pre,b,c\n",
  );
  assertEquals([visits.ids, visits.sequences], [["x/pre", "x/post", "y/pre", "y/post"], [
    ..."xxyy",
  ]]);
  await inFolder(async (folder) => {
    await writeNetworks(`${folder}/all.csv`, nets);
    const back = await readNetworks(`${folder}/all.csv`);
    assertEquals([back.sequences, back.times, edgesOf(back)], [
      nets.sequences,
      nets.times,
      edgesOf(nets),
    ]);
  });
});

Deno.test("each file is a recording, unless they follow on or are parts of one", async () => {
  const log = (name, ...times) =>
    file(csv([["time", "from", "to"], ...times.map((t) => [t, "a", "b"])]), name);
  const logs = [log("x.csv", 1, 3), log("y.csv", 2, 3)];
  assertEquals((await readNetworks(logs)).sequences, [..."xxyy"]);
  const joined = await readNetworks(logs, { files: "parts" });
  assertEquals([joined.sequences, edgesOf(joined)], [undefined, ["a-b=1", "a-b=1", "a-b=2"]]);
  const following = (a, b) => [log(a, 1, 2), log(b, 3, 4)];
  assertEquals((await readNetworks(following("x", "y"))).sequences, undefined);
  assertEquals((await readNetworks(following("x", "y"), { files: "recordings" })).sequences, [
    ..."xxyy",
  ]);
  assertEquals((await readNetworks(following("sub-1", "sub-2"))).sequences.at(-1), "sub-2");
  const stacks = [file(STACK, "x.npy"), file(STACK, "y.npy")];
  assertEquals((await readNetworks(stacks, { times: [5, 9] })).times, [5, 9, 5, 9]);
  assertEquals((await readNetworks(stacks, { files: "parts" })).sequences, undefined);
});

Deno.test("Spark's parts are one table, and its markers are no data", () =>
  withFiles({
    "_SUCCESS": "",
    "_committed_77": "{}",
    ".part-00000-c000.csv.crc": "\0",
    "part-00000-c000.csv": "time,from,to\n2,a,b\n1,a,b\n",
    "part-00001-c000.csv": "time,from,to\n",
    "part-00002-c000.csv": "time,from,to\n1,b,c\n",
  }, async (folder) => {
    for (const input of [folder, `${folder}/*`]) {
      assertEquals(edgesOf(await readNetworks(input)), ["a-b=1 b-c=1", "a-b=1"]);
    }
  }));

function bidsTree() {
  const files = {
    "participants.tsv":
      "participant_id\tgroup\tage\nsub-01\tcontrol\t31\nsub-02\tpatient\tn/a\nsub-09\tpatient\t50\n",
    "derivatives/xcp/dataset_description.json": "{}",
    "derivatives/xcp/logs/sub-01_run.txt": "done",
  };
  for (const [s, subject] of ["01", "02", "10"].entries()) {
    for (const session of [1, 2]) {
      const stem =
        `derivatives/xcp/sub-${subject}/ses-${session}/func/sub-${subject}_ses-${session}_task-rest`;
      files[`${stem}_motion.tsv`] = "fd\n0.1\n";
      files[`${stem}_desc-confounds_timeseries.tsv`] = "csf\twm\n1\t2\n";
      files[`${stem}_bold.nii.gz`] = "\0";
      for (const atlas of ["Big", "Small"]) {
        files[`${stem}_seg-${atlas}_relmat.tsv`] = csv(
          named(symmetric(3, 10 * s + session), ABC, "Node"),
          "\t",
        );
        files[`${stem}_seg-${atlas}_relmat.json`] = '{"Sources": []}';
        files[`${stem}_seg-${atlas}_timeseries.tsv`] = csv([ABC, ...noise(8, 3)], "\t");
        files[`${stem}_seg-${atlas}_stat-coverage_bold.tsv`] = "Node\tcoverage\na\t1\n";
      }
    }
  }
  return files;
}

Deno.test("a BIDS tree gives its matrices or its signals, with entities and participants", () =>
  withFiles(bidsTree(), async (root) => {
    await assertRejects(() => readNetworks(root), InputError, 'where: { seg: "Big" }');
    for (
      const [input, where] of [
        [root, { seg: "Big" }],
        [`${root}/derivatives`, { seg: "Big" }],
        [`${root}/derivatives/xcp/`, { seg: "Big" }],
        [`${root}/derivatives/xcp/sub-*/ses-?/func/*Big_relmat.*`],
        [`${root}/**/*Big_relmat.tsv`],
      ]
    ) {
      const nets = await readNetworks(input, { where });
      assertEquals(matrices(nets).map((matrix) => matrix[0][1]), [2, 3, 12, 13, 22, 23], input);
      assertEquals(nets.attributes[1], {
        sub: "01",
        ses: "2",
        task: "rest",
        seg: "Big",
        participant_id: "sub-01",
        group: "control",
        age: 31,
      });
      assertEquals(column(nets.attributes, "age"), [31, 31, null, null, null, null]);
      assertEquals(nets.sequences.slice(1, 3), ["sub-01", "sub-02"]);
      assertNotice(nets, /no row for 2 networks: "sub-10"[^]*1 row of participants.tsv: "sub-09"/);
    }
    const where = { seg: "Small", ses: 2, group: "patient" };
    const windows = await readNetworks(root, { format: "series", window: 4, where });
    assertEquals(windows.ids.map((id) => id.replace(/_task.*\//, " ")), [
      "sub-02_ses-2 0",
      "sub-02_ses-2 4",
    ]);
    await assertRejects(
      () => readNetworks(root, { where: { seg: "Huge" } }),
      InputError,
      '"Big", "Small"',
    );
    await assertRejects(() => readNetworks(`${root}/*/x*.csv`), InputError, "matches this pattern");
  }));

Deno.test("a table is joined by whichever column names the networks, in any order", () =>
  withFiles({
    "conn_01.csv": csv(symmetric(3)),
    "conn_02.csv": csv(symmetric(3)),
    "people.csv": "age;ID;score;drug\n1;2;0,5;none\n2;1;1,5;\n",
  }, async (folder) => {
    const nets = await readNetworks(folder, { attributes: `${folder}/people.csv` });
    assertEquals(nets.attributes, [
      { age: 2, ID: 1, score: 1.5, drug: null },
      { age: 1, ID: 2, score: 0.5, drug: "none" },
    ]);
    const join = (attributes) => () => readNetworks(`${folder}/conn*`, { attributes });
    await assertRejects(join([{ id: "x", age: 1 }]), InputError, 'their names: "conn_01"');
    await assertRejects(
      join([{ id: 1, age: 1 }, { id: 1, age: 2 }]),
      InputError,
      "different rows for 1",
    );
  }));

Deno.test("a table with a row for each session is joined by subject and session", async () => {
  const files = ["1_ses-a", "1_ses-b", "2_ses-a"].map((name) =>
    file(csv(symmetric(3)), `sub-${name}.csv`)
  );
  const attributes = file(
    "participant_id,session_id,dose\nsub-1,ses-b,5\nsub-1,ses-a,0\nsub-2,ses-b,9\n",
  );
  assertEquals(column((await readNetworks(files, { attributes })).attributes, "dose"), [
    0,
    5,
    null,
  ]);
});

Deno.test("an atlas is joined by name, or by position, never off by one", async () => {
  const lobes = (nets) =>
    Object.values(nets.nodeAttributes[0]).includes("front") &&
    Object.values(nets.nodeAttributes[2]).includes("back");
  for (
    const atlas of [
      "index,name,lobe\n1,a,front\n2,b,side\n3,c,back\n",
      "index,name,lobe\n2,c,back\n0,a,front\n1,b,side\n",
      "index,name,lobe\n0,Background,\n1,a,front\n2,b,side\n3,c,back\n",
      "name,lobe\na,front\nb,side\nc,back\n",
    ]
  ) {
    for (const content of [STACK, csv(named(symmetric(3), ABC))]) {
      const nets = await read(content, { nodeAttributes: file(atlas) });
      assertEquals([nets.nodes, lobes(nets)], [ABC, true], atlas);
    }
  }
  assertEquals(
    lobes(await read("0 1\n1 2\n2 0\n", { nodeAttributes: file("1 front\n2 side\n3 back\n") })),
    true,
  );
  assertEquals(
    lobes(await read("a b\nb c\nc a\n", { nodeAttributes: file("c\tback\na\tfront\n") })),
    true,
  );
  assertEquals((await read(STACK, { nodeAttributes: file("a\nb\nc\n") })).nodes, ABC);
  const short = { nodeAttributes: file("index,name\n1,a\n2,b\n") };
  await assertRefused(STACK, /a row for each of the 3/, short);
});

Deno.test("times date a stack, from a list or a file", () =>
  withFiles({ "days.txt": "day\n31/01/2024\n01/02/2024\n" }, async (folder) => {
    assertEquals((await read(STACK, { times: `${folder}/days.txt` })).ids, [
      "2024-01-31",
      "2024-02-01",
    ]);
    assertEquals((await read(STACK, { times: [new Date(0), new Date(9)] })).dated, true);
    await assertRefused(STACK, /3 values for 2 networks/, { times: [1, 2, 3] });
    await assertRefused(STACK, /time order/, { times: [2, 1] });
  }));

Deno.test("numbered files in each subject's folder are that subject's recording", () => {
  const paths = ["sub-a/t1.csv", "sub-a/t2.csv", "sub-b/t1.csv", "sub-b/t2.csv"];
  return withFiles(
    Object.fromEntries(paths.map((path) => [path, csv(symmetric(3))])),
    async (folder) => {
      assertEquals((await readNetworks(folder)).sequences, ["sub-a", "sub-a", "sub-b", "sub-b"]);
    },
  );
});

async function joined(...rows: string[]) {
  const edges = "subject,from,to\n" + [1, 2, 3, 4].map((n) => `P${n},a,b\n`).join("");
  const nets = await read(edges, { attributes: file(["id\tx", ...rows].join("\n")) });
  return { nets, values: nets.attributes!.map(({ x }) => x) };
}
const joinedColumn = (...cells: string[]) =>
  joined(...cells.map((cell, n) => `P${n + 1}\t${cell}`));

Deno.test("marks of a missing number are missing, and other text is named with its row", async () => {
  for (const mark of ["?", ".", "-", "unknown", "#DIV/0!"]) {
    const { nets, values } = await joinedColumn("45", mark, "0,5", "30");
    assertEquals(values, [45, null, 0.5, 30]);
    assertNotice(nets, /Took as missing in "x": .* \(row "P2"\)/);
  }
  assertEquals((await joinedColumn("+", "-", "unknown", "?")).values, ["+", "-", "unknown", null]);
  assertNotice((await joinedColumn("45", "25", ">89", "30")).nets, /as text.*">89" \(row "P3"\)/);
  assertNotice((await joinedColumn("45", "25", "30", "-99")).nets, /"-99" \(row "P4"\).* missing/);
  const underUnits = await joined("-\tyears", "P1\t1", "P2\t2", "P3\t3", "P4\t4");
  assertEquals(underUnits.values, [1, 2, 3, 4]);
});

Deno.test("categories lose stray blanks, and those that differ in case are pointed out", async () => {
  const { nets, values } = await joinedColumn("control", " control ", "Control", "ill");
  assertEquals(values, ["control", "control", "Control", "ill"]);
  assertNotice(nets, /Kept "control" and "Control" apart in "x"/);
});
