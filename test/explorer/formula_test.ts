import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import { seededRandom } from "../../lib/base/random.ts";
import { parseFormula } from "../../lib/explorer/formula.ts";

Deno.test("a formula means what it would on paper", () => {
  const atQuarterAndHalf = {
    "1 − max(x, y)": 0.5,
    "-x^2": -0.0625,
    "(-x)^2": 0.0625,
    "exp(-(x - y)**2)": Math.exp(-0.0625),
    "2^3^2": 512,
    "2^-1^2": 0.5,
    "1 - 2 * y^2": 0.5,
    "1 - (y - x) - 1 / (2 / y)": 0.5,
    "(x < 0.3) == (y < 0.3) ? 0.7 : 0.2": 0.2,
    "0.1 + 0.5 * (x < y && y <= .5)": 0.6,
    "sin(π * y) * min(1, 2, x)": 0.25,
  };
  for (const [text, value] of Object.entries(atQuarterAndHalf)) {
    assertAlmostEquals(parseFormula(text).evaluate(0.25, 0.5), value, 1e-12, text);
  }
});

Deno.test("the code of a formula gives the same values", () => {
  const random = seededRandom(3), pick = (items) => items[Math.floor(random() * items.length)];
  const write = (depth) =>
    depth === 0 ? pick(["x", "y", "2", "0", "e"]) : pick([
      "A + A",
      "A - A",
      "A * A",
      "A / A",
      "A % A",
      "A ^ A",
      "-A",
      "(A)",
      "((A) < (A))",
      "((A) != (A))",
      "A && A",
      "A || A",
      "(A ? A : A)",
      "max(A, A)",
    ]).replace(/A/g, () => write(depth - 1));
  for (let n = 0; n < 1000; n++) {
    const text = write(3), { evaluate, code } = parseFormula(text);
    assertEquals(new Function("x", "y", `return ${code}`)(0.3, 0.8), evaluate(0.3, 0.8), text);
  }
});

Deno.test("anything but arithmetic is refused, with a reason", () => {
  const reasons = {
    "": "empty",
    "x +": "expected expression",
    "(x": "unclosed",
    "()": "empty brackets",
    "x y": "no operator between",
    "2x": "cannot start with a number",
    "z": 'no variable "z"',
    "constructor": "no variable",
    "x.constructor": "only numbers",
    "this": "only numbers",
    "[1]": "only numbers",
    "'a'": "not a number",
    "random()": "only functions",
    "x.constructor.constructor('alert(1)')()": "only functions",
    "exp(x, y)": "one value",
    "max(x)": "two values or more",
    "x | y": "no operator",
    "0 < x < 1": "chained",
    ["(".repeat(299)]: "Cannot read",
    ["-".repeat(1e6)]: "over 300",
  };
  for (const [text, reason] of Object.entries(reasons)) {
    assertThrows(() => parseFormula(text), InputError, reason);
  }
  assertEquals(parseFormula("9^".repeat(140) + "9").evaluate(0, 0), Infinity);
});
