import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { gunzipSync } from "node:zlib";
import { assign, cluster, detectChangepoints, detectStates } from "../../lib/analysis/mod.ts";
import { InputError } from "../../lib/base/errors.ts";
import { seededRandom } from "../../lib/base/random.ts";
import { allBytes } from "../../lib/io/bytes/source.ts";
import { unzipped } from "../../lib/io/bytes/zip.ts";
import { loadResult, readNetworks, saveResult } from "../../lib/io/mod.ts";
import { readSaved, writeSaved } from "../../lib/io/saved/file.ts";
import { meanNetworks } from "../../lib/networks/means.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { Networks, partsOf } from "../../lib/networks/networks.ts";
import { clusterPath, solve } from "../../lib/convex/mod.ts";
import type { ClusterPath } from "../../lib/convex/tree.ts";
import { fixture, inFolder, pick, randomNetworks } from "./helpers.ts";

/** Nine days of a, a, a, b, b, b, a, a, a, with one entry unknown. The fixtures hold fits of these. */
function days() {
  const matrices = [0, 0, 0, 1, 1, 1, 0, 0, 0].map((state, t) => {
    const [x, y, z] = [state ? 0 : 4 + t / 8, state ? 4 + t / 8 : 0, t === 1 ? NaN : 1];
    return [[0, x, z], [x, 0, y], [z, y, 0]];
  });
  const times = matrices.map((_, t) => new Date(Date.UTC(2024, 0, t + 1)));
  return networks(matrices, { nodes: ["Ann", "__proto__", "Zoë"], times, missing: "unobserved" });
}

/** A copy in which even the private parts of networks can be compared. */
function exposed(value: unknown): unknown {
  if (value instanceof Networks) return partsOf(value);
  if (typeof value !== "object" || !value || value instanceof Date) return value;
  const entries = Object.entries(
    "kind" in value ? { networks: value.path.networks, ...value } : value,
  );
  return [value.constructor, entries.map(([key, item]) => [key, exposed(item)])];
}

async function roundTrip(result: Parameters<typeof saveResult>[1], name: string) {
  let loaded!: typeof result;
  await inFolder(async (folder) => {
    await saveResult(`${folder}/${name}`, result);
    loaded = await loadResult(`${folder}/${name}`);
  });
  assertEquals(exposed(loaded), exposed(result));
  return loaded;
}

const NAMES = ["fit.zip", "fit.json", "fit.json.gz"];

const FITS = {
  "clusters": () => cluster(days(), { seed: 7, refit: "denoised" }),
  "aligned clusters": () => cluster(days().select([0, 2, 3, 4]), { k: 2, align: true }),
  "changepoints": () => detectChangepoints(days(), { count: 2 }),
  "states": () => detectStates(days(), { k: 2, q: Infinity }),
  "a path": () => clusterPath(days()),
  "a cut": async () => (await clusterPath(days())).cut({ k: 3 }),
  "a solution": () => solve(days(), { lambda: 0.5 }),
};
for (const [name, fit] of Object.entries(FITS)) {
  Deno.test(`saved whole, and printed as before: ${name}`, async () => {
    const result = await fit();
    for (const file of NAMES) {
      const loaded = await roundTrip(result, file);
      assertEquals(Deno.inspect(loaded), Deno.inspect(result));
      if ("kind" in loaded) assert(loaded.networks === loaded.path.networks);
    }
  });
}

Deno.test("any networks and any further plain data survive", async () => {
  const extra = {
    numbers: [NaN, -Infinity, -0, 0.1 + 0.2, undefined, null],
    typed: Float64Array.of(1e-300, Infinity),
    date: new Date(5),
    byNode: Object.fromEntries([["$type", "number"], ["__proto__", { a: 1 }]]),
  };
  for (let seed = 0; seed < 10; seed++) {
    const centroids = randomNetworks(seededRandom(seed));
    const result = { k: centroids.count, labels: [0], centroids, ...extra };
    for (const name of NAMES) await roundTrip(result, name);
  }
});

const STATE = { noun: "state", version: 2, restore: (value: unknown) => value };

