import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { Matrix } from "ml-matrix";
import { bestOrder } from "../../lib/analysis/align/assignment.ts";
import { alignToNearest } from "../../lib/analysis/align/nearest.ts";
import { cluster } from "../../lib/analysis/cluster.ts";
import { Control } from "../../lib/base/control.ts";
import { InputError } from "../../lib/base/errors.ts";
import { randomPermutation, seededRandom } from "../../lib/base/random.ts";
import {
  blockModel,
  type Model,
  shuffleNodes,
  simulateClusters,
} from "../../lib/simulation/models/mod.ts";
import { networksFromEdges } from "../../lib/networks/from_edges.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import type { Networks } from "../../lib/networks/networks.ts";

const ALIGN = { align: true, q: 2 };
const TWO_BLOCKS = { within: 0.8, between: 0.05 }, NO_BLOCKS = { within: 0.41, between: 0.41 };

function shuffled(models: Model[], count: number) {
  const { networks, labels } = simulateClusters(models, { count });
  return { nets: shuffleNodes(networks).networks, labels };
}

function randomMatrix(p: number, seed: number, directed = true) {
  const matrix = Matrix.rand(p, p, { random: seededRandom(seed) }).sub(0.3);
  return directed ? matrix : matrix.add(matrix.transpose());
}

const matrices = (nets: Networks) => nets.ids.map((_, t) => nets.matrix(t));

function* ordersOf(items: number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const first of items) {
    for (const rest of ordersOf(items.filter((item) => item !== first))) yield [first, ...rest];
  }
}

Deno.test("linear assignment agrees with trying every order", () => {
  for (let seed = 0; seed < 10; seed++) {
    const gains = randomMatrix(6, seed), fixed = seed % 3;
    const total = (order: number[]) => order.reduce((sum, node, i) => sum + gains.get(i, node), 0);
    const allowed = [...ordersOf([0, 1, 2, 3, 4, 5])]
      .filter((order) => order.slice(0, fixed).every((node, i) => node === i));
    const frame = { size: 6, fixed, directed: true, control: new Control() };
    const found = bestOrder(Float64Array.from(gains.to1DArray()), frame);
    assertAlmostEquals(total(found), Math.max(...allowed.map(total)));
  }
});

Deno.test("shuffled copies are put back exactly, at any scale", async () => {
  for (const [directed, scale] of [[false, 1], [true, 1], [false, 1e-40], [true, 1e40]] as const) {
    const [a, b] = [1, 2].map((seed) => randomMatrix(12, seed, directed).mul(scale));
    const nets = shuffleNodes(networks([a, b, a, b, a, b])).networks;
    const { labels, permutations, centroids } = await cluster(nets, { ...ALIGN, k: 2 });
    assertEquals(labels, [0, 1, 0, 1, 0, 1]);
    assertEquals(permutations![0], [...nets.nodes.keys()]);
    permutations!.forEach((order, t) => {
      const error = nets.matrix(t).selection(order, order).sub(centroids.matrix(labels[t]));
      assertAlmostEquals(error.norm(), 0, 1e-12 * scale);
    });
  }
});

Deno.test("alignment tells models apart whose expected spectra are the same", async () => {
  const models = [16, 6].map((size) => {
    const u = [Math.sqrt((32 - size) / size), -Math.sqrt(size / (32 - size))];
    return blockModel({
      blocks: Array.from({ length: 32 }, (_, node) => node < size ? 0 : 1),
      probabilities: u.map((a) => u.map((b) => 0.22 + 0.18 * (a * b))),
    });
  });
  const { nets, labels } = shuffled(models, 12);
  assertEquals((await cluster(nets, { ...ALIGN, k: 2 })).labels, labels);
});

Deno.test("without k, alignment finds two models, and does not split one", async () => {
  const [blocks, flat] = [TWO_BLOCKS, NO_BLOCKS].map((shape) => blockModel({ p: 24, ...shape }));
  for (const models of [[blocks, flat], [blocks], [flat]]) {
    const { nets, labels } = shuffled(models, 12);
    assertEquals((await cluster(nets, ALIGN)).labels, labels);
  }
});

