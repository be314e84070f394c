import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { gzipSync } from "node:zlib";
import { InputError } from "../../lib/base/errors.ts";
import { dropped, planReading } from "../../lib/explorer/data/files.ts";
import { previewOf } from "../../lib/explorer/data/preview.ts";
import { DEFAULTS } from "../../lib/explorer/settings.ts";
import { inPageWords } from "../../lib/explorer/wording.ts";

const preview = (content, settings) =>
  previewOf(dropped([new File([content], "data.csv")]), { ...DEFAULTS, ...settings });

Deno.test("a preview has the roles that the reader gives, also inside a gzip", async () => {
  const text = "Survey of 2024\nto;note;from;weight\na;x;b;2\nb;y;c;3\na;z;c;1\n";
  for (const content of [text, gzipSync(text)]) {
    const { header, rows, roles } = await preview(content);
    assertEquals([header[0], rows[0], roles], ["to", ["a", "x", "b", "2"], [
      "target",
      "skip",
      "source",
      "weight",
    ]]);
  }
  assertEquals((await preview("0,1,1\n1,0,1\n1,1,0\n", { format: "matrix" })).roles, undefined);
  assertEquals((await preview("1,2,3,4\n5,6,7,8\n", { columns: "time,skip,skip,skip" })).roles, [
    "time",
    "skip",
    "skip",
    "skip",
  ]);
  for (
    const other of [
      "",
      "<graphml/>",
      "% Dolphins\n*Vertices 2",
      '{"nodes": []}',
      "\x93NUMPY\x01\0 a,b",
    ]
  ) {
    assertEquals(await preview(other), undefined);
  }
});

Deno.test("of a folder, only the networks are read, and its participants are joined", () => {
  const names = [
    ".DS_Store",
    "README.md",
    "participants.tsv",
    "sub-10/a.csv",
    "sub-2/a.csv",
    "sub-2/a.json",
    "atlas.csv",
  ];
  const source = dropped(names.map((name) => new File([""], `study/${name}`)));
  assertEquals(
    planReading(source, {
      ...DEFAULTS,
      bin: "60",
      direction: false,
      reading: 'nodeAttributes: "atlas.csv"',
    }),
    {
      paths: ["study/sub-2/a.csv", "study/sub-10/a.csv"],
      options: {
        bin: 60,
        directed: false,
        attributes: "study/participants.tsv",
        nodeAttributes: "atlas.csv",
      },
    },
  );
  assertEquals(
    planReading(source, { ...DEFAULTS, columns: "source=a, weight = n" }).options.columns,
    { source: "a", weight: "n" },
  );
  assertThrows(() => planReading(dropped([]), DEFAULTS), InputError, "no files of networks");
});

Deno.test("messages name the page's controls, and leave alone what they quote", () => {
  const worded = {
    "Pass directed: true if that is wrong.": "Set “Edges” to “Directed” if that is wrong.",
    'Group them, such as with bin: "1h".': "Group them, such as with “Time bin” set to 1h.",
    "Pass keepEmpty: true to keep them.": "Turn on “Keep empty bins” to keep them.",
    'Pass columns: { source: "a", weight: "n" }.': "Set “Column roles” to source=a, weight=n.",
    "To see a split, pass k: 2.": "To see a split, set “How many” to “2”.",
    'Pass dates: "day-first".': 'Enter “dates: "day-first"” under “Other options”.',
    "Adjusted for drift. To choose for yourself, set someOption. Mind that.":
      "Adjusted for drift. Mind that.",
    'There is no node "pass bin: 3".': 'There is no node "pass bin: 3".',
  };
  for (const [message, expected] of Object.entries(worded)) {
    assertEquals(inPageWords(message), expected);
  }
  assertStringIncludes(
    inPageWords('Cannot read networks: bin is "x", but must be a number.'),
    "“Time bin” is",
  );
});
