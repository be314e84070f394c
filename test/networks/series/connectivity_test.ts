import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Matrix } from "ml-matrix";
import { seededRandom } from "../../../lib/base/random.ts";
import { connectivity, InputError } from "../../../mod.ts";
import reference from "./reference.json" with { type: "json" };

function noise(frames, p, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: frames }, () => Array.from({ length: p }, random));
}

Deno.test("every measure agrees with NumPy and scikit-learn", () => {
  for (const { of, options, weights } of reference.cases) {
    const nets = connectivity(reference.signals[of], options), place = JSON.stringify(options);
    assertEquals(nets.count, weights.length, place);
    weights.forEach((expected, t) => {
      const found = nets.edges(t).weights;
      assertEquals(found.length, expected.length, place);
      expected.forEach((weight, e) => assertAlmostEquals(found[e], weight, 1e-9, place));
    });
  }
});

Deno.test("windows remember their recording, start, overlap and attributes", () => {
  const nets = connectivity([noise(22, 3), new Matrix(noise(15, 3))], {
    window: 10,
    step: 4,
    ids: ["a", "b"],
    attributes: [{ age: 30 }, { age: 40 }],
  });
  assertEquals([nets.sequences.join(""), nets.times], ["aaaabb", [0, 4, 8, 12, 0, 4]]);
  assertEquals([nets.overlap, nets.where({ age: 40 }).ids], [0.6, ["b/0", "b/4"]]);
  assert(nets.edges(0).sources === nets.edges(5).sources);
  assert(nets.edges(0).targets === nets.edges(5).targets);
  const whole = connectivity([noise(22, 3), noise(15, 3)], { ids: ["a", "b"] });
  assertEquals([whole.ids, whole.times, whole.sequences], [["a", "b"], undefined, undefined]);
});

Deno.test("a constant or missing signal is unobserved, and the others are unaffected", () => {
  const clean = noise(20, 3);
  for (const measure of ["correlation", "partial"]) {
    for (const filler of [0.1, NaN]) {
      const nets = connectivity(clean.map((row) => [filler, ...row]), { measure });
      assertEquals([...nets.unobserved(0).nodes, ...nets.edges(0).sources], [0, 1, 1, 2]);
      assertEquals(nets.edges(0).weights, connectivity(clean, { measure }).edges(0).weights);
      assertMatch(nets.notices.join(), /as unobserved, in 1 network: "0"/);
    }
  }
});

Deno.test("a window that has lost most of its frames is left out, aloud", () => {
  const signals = noise(30, 3).map((row, t) => t >= 10 && t < 16 ? [NaN, NaN, NaN] : row);
  const nets = connectivity(signals, { window: 10 });
  assertEquals(nets.times, [0, 20]);
  assertMatch(nets.notices.join(), /Left out 1 window/);
});

Deno.test("a table on its side is pointed out, and the cure turns it", () => {
  const signals = noise(20, 4), turned = new Matrix(signals).transpose();
  assertMatch(connectivity(turned).notices.join(), /transpose: true/);
  assertEquals(connectivity(turned, { transpose: true }).edges(0), connectivity(signals).edges(0));
});

Deno.test("bad signals and options are refused with a cure", () => {
  const twins = noise(9, 2).map(([x, y]) => [x, y, 2 * x]);
  for (
    const [signals, options, message] of [
      [noise(9, 3), { window: 10 }, "window: 9"],
      [noise(9, 3), { step: 2 }, "needs sliding windows"],
      [noise(9, 3), { fisher: true, measure: "covariance" }, "not to covariances"],
      [twins, { fisher: true }, '"0" and "2" are perfectly correlated'],
      [[noise(9, 3), noise(9, 4)], {}, "4 signals for 3 nodes"],
      [[[1, 2], [1], [2, 3]], {}, "row 1"],
      [[[1, 2], [1, Infinity], [2, 3]], {}, "Infinity at row 1, column 1"],
      [[[1, 2], [1, 2], [1, 2]], {}, "too few signals that vary"],
      [noise(9, 2).map((row) => row.map((x) => 1e200 * x)), {}, "Rescale"],
      [noise(3, 40_000), {}, "past the limit"],
      [[], {}, "array of rows"],
      [[1, 2, 3], {}, "array of rows"],
    ]
  ) assertThrows(() => connectivity(signals, options), InputError, message);
});