Deno.test("typed and long arrays of every shape survive under another format's name", () =>
  inFolder(async (folder) => {
    const long = (item: (n: number) => unknown) => Array.from({ length: 1200 }, (_, n) => item(n));
    const shared = Float32Array.of(0.1, NaN), wide = new Float64Array(300_000).map((_, n) => n / 7);
    const value = {
      typed: [Int32Array.of(-1), Uint32Array.of(2 ** 32 - 1), Uint8Array.of(255), new Uint8Array()],
      views: [wide.subarray(5, 9), wide.subarray(0, 0), wide, wide.subarray(5, 9)],
      "a/b": shared,
      "A_b": { again: shared, lists: [shared, shared] },
      "a_b": Float64Array.of(-0),
      integers: long((n) => n - 5),
      zeros: long((n) => n === 9 ? -0 : 0),
      large: long((n) => 2 ** 31 + n),
      table: long((n) => [n / 3, n % 2 ? NaN : -Infinity]),
      ragged: long((n) => n % 2 ? [1] : [1, 2]),
      mixed: long((n) => n < 1199 ? n : "last"),
      rows: long((n) => Object.fromEntries([["$type", n], ["__proto__", n ? "x" : null]])),
      unlike: long((n) => n % 2 ? { a: 1, b: 2 } : { a: undefined }),
    };
    for (const name of ["state.zip", "state.json"]) {
      await writeSaved(`${folder}/${name}`, STATE, value);
      const loaded = await readSaved(`${folder}/${name}`, STATE);
      assertEquals(loaded, value);
      await assertRejects(() => loadResult(`${folder}/${name}`), InputError, "a saved state");
      const older = { ...STATE, version: 1 };
      await assertRejects(() => readSaved(`${folder}/${name}`, older), InputError, "Update");
    }
  }));

Deno.test("an archive holds each weight once, and shared indices once, as .npy files", () =>
  inFolder(async (folder) => {
    const random = seededRandom(1), p = 30, count = 12, path = `${folder}/fit.zip`;
    const draw = () => Array.from({ length: p }, () => Array.from({ length: p }, random));
    const nets = networks(Array.from({ length: count }, draw), { directed: true });
    const tree = await clusterPath(nets, { q: 2 });
    const result = { ...tree.cut({ k: 1 }), networks: nets, path: tree };
    await saveResult(path, result);
    const bytes = await Deno.readFile(path), members = await unzipped(path, bytes);
    assert(bytes.length < 1.5 * 8 * count * p * p, `${bytes.length} bytes`);
    const file = await allBytes(members.get("result.networks.weights.npy")!);
    assertStringIncludes(
      new TextDecoder().decode(file),
      "'<f8', 'fortran_order': False, 'shape': (10800,)",
    );
    const weights = new Float64Array(file.slice(128).buffer);
    assertEquals([...weights.subarray(p * p, 2 * p * p)], nets.matrix(1).to1DArray());
    const loaded = await loadResult(path);
    assert(loaded.path.networks.edges(0).sources === loaded.path.networks.edges(11).sources);
    await saveResult(path, result);
    assertEquals(await Deno.readFile(path), bytes);
  }));

