import { assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Matrix } from "ml-matrix";
import { seededRandom } from "../../lib/base/random.ts";
import { InputError, mergeNodes, networks } from "../../mod.ts";

const rowsOf = (nets) => nets.matrix(0).to2DArray();
const by = [..."aabbc"];
const filled = (entry) => by.map((_, i) => by.map((_, j) => entry(i, j)));

Deno.test("directed sums are MᵀAM, and undirected ones count each edge once", () => {
  const random = seededRandom(), counts = new Matrix(filled(() => Math.floor(5 * random())));
  const membership = new Matrix(by.map((own) => [..."abc"].map((name) => Number(own === name))));
  assertEquals(
    rowsOf(mergeNodes(networks([counts]), { by })),
    membership.transpose().mmul(counts).mmul(membership).to2DArray(),
  );
  const clique = networks([filled((i, j) => Number(i !== j))]);
  assertEquals(rowsOf(mergeNodes(clique, { by })), [[1, 4, 2], [4, 1, 2], [2, 2, 0]]);
});

Deno.test("similarities are averaged, without the diagonal", () => {
  const correlations = filled((i, j) => i === j ? 1 : by[i] === by[j] ? 0.5 : (i + j) / 8 - 0.5);
  const merged = mergeNodes(networks([correlations]), { by });
  assertEquals(rowsOf(merged), [[0.5, -0.125, 0.0625], [-0.125, 0.5, 0.3125], [0.0625, 0.3125, 0]]);
  assertMatch(merged.notices.at(-1), /5 nodes into 3, with the mean.*combine: "sum"/);
  assertEquals(rowsOf(mergeNodes(networks([correlations]), { by, combine: "sum" }))[0][1], -0.5);
});

Deno.test("unobserved pairs are like the observed ones, or stay unknown if there are none", () => {
  const gapped = (isGap) =>
    networks([filled((i, j) => isGap(i, j) ? NaN : i === j ? 0 : 3)], { missing: "unobserved" });
  const whole = mergeNodes(gapped(() => false), { by });
  const holed = mergeNodes(gapped((i, j) => i * j === 2), { by });
  assertEquals([rowsOf(holed), holed.complete], [rowsOf(whole), true]);
  const cut = mergeNodes(gapped((i, j) => i + j === 1 || i * j === 8 || i * j === 12), { by });
  assertEquals([[...cut.unobserved(0).sources], [...cut.unobserved(0).targets]], [[0, 1], [0, 2]]);
  const short = networks([filled(() => 0.5), [[0, 0.5, 0.2], [0.5, 0, 0.4], [0.2, 0.4, 0]]], {
    pad: "unobserved",
  });
  const merged = mergeNodes(short, { by });
  assertAlmostEquals(merged.matrix(1).get(0, 1), 0.3, 1e-12);
  assertEquals([[...merged.unobserved(1).nodes], [...merged.unobserved(1).sources]], [[2], [1]]);
});

Deno.test("networks keep their descriptions, and groups what their members share", () => {
  const nodeAttributes = ["10", "2", "2", null, "10"].map((room, seat) => ({
    room,
    seat,
    floor: room?.length,
  }));
  const nets = networks([filled((i, j) => i + j)], {
    nodeAttributes,
    times: [7],
    attributes: [{ day: 1 }],
  });
  const merged = mergeNodes(nets, { by: "room" });
  assertEquals([merged.nodes, merged.times, merged.attributes], [["2", "10"], [7], [{ day: 1 }]]);
  assertEquals(merged.nodeAttributes, [{ room: "2", floor: 1 }, { room: "10", floor: 2 }]);
  assertMatch(merged.notices.at(-1), /left out 1 without a group/);
  for (
    const [options, message] of [
      [undefined, "by is missing"],
      [{ by: "class" }, 'There are "room"'],
      [{ by: [1, 2] }, "2 groups, for 5 nodes"],
      [{ by: [1, 1, 1, 1, null] }, "leaves 1 group"],
    ]
  ) assertThrows(() => mergeNodes(nets, options), InputError, message);
});
