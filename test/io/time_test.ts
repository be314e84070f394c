import { assertEquals } from "@std/assert";
import type { ReadOptions } from "../../lib/io/mod.ts";
import { assertNotice, assertRefused, edgesOf, read } from "./helpers.ts";

const log = (times: unknown[]) =>
  `time\tsource\ttarget\n${times.map((time) => `${time}\ta\tb\n`).join("")}`;
const idsOf = async (times: unknown[], options?: ReadOptions) =>
  (await read(log(times), options)).ids;

Deno.test("times 100, 100, 102, 103 give three networks", async () => {
  const nets = await read(log([100, 100, 102, 103]));
  assertEquals([nets.times, edgesOf(nets)], [[100, 102, 103], ["a-b=2", "a-b=1", "a-b=1"]]);
});

Deno.test("times sort as numbers, numbered words naturally, and other words not at all", async () => {
  assertEquals(await idsOf([10, 100, 9, -1.5]), ["-1.5", "9", "10", "100"]);
  assertEquals(await idsOf(["wave10", "wave9"]), ["wave9", "wave10"]);
  assertEquals(await idsOf(["before", "after"]), ["before", "after"]);
  assertNotice(await read(log(["about 1", 2, 3])), /times as names, since the first is "about 1"/);
});

Deno.test("time t falls in bin floor(t / width), and empty bins are left out aloud", async () => {
  const text = log([-1, 0, 9.9, 30]), nets = await read(text, { bin: 10 });
  assertEquals(nets.times, [-10, 0, 30]);
  assertNotice(nets, /Left out 2 empty bins/);
  const kept = await read(text, { bin: 10, keepEmpty: true });
  assertEquals([kept.times, edgesOf(kept)], [[-10, 0, 10, 20, 30], [
    "a-b=1",
    "a-b=2",
    "",
    "",
    "a-b=1",
  ]]);
});

Deno.test("a log of single events is told to use bins", async () => {
  const rows = Array.from({ length: 300 }, (_, n) => `${10 * n},n${n % 9},n${n % 7}\n`);
  assertNotice(
    await read(`time,source,target\n${rows.join("")}`),
    /Group them, such as with bin: 100/,
  );
});

Deno.test("durations bin dates and Unix times by the calendar", async () => {
  const dates = ["2023-12-31", "2024-01-01", "2024-01-07", "2024-02-29"];
  assertEquals(await idsOf(dates, { bin: "1w" }), ["2023-12-25", "2024-01-01", "2024-02-26"]);
  assertEquals(await idsOf(dates, { bin: "1mo" }), ["2023-12-01", "2024-01-01", "2024-02-01"]);
  assertEquals(await idsOf([0, 1199, 1200], { bin: "20min" }), ["0", "1200"]);
  assertNotice(await read(log([1.7e12]), { bin: "1d" }), /as milliseconds/);
  await assertRefused(log([1990, 2019]), /all fall in one bin.*bin: 5\./, { bin: "5y" });
  await assertRefused(log(dates), /bins need a unit/, { bin: 7 });
  await assertRefused("a b\n", /no times to put in bins/, { bin: 7 });
});

Deno.test("ordinary spellings of a moment agree", async () => {
  for (
    const spelling of [
      "2024-03-25T14:05:00Z",
      "2024-03-25 16:05:00+02:00",
      "2024/03/25 14:05",
      "25/03/2024 14:05",
      "3/25/24 2:05 PM",
      "25.03.2024 14:05",
      "25-Mar-2024 14:05:00.000",
      "March 25th, 2024 at 2:05pm",
      "Mon, 25 Mar 2024 14:05:00 GMT",
    ]
  ) assertEquals((await read(log([spelling]))).times, [Date.UTC(2024, 2, 25, 14, 5)], spelling);
});

Deno.test("01/02/2024 is refused until another date, or dates, settles it", async () => {
  await assertRefused(log(["01/02/2024"]), /line 2 has "01\/02\/2024".*dates: "day-first"/);
  assertEquals(await idsOf(["01/02/2024"], { dates: "month-first" }), ["2024-01-02"]);
  assertEquals(await idsOf(["01/02/2024", "13/02/2024"]), ["2024-02-01", "2024-02-13"]);
  assertEquals(await idsOf(["01/02/2024", "02/13/2024"]), ["2024-01-02", "2024-02-13"]);
});

Deno.test("impossible, mixed and missing times are refused", async () => {
  await assertRefused(log(["2023-02-29"]), /line 2 has time "2023-02-29"/);
  await assertRefused(log(["2024-01-01", 5]), /line 3 has time "5", which is not a date/);
  await assertRefused(log([1, "NA"]), /line 3 has no time/);
});

Deno.test("bins do not depend on the machine's time zone", async () => {
  const text = log(["2024-03-09 23:30", "2024-03-10 00:30", "March 10, 2024 23:30"]);
  const code = `
    import { readNetworks } from "${new URL("../../lib/io/read.ts", import.meta.url)}";
    const { ids } = await readNetworks(new Blob([${JSON.stringify(text)}]), { bin: "1d" });
    console.log(JSON.stringify([new Date(0).getTimezoneOffset(), ids]));`;
  for (const [TZ, offset] of [["America/Los_Angeles", 480], ["Asia/Tokyo", -540]] as const) {
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["eval", code],
      env: { TZ },
    })
      .output();
    assertEquals(JSON.parse(new TextDecoder().decode(stdout)), [offset, [
      "2024-03-09",
      "2024-03-10",
    ]]);
  }
});