Deno.test("fixed nodes stay, and tell mirror images apart", async () => {
  const core = (first: number) =>
    blockModel({
      blocks: Array.from({ length: 16 }, (_, node) => (node + first) % 2),
      probabilities: [[0.95, 0.1], [0.1, 0.05]],
    });
  const { networks: whole, labels } = simulateClusters([core(0), core(1)], { count: 10 });
  const fixed = [0, 1, 2, 3, 4, 5];
  const nets = networks(
    matrices(whole).map((matrix, t) => {
      const order = [...fixed, ...randomPermutation(10, seededRandom(t)).map((node) => node + 6)];
      return matrix.selection(order, order);
    }),
  );
  const fit = await cluster(nets, { q: 2, k: 2, align: { fixed } });
  assertEquals(fit.labels, labels);
  for (const order of fit.permutations!) assertEquals(order.slice(0, 6), fixed);
});

Deno.test("networks that each name their own nodes are grouped by model, not size", async () => {
  const sizes = [20, 28, 24, 30, 22, 26, 20, 28, 24, 30, 22, 26];
  const nodes = Array.from({ length: sizes.reduce((sum, p) => sum + p) }, (_, node) => node);
  let start = 0;
  const lists = sizes.map((p, t) => {
    const model = blockModel({ p, ...t < 6 ? TWO_BLOCKS : NO_BLOCKS }), own = start;
    const { sources, targets } = simulateClusters([model], { count: 1, seed: t }).networks.edges(0);
    start += p;
    return {
      sources: sources.map((node) => own + node),
      targets: targets.map((node) => own + node),
      unobservedNodes: nodes.filter((node) => node < own || node >= own + p),
    };
  });
  const nets = networksFromEdges(lists, { nodes, directed: false });
  const { labels, centroids } = await cluster(nets, { ...ALIGN, k: 2 });
  assertEquals(centroids.nodes.length, 30);
  assertEquals(labels, sizes.map((_, t) => t < 6 ? 0 : 1));
});

Deno.test("a smaller network is padded, and laid over the part that it copies", async () => {
  const large = randomMatrix(20, 1, false).abs();
  const part = randomPermutation(20, seededRandom()).slice(2);
  const nets = networks([large, large.selection(part, part)], { pad: "unobserved" });
  const { permutations } = await cluster(nets, { ...ALIGN, k: 1 });
  assertEquals(part.map((node) => permutations![1][node]), [...part.keys()]);
});

Deno.test("padding with isolated nodes comes with a notice", async () => {
  const nets = networks([8, 12].map((p) => randomMatrix(p, 1)), { pad: true });
  assertStringIncludes((await cluster(nets, ALIGN)).notices.join(), "from 8 to 12 nodes");
});

Deno.test("new networks go to the nearest centroid, whatever their size", async () => {
  const model = (p: number, c: number) => blockModel({ p, ...[TWO_BLOCKS, NO_BLOCKS][c] });
  const { centroids } = simulateClusters([model(24, 0), model(24, 1)], { count: 2 });
  for (const p of [20, 24, 30]) {
    const { nets, labels } = shuffled([model(p, 0), model(p, 1)], 4);
    assertEquals((await alignToNearest(nets, centroids)).labels, labels);
  }
});

Deno.test("alignment copes with the smallest inputs", async () => {
  const empty = Matrix.zeros(3, 3), edge = [[0, 1], [1, 0]], unknown = [[NaN, NaN], [NaN, NaN]];
  const inputs = [[edge], [empty, empty, empty], [[[1]], [[2]], [[9]]], [edge, edge, unknown]];
  for (const input of inputs) {
    const nets = networks(input, { missing: "unobserved" });
    for (const align of [true, { fixed: nets.nodes }]) {
      assertEquals((await cluster(nets, { align })).k, 1);
      assertEquals((await cluster(nets, { align, k: nets.count })).k, nets.count);
    }
  }
});

Deno.test("alignment refuses an unknown node, and can be stopped", async () => {
  const { nets } = shuffled([blockModel({ p: 12, ...TWO_BLOCKS })], 6);
  await assertRejects(() => cluster(nets, { align: { fixed: ["x"] } }), InputError, 'no node "x"');
  const stop = new AbortController(), stages: string[] = [];
  const onProgress = ({ stage }: { stage: string }) => (stages.push(stage), stop.abort());
  await assertRejects(() => cluster(nets, { ...ALIGN, signal: stop.signal, onProgress }), Error);
  assert(stages.length === 1, `${stages}`);
});
