import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { randomPoisson } from "d3-random";
import { mean, sampleVariance } from "simple-statistics";
import { seededRandom } from "../../lib/base/random.ts";
import { type Contrast, differences, InputError, networks, networksFromEdges } from "../../mod.ts";
import { fitOf, normalOf, range, symmetric } from "./fits.ts";

const HALVES = range(40).map((t) => Number(t >= 20));

function assertContrast(found: Contrast, values: number[], labels: number[]) {
  const [b, a] = [0, 1].map((g) => values.filter((x, t) => labels[t] === g && !Number.isNaN(x)));
  const scatter = (x: number[]) => x.length > 1 ? sampleVariance(x) * (x.length - 1) : 0;
  const pooled = (scatter(a) + scatter(b)) / (a.length + b.length - 2);
  assertAlmostEquals(found.mean, mean(a), 1e-9);
  assertAlmostEquals(found.otherMean, mean(b), 1e-9);
  assertAlmostEquals(found.effect, (mean(a) - mean(b)) / Math.sqrt(pooled), 1e-7);
}

for (const directed of [false, true]) {
  Deno.test(`every row is Cohen's d of its observed pairs, ${directed ? "" : "un"}directed`, async () => {
    const random = seededRandom(3), p = 6, blocks = ["x", "x", "y", "y", "y", null];
    const draw = () => random() < 0.1 ? NaN : random() < 0.3 ? 0 : random();
    const matrices = HALVES.map((_, t) =>
      (directed ? range(p).map(() => range(p).map(draw)) : symmetric(p, draw))
        .map((row, i) => row.map((w, j) => t % 5 === 0 && (i === 2 || j === 2) ? NaN : w))
    );
    const nets = networks(matrices, { directed, missing: "unobserved" });
    const found = await differences(fitOf(nets, HALVES), { blocks, top: Infinity });
    const over = (holds: (i: number, j: number) => boolean) =>
      matrices.map((matrix) => {
        const seen = matrix.flatMap((row, i) =>
          row.filter((w, j) => i !== j && holds(i, j) && w >= 0)
        );
        return seen.length > 0 ? mean(seen) : NaN;
      });
    assertEquals(
      [found.edges.length, found.nodes.length, found.blocks.length],
      directed ? [36, 6, 4] : [15, 6, 3],
    );
    assertContrast(found.volume, over(() => true), HALVES);
    for (const row of found.edges) {
      assertContrast(row, matrices.map((matrix) => matrix[+row.source][+row.target]), HALVES);
    }
    for (const row of found.nodes) {
      assertContrast(row, over((i, j) => i === +row.node || j === +row.node), HALVES);
    }
    for (const row of found.blocks) {
      const inside = (i: number, j: number) => blocks[i] === row.source && blocks[j] === row.target;
      assertContrast(row, over(inside), HALVES);
    }
  });
}

Deno.test("nodes that change partners and keep their totals lead, and form blocks", async () => {
  const random = seededRandom(1),
    side = (i: number, swapped: number) => (i < 15) !== (!!swapped && i % 15 < 3);
  const nets = networks(
    HALVES.map((g) =>
      symmetric(30, (i, j) => +(random() < (side(i, g) === side(j, g) ? 0.7 : 0.2)))
    ),
  );
  const { nodes, nodeBlocks } = await differences(fitOf(nets, HALVES), { top: 6 });
  assertEquals(nodes.map(({ node }) => +node).sort((a, b) => a - b), [0, 1, 2, 15, 16, 17]);
  const kinds = range(30).map((i) => `${side(i, 0)} ${side(i, 1)}`);
  assertEquals(new Set(kinds.map((kind, i) => kind + nodeBlocks[i])).size, 4);
  assertEquals(new Set(nodeBlocks).size, 4);
});

Deno.test("being busier is told apart from differing in some edges", async () => {
  const poisson = randomPoisson.source(seededRandom(2));
  const compare = (factor: number, extra: number) => {
    const rate = (i: number, j: number, g: number) =>
      (1 + 20 * +(i === 0)) * (g ? factor : 1) * (g && i === 5 && j === 6 ? extra : 1);
    const nets = networks(HALVES.map((g) => symmetric(12, (i, j) => poisson(rate(i, j, g))())));
    return differences(fitOf(nets, HALVES, { adjustedFor: ["volume"] }));
  };
  const busier = await compare(4, 1), both = await compare(4, 5), local = await compare(1, 8);
  assert(busier.volumeShare! > 0.99 && local.volumeShare! < 0.3);
  assert(busier.edges.every(({ adjustedEffect }) => Math.abs(adjustedEffect!) < 1.3));
  assertAlmostEquals(busier.volume.mean / busier.volume.otherMean, 4, 0.2);
  for (const { edges: [edge] } of [both, local]) {
    assertEquals([edge.source, edge.target], ["5", "6"]);
  }
  assertMatch(Deno.inspect(both), /more volume[^]*At equal volume it differs[^]*no p-values/);
});

