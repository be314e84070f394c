import { assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { seededRandom } from "../../lib/base/random.ts";
import { InputError, readNetworks } from "../../mod.ts";
import { assertNotice, totalsOf } from "./helpers.ts";

const HOUR = 3_600_000, DAY = 24 * HOUR;

/** A Poisson log from one day to another, at a rate a day, of which `open` keeps some times. */
function log(from, to, rate, seed = 1, open = (_: number) => true) {
  const random = seededRandom(seed), rows = [], wait = () => -Math.log(random()) / rate;
  for (let day = from + wait(); day < to; day += wait()) {
    if (open(day)) rows.push({ time: new Date(day * DAY), source: "a", target: "b" });
  }
  return rows;
}

Deno.test("a part-filled first and last bin are left out, unless they are to be kept", async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const rows = log(0.6, 20.3, 100, seed), nets = await readNetworks(rows, { bin: "1d" });
    assertEquals([nets.count, nets.times![0]], [19, DAY]);
    assertNotice(nets, /Left out the first bin \(1970-01-01\), of which the log misses (59|6\d)%/);
    assertEquals((await readNetworks(rows, { bin: "1d", partialBins: "keep" })).count, 21);
  }
});

Deno.test("whole bins are kept, even if nights are idle or the first day is quiet", async () => {
  const office = (day) => day % 1 > 0.375 && day % 1 < 0.7;
  for (let seed = 1; seed <= 20; seed++) {
    const quiet = [...log(0, 1, 60, seed), ...log(1, 8, 100, seed + 50)];
    for (const rows of [log(0, 8, 30, seed), log(0, 8, 300, seed, office), quiet]) {
      assertEquals((await readNetworks(rows, { bin: "1d" })).count, 8);
    }
  }
});

Deno.test("a part-filled bin that is no quieter than a full one stays, with a notice", async () => {
  const rows = [...log(0, 3, 200), ...log(3, 4, 40), ...log(4, 9.5, 200)];
  assertNotice(await readNetworks(rows, { bin: "1d" }), /Kept the last bin/);
  assertEquals((await readNetworks(rows, { bin: "1d", partialBins: "drop" })).count, 9);
});

Deno.test("a sliding window adds up its bins, the empty ones too", async () => {
  const rows = log(0, 12, 20, 1, (day) => Math.floor(day) !== 4);
  const days = totalsOf(await readNetworks(rows, { bin: "1d", keepEmpty: true }));
  const sums = [0, 2, 4].map((start) => days.slice(start, start + 7).reduce((a, b) => a + b));
  for (const spans of [{ window: 7, step: 2 }, { window: "1w", step: "2d" }]) {
    const nets = await readNetworks(rows, { bin: "1d", ...spans });
    assertEquals([totalsOf(nets), nets.times], [sums, [0, 2 * DAY, 4 * DAY]]);
    assertAlmostEquals(nets.overlap!, 5 / 7);
  }
  for (
    const [window, message] of [["36h", "no whole number of bins"], [13, "fewer than a window"]]
  ) {
    await assertRejects(() => readNetworks(rows, { bin: "1d", window }), InputError, message);
  }
});
