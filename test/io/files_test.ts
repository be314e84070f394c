import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { InputError } from "../../lib/base/errors.ts";
import { LIMITS } from "../../lib/io/limits.ts";
import { readNetworks } from "../../lib/io/mod.ts";
import { assertNotice, assertRefused, edgesOf, file, inFolder, read, zipped } from "./helpers.ts";

const WAVES = {
  "wave10.txt": "b c\n",
  "wave2.txt": "",
  "wave1.txt": "a b\n",
  "README.md": "Three waves.",
  "participants.csv": "id,age\nx,30\n",
  ".DS_Store": "\0\0",
};

Deno.test("a folder or a zip gives its data files in natural order", () =>
  inFolder(async (folder) => {
    for (const [name, text] of Object.entries(WAVES)) {
      await Deno.writeTextFile(`${folder}/${name}`, text);
    }
    for (const nets of [await readNetworks(folder), await read(await zipped(WAVES))]) {
      assertEquals([nets.ids, edgesOf(nets)], [["wave1", "wave2", "wave10"], [
        "a-b=1",
        "",
        "b-c=1",
      ]]);
      assertNotice(nets, /Left out "participants.csv", "README.md"/);
    }
    const given = await readNetworks([`${folder}/wave10.txt`, `${folder}/wave1.txt`]);
    assertEquals(given.ids, ["wave10", "wave1"]);
    await assertRejects(() => readNetworks(`${folder}/none`), InputError, "no such file");
  }));

Deno.test("KONECT's description is passed over beside its data", () =>
  inFolder(async (folder) => {
    const [meta, out] = [`${folder}/meta.x`, `${folder}/out.x`];
    await Deno.writeTextFile(meta, "category: Social\ncode: X\n");
    await Deno.writeTextFile(out, "% sym unweighted\n1 2\n");
    assertEquals(edgesOf(await readNetworks([meta, out])), ["1-2=1"]);
    await assertRejects(() => readNetworks(meta), InputError, "Read the out.* file");
  }));

Deno.test("files that follow each other share a time axis, and a bin", async () => {
  const [early, late] = ["1,a,b\n12,a,b", "13,b,c\n25,a,c"].map((rows, n) =>
    file(`time,source,target\n${rows}`, `part${n}.csv`)
  );
  const joined = await readNetworks([early, late], { bin: 10 });
  assertEquals([joined.times, edgesOf(joined)], [[0, 10, 20], ["a-b=1", "a-b=1 b-c=1", "a-c=1"]]);
  const apart = await readNetworks([late, early]);
  assertEquals([apart.times, apart.ids], [undefined, [
    "part1/13",
    "part1/25",
    "part0/1",
    "part0/12",
  ]]);
});

Deno.test("gzip is read whole, even when joined, and refused when cut short", async () => {
  const packed = Buffer.concat([gzipSync("a b\n"), gzipSync("b c\n")]);
  assertEquals(edgesOf(await read(packed)), ["a-b=1 b-c=1"]);
  await assertRefused(packed.subarray(0, -6), /not valid gzip/);
});

Deno.test("formats that are not read are named, with a way out", async () => {
  await assertRefused(await zipped({ "[Content_Types].xml": "<x/>" }), /Save the table as CSV/);
  await assertRefused("<!DOCTYPE html><html>404", /web page/);
  await assertRefused(Uint8Array.of(1, 2, 0, 0, 0, 7), /neither text nor/);
});

Deno.test("what is past a limit is refused before it is built", async () => {
  const log = "time,source,target\n0,a,b\n1e12,a,b\n";
  await assertRefused(log, /limit of 100,000. Use wider bins/, { bin: 1, keepEmpty: true });
  await assertRefused("*Vertices 9000000000\n", /limit of 5,000,000 nodes/);
  await assertRefused("*Vertices 2\n*Edges\n1 2 1 [1-999999999999]\n", /Use wider bins/);
  await assertRefused(`<graphml>${"<a>".repeat(LIMITS.nesting)}`, /nested more than 100 deep/);
  await assertRefused("a".repeat(LIMITS.lineLength + 1), /line is past the limit of 16 MiB/);
  await assertRefused(gzipSync(gzipSync(gzipSync(gzipSync("a b")))), /more than 3 deep/);

  const swollen = Buffer.alloc(LIMITS.smallBytes + 2 ** 22).fill("\x93NUMPY", 0, 6, "latin1");
  await assertRefused(gzipSync(gzipSync(swollen)), /unpacks to more than 6\d MiB/);

  const archive = Buffer.from(await zipped({ "a.txt": "a b\n" }));
  const statedSize = archive.indexOf("PK\x01\x02") + 24;
  archive.writeUInt32LE(2 ** 30, statedSize);
  await assertRefused(archive, /unpacks to more than 64 MiB/);

  await inFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/huge.npz`, "PK\x03\x04");
    await Deno.truncate(`${folder}/huge.npz`, LIMITS.wholeBytes + 1);
    await assertRejects(() => readNetworks(folder), InputError, "past the limit of 2 GiB");
  });
});

Deno.test("a header that promises too much is refused at once", async () => {
  for (
    const header of [
      "%%MatrixMarket matrix array real general\n4000000 4000000\n1\n",
      "%%MatrixMarket matrix coordinate real general\n9 9 300000000\n",
      "*Vertices 20000\n*Matrix\n1\n",
      "DL N=4000000 DATA:\n1\n",
    ]
  ) await assertRefused(header, /promises a matrix past the limit of 200,000,000/);
});

Deno.test("archives within archives share one limit, which is met before any parsing", async () => {
  // Were its rows parsed, the first would be refused for its quotation mark.
  const inner = gzipSync(Buffer.alloc(2 ** 22, "a b\n"));
  const bomb = Buffer.concat([gzipSync('"a"b c\n'), ...Array(20).fill(inner)]);
  for (const packed of [gzipSync(bomb), await zipped({ bomb }), gzipSync(await zipped({ bomb }))]) {
    await assertRefused(packed, /unpacks to more than 6\d MiB.*unpack it first/);
  }
  await assertRefused(bomb, /quotation mark/);
});

Deno.test("a text in XML is refused once it is past its limit", async () => {
  const more = gzipSync(Buffer.alloc(2 ** 22, "a")), count = LIMITS.xmlText / 2 ** 22 + 1;
  const packed = Buffer.concat([gzipSync("<graphml><data>"), ...Array(count).fill(more)]);
  await assertRefused(packed, /line 1 has a tag or a text past the limit of 128 MiB/);
});

Deno.test("entities that an XML file defines are never expanded", async () => {
  const text = '<!DOCTYPE g [<!ENTITY e "ha">]><graphml><graph><node id="&e;"/></graph></graphml>';
  await assertRefused(text, /undefined entity/);
});

Deno.test("reading reports its progress, and can be stopped", async () => {
  const text = "someone another\n".repeat(40_000), fractions: number[] = [];
  for (const content of [text, gzipSync(text, { level: 0 })]) {
    fractions.length = 0;
    await read(content, { onProgress: ({ fraction }) => fractions.push(fraction) });
    assert(new Set(fractions).size > 2 && fractions.at(-1) === 1);
    assertEquals(fractions, fractions.toSorted((a, b) => a - b));

    const stop = new AbortController();
    const onProgress = ({ fraction }: { fraction: number }) =>
      fraction > 0.5 && stop.abort(new RangeError("enough"));
    await assertRejects(
      () => read(content, { signal: stop.signal, onProgress }),
      RangeError,
      "enough",
    );
  }
});