Deno.test("without its data, a fit prints and keeps its model, but gives no network away", () =>
  inFolder(async (folder) => {
    const nets = days(),
      labels = [0, 0, 0, 1, 1, 1, 2, 2, 3],
      model = { mean: Float64Array.of(NaN) };
    const found = await detectChangepoints(nets, { count: 2 });
    const changes = [3, 6, 8].map((index) => ({ ...found.changes[0], index }));
    const fit = {
      ...{ ...found, networks: nets, model, k: 4, labels, changes, probabilities: undefined },
      centroids: meanNetworks(nets, labels),
    };
    for (const name of NAMES) {
      const path = `${folder}/${name}`;
      await saveResult(path, fit, { data: false });
      const loaded = await loadResult(path), printed = Deno.inspect(loaded);
      assertEquals([loaded.model, loaded.labels, loaded.settings], [model, labels, fit.settings]);
      assertMatch(printed, /4 segments of 9 networks[^]*no centroid: 2, 3/);
      assertThrows(() => loaded.path, InputError, "data: false");
      assertThrows(() => loaded.networks, InputError, "data: false");
      assertEquals(Object.keys(loaded).filter((key) => /networks|path|scores/.test(key)), []);
      assertEquals(loaded.centroids.edges(1), fit.centroids.edges(1));
      assertEquals([2, 3].map((c) => loaded.centroids.edges(c).weights.length), [0, 0]);
      assertEquals(loaded.centroids.unobserved(3).nodes.length, 3);
      assertEquals(loaded.changes.map(({ edges }) => edges.length > 0), [true, false, false]);
      await saveResult(path, loaded);
      assertEquals(Deno.inspect(await loadResult(path)), printed);
      await saveResult(path, { ...loaded });
      assertEquals((await loadResult(path)).labels, labels);
    }
    const refused = () => saveResult(`${folder}/x.zip`, found.path, { data: false });
    await assertRejects(refused, InputError, "needs its networks");
    await assertRejects(
      () => saveResult(`${folder}/x.zip`, fit, { date: false }),
      InputError,
      '"data"',
    );
  }));

Deno.test("an archive that is cut short or has a changed byte is refused, or is as it was", () =>
  inFolder(async (folder) => {
    const path = `${folder}/fit.zip`, cut = (await clusterPath(days())).cut({ k: 2 });
    await saveResult(path, cut);
    const bytes = await Deno.readFile(path), random = seededRandom();
    await Deno.writeFile(path, bytes.subarray(0, -30));
    await assertRejects(() => loadResult(path), InputError, "damaged");
    let refusals = 0;
    for (let trial = 0; trial < 60; trial++) {
      const at = Math.floor(random() * bytes.length);
      await Deno.writeFile(path, bytes.with(at, bytes[at] ^ 0x41));
      const loaded = await loadResult(path)
        .catch((error) => assert(error instanceof InputError && ++refusals, error.stack));
      if (loaded) assertEquals(exposed(loaded), exposed(cut));
    }
    assert(refusals > 30);
  }));

Deno.test("networks too large for JSON are refused before any is written", async () => {
  const p = 700, entries = new Int32Array(p * p).map((_, n) => n);
  const edges = {
    sources: entries.map((n) => n / p),
    targets: entries.map((n) => n % p),
    weights: new Float64Array(p * p).fill(Math.PI),
  };
  const nodes = Array.from({ length: p }, (_, n) => String(n));
  const one = new Networks({ edges: [edges], nodes, ids: ["0"], directed: true });
  const result = { k: 99, labels: [0], centroids: one.select(Array(99).fill(0)) };
  await assertRejects(() => saveResult("x.json", result), InputError, "ends in .zip");
});

// These files stand for what users have saved. Never remake them: add others beside them.
Deno.test("files of format 1 open whole", async () => {
  const open = (name: string) => loadResult(fixture(`saved/${name}_v1.json.gz`));
  const [clusters, changes, states] = await Promise.all(
    ["clusters", "changepoints", "states"].map(open),
  );
  const path = await loadResult<ClusterPath>(fixture("saved/path_v1.json.gz"));
  const sequence = [0, 0, 0, 1, 1, 1, 0, 0, 0];
  for (const each of [path, clusters.path, changes.path, states.path]) {
    assertEquals(partsOf(each.networks), partsOf(days()));
    assertEquals(each.cut({ k: 9 }).centroids.matrix(8).getRow(0), [0, 5, 1]);
    assertEquals(each.merges.length, 8);
  }
  assert(clusters.networks === clusters.path.networks);
  assertEquals(path.labels({ k: 2 }), sequence);
  assertEquals([clusters.kind, clusters.labels, clusters.settings.seed], ["clusters", sequence, 7]);
  assertEquals(clusters.centroids.matrix(1).getRow(2), [1, 4.5, 0]);
  assert(changes.kind === "changepoints" && states.kind === "states");
  assertEquals(changes.changepoints, [3, 6]);
  assertStringIncludes(Deno.inspect(changes), "at 2024-01-04, 2024-01-07");
  assertEquals([states.dwellTimes, states.settings.q], [[[3, 3], [3]], Infinity]);
});

