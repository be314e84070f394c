import { assertEquals } from "@std/assert";
import {
  assertNotice,
  assertRefused,
  edgesOf,
  matrices,
  NAMES,
  openFormat,
  read,
  X,
} from "./helpers.ts";
import { sheet, workbook } from "./writers.ts";

const ENDS = ["source", "target"];

for (const library of ["openpyxl", "xlsxwriter"]) {
  Deno.test(`workbooks by ${library}: a matrix on each sheet, or a dated edge list`, async () => {
    const waves = await openFormat(`${library}_matrices.xlsx`);
    assertEquals([matrices(waves), waves.nodes, waves.ids], [X, NAMES, ["spring", "autumn"]]);
    const days = await openFormat(`${library}_edges.xlsx`, { nodes: NAMES });
    assertEquals([matrices(days), days.ids], [X, ["2024-01-01", "2024-01-02"]]);
  });
}

Deno.test("sheets keep the workbook's order, without those that are empty or hidden", async () => {
  const [ab, bc] = [["a", "b"], ["b", "c"]].map((edge) => sheet([ENDS, edge]));
  const book = await workbook({ Jan: ab, Feb: bc, Old: ab, Sheet4: "" }, { hidden: "Old" });
  const nets = await read(book);
  assertEquals([nets.ids, edgesOf(nets)], [["Jan", "Feb"], ["a-b=1", "b-c=1"]]);
  assertNotice(nets, /empty or hidden: "Old", "Sheet4"/);
});

Deno.test("cells: runs of text, escapes, formulas' values, errors and every digit", async () => {
  const strings = '<si><r><t>New</t></r><r><t xml:space="preserve"> </t></r><r><t>York</t></r>' +
    "<rPh><t>nyu</t></rPh></si><si><t>a_x0026_b</t></si>";
  const [first, second] = [0, 1].map((n) => `<c t="s"><v>${n}</v></c>`);
  const rows = sheet([
    [...ENDS, "weight"],
    [first, second, "<c><f>1+0.234</f><v>1.234</v></c>"],
    ["<c><v>1152921504606846977</v></c>", "x", '<c t="e"><v>#N/A</v></c>'],
  ]);
  const book = await workbook({ rows }, { strings });
  // A sheet's numbers have no spelling, so decimal cannot turn 1.234 into 1234.
  assertEquals(edgesOf(await read(book, { missing: "unobserved", decimal: "," })), [
    "1152921504606846977-x=NaN New York-a&b=1.234",
  ]);
  const unworked = sheet([ENDS, ["a", '<c r="B2"><f>A2</f><v/></c>']]);
  await assertRefused(await workbook({ unworked }), /formula without a value in the cell "B2"/);
});

Deno.test("a cell's format tells a date from a number, in either count of days", async () => {
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>' +
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs>';
  const rows = sheet([
    ["time", ...ENDS, "weight"],
    ['<c s="1"><v>45306.5</v></c>', "a", "b", '<c s="2"><v>2</v></c>'],
  ]);
  for (const [flag, time] of [[0, Date.UTC(2024, 0, 15, 12)], [1, Date.UTC(2028, 0, 16, 12)]]) {
    const settings = `<workbookPr date1904="${flag}"/>`;
    const nets = await read(await workbook({ rows }, { styles, settings }));
    assertEquals([nets.times, edgesOf(nets)], [[time], ["a-b=2"]]);
  }
});

Deno.test("a fault is placed by its sheet and row", async () => {
  const bad = sheet([[...ENDS, "weight"], ["a", "b", 1], [], ["a", "c", "many"]]);
  await assertRefused(await workbook({ good: sheet([ENDS]), bad }), /data\/bad: line 4 has weight/);
});

Deno.test("a workbook cannot swell past its limit, by a far cell or by one long text", async () => {
  const rows = sheet(Array(5000).fill([1, 2]));
  const far = await workbook({ rows: `${rows}<row><c r="XFD5001"><v>1</v></c></row>` });
  await assertRefused(far, /limit for the file's size. Clear any cells that lie far/);
  assertEquals(edgesOf(await read(await workbook({ rows }))), ["1-2=5000"]);
  const strings = `<si><t>${"a".repeat(2 ** 20)}</t></si>`;
  const repeated = sheet([Array(200).fill('<c t="s"><v>0</v></c>')]);
  await assertRefused(await workbook({ repeated }, { strings }), /limit for the file's size/);
});
