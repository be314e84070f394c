import { assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { connectivity, InputError } from "../../../mod.ts";
import reference from "./cleaning.json" with { type: "json" };

const { signals, confounds } = reference, confoundTables = [confounds];
const band = { repetitionTime: 2, highPass: 0.01, lowPass: 0.1 };

function assertWeights(nets, expected, place) {
  const found = nets.edges(0).weights;
  assertEquals(found.length, expected.length, place);
  expected.forEach((weight, e) => assertAlmostEquals(found[e], weight, 1e-8, place));
}

Deno.test("cleaning, ranks and phase locking agree with nilearn and SciPy", () => {
  for (const { frames, options, weights } of reference.cases) {
    const nets = connectivity(signals.slice(0, frames), { ...options, confoundTables });
    assertWeights(nets, weights, JSON.stringify(options));
  }
});

Deno.test("confounds may be columns of the signals, which are then no nodes", () => {
  const censor = { motion: 0.5 }, names = Object.keys(confounds);
  const apart = connectivity(signals, { confoundTables, censor });
  const together = connectivity(
    signals.map((row, t) => [...row, ...names.map((name) => confounds[name][t])]),
    { nodes: [..."abcd", ...names], confounds: ["trans_*", "csf"], censor },
  );
  assertEquals(together.nodes, [..."abcd"]);
  assertWeights(together, apart.edges(0).weights);
  assertMatch(together.notices[0], /Censored 7 frames.* 9%/);
});

Deno.test("a missing frame is cleaned like a censored one, and a derivative loses none", () => {
  const gapped = signals.map((row, t) => confounds.motion[t] > 0.5 ? row.map(() => null) : row);
  const censored = connectivity(signals, {
    ...band,
    confoundTables,
    confounds: ["csf"],
    censor: { motion: 0.5 },
  });
  const missing = connectivity(gapped, { ...band, confoundTables, confounds: ["csf"] });
  assertWeights(missing, censored.edges(0).weights);
  const [blank, filled] = [null, confounds.csf[1]].map((first) =>
    connectivity(signals, { confoundTables: [{ csf: confounds.csf.with(0, first) }] })
  );
  assertEquals(blank.edges(0), filled.edges(0));
});

Deno.test("a signal that cleaning leaves nothing of is unobserved, not noise", () => {
  const rows = signals.map((row, t) => [0.1, 3 + t / 7, 2 * confounds.csf[t], NaN, ...row]);
  const options = { ...band, detrend: true, confoundTables, confounds: ["csf"] };
  for (const measure of ["correlation", "spearman", "phase-locking"]) {
    const nets = connectivity(rows, { ...options, measure });
    assertEquals([...nets.unobserved(0).nodes], [0, 1, 2, 3]);
    assertWeights(nets, connectivity(signals, { ...options, measure }).edges(0).weights);
  }
});

Deno.test("waves of one frequency are locked in every window, whatever their lag", () => {
  const wave = (cycles, t, lag = 0) => Math.sin(2 * Math.PI * cycles * t / 120 + lag);
  const rows = Array.from({ length: 120 }, (_, t) => [wave(12, t), wave(12, t, 1.5), wave(18, t)]);
  const nets = connectivity(rows, { measure: "phase-locking", window: 40 });
  for (let t = 0; t < 3; t++) {
    assertAlmostEquals(nets.matrix(t).get(0, 1), 1, 1e-9);
    assertAlmostEquals(nets.matrix(t).get(0, 2), 0, 1e-9);
  }
});

Deno.test("windows in seconds are rounded to frames", () => {
  const timed = connectivity(signals, { window: "0.5min", step: "8s", repetitionTime: 0.8 });
  const counted = connectivity(signals, { window: 38, step: 10 });
  assertEquals([timed.times, timed.overlap], [counted.times, counted.overlap]);
  assertEquals(timed.edges(3), counted.edges(3));
});

Deno.test("more confounds than a narrow band can bear are pointed out", () => {
  const nets = connectivity(signals, { ...band, lowPass: 0.02, confoundTables });
  assertMatch(nets.notices.join(), /fewer confounds or a wider band/);
});

Deno.test("cleaning that cannot be done is refused with a cure", () => {
  for (
    const [options, message] of [
      [{ lowPass: 0.1 }, "Pass repetitionTime"],
      [{ window: "30s" }, "Pass repetitionTime"],
      [{ window: "30 frames" }, 'a time such as "60s"'],
      [{ window: "3s", repetitionTime: 2 }, "must be 3 or more"],
      [{ ...band, lowPass: 0.3 }, "above 0.25 Hz"],
      [{ ...band, highPass: 0.2 }, "from highPass up to lowPass"],
      [{ confounds: ["csf"] }, "Give it a table of confounds"],
      [{ confounds: ["rot_*"], confoundTables }, 'It has "trans_x"'],
      [{ confoundTables: [{ csf: [1, 2] }] }, "2 values for 75 frames"],
      [{ confoundTables: [{ csf: signals.map(() => null) }] }, "has no values"],
      [{ confoundTables: [confounds, confounds] }, "a table for each of 1 recording"],
      [{ confoundTables: [signals] }, "an object of columns"],
      [{ ...band, confoundTables, censor: { motion: 0.05 } }, "after censoring"],
    ]
  ) assertThrows(() => connectivity(signals, options), InputError, message);
});
