import { assertEquals, assertThrows } from "@std/assert";
import { Matrix } from "ml-matrix";
import { centredGram, squaredDistances } from "../../lib/networks/gram.ts";
import { meanNetworks } from "../../lib/networks/means.ts";
import { InputError, networks, networksFromEdges } from "../../mod.ts";
import { assertClose } from "../base/linalg/matrices.ts";
import { meanOf, sampleMatrices } from "../convex/samples.ts";

const pairwise = (items, measure) => items.flatMap((a) => items.map((b) => measure(a, b)));

Deno.test("matrices come back as they went in, and their symmetry sets the direction", () => {
  for (const directed of [false, true]) {
    const matrices = sampleMatrices({ directed }), nets = networks(matrices);
    assertEquals([nets.count, nets.directed], [8, directed]);
    matrices.forEach((matrix, t) => assertClose(nets.matrix(t), matrix, 0));
  }
});

Deno.test("repeated edges add up, in either order if undirected", () => {
  const list = { sources: [0, 1, 1], targets: [1, 0, 1], weights: [2, 3, -1] }, nodes = ["a", "b"];
  const matrix = (directed) => networksFromEdges([list], { nodes, directed }).matrix(0).to2DArray();
  assertEquals(matrix(false), [[0, 5], [5, -1]]);
  assertEquals(matrix(true), [[0, 2], [3, -1]]);
});

Deno.test("networks are checked at the door", () => {
  assertThrows(() => networks([[[0, 1], [0, 0]]], { directed: false }), InputError, "(0, 1)");
  assertThrows(() => networks([[[1]], [[1]]], { ids: ["a"] }), InputError, "ids");
  assertThrows(() => networks([[[1]]], { node: ["a"] }), InputError, 'Did you mean "nodes"');
  const stray = [{ sources: [0], targets: [2] }];
  assertThrows(() => networksFromEdges(stray, { nodes: ["a"], directed: true }), InputError);
});

Deno.test("distances and the centred Gram matrix match their definitions, dense or sparse", () => {
  for (const directed of [false, true]) {
    for (const cutoff of [-Infinity, 1]) {
      const matrices = sampleMatrices({ count: 12, p: 40, directed })
        .map((x) => new Matrix(x.to2DArray().map((row) => row.map((w) => w > cutoff ? w : 0))));
      const nets = networks(matrices),
        centred = matrices.map((x) => Matrix.sub(x, meanOf(matrices)));
      const distances = pairwise(matrices, (a, b) => Matrix.sub(a, b).norm() ** 2);
      assertClose(squaredDistances(nets), distances, 1e-8);
      assertClose(centredGram(nets), pairwise(centred, (a, b) => a.dot(b)), 1e-8);
    }
  }
});

Deno.test("distances and means use observed entries only", () => {
  const matrices = [[[1, NaN], [2, 0]], [[3, 8], [NaN, 0]]];
  const nets = networks(matrices, { missing: "unobserved", directed: true });
  // They share two of four entries, on which they differ by 2 and 0.
  assertClose(squaredDistances(nets), [0, 8, 8, 0], 1e-12);
  assertEquals(meanNetworks(nets, [0, 0]).matrix(0).to2DArray(), [[2, 8], [2, 0]]);
});

Deno.test("rounding does not make a matrix directed, but a difference in counts does", () => {
  const directed = (a, b, c, d) => networks([[[0, a, c], [b, 0, 0], [d, 0, 0]]]).directed;
  assertEquals(directed(0.3, Math.fround(0.3), 1e-17, -2e-17), false);
  assertEquals([directed(0.3, 0.301, 0, 0), directed(1e6, 1e6, 1, 2)], [true, true]);
});

Deno.test("a diagonal is dropped on request or if infinite, and pointed out if it swamps", () => {
  const withDiagonal = (a, b, options) => networks([[[a, 0.5], [0.5, b]]], options);
  for (const nets of [withDiagonal(Infinity, 18), withDiagonal(7, NaN, { loops: "drop" })]) {
    assertEquals([...nets.edges(0).weights], [0.5]);
  }
  assertEquals(withDiagonal(7, 18).notices.map((text) => text.includes('loops: "drop"')), [true]);
  assertEquals(withDiagonal(1, 1).notices, []);
});
