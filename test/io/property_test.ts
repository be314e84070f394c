import { assert, assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import { InputError } from "../../lib/core/errors.ts";
import { type Random, seededRandom } from "../../lib/core/random.ts";
import { readNetworks, type ReadOptions, writeNetworks } from "../../lib/io/mod.ts";
import type { Networks } from "../../lib/networks/networks.ts";
import { edgesOf, file, fixture, inFolder, matrices, pick, randomNetworks } from "./helpers.ts";

/** Raise this for a longer search. */
const TRIALS = Number(Deno.env.get("IO_TRIALS") ?? 40);

for (const extension of ["csv", "graphml", "npy"]) {
  Deno.test(`networks survive writing and reading as .${extension}`, () =>
    inFolder(async (folder) => {
      for (let seed = 0; seed < TRIALS; seed++) {
        const nets = randomNetworks(seededRandom(seed)), path = `${folder}/x.${extension}`;
        const { nodes, directed } = nets, bare = extension === "npy";
        await writeNetworks(path, nets);
        const told = bare ? { nodes, directed, stack: "first" as const } : {};
        const back = await readNetworks(path, { missing: "unobserved", ...told });
        // An edge list keeps its nodes, but not their order.
        const kept = (nets: Networks) => [
          edgesOf(nets),
          extension === "csv" ? nets.nodes.toSorted() : nets.nodes,
          bare ? [] : [nets.ids, nets.times, nets.dated, nets.directed],
        ];
        assertEquals(kept(back), kept(nets), `seed ${seed}`);
      }
    }));
}

type Entry = [i: number, j: number, weight: number];
const lines = (rows: unknown[][], gap = " ") => rows.map((row) => `${row.join(gap)}\n`).join("");
const fromOne = (entries: Entry[]) => lines(entries.map(([i, j, w]) => [i + 1, j + 1, w]));

/** A plain writer for each text format that the library only reads. */
const WRITERS: Record<string, (matrix: number[][], entries: Entry[]) => string> = {
  matrix: (matrix) => lines([["", ...matrix.keys()], ...matrix.map((row, i) => [i, ...row])], ","),
  mtx: ({ length: p }, entries) =>
    `%%MatrixMarket matrix coordinate real general\n${p} ${p} ${entries.length}\n${
      fromOne(entries)
    }`,
  pajek: (matrix, entries) => `*Vertices ${matrix.length}\n*Arcs\n${fromOne(entries)}`,
  json: (matrix, entries) =>
    JSON.stringify({
      directed: true,
      nodes: matrix.map((_, id) => ({ id })),
      links: entries.map(([source, target, weight]) => ({ source, target, weight })),
    }),
  gexf: (matrix, entries) =>
    `<gexf><graph defaultedgetype="directed">${matrix.map((_, i) => `<node id="${i}"/>`).join("")}${
      entries.map(([i, j, w]) => `<edge source="${i}" target="${j}" weight="${w}"/>`).join("")
    }</graph></gexf>`,
};
for (const [format, write] of Object.entries(WRITERS)) {
  Deno.test(`random networks are read back from ${format}`, async () => {
    for (let seed = 0; seed < TRIALS; seed++) {
      const expected = matrices(randomNetworks(seededRandom(seed), { unknowns: false }));
      if (expected[0].length === 1) continue;
      const files = expected.map((matrix) => {
        const entries = matrix.flatMap((row, i) => row.map((w, j): Entry => [i, j, w]));
        return file(write(matrix, entries.filter(([, , weight]) => weight !== 0)));
      });
      assertEquals(matrices(await readNetworks(files)), expected, `seed ${seed}`);
    }
  });
}

function damage(bytes: Uint8Array, random: Random): Uint8Array {
  const copy = [...bytes], at = Math.floor(random() * copy.length), span = pick([1, 4, 30], random);
  const insert = pick(['"', "\n", "-", "9999999999", "NA", "<", ",", "\xFF\xFF\xFF\x7F"], random);
  pick([
    () => copy.length = at,
    () => copy[at] ^= 1 << Math.floor(8 * random()),
    () => copy.fill(pick([0, 0x7f, 0xff], random), at, at + span),
    () => copy.splice(at, span),
    () => copy.splice(at, 0, ...copy.slice(at, at + span)),
    () => copy.splice(at, insert.length, ...[...insert].map((text) => text.charCodeAt(0))),
  ], random)();
  return Uint8Array.from(copy);
}

const encode = (text: string) => new TextEncoder().encode(text);
const LOG = 'time;source;target;weight\n13/01/2024;"a b";c;1,5\n14/01/2024;c;d;NA\n';
const SAMPLES: [string, Uint8Array, ReadOptions?][] = [
  ["log.csv", encode(LOG), { bin: "1d", keepEmpty: true, missing: "unobserved" }],
  ["log.csv.gz", gzipSync(LOG), { missing: "absent" }],
  ["times.net", encode('*Vertices 2\n1 "a" [1-*]\n*Edges\n1 2 3 [1-4,7]\n2 2\n')],
  [
    "spells.gexf",
    encode('<gexf><graph><edge source="a" target="b" start="1" end="9"/></graph></gexf>'),
    { bin: 2 },
  ],
];
for (const { name } of Deno.readDirSync(fixture("foreign"))) {
  SAMPLES.push([name, Deno.readFileSync(fixture(`foreign/${name}`)), { variable: "*" }]);
}
for (const [name, bytes, options] of SAMPLES) {
  Deno.test(`a damaged ${name} is read, or refused in one line`, async () => {
    for (let seed = 0; seed < TRIALS; seed++) {
      try {
        await readNetworks(file(damage(bytes, seededRandom(seed)), name), options);
      } catch (error) {
        assert(error instanceof InputError, `seed ${seed}: ${(error as Error).stack}`);
        assert(/^Cannot .*\.$/.test(error.message), `seed ${seed}: ${error.message}`);
      }
    }
  });
}
