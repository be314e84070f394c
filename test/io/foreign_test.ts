// Files that NumPy, SciPy, pandas, NetworkX and igraph wrote: see fixtures/make_foreign.py.
import { assertEquals, assertRejects } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import { readNetworks, type ReadOptions } from "../../lib/io/mod.ts";
import { fixture, matrices, NAMES, read, X } from "./helpers.ts";

const FROM_0 = ["0", "1", "2"], FROM_1 = ["1", "2", "3"];
const open = (name: string, options?: ReadOptions) =>
  readNetworks(fixture(`foreign/${name}`), options);

const FILES: [names: string, count: number, nodes: string[]][] = [
  ["c_order.npy fortran_big_endian.npy half.npy sparse_cells.mat", 2, FROM_0],
  ["named.npz named.mat", 2, NAMES],
  ["csr.npz csc.npz coo.npz networkx.edgelist", 1, FROM_0],
  ["array.mtx coordinate.mtx", 1, FROM_1],
  ["networkx.graphml networkx.gexf networkx.net networkx.json igraph.graphml", 1, NAMES],
  ["pandas_matrix.csv", 1, NAMES],
];
for (const [names, count, nodes] of FILES) {
  for (const name of names.split(" ")) {
    Deno.test(`${name} is read, and is known by its content alone`, async () => {
      const nameless = await read(await Deno.readFile(fixture(`foreign/${name}`)), {
        // Only its extension says that the third column is a weight.
        columns: name.endsWith(".edgelist") ? ["source", "target", "weight"] : undefined,
      });
      for (const nets of [await open(name), nameless]) {
        assertEquals([matrices(nets), nets.nodes, nets.directed], [X.slice(0, count), nodes, true]);
      }
    });
  }
}

for (const name of ["snappy.parquet", "zstd.parquet", "pandas.csv.zip"]) {
  Deno.test(`${name} gives dated networks`, async () => {
    const nets = await open(name, { nodes: NAMES });
    assertEquals([matrices(nets), nets.ids, nets.dated], [X, ["2024-01-01", "2024-01-02"], true]);
  });
}

Deno.test("several arrays in one file need variable", async () => {
  await assertRejects(() => open("several.npz"), InputError, 'variable: "before"');
  await assertRejects(() => open("several.npz", { variable: "x" }), InputError, '"after" (3 × 3)');
  assertEquals(matrices(await open("several.npz", { variable: ["before", "after"] })), X);
  assertEquals((await open("several.npz", { variable: "*" })).ids, ["after", "before"]);
});

Deno.test("a cube needs stack", async () => {
  await assertRejects(() => open("cube.npy"), InputError, 'stack: "first"');
  assertEquals(matrices(await open("cube.npy", { stack: "first" })), [...X, X[0]]);
  assertEquals(
    matrices(await open("cube.npy", { stack: "last" }))[0],
    [[0, 2, 0], [0, 6, 0.25], [0, 2, 0]],
  );
});

Deno.test("complex numbers are refused", async () => {
  await assertRejects(() => open("complex.npy"), InputError, "complex");
});

Deno.test("nodes names the rows of an array", async () => {
  assertEquals((await open("c_order.npy", { nodes: NAMES })).nodes, NAMES);
  await assertRejects(() => open("c_order.npy", { nodes: ["a"] }), InputError, "3 unnamed nodes");
});
