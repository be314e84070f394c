import { assert, assertEquals } from "@std/assert";
import { gunzipSync, gzipSync } from "node:zlib";
import { InputError } from "../../lib/base/errors.ts";
import { type Random, randomPermutation, seededRandom } from "../../lib/base/random.ts";
import { readNetworks, type ReadOptions, writeNetworks } from "../../lib/io/mod.ts";
import type { Networks } from "../../lib/networks/networks.ts";
import {
  type Content,
  edgesOf,
  file,
  fixture,
  inFolder,
  matrices,
  pick,
  randomNetworks,
} from "./helpers.ts";
import {
  NAMING_WRITERS,
  type Network,
  NUMBERING_WRITERS,
  sheet,
  shuffled,
  workbook,
} from "./writers.ts";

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

const PLAIN_NAMES = ["New York", "C#", "Zoë", "a,b", "007", "<b>&amp;", "NA", "__proto__", "data"];

/** A few networks on three to six nodes, with loops, signs and isolated nodes. */
function randomCollection(random: Random): Network[] {
  const nodes = shuffled(PLAIN_NAMES, random).slice(0, pick([3, 4, 6], random));
  const directed = random() < 0.5;
  return Array.from({ length: pick([1, 2, 3], random) }, () => {
    const drawn = nodes.map(() => nodes.map(() => pick([0, 0, 0, 1, -2, 1e-9, random()], random)));
    // A directed collection must show itself to be one in formats that cannot say so.
    [drawn[0][1], drawn[1][0], drawn[0][2], drawn[2][0]] = [3, 5, 7, 7];
    const matrix = drawn.map((row, i) => row.map((w, j) => directed || i <= j ? w : drawn[j][i]));
    return { nodes, matrix, directed };
  });
}

function reordered({ nodes, matrix, directed }: Network, random: Random): Network {
  const order = randomPermutation(nodes.length, random);
  return {
    nodes: order.map((i) => nodes[i]),
    matrix: order.map((i) => order.map((j) => matrix[i][j])),
    directed,
  };
}

const WRITERS = { ...NAMING_WRITERS, ...NUMBERING_WRITERS };
for (const format of [...Object.keys(WRITERS), "a mixture of formats"]) {
  Deno.test(`a shuffled collection is read back from ${format}`, async () => {
    for (let seed = 0; seed < TRIALS / 2; seed++) {
      const random = seededRandom(seed), collection = randomCollection(random), files = [];
      const [{ nodes, directed }] = collection, named = !(format in NUMBERING_WRITERS);
      for (const network of collection) {
        const write = WRITERS[format] ?? pick(Object.values(NAMING_WRITERS), random);
        const content = await write(named ? reordered(network, random) : network, random);
        files.push(file(random() < 0.2 ? gzipSync(content) : content));
      }
      const nets = await readNetworks(files, { nodes });
      const expected = collection.map(({ matrix }) => matrix);
      assertEquals([matrices(nets), nets.directed], [expected, directed], `seed ${seed}`);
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
for (const name of ["conn.mat", "dsi_studio.mat", "logical.mat", "stack_last.npz", "igraph.gml"]) {
  SAMPLES.push([name, Deno.readFileSync(fixture(`formats/${name}`))]);
}
SAMPLES.push(
  ["stack_7_3.mat", gunzipSync(Deno.readFileSync(fixture("formats/stack_7_3.mat.gz")))],
  [
    "durations.parquet",
    Deno.readFileSync(fixture("formats/durations.parquet")),
    { columns: { time: "ms" }, bin: "1h" },
  ],
);

async function assertReadOrRefused(
  content: Content,
  seed: number,
  name = "",
  options?: ReadOptions,
) {
  let nets;
  try {
    nets = await readNetworks(file(content, name), options);
  } catch (error) {
    assert(error instanceof InputError, `seed ${seed}: ${(error as Error).stack}`);
    return assert(/^Cannot .*\.$/.test(error.message), `seed ${seed}: ${error.message}`);
  }
  const values = nets.ids.flatMap((_, t) => [...nets.edges(t).weights, nets.times?.[t] ?? 0]);
  assert(values.every(Number.isFinite), `seed ${seed}`);
}

for (const [name, bytes, options] of SAMPLES) {
  Deno.test(`a damaged ${name} is read, or refused in one line`, async () => {
    for (let seed = 0; seed < TRIALS; seed++) {
      await assertReadOrRefused(damage(bytes, seededRandom(seed)), seed, name, options);
    }
  });
}

for (const [format, write] of Object.entries(WRITERS)) {
  Deno.test(`any damaged file of ${format} is read, or refused in one line`, async () => {
    for (let seed = 0; seed < TRIALS; seed++) {
      const random = seededRandom(seed), content = await write(randomCollection(random)[0], random);
      const bytes = typeof content === "string" ? encode(content) : content;
      await assertReadOrRefused(damage(bytes, random), seed);
    }
  });
}

Deno.test("a workbook with a damaged sheet is read, or refused in one line", async () => {
  const rows = encode(
    sheet([["", "a", "b"], ["a", 0, '<c r="C2" t="s"><v>0</v></c>'], ["b", 1, 0]]),
  );
  for (let seed = 0; seed < TRIALS; seed++) {
    const only = new TextDecoder().decode(damage(rows, seededRandom(seed)));
    await assertReadOrRefused(await workbook({ only }, { strings: "<si><t>1</t></si>" }), seed);
  }
});
