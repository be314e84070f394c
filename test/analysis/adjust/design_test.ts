import { assertEquals, assertThrows } from "@std/assert";
import { designColumns, learnDesign } from "../../../lib/analysis/adjust/design.ts";
import { InputError } from "../../../mod.ts";

function described(columns) {
  const [{ length }] = Object.values(columns), ids = Array.from({ length }, (_, t) => `n${t}`);
  const rowOf = (t) => Object.entries(columns).map(([name, values]) => [name, values[t]]);
  return { ids, attributes: ids.map((_, t) => Object.fromEntries(rowOf(t))) };
}

const study = described({ site: ["s10", "s2", "s2", "s1", "s10"], age: [0, 0, 8, 16, 16] });

Deno.test("a design survives JSON, and puts later networks in the units that it learned", () => {
  const design = JSON.parse(JSON.stringify(learnDesign(study, ["site", "age"], "fit")));
  assertEquals(design.terms, [
    { name: "site", levels: ["s1", "s2", "s10"] },
    { name: "age", mean: 8, scale: 8 },
  ]);
  const later = described({ site: ["s10", "s1"], age: [32, 4] });
  assertEquals(designColumns(design, later, "fit").map((c) => [...c]), [[0, 0], [1, 0], [3, -0.5]]);
  assertEquals(learnDesign(study, ["age"], "fit", ["age"]).terms[0].levels, ["0", "8", "16"]);
});

Deno.test("a covariate that cannot be used is named", () => {
  for (
    const [columns, message] of [
      [{ y: [1, 2, 3] }, 'no attribute "x". There are "y"'],
      [{ x: [1, null, 3] }, '"x" is missing in 1 network: "n1"'],
      [{ x: [7, 7, 7] }, '"x" is 7 in every network'],
      [{ x: [..."abc"] }, '"x" has a different value in every network'],
      [{ x: [1, 2, 3, 4, 4, "old"] }, 'text among its numbers, such as "old"'],
    ]
  ) assertThrows(() => learnDesign(described(columns), ["x"], "fit"), InputError, message);
  const crowded = described({ x: [1, 2, 3], y: [..."aab"] });
  assertThrows(() => learnDesign(crowded, ["x", "y"], "fit"), InputError, "would explain all 3");
  const design = learnDesign(study, ["site", "age"], "fit");
  for (const [site, age, message] of [["s3", 1, "has not seen"], ["s1", "old", "is no number"]]) {
    const later = described({ site: [site], age: [age] });
    assertThrows(() => designColumns(design, later, "assign"), InputError, message);
  }
});
