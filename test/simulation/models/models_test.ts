import { assert, assertAlmostEquals, assertEquals, assertNotEquals } from "@std/assert";
import { assertThrows } from "@std/assert";
import { InputError } from "../../../lib/base/errors.ts";
import { seededRandom } from "../../../lib/base/random.ts";
import * as models from "../../../lib/simulation/models/mod.ts";
import { meanNetworks } from "../../../lib/networks/means.ts";

const { blockModel, graphonModel, matrixModel, permutedModel, simulateClusters } = models;
const paper = graphonModel((x, y) => 1 - Math.max(x, y), { p: 9 });
const degrees = [0.2, 1.5, 1, 0, 2, 0.7, 1.1, 0.4];
const blocks = { p: 8, within: 0.6, between: 0.2 };

const MODELS = {
  graphon: paper,
  "directed graphon": graphonModel((x, y) => x * (1 - y), { p: 8, directed: true }),
  "graphon at random points": graphonModel((x, y) => x * y, { p: 8, points: "random" }),
  matrix: matrixModel([[0, 0.2, 1], [0.2, 0, 0], [1, 0, 0]]),
  blocks: blockModel(blocks),
  "degree-corrected blocks": blockModel({ ...blocks, degrees }),
  "directed blocks": blockModel({
    blocks: [1, 0, 1, 1, 0, 2, 0, 2],
    probabilities: [[1, 0.1, 0], [0.5, 0.3, 0.9], [0.2, 0.4, 0.6]],
    degrees,
    directed: true,
  }),
  "Poisson blocks": blockModel({ ...blocks, weights: "poisson", meanWeight: [[1, 2], [2, 0.5]] }),
  "exponential blocks": blockModel({ ...blocks, weights: "exponential", meanWeight: 0.5 }),
  "signed blocks": blockModel({ ...blocks, weights: "normal", meanWeight: [[1, -1], [-1, 1]] }),
  permuted: permutedModel(paper),
};

for (const [name, model] of Object.entries(MODELS)) {
  Deno.test(`the mean of many draws is the true centroid: ${name}`, () => {
    const { networks, labels, centroids } = simulateClusters([model], { count: 3000 });
    const error = meanNetworks(networks, labels).matrix(0).sub(centroids.matrix(0));
    const tolerance = /Poisson|signed/.test(name) ? 0.08 : 0.04;
    assertAlmostEquals(error.abs().max(), 0, tolerance);
  });
}

Deno.test("true means follow their definitions", () => {
  assertEquals([paper.expected(2, 4), paper.expected(3, 3)], [0.5, 0]);
  const corrected = MODELS["degree-corrected blocks"];
  assertAlmostEquals(corrected.expected(0, 1), 0.6 * 0.2 * 1.5);
  assertEquals(corrected.expected(4, 6), 1);
  assertEquals(MODELS["Poisson blocks"].expected(0, 7), 0.4);
});

Deno.test("a sparse draw on 100,000 nodes uses about as many random numbers as edges", () => {
  const model = blockModel({ p: 100_000, within: 6e-5, between: 2e-5 }), random = seededRandom();
  let draws = 0;
  const edges = model.sample(() => (draws++, random())).weights.length;
  assertAlmostEquals(edges, 200_000, 2000);
  assert(draws < 2 * edges);
  const simulation = simulateClusters([model], { count: 1 });
  assertThrows(() => simulation.centroids, InputError, "expected(i, j)");
});

Deno.test("the seed decides the draw, and networks differ from each other", () => {
  const draw = (seed, t) => simulateClusters([paper], { count: 2, seed }).networks.edges(t);
  assertEquals(draw(3, 0), draw(3, 0));
  assertNotEquals(draw(3, 0), draw(4, 0));
  assertNotEquals(draw(3, 0), draw(3, 1));
});

Deno.test("designs return their labels and changepoints", () => {
  const pair = [paper, MODELS.permuted];
  assertEquals(simulateClusters(pair, { count: 5 }).labels, [0, 0, 0, 1, 1]);
  assertEquals(simulateClusters(pair, { sizes: [1, 2] }).labels, [0, 1, 1]);
  const series = models.simulateChangepoints([...pair, paper], { lengths: [3, 1, 2] });
  assertEquals(series.changepoints, [3, 4]);
  const chain = models.simulateStates([...pair, paper], { count: 3000, stay: 0.8 });
  assertAlmostEquals(chain.changepoints.length / 3000, 0.2, 0.03);
  assertEquals(new Set(chain.labels).size, 3);
});

Deno.test("shuffled and hidden nodes keep every other edge", () => {
  const { networks } = simulateClusters([MODELS["directed blocks"]], { count: 4 });
  const hidden = models.hideNodes(networks, { share: 0.25 });
  const shuffled = models.shuffleNodes(hidden);
  assertNotEquals(shuffled.permutations[0], shuffled.permutations[1]);
  shuffled.permutations.forEach((places, t) => {
    const gone = [...hidden.unobserved(t).nodes], expected = networks.matrix(t);
    assertEquals(gone.length, 2);
    for (const node of gone) expected.mulRow(node, 0).mulColumn(node, 0);
    const restored = shuffled.networks.matrix(t).selection(places, places);
    assertEquals(restored.to2DArray(), expected.to2DArray());
    assertEquals([...shuffled.networks.unobserved(t).nodes], gone.map((n) => places[n]).sort());
  });
});

Deno.test("bad models are refused with their cure", () => {
  const cases = [
    [() => graphonModel((x, y) => x + y, { p: 5 }), "from 0 to 1"],
    [() => graphonModel((x) => x, { p: 5 }), "directed: true"],
    [() => matrixModel([[0, 1]]), "square"],
    [() => blockModel({ p: 5 }), "within and between"],
    [() => blockModel({ within: 0.5, between: 0.1 }), "p is missing"],
    [() => blockModel({ p: 4, probabilities: [[1, 0], [0.5, 1]] }), "not symmetric"],
    [() => blockModel({ ...blocks, degrees: [1] }), "one a node"],
    [() => blockModel({ ...blocks, meanWeight: 2 }), "weights:"],
    [() => simulateClusters([paper, MODELS.blocks], { count: 4 }), "differ in p"],
    [() => models.simulate([paper], [0, 1]), "from 0 to 0"],
    [() => models.simulateStates([paper, paper], { count: 20, stay: 1 }), "Lower stay"],
  ];
  for (const [action, cure] of cases) assertThrows(action, InputError, cure);
});
