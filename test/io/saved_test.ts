import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { gunzipSync } from "node:zlib";
import { cluster, detectChangepoints, detectStates } from "../../lib/analysis/mod.ts";
import { InputError } from "../../lib/core/errors.ts";
import { seededRandom } from "../../lib/core/random.ts";
import { loadResult, readNetworks, saveResult } from "../../lib/io/mod.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { Networks, partsOf } from "../../lib/networks/networks.ts";
import { clusterPath, solve } from "../../lib/solver/mod.ts";
import type { ClusterPath } from "../../lib/solver/tree.ts";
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
  return [value.constructor, Object.entries(value).map(([key, item]) => [key, exposed(item)])];
}

async function roundTrip(result: Parameters<typeof saveResult>[1], name = "fit.json") {
  let loaded!: typeof result;
  await inFolder(async (folder) => {
    await saveResult(`${folder}/${name}`, result);
    loaded = await loadResult(`${folder}/${name}`);
  });
  assertEquals(exposed(loaded), exposed(result));
  return loaded;
}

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
    assertEquals(Deno.inspect(await roundTrip(result, "fit.json.gz")), Deno.inspect(result));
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
    await roundTrip({ k: centroids.count, labels: [0], centroids, ...extra });
  }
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
  await roundTrip({ k: 4, labels: [0, 1, 2, 3], centroids: study() });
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
});
