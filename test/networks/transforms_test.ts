import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import { networksFromEdges } from "../../lib/networks/from_edges.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { observedMask } from "../../lib/networks/observed.ts";
import {
  binarise,
  keepActiveNodes,
  log1p,
  normalise,
  symmetrise,
} from "../../lib/networks/transforms.ts";

const ARROWS = [[5, 4, 0], [2, 0, -3], [1, 0, 0]];
const first = (nets: ReturnType<typeof networks>) => nets.matrix(0).to2DArray();

Deno.test("binarise keeps the edges whose magnitude is above the threshold", () => {
  assertEquals(first(binarise(networks([ARROWS]))), [[1, 1, 0], [1, 0, 1], [1, 0, 0]]);
  const strong = binarise(networks([ARROWS]), { threshold: 2 });
  assertEquals(first(strong), [[1, 1, 0], [0, 0, 1], [0, 0, 0]]);
  assertEquals(strong.edges(0).weights.length, 3);
});

Deno.test("log1p keeps signs", () => {
  assertEquals(first(log1p(networks([ARROWS])))[1], [Math.log1p(2), 0, -Math.log1p(3)]);
});

Deno.test("normalise gives each whole matrix size 1, and leaves an empty one empty", () => {
  const nets = networks([[[2, -3], [-3, 0]], [[0, 0], [0, 0]]]);
  assertAlmostEquals(normalise(nets).matrix(0).norm(), 1);
  assertAlmostEquals(normalise(nets, { by: "total" }).matrix(0).abs().sum(), 1);
  assertEquals(normalise(nets, { by: "max" }).matrix(0).min(), -1);
  assertEquals(normalise(nets).matrix(1).norm(), 0);
});

Deno.test("normalise does not inflate a network for what was not observed", () => {
  const nets = networks([[[3, 3], [3, 3]], [[3, NaN], [NaN, 3]]], { missing: "unobserved" });
  assertAlmostEquals(normalise(nets).matrix(1).get(0, 0), normalise(nets).matrix(0).get(0, 0));
});

Deno.test("symmetrise merges the two directions and keeps loops", () => {
  const merged = (by: "mean" | "sum" | "max") => first(symmetrise(networks([ARROWS]), { by }));
  assertEquals(merged("mean"), [[5, 3, 0.5], [3, 0, -1.5], [0.5, -1.5, 0]]);
  assertEquals(merged("sum"), [[5, 6, 1], [6, 0, -3], [1, -3, 0]]);
  assertEquals(merged("max"), [[5, 4, 1], [4, 0, -3], [1, -3, 0]]);
});

Deno.test("symmetrise knows an edge if either direction was observed", () => {
  const matrix = [[0, NaN, NaN], [2, 0, 1], [NaN, 3, 0]];
  const nets = symmetrise(networks([matrix], { missing: "unobserved" }));
  assertEquals(first(nets), [[0, 2, 0], [2, 0, 2], [0, 2, 0]]);
  assertEquals([...observedMask(nets, 0)], [1, 1, 0, 1, 1, 1, 0, 1, 1]);
});

Deno.test("keepActiveNodes renumbers edges and unobserved entries", () => {
  const nets = networksFromEdges([
    { sources: [1, 0], targets: [3, 1], weights: [9, 1], unobservedNodes: [2] },
    { sources: [2], targets: [3], weights: [4], unobservedPairs: { sources: [1], targets: [3] } },
    { sources: [], targets: [], unobservedNodes: [0] },
  ], { nodes: ["a", "b", "c", "d"], directed: false });
  const kept = keepActiveNodes(nets, { count: 3 });
  assertEquals(kept.nodes, ["b", "c", "d"]);
  assertEquals(first(kept), [[0, 0, 9], [0, 0, 0], [9, 0, 0]]);
  assertEquals([...kept.unobserved(0)!.nodes], [1]);
  assertEquals([...observedMask(kept, 1)], [1, 1, 0, 1, 1, 1, 0, 1, 1]);
  assertEquals(kept.unobserved(2), undefined);
  assertThrows(() => keepActiveNodes(nets, { count: 0 }), InputError, "count is 0");
});

Deno.test("transforms keep ids and times, and leave their input alone", () => {
  const nets = networks([ARROWS], { ids: ["x"], times: [new Date(5000)] });
  const keepTwo = (all: typeof nets) => keepActiveNodes(all, { count: 2 });
  for (const transform of [binarise, log1p, normalise, symmetrise, keepTwo]) {
    const changed = transform(nets);
    assertEquals([changed.ids, changed.times], [["x"], [5000]]);
    assert(changed.dated);
    assertEquals(first(nets), ARROWS);
  }
});
