// Files that SciPy, h5py and hdf5storage wrote: see fixtures/make_formats.py.
import { assertEquals, assertRejects } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import type { ReadOptions } from "../../lib/io/mod.ts";
import { assertNotice, edgesOf, matrices, NAMES, openFormat, X } from "./helpers.ts";

const refused = (name: string, message: string, options?: ReadOptions) =>
  assertRejects(() => openFormat(name, options), InputError, message);

Deno.test("MATLAB 4: DSI Studio's names, and a sparse matrix with a matrix of characters", async () => {
  for (const name of ["dsi_studio.mat", "sparse_4.mat"]) {
    const nets = await openFormat(name);
    assertEquals([matrices(nets), nets.nodes], [[X[0]], NAMES]);
  }
});

Deno.test("MATLAB 7.3: a stack keeps its rows and columns, and takes a cell of names", async () => {
  const nets = await openFormat("stack_7_3.mat.gz");
  assertEquals([matrices(nets), nets.nodes], [X, NAMES]);
});

Deno.test("MATLAB 7.3: sparse, compressed and big-endian, beside an array that is never unpacked", async () => {
  const nets = await openFormat("unusual_7_3.mat.gz", { variable: ["sparse", "big_endian"] });
  assertEquals(matrices(nets), [X[0], X[0]]);
  await refused("unusual_7_3.mat.gz", "the limit for its size", { variable: "swollen" });
});

Deno.test("MATLAB 7.3: a cell that holds itself, and complex numbers, are refused", async () => {
  await refused("cycle_7_3.mat.gz", "nested more than 100 deep");
  await refused("structures_7_3.mat.gz", '"z" is complex', { variable: "z" });
});

Deno.test("a cell or an array of structures needs a field, and then gives it from each", async () => {
  for (const name of ["structures.mat", "structures_7_3.mat.gz"]) {
    await refused(name, '"subj.FC" (2 arrays: 3 × 3)');
    const nets = await openFormat(name, { variable: "subj.FC" });
    assertEquals([matrices(nets), nets.nodes], [X, NAMES]);
  }
  assertEquals(matrices(await openFormat("structures_7_3.mat.gz", { variable: "array.FC" })), X);
  assertEquals((await openFormat("structures.mat", { variable: "*" })).count, 4);
});

Deno.test("a field that one structure lacks is neither skipped nor swapped for another", async () => {
  await refused("field_missing.mat", "several arrays");
  await refused("field_missing.mat", "no matrix in some", { variable: "subj.FC" });
});

Deno.test("false stored in a sparse logical matrix is no edge", async () => {
  assertEquals(edgesOf(await openFormat("logical.mat")), ["0>1=1 2>0=1"]);
});

Deno.test("CONN's results give the networks among the sources, by name, without the NaN diagonal", async () => {
  const expected = [X[0], X[1], X[0]]
    .map((matrix) => matrix.map((row, i) => row.map((weight, j) => i === j ? 0 : weight)));
  for (const variable of [undefined, "Z"]) {
    const nets = await openFormat("conn.mat", { variable });
    assertEquals([matrices(nets), nets.nodes], [expected, NAMES]);
    assertNotice(nets, /left out 1 target/);
  }
  assertEquals(matrices(await openFormat("conn.mat", { variable: "SE" }))[0][0], [1, 1, 1]);
});
