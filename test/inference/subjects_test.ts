import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { sampleCorrelation } from "simple-statistics";
import { seededRandom } from "../../lib/base/random.ts";
import { networkSubjects } from "../../lib/analysis/subjects.ts";
import { associations, networks } from "../../mod.ts";
import { labelled, normalOf, range } from "./fits.ts";

const described = (attributes, options = {}) =>
  networks(attributes.map(() => [[0, 1], [1, 0]]), { attributes, ...options });
const subjectCount = (rows, options) =>
  new Set(networkSubjects(described(rows, options)) ?? []).size;

/** Twenty subjects with three scans each. */
const scans = (row) => range(60).map((t) => ({ ill: t < 30, visit: t % 3, ...row(t / 3 | 0, t) }));

Deno.test("subjects are known by a column's name, or by how it behaves", () => {
  assertEquals(subjectCount(scans((s) => ({ ID: s, ill: null }))), 20);
  assertEquals(subjectCount(scans((s, t) => ({ id: t, Versuchstier: `v${s}` }))), 20);
  assertEquals(subjectCount(scans((s) => ({ age: 30 + s % 9, tag: 100 + s }))), 20);
  const uneven = scans((s) => ({ who: `w${s}`, patient: s < 10 })).filter((_, t) => t % 7 > 1);
  assertEquals(subjectCount(uneven), 20);
});

Deno.test("sites, ties in a number and the hours of a series are no subjects", () => {
  const random = seededRandom(3);
  const aged = range(100).map(() => 20 + Math.floor(40 * random()));
  assertEquals(subjectCount(aged.map((age, t) => ({ age, old: age > 40, ill: t < 50 }))), 0);
  assertEquals(subjectCount(scans((s) => ({ site: `s${s >> 1}` }))), 0);
  assertEquals(subjectCount(range(120).map((t) => ({ city: `c${t % 6}`, north: t % 6 < 3 }))), 0);
  const hours = range(96).map((t) => ({ hour: t % 24, day: t % 24 > 7 && t % 24 < 20 }));
  assertEquals(subjectCount(hours, { times: range(96) }), 0);
});

Deno.test("a column that may name subjects is pointed out", () => {
  const fit = labelled(range(60).map((t) => t % 2));
  const found = associations(fit, scans((s) => ({ who: `w${s}`, ill: null })), {
    permutations: 19,
  });
  assertMatch(found.notices[0], /"who" looks as if it names subjects/);
});

Deno.test("repeated subjects under any name raise no false alarms, and are not tested", () => {
  const random = seededRandom(1);
  for (const name of ["ID", "Versuchstier"]) {
    let alarms = 0;
    for (let trial = 0; trial < 100; trial++) {
      const own = range(20).map(() => Number(random() < 0.5));
      const fit = labelled(range(60).map((t) => own[t / 3 | 0]));
      const found = associations(fit, scans((s) => ({ [name]: `s${s}` })), { permutations: 99 });
      assertEquals(found.skipped, [{ attribute: name, reason: "it names the subjects" }]);
      alarms += Number(found.rows.find(({ attribute }) => attribute === "ill").pValue <= 0.05);
    }
    assert(alarms <= 10, `${alarms}`);
  }
});

Deno.test("attributes are tested given the fit's covariates", () => {
  const random = seededRandom(2), normal = normalOf(random);
  const run = (trial) => {
    const age = range(60).map(normal), own = range(60).map(normal);
    const labels = age.map((years, t) => Number(years + own[t] > 0));
    const attributes = age.map((years, t) => (
      { age: years, months: 12 * years, height: years + normal() / 2, own: own[t] }
    ));
    const fit = { ...labelled(labels, "clusters", { attributes }), covariates: ["age"] };
    return {
      attributes,
      labels,
      ...associations(fit, undefined, { permutations: 99, seed: trial }),
    };
  };
  const trials = range(100).map(run), [{ skipped, rows, attributes, labels }] = trials;
  const rejections = (name) =>
    trials.filter(({ rows }) => rows.find((row) => row.attribute === name).pValue <= 0.05).length;
  assert(rejections("height") <= 10 && rejections("own") >= 95);
  assertEquals(skipped.map(({ reason }) => reason), [
    "the fit looked past it",
    "the fit's covariates determine it",
  ]);
  // For two groups, the effect is the partial correlation.
  const [x, z] = ["own", "age"].map((name) => attributes.map((row) => row[name]));
  const [xy, xz, yz] = [[x, labels], [x, z], [labels, z]].map(([a, b]) => sampleCorrelation(a, b));
  assertAlmostEquals(
    rows[0].effect,
    (xy - xz * yz) / Math.sqrt((1 - xz ** 2) * (1 - yz ** 2)),
    1e-9,
  );
});
