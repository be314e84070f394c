import { assertEquals, assertRejects } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import { writeFile } from "../../lib/io/disk.ts";
import { readNetworks, writeLabels, writeNetworks, writeRows } from "../../lib/io/mod.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { fixture, inFolder } from "./helpers.ts";

const X = [[[0, 1.5, 0], [2, 0, -3], [0, 0, 4]], [[0, 0, 5], [6, 0, 0], [0.25, 7, 0]]];

Deno.test("a .npy file is what NumPy writes, byte for byte", () =>
  inFolder(async (folder) => {
    await writeNetworks(`${folder}/x.npy`, networks(X));
    assertEquals(
      await Deno.readFile(`${folder}/x.npy`),
      await Deno.readFile(fixture("foreign/c_order.npy")),
    );
  }));

Deno.test("labels are written as CSV that a spreadsheet will not run, and as .npy", () =>
  inFolder(async (folder) => {
    const nets = networks([...X, X[0]], { ids: ["=1+1", 'a,"b"', "-1"], times: [-1, 2, 3] });
    const result = { labels: [0, 1, 0], networks: nets };
    await writeLabels(`${folder}/new/labels.csv`, result);
    assertEquals(
      await Deno.readTextFile(`${folder}/new/labels.csv`),
      `network,time,cluster\n'=1+1,-1,0\n"a,""b""",2,1\n-1,3,0\n`,
    );
    await writeLabels(`${folder}/labels.npy`, result);
    const { buffer } = await Deno.readFile(`${folder}/labels.npy`);
    assertEquals(new Int32Array(buffer.slice(128)), Int32Array.of(0, 1, 0));
  }));

Deno.test("our own CSV keeps its networks in order, though their names could be sorted", () =>
  inFolder(async (folder) => {
    await writeNetworks(`${folder}/x.csv`, networks(X, { ids: ["mouse9", "mouse2"] }));
    assertEquals((await readNetworks(`${folder}/x.csv`)).ids, ["mouse9", "mouse2"]);
  }));

Deno.test("a write that fails leaves the earlier file, and nothing else", () =>
  inFolder(async (folder) => {
    const path = `${folder}/x.graphml`;
    await writeFile(path, "earlier");
    const unwritable = networks(X, { ids: ["fine", "bell\x07"] });
    await assertRejects(() => writeNetworks(path, unwritable), InputError, "XML cannot hold");
    assertEquals(await Deno.readTextFile(path), "earlier");
    assertEquals([...Deno.readDirSync(folder)].map(({ name }) => name), ["x.graphml"]);
    await assertRejects(() => writeFile(`${path}/inner.csv`, ""), InputError, "not a folder");
  }));

Deno.test("mistaken calls are refused", async () => {
  const nets = networks(X);
  await assertRejects(() => writeNetworks("x.xlsx", nets), InputError, ".csv or .graphml or .npy");
  await assertRejects(
    () => writeNetworks(nets as never, "x.csv" as never),
    InputError,
    "path first",
  );
  const short = { labels: [0], networks: nets };
  await assertRejects(() => writeLabels("x.csv", short), InputError, "a label for each network");
});

const namesIn = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
const onUnix = { ignore: Deno.build.os === "windows" };

Deno.test("a stream is written whole, and one that fails leaves nothing", () =>
  inFolder(async (folder) => {
    async function* stream(fails) {
      yield "ab";
      yield Uint8Array.of(99);
      if (fails) throw new RangeError("stopped");
    }
    await writeFile(`${folder}/x`, stream(false));
    await assertRejects(() => writeFile(`${folder}/y`, stream(true)), RangeError);
    assertEquals([await Deno.readTextFile(`${folder}/x`), namesIn(folder)], ["abc", ["x"]]);
  }));

Deno.test(
  "overwriting keeps a file's mode, and follows links",
  onUnix,
  () =>
    inFolder(async (folder) => {
      for (const mode of [0o600, 0o666]) {
        await writeFile(`${folder}/real`, "old");
        await Deno.chmod(`${folder}/real`, mode);
        await Deno.symlink("real", `${folder}/link${mode}`);
        await writeFile(`${folder}/link${mode}`, "new");
        assertEquals(await Deno.readTextFile(`${folder}/real`), "new");
        assertEquals((await Deno.stat(`${folder}/real`)).mode! & 0o777, mode);
      }
      await Deno.symlink("later", `${folder}/dangling`);
      await writeFile(`${folder}/dangling`, "made");
      assertEquals(await Deno.readTextFile(`${folder}/later`), "made");
      await Deno.symlink("loop", `${folder}/loop`);
      await assertRejects(() => writeFile(`${folder}/loop`, ""), InputError, "form a loop");
    }),
);

Deno.test(
  "a signal ends the process, and leaves no draft",
  onUnix,
  () =>
    inFolder(async (folder) => {
      const program = `
      import { writeFile } from "${new URL("../../lib/io/disk.ts", import.meta.url)}";
      await writeFile(Deno.args[0], async function* () {
        yield "start";
        console.log("writing");
        await new Promise((resume) => setTimeout(resume, 60_000));
      }());`;
      for (const signal of ["SIGINT", "SIGTERM"] as const) {
        const args = ["eval", program, `${folder}/x`];
        const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
        for await (const _ of child.stdout) break;
        assertEquals(namesIn(folder).length, 1);
        child.kill(signal);
        assertEquals([(await child.status).signal, namesIn(folder)], [signal, []]);
      }
    }),
);

Deno.test("a CSV has R's logical values, and one offset across a change of clocks", () =>
  inFolder(async (folder) => {
    const written = async (start) => {
      const rows = [0, 1].map((hour) => ({
        at: new Date(Date.parse(start) + hour * 3.6e6),
        ok: hour > 0,
      }));
      await writeRows(`${folder}/x.csv`, rows, { timeZone: "Europe/Paris" });
      return Deno.readTextFile(`${folder}/x.csv`);
    };
    assertEquals(
      await written("2024-06-01T10:00Z"),
      "at,ok\n2024-06-01 12:00+02:00,FALSE\n2024-06-01 13:00+02:00,TRUE\n",
    );
    assertEquals(
      await written("2024-03-31T00:00Z"),
      "at,ok\n2024-03-31 00:00Z,FALSE\n2024-03-31 01:00Z,TRUE\n",
    );
  }));
