import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { type Random, seededRandom } from "../../lib/base/random.ts";
import { holm } from "../../lib/inference/associations/permutation.ts";
import { type AnalysisResult, associations, InputError } from "../../mod.ts";
import { labelled, normalOf, range } from "./fits.ts";

const test = (fit: AnalysisResult, values: unknown[], options = {}) =>
  associations(fit, values.map((x) => ({ x })), options).rows[0];

Deno.test("effects and p-values agree with SciPy's exact ones", () => {
  const groups = [..."000000112" + "011122222"].map(Number);
  assertAlmostEquals(test(labelled(groups), [..."aaaaaaaaabbbbbbbbb"]).effect, 0.5980568, 1e-6);
  const halves = labelled([..."000000111111"].map(Number));
  assertAlmostEquals(test(halves, [..."aaaaababbbbb"]).pValue, 0.0801, 0.012);
  const number = test(labelled([..."000111222"].map(Number)), [3, 5, 4, 9, 8, 12, 6, 7, 2]);
  assertAlmostEquals(number.effect, 0.8306288, 1e-6);
  assertAlmostEquals(number.pValue, 0.0357, 0.006);
  assertEquals(holm([0.01, 0.02, 0.025, 0.6]), [0.04, 0.06, 0.06, 0.6]);
});