/** Two recordings with all that networks can carry. The fixture holds a cut whose centroids are these. */
function study() {
  return networks([1, 2, 3, 4].map((w) => [[0, w], [w, 0]]), {
    nodes: ["left", "right"],
    times: [0, 1, 0, 1].map((hour) => new Date(Date.UTC(2024, 6, 1, hour))),
    timeZone: "Europe/Paris",
    sequences: ["s1", "s1", "s2", "s2"],
    overlap: 0.75,
    attributes: [31, 31, null, null].map((age, t) => ({ age, $type: "Date", patient: t > 1 })),
    nodeAttributes: [{ lobe: "front", x: -1.5 }, { lobe: null, x: 1.5 }],
  });
}

Deno.test("a file of format 2 opens whole, as does one saved today", async () => {
  const { centroids } = await loadResult(fixture("saved/study_v2.json.gz"));
  assertEquals(partsOf(centroids), partsOf(study()));
  assertEquals([centroids.ids[2], centroids.attributes![3].patient], ["s2/2024-07-01 02:00", true]);
  for (const name of NAMES) {
    await roundTrip({ k: 4, labels: [0, 1, 2, 3], centroids: study() }, name);
  }
});

Deno.test("a damaged or newer file is refused, and what loads can be used", () =>
  inFolder(async (folder) => {
    const path = `${folder}/fit.json`,
      packed = await Deno.readFile(fixture("saved/states_v1.json.gz"));
    const text = gunzipSync(packed).toString();
    const load = async (text: string) => (await Deno.writeTextFile(path, text), loadResult(path));
    await assertRejects(() => load(text.slice(0, -9)), InputError, "damaged");
    await assertRejects(
      () => load(text.replace('"labels":[0', '"labels":[5')),
      InputError,
      "labels",
    );
    await assertRejects(
      () => load(text.replace('"version":1', '"version":99')),
      InputError,
      "Update",
    );
    await assertRejects(() => readNetworks(path), InputError, "loadResult");
    await assertRejects(() => load("a,b\n"), InputError, "readNetworks");

    const tokens = [...text.matchAll(/"[^"]*"|[\d.]+/g)], random = seededRandom();
    for (let trial = 0; trial < 150; trial++) {
      const { index, 0: { length } } = pick(tokens, random);
      const other = pick(["null", '"x"', "-1", "1e9", "[]", "{}"], random);
      const loaded = await load(text.slice(0, index) + other + text.slice(index + length))
        .catch((error) => assert(error instanceof InputError, error.stack));
      if (loaded) assertEquals(loaded.path.cut({ k: 3 }).k, 3);
    }
  }));

Deno.test("what cannot be saved whole is refused", async () => {
  const cut = (await clusterPath(days())).cut({ k: 2 }), withMap = { ...cut, notes: new Map() };
  await assertRejects(() => saveResult("x.json", withMap), InputError, "result.notes is a Map");
  await assertRejects(() => saveResult("x.json", days() as never), InputError, "writeNetworks");
  const loop = { ...cut, notes: {} };
  loop.notes = { loop };
  await assertRejects(() => saveResult("x.zip", loop), InputError, "holds itself");
});

Deno.test("a fit of an earlier format, saved again without its data, assigns as it did", async () => {
  const folder = await Deno.makeTempDir();
  const names = ["clusters_v1", "changepoints_v1", "states_v1", "changepoints_v2"];
  for (const name of [...names.map((name) => `${name}.json.gz`), "states_v3.zip"]) {
    const old = await loadResult(fixture(`saved/${name}`));
    await saveResult(`${folder}/bare.zip`, old, { data: false });
    const [before, after] = await Promise.all(
      [old, await loadResult(`${folder}/bare.zip`)].map((fit) => assign(fit, old.networks)),
    );
    assertEquals([after.labels, after.probabilities], [before.labels, before.probabilities]);
  }
  await Deno.remove(folder, { recursive: true });
});