Deno.test("a shift of all correlations counts as volume", async () => {
  const normal = normalOf(seededRandom(4));
  const nets = networks(
    HALVES.map((g) =>
      symmetric(10, (i, j) => ((i + j) % 2 ? -0.3 : 0.3) + 0.3 * g + 0.05 * normal())
    ),
  );
  const found = await differences(fitOf(nets, HALVES), { adjustForVolume: true });
  assert(found.volumeShare! > 0.99);
  assert(found.edges.every((edge) => edge.effect > 4 && Math.abs(edge.adjustedEffect!) < 1.3));
});

Deno.test("effects stay finite without noise, edges or a usual scale", async () => {
  const labels = [0, 0, 1, 1];
  for (const size of [0.1, 1e-100, 1e100]) {
    const nets = networks(labels.map((g) => symmetric(3, (i) => i === 0 ? size : g * size)));
    const { edges } = await differences(fitOf(nets, labels));
    assertEquals(edges.map(({ effect }) => +effect.toFixed(9)), [2, 0, 0]);
  }
  for (const weight of [0, 1]) {
    const nets = networks(labels.map((g) => symmetric(3, () => g * weight)));
    const found = await differences(fitOf(nets, labels), { adjustForVolume: true });
    assert(!/null|NaN/.test(JSON.stringify(found) + Deno.inspect(found)));
  }
});

Deno.test("the default sides suit the kind of fit", async () => {
  const labels = [0, 0, 1, 1, 2, 2];
  const nets = networks([1, 2, 20, 21, 3, 4].map((w) => [[0, w], [w, 0]]));
  const sides = async (more: object, options = {}) => {
    const { group, against, sizes } = await differences(fitOf(nets, labels, more), options);
    return [group, against, sizes];
  };
  assertEquals(await sides({}), [1, [0, 2], [2, 4]]);
  assertEquals(await sides({}, { group: 2, against: 0 }), [2, [0], [2, 2]]);
  const changes = [{ index: 2, strength: 3 }, { index: 4, strength: 9 }];
  assertEquals(await sides({ kind: "changepoints", changes }), [2, [1], [2, 2]]);
});

Deno.test("blocks come from a node attribute, and large sparse networks stay sparse", async () => {
  const p = 50_000, labels = [0, 0, 0, 1, 1, 1], nodes = range(p).map(String);
  const lists = labels.map((g, t) => ({
    sources: [0, 7],
    targets: [p - 1, 8 + g],
    weights: [t + 1, 1],
  }));
  const nodeAttributes = range(p).map((i) => ({ x: i, community: i < 10 ? "core" : "rim" }));
  const nets = networksFromEdges(lists, { nodes, nodeAttributes, directed: true });
  const { blocks, edges } = await differences(fitOf(nets, labels));
  assertEquals(blocks.map(({ source, target }) => `${source}>${target}`), [
    "core>rim",
    "core>core",
  ]);
  assertEquals(edges.length, 3);
});

Deno.test("bad requests are refused with a cure", async () => {
  const nets = networks(range(4).map((w) => [[0, w], [w, 0]])), fit = fitOf(nets, [0, 0, 1, 1]);
  const refused = (options: object, message: string) =>
    assertRejects(() => differences(fit, options), InputError, message);
  await refused({ group: 2 }, "from 0 to 1");
  await refused({ group: 1, against: [1] }, "with itself");
  await refused({ against: [0, 1] }, "with itself");
  await refused({ blocks: "lobe" }, "nodeAttributes");
  await refused({ blocks: ["a"] }, "for 2 nodes");
  await assertRejects(() => differences(fitOf(nets, [0, 0, 0, 0])), InputError, "k: 2");
  await assertRejects(() => differences(fit, { signal: AbortSignal.abort() }), DOMException);
});

Deno.test("an effect with almost no spread behind it is put in words", async () => {
  const star = (w: number) => [[0, w, 1], [w, 0, 0], [1, 0, 0]];
  const text = async (weights: number[]) =>
    Deno.inspect(await differences(await fitOf(networks(weights.map(star)), [0, 0, 0, 1])));
  assertMatch(await text([1, 2, 3, 9]), /; d = 7\)/);
  assertMatch(await text([1, 1.001, 1.002, 9]), /; it hardly varies within either side\)/);
});
