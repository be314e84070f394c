import { assertMatch, assertRejects } from "@std/assert";
import { InputError } from "../../lib/base/errors.ts";
import type { Random } from "../../lib/base/random.ts";
import { readNetworks, type ReadOptions } from "../../lib/io/mod.ts";
import { networksFromEdges } from "../../lib/networks/from_edges.ts";
import type { Networks } from "../../lib/networks/networks.ts";
import { observedMask } from "../../lib/networks/observed.ts";

export type Content = string | Uint8Array;

export const fixture = (name: string) => new URL(`../fixtures/${name}`, import.meta.url);
export const file = (content: Content, name = "data") => new File([content as BlobPart], name);
export const read = (content: Content, options?: ReadOptions) =>
  readNetworks(file(content), options);
export const openFormat = (name: string, options?: ReadOptions) =>
  readNetworks(fixture(`formats/${name}`), options);

export function matrices(nets: Networks) {
  return nets.ids.map((_, t) => nets.matrix(t).to2DArray());
}

export function totalsOf(nets: Networks) {
  return nets.ids.map((_, t) => nets.edges(t).weights.reduce((sum, weight) => sum + weight, 0));
}

/** Each network's edges by name, such as "a>b=2", whatever the order of the nodes. NaN is unknown. */
export function edgesOf(nets: Networks) {
  const { nodes, directed } = nets;
  return matrices(nets).map((matrix, t) => {
    const seen = observedMask(nets, t), entries: string[] = [];
    matrix.forEach((row, i) =>
      row.forEach((value, j) => {
        const weight = seen[i * nodes.length + j] ? value : NaN;
        if (weight === 0 || (!directed && nodes[i] > nodes[j])) return;
        entries.push(`${nodes[i]}${directed ? ">" : "-"}${nodes[j]}=${weight}`);
      })
    );
    return entries.sort().join(" ");
  });
}

export async function assertRefused(content: Content, message: RegExp, options?: ReadOptions) {
  assertMatch((await assertRejects(() => read(content, options), InputError)).message, message);
}

export function assertNotice(nets: Networks, notice: RegExp) {
  assertMatch(nets.notices.join("\n"), notice);
}

export async function inFolder(use: (folder: string) => Promise<void>) {
  const folder = await Deno.makeTempDir();
  try {
    await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export const AWKWARD_NAMES = [
  ...["C#", "New York", "NA", "__proto__", "007", "7", "constructor", "null", "1e3", "source"],
  ...["a,b", "a;b", 'say "hi"', "two\nlines", "tab\tbed", "#tag", "% done", "<b>&amp;", "Zoë"],
  ...["=1+1", "+1", "-x", "-1", "@cmd", "'=x", "'quoted'", "日本", "🐟", "// no", "{}"],
];

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[Math.floor(random() * items.length)];
}

/** Small networks with awkward names, loops, signs, isolated nodes, empty networks and unknowns. */
export function randomNetworks(random: Random, { unknowns = true } = {}): Networks {
  const upTo = (most: number) => 1 + Math.floor(random() * most);
  const someNames = () => [
    ...new Set(Array.from({ length: upTo(7) }, () => pick(AWKWARD_NAMES, random))),
  ];
  const nodes = someNames(), ids = someNames();
  const ends = (count: number) => Array.from({ length: count }, () => upTo(nodes.length) - 1);
  const lists = ids.map(() => {
    const count = upTo(9) - 1, hidden = Number(unknowns && random() < 0.2);
    const weight = () => pick([1, 1.234, -2, 1e-9, 1e21, random()], random);
    return {
      sources: ends(count),
      targets: ends(count),
      weights: Array.from({ length: count }, weight),
      unobservedNodes: ends(Number(unknowns && random() < 0.2)),
      unobservedPairs: { sources: ends(hidden), targets: ends(hidden) },
    };
  });
  const times = pick([
    undefined,
    ids.map((_, t) => 1.125 * t - 2),
    ids.map((_, t) => new Date(1.7e12 + 43_200_001 * t)),
  ], random);
  return networksFromEdges(lists, { nodes, ids, times, directed: random() < 0.5 });
}

/** What the scripts in fixtures/ save in each format. */
export const NAMES = ["New York", "C#", "Zoë"];
export const X = [[[0, 1.5, 0], [2, 0, -3], [0, 0, 4]], [[0, 0, 5], [6, 0, 0], [0.25, 7, 0]]];

export async function zipped(files: Record<string, Content>) {
  const zip = await import("@zip.js/zip.js");
  const writer = new zip.ZipWriter(new zip.Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, content] of Object.entries(files)) {
    await writer.add(name, new zip.BlobReader(file(content)));
  }
  return writer.close();
}
