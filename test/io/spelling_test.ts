// One table, as different programs and people write it.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { assertNotice, assertRefused, type Content, edgesOf, read } from "./helpers.ts";

const CLEAN = "time,source,target,weight\n1,Zoë,New York,1.5\n1,Ann,Bob,1200\n2,Ann,Zoë,-0.25\n";
const EDGES = ["Ann-Bob=1200 New York-Zoë=1.5", "Ann-Zoë=-0.25"];
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const FORMS: Record<string, Content> = {
  "a byte-order mark": `\uFEFF${CLEAN}`,
  "UTF-16": utf16(`\uFEFF${CLEAN}`),
  "UTF-16 without a mark": utf16(CLEAN),
  "big-endian UTF-16": utf16(`\uFEFF${CLEAN}`).swap16(),
  "Windows-1252": Buffer.from(CLEAN, "latin1"),
  "CRLF": CLEAN.replaceAll("\n", "\r\n"),
  "CR": CLEAN.replaceAll("\n", "\r"),
  "no last line break": CLEAN.trim(),
  "tabs": CLEAN.replaceAll(",", "\t"),
  "bars": CLEAN.replaceAll(",", "|"),
  "runs of spaces": CLEAN.replace("New York", '"$&"').replaceAll(",", "   "),
  "spaces after commas": CLEAN.replaceAll(",", ", "),
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
  "Excel's sep= line": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
  "marked thousands": CLEAN.replace("1200", '"1,200"'),
  "every field in quotes": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "comments": `# by hand\n${CLEAN.replace("\n2", "\n% later\n2")}`,
  "titles": `Contacts in spring,,,\nExported today\n\n${CLEAN}`,
  "blank rows": CLEAN.replaceAll("\n", "\n\n,,,\n"),
  "a trailing separator": CLEAN.replaceAll("\n", ",\n"),
  "another header": CLEAN.replace(/.*/, "TIME (s),From Node,to_node,Count"),
  "a header repeated by cat": CLEAN.replace("\n2", "\ntime,source,target,weight\n2"),
  "R's row names": CLEAN.replace(/\n(?=.)/g, (_, at) => `\n"${at}",`),
};
for (const [form, content] of Object.entries(FORMS)) {
  Deno.test(`a table with ${form} reads as the clean one`, async () => {
    const nets = await read(content);
    assertEquals([edgesOf(nets), nets.times], [EDGES, [1, 2]]);
  });
}

Deno.test("a code page is assumed aloud, can be named, and is not confused with damage", async () => {
  const bytes = Buffer.from("a,\xA3\xF3d\x9F\n", "latin1");
  assertNotice(await read(bytes), /read as Windows-1252/);
  assertEquals((await read(bytes, { encoding: "windows-1250" })).nodes, ["a", "Łódź"]);
  await assertRefused(Buffer.concat([Buffer.from(CLEAN), Buffer.of(0xff, 10)]), /not all utf-8/);
});

Deno.test("1,234 is refused until another cell, or decimal, settles it", async () => {
  const text = "source\ttarget\tweight\na\tb\t1,234\n";
  await assertRefused(text, /line 2 has "1,234".*decimal: ","/);
  assertEquals(edgesOf(await read(text, { decimal: "." })), ["a-b=1234"]);
  assertEquals(edgesOf(await read(`${text}b\tc\t0,5\n`)), ["a-b=1.234 b-c=0.5"]);
  assertEquals(edgesOf(await read(`${text}b\tc\t0.5\n`)), ["a-b=1234 b-c=0.5"]);
  await assertRefused(`${text}b\tc\t0.5\nc\td\t0,5\n`, /line 4 has weight "0,5"/);
});
