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

Deno.test("a time on the edge of a bin falls in that bin, however it was rounded", async () => {
  const tenths = Array.from({ length: 30 }, (_, n) => n / 10);
  let sum = -0.1;
  for (const times of [tenths, tenths.map(Math.fround), tenths.map(() => sum += 0.1)]) {
    assertEquals((await read(log(times), { bin: 0.1 })).times, tenths);
  }
  assertEquals((await read(log([0.2999, 1.7e9 + 0.3]), { bin: 0.1 })).times, [0.2, 1.7e9 + 0.3]);
});

Deno.test("an edge lasts from its start up to, but not including, its end", async () => {
  const expected = ["a-b=1", "a-b=1 b-c=1", "a-c=1 b-c=1"];
  for (
    const [text, options] of [
      ["onset,terminus,tail,head\n0,2,a,b\n1,3,b,c\n2,2,a,c\n", { bin: 1 }],
      ["from,to,start,end\na,b,,2\nb,c,1,Inf\na,c,2,3\na,a,0,0\n", { loops: "drop" }],
      ["from,to,start,duration\na,b,0,0.2\nb,c,0.1,0.2\na,c,0.25,0\n", { bin: 0.1 }],
      ["a b 0 2\nb c 1 3\na c 2 3\n", { columns: ["source", "target", "start", "end"] }],
      [
        "from,to,time,length\na,b,9:00,2h\nb,c,10:30,01:00:00\na,c,11:59,60\n",
        { bin: "1h", columns: { duration: "length" } },
      ],
    ] as [string, ReadOptions][]
  ) assertEquals(edgesOf(await read(text, options)), expected, text);
  await assertRefused("from,to,start,end\na,b,3,2\n", /line 2 ends before it starts/);
  await assertRefused("from,to,start,end\na,b,0,1e12\n", /wider bins/, { bin: 1 });
  assertEquals(edgesOf(await read("from,to,start,end\na,b,Paris,Rome\n")), ["a-b=1"]);
});

Deno.test("bins and labels follow a zone's clocks through daylight saving", async () => {
  const timeZone = "America/Los_Angeles";
  const moments = [
    "2024-03-10T07:59Z",
    "2024-03-10T08:00Z",
    "2024-03-11T06:59Z",
    "2024-03-11T07:00Z",
  ];
  const naive = ["2024-03-09 23:59", "2024-03-10 00:00", "2024-03-10 23:59", "2024-03-11 00:00"];
  for (const times of [moments, naive, moments.map((time) => Date.parse(time) / 1000)]) {
    const nets = await read(log(times), { bin: "1d", timeZone });
    assertEquals([nets.ids, edgesOf(nets)[1]], [
      ["2024-03-09", "2024-03-10", "2024-03-11"],
      "a-b=2",
    ]);
    assertEquals([nets.timeZone, nets.times![2] - nets.times![1]], [timeZone, 23 * 3_600_000]);
  }
  assertEquals(
    await idsOf(["2024-11-03T07:30Z", "2024-11-03T10:30Z"], {
      bin: "1h",
      timeZone,
      keepEmpty: true,
    }),
    ["2024-11-03", "2024-11-03 01:00", "2024-11-03 01:00 -08:00", "2024-11-03 02:00"],
  );
  const india = { timeZone: "Asia/Kolkata" };
  assertEquals(await idsOf(["2024-01-31T19:00Z"], { ...india, bin: "1h" }), ["2024-02-01"]);
  assertEquals(await idsOf(["2024-01-31T19:00Z"], { ...india, bin: "1mo" }), ["2024-02-01"]);
});

Deno.test("days cut in the busy hours are pointed out, and those cut at night are not", async () => {
  const workdays = (firstHour: number) =>
    log(
      Array.from({ length: 200 }, (_, n) =>
        19_800 * 86_400 + 86_400 * (n % 5) + 3600 * firstHour + 150 * n),
    );
  const noticed = async (firstHour: number, timeZone?: string) =>
    (await read(workdays(firstHour), { bin: "1d", timeZone })).notices.join().includes("timeZone");
  assertEquals([await noticed(20), await noticed(9), await noticed(20, "Pacific/Honolulu")], [
    true,
    false,
    false,
  ]);
});

Deno.test("an origin dates times that count seconds", async () => {
  const options = { origin: "2009-10-01", timeZone: "Europe/Paris" };
  for (const bin of [1200, "20min"]) {
    assertEquals(await idsOf([43_210, 44_400], { ...options, bin }), [
      "2009-10-01 12:00",
      "2009-10-01 12:20",
    ]);
  }
  assertEquals((await read(log([43_200]), options)).times, [Date.UTC(2009, 9, 1, 10)]);
  await assertRefused(log([43_200]), /say from when/, { timeZone: "Europe/Paris" });
  await assertRefused(log(["2024-01-01"]), /origin is for times that count/, options);
  await assertRefused("a b\n", /no times for origin/, options);
});
