import { assertEquals, assertRejects } from "@std/assert";
import { seededRandom } from "../../lib/base/random.ts";
import { parseDate } from "../../lib/io/cells/dates.ts";
import { isoTime, shortDecimal } from "../../lib/io/cells/plain_cells.ts";
import { PlainLine } from "../../lib/io/formats/delimited/plain_line.ts";
import { splitRows } from "../../lib/io/formats/delimited/rows.ts";
import { networks, readNetworks } from "../../mod.ts";
import { AWKWARD_NAMES, edgesOf, matrices, pick, read } from "./helpers.ts";
import { csv, noise, npy, symmetric } from "./tables.ts";

const codesOf = (text) => [new TextEncoder().encode(text), 0, text.length] as const;

Deno.test("a short decimal is the double that Number gives", () => {
  const random = seededRandom(1);
  for (let n = 0; n < 20_000; n++) {
    const text = ((random() - 0.5) * 10 ** (6 * random())).toFixed(n % 10);
    assertEquals(shortDecimal(...codesOf(text), true), Number(text));
  }
  for (const text of ["", "-", ".", "1.2.3", "1-", "12O5", "1234567890123456"]) {
    assertEquals(shortDecimal(...codesOf(text), true), NaN);
  }
});

Deno.test("the quick reader of dates agrees with the general one, or declines", () => {
  const random = seededRandom(2);
  for (let n = 0; n < 5000; n++) {
    const whole = new Date(4e12 * random()).toISOString();
    const text = whole.slice(0, pick([10, 16, 19, 23, 24], random));
    assertEquals(isoTime(...codesOf(text)), parseDate(text));
    const at = Math.floor(random() * text.length);
    const damaged = text.slice(0, at) + pick([..."0939-:. Zx", ""], random) + text.slice(at + 1);
    const quick = isoTime(...codesOf(damaged));
    if (!Number.isNaN(quick)) assertEquals(quick, parseDate(damaged), damaged);
  }
});

Deno.test("a plain line has the cells that Papa Parse finds", () => {
  const random = seededRandom(3), pieces = [...'ab1,,, \t""#{é\u00A0', "日"];
  let plain = 0;
  for (let n = 0; n < 20_000; n++) {
    const delimiter = pick([",", " ", "\t"], random), line = new PlainLine(delimiter);
    const text = `${Array.from({ length: n % 8 }, () => pick(pieces, random)).join("")}\n`;
    line.load(text);
    if (line.split(0) < 0 || line.blank) continue;
    plain++;
    assertEquals(line.cells, splitRows(text, delimiter).rows[0]?.cells, JSON.stringify(text));
  }
  assertEquals(plain > 3000, true);
});

Deno.test("a long log reads as its rows do", async () => {
  const random = seededRandom(4),
    names = AWKWARD_NAMES.filter((name) => /^\w[^"\n\t]*$/.test(name));
  const rows = Array.from({ length: 2000 }, (_, n) => ({
    time: new Date(Date.UTC(2024, 2, 28) + n * 299_001).toISOString().slice(0, 19 + 5 * (n % 2)),
    source: pick(names, random),
    target: pick(names, random),
    weight: pick([1, 0.25, -3, 1e-7], random),
  }));
  const cells = rows.map((row) => [row.time, `"${row.source}"`, `"${row.target}"`, row.weight]);
  const text = csv([Object.keys(rows[0]), ...cells]);
  for (const options of [{ bin: "1d" }, { bin: "6h", timeZone: "Europe/Paris" }]) {
    const [found, wanted] = [await read(text, options), await readNetworks(rows, options)];
    assertEquals([found.times, edgesOf(found)], [wanted.times, edgesOf(wanted)]);
  }
});

Deno.test("dense matrices read as they are, whichever entries are zero", async () => {
  const holed = (matrix, i, j) => (matrix[i][j] = matrix[j][i] = 0, matrix);
  const even = [
    symmetric(9),
    symmetric(9, 5),
    holed(symmetric(9), 1, 2),
    holed(symmetric(9), 3, 4),
  ];
  for (const stack of [even, [...even, noise(9, 9)]]) {
    const files = stack.map((matrix, t) => new File([csv(matrix)], `${t}.csv`));
    for (const nets of [await read(npy(stack)), await readNetworks(files)]) {
      assertEquals([nets.directed, matrices(nets)], [networks(stack).directed, stack]);
    }
  }
});

Deno.test("an abort is obeyed while the matrices of an array are joined", async () => {
  const controller = new AbortController(),
    stack = npy(Array.from({ length: 4 }, () => symmetric(9)));
  const now = performance.now;
  let clock = now.call(performance), last = 0;
  // Every step seems slow, so that each of them is reported.
  performance.now = () => clock += 1000;
  const onProgress = ({ fraction }) => (last = fraction) > 0.8 && controller.abort();
  await assertRejects(() => read(stack, { signal: controller.signal, onProgress }), DOMException)
    .finally(() => performance.now = now);
  assertEquals(last > 0.8 && last < 0.9, true);
});

Deno.test("tiny files that declare many nodes do not each fill the heap", async () => {
  const program = `
    import { readNetworks } from "${new URL("../../lib/io/read.ts", import.meta.url)}";
    const text = "%%MatrixMarket matrix coordinate real general\\n400000 400000 1\\n1 2 3\\n";
    const nets = await readNetworks(Array.from({ length: 30 }, (_, t) => new File([text], t + ".mtx")));
    console.log(nets.count + " " + nets.nodes.length);`;
  const args = ["eval", "--v8-flags=--max-old-space-size=200", program];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
  assertEquals(new TextDecoder().decode(stdout), "30 400000\n");
});