Deno.test("missing values are left out, and ids and constants are skipped", () => {
  const labels = range(12).map((t) => Number(t >= 6));
  const rows = labels.map((g, t) => ({
    name: `n${t}`,
    participant_id: t,
    scanner: "A",
    site: t % 3,
    age: t === 0 ? NaN : 10 * t,
    ...t > 1 && { ill: g === 1 },
  }));
  const found = associations(labelled(labels), rows, { categories: ["site"] });
  assertEquals(found.skipped.map(({ attribute }) => attribute), [
    "name",
    "participant_id",
    "scanner",
  ]);
  assertEquals(
    found.rows.map(({ attribute, type, missing }) => `${attribute} ${type} ${missing}`).sort(),
    ["age number 1", "ill category 2", "site category 0"],
  );
  const cells = (name: string) => found.table.filter(({ attribute }) => attribute === name);
  assertEquals(cells("age").map(({ mean }) => mean), [30, 85]);
  assertEquals(cells("ill").map(({ networks }) => networks), [4, 0, 0, 6]);
  assertMatch(
    Deno.inspect(found),
    /go with (ill|age)[^]*no evidence.*site[^]*"scanner" \(it is constant/,
  );
});

function chain(length: number, stay: number, random: Random): number[] {
  let state = 0;
  return range(length).map((t) => state = t === length - 1 || random() > stay ? 1 - state : state);
}

function autoregression(length: number, memory: number, random: Random): number[] {
  const normal = normalOf(random);
  let value = normal() / Math.sqrt(1 - memory ** 2 || 1);
  return range(length).map(() => value = memory * value + normal());
}

/** Groups and an attribute that are independent, though neither is from one network to the next. */
const NULLS: Record<string, (random: Random) => [AnalysisResult, unknown[]]> = {
  "lasting states and a lasting number": (random) => [
    labelled(chain(120, 0.92, random), "states"),
    autoregression(120, 0.9, random),
  ],
  "lasting states and a lasting category": (random) => [
    labelled(chain(120, 0.85, random), "states"),
    chain(120, 0.95, random),
  ],
  "flickering states and a random walk": (random) => [
    labelled(chain(120, 0.97, random).map((g) => random() < 0.2 ? 1 - g : g), "states"),
    autoregression(120, 1, random),
  ],
  "a change and a random walk": (random) => {
    const change = 1 + Math.floor(59 * random());
    return [
      labelled(range(60).map((t) => +(t >= change)), "changepoints"),
      autoregression(60, 1, random),
    ];
  },
  "lasting states and the weekday": (random) => [
    labelled(chain(120, 0.92, random), "states"),
    range(120).map((t) => `day ${t % 7}`),
  ],
  "lasting states and a task in blocks": (random) => [
    labelled(chain(120, 0.92, random), "states"),
    range(120).map((t) => t % 30 < 15),
  ],
  "lasting states and a cycle on a lasting number": (random) => [
    labelled(chain(120, 0.92, random), "states"),
    autoregression(120, 0.9, random).map((slow, t) => slow + 5 * Math.sin(2 * Math.PI * t / 7)),
  ],
  "slow states and a cycle on a random walk": (random) => [
    labelled(chain(120, 0.97, random), "states"),
    autoregression(120, 1, random).map((walk, t) => walk + 5 * Math.sin(2 * Math.PI * t / 7)),
  ],
  "frequent changes and the weekend": (random) => {
    let segment = 0;
    const labels = range(120).map((t) => t > 0 && random() < 0.2 ? ++segment : segment);
    return [labelled(labels, "changepoints"), range(120).map((t) => t % 7 > 4)];
  },
  "subjects with states of their own": (random) => {
    const leanings = range(12).map(random), sequences = range(120).map((t) => `s${t / 10 | 0}`);
    const labels = range(120).map((t) => +(random() < leanings[t / 10 | 0]));
    return [labelled(labels, "states", { sequences }), range(120).map((t) => t < 60)];
  },
  "repeated sessions": (random) => {
    const own = range(16).map((s) => s < 2 ? s : +(random() < 0.5)), ages = range(16).map(random);
    const attributes = range(48).map((t) => ({ subject: `s${t % 16}` }));
    return [
      labelled(range(48).map((t) => own[t % 16]), "clusters", { attributes }),
      range(48).map((t) => ages[t % 16]),
    ];
  },
};

/** Pass a larger number after `--` to measure the rates. */
const TRIALS = Number(Deno.args[0] ?? 200);

for (const [name, draw] of Object.entries(NULLS)) {
  Deno.test(`false alarms are rare: ${name}`, () => {
    const alarms = range(TRIALS).filter((seed) =>
      test(...draw(seededRandom(seed)), { seed, permutations: 99 })?.pValue <= 0.05
    );
    const rate = alarms.length / TRIALS;
    if (Deno.args[0]) console.log(rate);
    assert(rate <= 0.1, `${alarms.length} in ${TRIALS}`);
  });
}

Deno.test("real associations in time are found, even weekly ones", () => {
  const weekend = range(70).map((t) => t % 7 > 4);
  const weekly = test(labelled(weekend.map(Number), "states"), weekend);
  assertEquals([weekly.permuted, weekly.effect], ["time", 1]);
  assert(weekly.pValue < 0.01);
  const after = range(60).map((t) => t >= 20), fit = labelled(after.map(Number), "changepoints");
  assertAlmostEquals(test(fit, after).pValue, 1 / 59, 0.005);
  assertMatch(associations(fit, range(60).map((day) => ({ day }))).notices[0], /only counts time/);
});

Deno.test("a cycle is found beside a lasting change, and though some days are absent", () => {
  const days = range(140).filter((day) => day !== 47 && day !== 90);
  const labels = days.map((day) => day % 7 === 5 ? 2 : Number(day >= 80));
  const fit = labelled(labels, "states");
  assert(test(fit, days.map((day) => `day ${day % 7}`)).pValue < 0.005);
  assert(test(fit, days.map((day) => day % 7 === 5)).pValue < 0.005);
  const segments = labelled(range(70).map((t) => 2 * (t / 7 | 0) + +(t % 7 > 4)), "changepoints");
  assert(test(segments, range(70).map((t) => t % 7 > 4)).pValue < 0.005);
});

Deno.test("categories spelt in two ways, and text among numbers, are pointed out", () => {
  const rows = range(8).map((t) => ({ group: ["ill", "Ill ", "well"][t % 3], age: t ? t : "?" }));
  const { notices } = associations(labelled(range(8).map((t) => t % 2)), rows);
  assertMatch(notices.join(), /"age" \(it has text .* "\?".*"ill" and "Ill " apart in "group"/);
});

Deno.test("diagnosis is tested between subjects, and a task within them", () => {
  const random = seededRandom(), subject = (t: number) => t / 40 | 0;
  const attributes = range(480).map((t) => (
    { sub: `s${subject(t)}`, ill: subject(t) < 6, task: t % 40 < 20 ? "rest" : "film" }
  ));
  const labels = attributes.map(({ ill, task }) =>
    +(random() < 0.1 + 0.4 * +ill + 0.4 * +(task === "film"))
  );
  const sequences = attributes.map(({ sub, task }) => sub + task);
  const { rows } = associations(labelled(labels, "states", { sequences, attributes }));
  assertEquals(
    rows.map(({ attribute, permuted, count }) => `${attribute} ${permuted} ${count}`).sort(),
    ["ill subjects 12", "task recordings 24"],
  );
  assert(rows.every(({ adjustedPValue }) => adjustedPValue < 0.01));
  const segments = labelled(range(480).map((t) => t / 20 | 0), "changepoints", {
    sequences,
    attributes,
  });
  assertMatch(associations(segments).notices[0], /"ill" \(recordings share no segments/);
});

Deno.test("a test that cannot reach 0.05 says so, and bad rows are refused", () => {
  const fit = labelled([0, 0, 1, 1]), rows = [..."aabb"].map((x) => ({ x }));
  assertMatch(associations(fit, rows).notices[0], /too few distinct permutations/);
  const eight = range(8).map((t) => ({ ill: t > 3, sex: t % 2, age: t * 5 % 8 }));
  const { notices } = associations(labelled(eight.map(({ ill }) => +ill)), eight);
  assertMatch(
    notices.join(),
    /"ill" has too few .* after the correction. Alone, it has p = 0.0[23]/,
  );
  assertThrows(() => associations(fit), InputError, "participants.tsv");
  assertThrows(() => associations(fit, rows.slice(1)), InputError, "3 rows, for 4 networks");
  assertThrows(() => associations(fit, rows, { subject: "who" }), InputError, 'There are "x"');
  assertThrows(() => associations(labelled([0, 0, 0, 0]), rows), InputError, "one cluster");
});
