// Inputs that trip up clustering tools, put through every entry point of the public API.
import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { seededRandom } from "../lib/base/random.ts";
import {
  cluster,
  type Clustering,
  clusterPath,
  detectChangepoints,
  detectStates,
  InputError,
  type Networks,
  networks,
  solve,
  uniformWeights,
} from "../mod.ts";

type Rows = number[][];
type Options = { k?: number; [name: string]: unknown };
type Group = (nets: Networks, options: Options) => Promise<Clustering>;

const P = 12;

const matrix = (entry: (i: number, j: number) => number) =>
  Array.from({ length: P }, (_, i) => Array.from({ length: P }, (_, j) => entry(i, j)));
const scaled = (rows: Rows, factor: number) => matrix((i, j) => factor * rows[i][j]);

/** Ways to split the nodes into communities. E has no edges. */
const COMMUNITY: Record<string, (node: number) => unknown> = {
  A: (i) => i < P / 2,
  B: (i) => i % 2,
  C: (i) => i % 3,
  E: (i) => i,
};

/** One matrix for each letter, with symmetric noise of the given size. */
function series(letters: string, noise = 0) {
  const random = seededRandom(3);
  return [...letters].map((letter) => {
    const of = COMMUNITY[letter], draws = matrix(() => noise * (random() - 0.5));
    return matrix((i, j) => i === j ? 0 : Number(of(i) === of(j)) + draws[i][j] + draws[j][i]);
  });
}

const labelsOf = (letters: string) =>
  [...letters].map((letter) => [...new Set(letters)].indexOf(letter));

function assertMatrix(centroids: Networks, label: number, expected: Rows) {
  centroids.matrix(label).to2DArray().forEach((row, i) =>
    row.forEach((value, j) => assertAlmostEquals(value, expected[i][j], 1e-9))
  );
}

function assertFinite(value: unknown, place = "result") {
  if (typeof value === "number") assert(Number.isFinite(value), `${place} is ${value}`);
  if (typeof value !== "object" || !value || place.endsWith("settings")) return;
  for (const [key, field] of Object.entries(value)) assertFinite(field, `${place}.${key}`);
}

const NORMS = [1, 2, Infinity];
const withCount: Group = (nets, { k, ...rest }) =>
  detectChangepoints(nets, { count: k && k - 1, ...rest });
const cutPath = (method: "grasscarp" | "exact"): Group => async (nets, { k, ...rest }) =>
  (await clusterPath(nets, { method, ...rest })).cut({ k });
const plainly = (analyse: Group): Group => (nets, options) =>
  analyse(nets, { ...options, plain: true });

/** Everything that finds k groups, or chooses k. */
const ANALYSES: Record<string, Group> = {
  "cluster": cluster,
  "detectChangepoints": withCount,
  "detectStates": detectStates,
  "plain cluster": plainly(cluster),
  "plain detectChangepoints": plainly(withCount),
  "plain detectStates": plainly(detectStates),
};
const PATHS = { "clusterPath": cutPath("grasscarp"), "exact clusterPath": cutPath("exact") };

for (const [name, group] of Object.entries({ ...PATHS, ...ANALYSES })) {
  /** Checks the labels with k given, under each norm, and then with k left to be chosen. */
  const finds = async (
    matrices: Rows[],
    expected: number[],
    { choose = name in ANALYSES } = {},
  ) => {
    const nets = networks(matrices), k = new Set(expected).size, fits = [];
    for (const options of [...NORMS.map((q) => ({ k, q })), ...choose ? [{}] : []]) {
      const fit = await group(nets, options);
      assertEquals(fit.labels, expected, `${JSON.stringify(options)} gave ${fit.labels}`);
      assertEquals([fit.k, fit.centroids.count], [k, k]);
      assertFinite(fit);
      fits.push(fit);
    }
    return fits[0];
  };

  Deno.test(`${name}: one network is its own centroid`, async () => {
    assertMatrix((await finds(series("A"), [0])).centroids, 0, series("A")[0]);
  });

  Deno.test(`${name}: two networks stay apart, or meet at their mean`, async () => {
    const [a, b] = series("AB");
    await finds([a, b], [0, 1], { choose: false });
    const { centroids } = await finds([a, b], [0, 0], { choose: false });
    assertMatrix(centroids, 0, matrix((i, j) => (a[i][j] + b[i][j]) / 2));
    if (name in ANALYSES) assertFinite(await group(networks([a, b]), {}));
  });

  for (const [kind, letters] of [["identical", "AAAAAA"], ["empty", "EEEEEE"]]) {
    Deno.test(`${name}: ${kind} networks are one group, unless more are asked for`, async () => {
      const matrices = series(letters);
      assertMatrix((await finds(matrices, labelsOf(letters))).centroids, 0, matrices[0]);
      const forced = await group(networks(matrices), { k: 3 });
      assertEquals([forced.k, new Set(forced.labels).size], [3, 3]);
      assertFinite(forced);
    });
  }

  Deno.test(`${name}: duplicates stay together`, async () => {
    await finds(series("AAAABBBBCCCC"), labelsOf("AAAABBBBCCCC"));
    const twins = series("AAAABBBB", 0.2).flatMap((rows) => [rows, rows]);
    await finds(twins, labelsOf("AAAAAAAABBBBBBBB"), { choose: false });
  });

  Deno.test(`${name}: empty networks among others are a group`, async () => {
    await finds([...series("AAAAA", 0.2), ...series("EEEEE")], labelsOf("AAAAAEEEEE"));
  });

  Deno.test(`${name}: four equidistant networks give every k from 1 to 4`, async () => {
    const nets = equidistant(), weights = uniformWeights(nets);
    for (const k of [1, 2, 3, 4]) {
      const fit = await group(nets, name.includes("Changepoints") ? { k } : { k, weights });
      assertEquals([fit.k, new Set(fit.labels).size], [k, k]);
      assertFinite(fit);
    }
  });

  Deno.test(`${name}: a network a million times larger hides nothing`, async () => {
    const matrices = [...series("AAAAABBBBB", 0.2), scaled(series("C", 0.2)[0], 1e6)];
    if (name !== "plain detectChangepoints") {
      return void await finds(matrices, labelsOf("AAAAABBBBBC"), { choose: false });
    }
    // On a bare chain the giant pulls its neighbour for ever, so even the exact path splits the Bs.
    const { labels } = await group(networks(matrices), { k: 3 });
    assertEquals(labels.slice(-2), [1, 2]);
  });

  Deno.test(`${name}: the scale of the data does not matter`, async () => {
    const letters = "AAAAAABBBBBB";
    for (const factor of [1e7, 1e-9]) {
      await finds(series(letters, 0.4).map((rows) => scaled(rows, factor)), labelsOf(letters));
    }
  });

  Deno.test(`${name}: a signal stops it midway`, async () => {
    const stopper = new AbortController();
    const onProgress = () => stopper.abort(new RangeError("enough"));
    const options = { k: 2, signal: stopper.signal, onProgress };
    await assertRejects(() => group(networks(series("AABB", 0.2)), options), RangeError, "enough");
  });

  Deno.test(`${name}: bad options are named`, async () => {
    const nets = networks(series("AABB", 0.2));
    const refuses = (options: Options, cause: string) =>
      assertRejects(() => group(nets, { k: 2, ...options }), InputError, cause);
    const count = name.includes("Changepoints") ? "count is" : "k is";
    await refuses({ k: 5 }, count);
    await refuses({ k: -1 }, count);
    await refuses({ k: 2.5 }, count);
    await refuses({ q: 0.5 }, "q is 0.5");
    await refuses({ q: NaN }, "q is NaN");
    await refuses({ weights: [{ i: 0, j: 1, weight: -1 }] }, "has weight -1");
    await refuses({ weights: [{ i: 0, j: 4, weight: 1 }] }, "has j = 4");
    await refuses({ wieghts: [] }, 'no option "wieghts". Did you mean "weights"?');
    await assertRejects(() => group(series("AB") as never, { k: 2 }), InputError, "networks(…)");
  });
}

/** Each has one edge of its own, and no two edges share a node. */
function equidistant() {
  return networks(
    [0, 1, 2, 3].map((n) => matrix((i, j) => +(i !== j && i >> 1 === n && j >> 1 === n))),
  );
}

Deno.test("tiny, sparse, signed and half-missing networks always get a sound answer", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const random = seededRandom(seed);
    const pick = <T>(...choices: T[]) => choices[Math.floor(random() * choices.length)];
    const count = pick(1, 2, 3, 8), p = pick(1, 2, 3, 7), directed = pick(true, false);
    const density = pick(0, 0.1, 1), missing = pick(0, 0, 0.5), scale = pick(1, 1e-30, 1e30);
    const weight = pick(() => 1, () => random() - 0.5, () => Math.exp(20 * random()));
    const entry = () => random() < missing ? NaN : random() < density ? scale * weight() : 0;
    const matrices = Array.from({ length: count }, () => {
      const rows = Array.from({ length: p }, () => Array.from({ length: p }, entry));
      return directed ? rows : rows.map((row, i) => row.map((x, j) => j < i ? rows[j][i] : x));
    });
    const nets = networks(matrices, { directed, missing: "unobserved" });
    const k = pick(undefined, 1, count), refit = pick("mean", "denoised");
    const analyse = pick(...Object.values(ANALYSES));
    const fit = await analyse(nets, { k, refit, q: pick(...NORMS, 1.5) });
    assertEquals([fit.k, new Set(fit.labels).size], [k ?? fit.k, fit.k], `seed ${seed}`);
    assertFinite([fit, fit.labels.map((label) => fit.centroids.edges(label))], `seed ${seed}`);
  }
});

Deno.test("a change at index 14 is reported at 14", async () => {
  for (const noise of [0, 0.4]) {
    const nets = networks(series("A".repeat(14) + "B".repeat(10), noise));
    for (const options of [{}, { count: 1 }, { plain: true }]) {
      const { changepoints, changes } = await detectChangepoints(nets, options);
      assertEquals([changepoints, changes.map(({ index }) => index)], [[14], [14]]);
    }
  }
});

Deno.test("A, A, A, B, A, A has an outlier, or two changes and two states if asked", async () => {
  for (const noise of [0, 0.1]) {
    const nets = networks(series("AAABAA", noise));
    for (const analyse of [detectChangepoints, detectStates, cluster]) {
      const { k, outliers } = await analyse(nets);
      assertEquals([k, outliers], [1, [3]]);
    }
    for (const options of [{ count: 2 }, { count: 2, plain: true }]) {
      assertEquals((await detectChangepoints(nets, options)).changepoints, [3, 4]);
    }
    const { labels, dwellTimes } = await detectStates(nets, { k: 2 });
    assertEquals([labels, dwellTimes], [labelsOf("AAABAA"), [[3, 2], [1]]]);
    assertEquals((await cluster(nets, { k: 2 })).labels, labels);
  }
});

for (const q of NORMS) {
  const solved = async (nets: Networks, options: Options & { lambda: number }) => {
    const fit = await solve(nets, { q, tolerance: 1e-9, ...options });
    assertEquals(fit.status, "converged");
    assertFinite(fit);
    return fit;
  };

  Deno.test(`solve, q = ${q}: one network, identical ones and empty ones do not move`, async () => {
    for (const letters of ["A", "AA", "AAAAA", "E", "EEEEE"]) {
      const { k, objective, centroids } = await solved(networks(series(letters)), { lambda: 1 });
      assertEquals(k, 1);
      assertAlmostEquals(objective, 0, 1e-12);
      assertMatrix(centroids, 0, series(letters)[0]);
    }
  });

  Deno.test(`solve, q = ${q}: duplicates fuse under the slightest penalty`, async () => {
    const nets = networks(series("ABABCC"));
    const { labels } = await solved(nets, { lambda: 1e-3, weights: uniformWeights(nets) });
    assertEquals(labels, labelsOf("ABABCC"));
  });

  Deno.test(`solve, q = ${q}: four equidistant networks fuse all at once`, async () => {
    const nets = equidistant(), weights = uniformWeights(nets), counts = new Set();
    for (const lambda of [0.01, 0.1, 0.2, 0.4, 0.6, 2]) {
      counts.add((await solved(nets, { lambda, weights })).k);
    }
    assertEquals([...counts], [4, 1]);
  });

  Deno.test(`solve, q = ${q}: scaling the data and λ scales the solution`, async () => {
    const matrices = series("AAABBB", 0.2), weights = uniformWeights(networks(matrices));
    const lambda = { 1: 0.5, 2: 0.9, Infinity: 1.8 }[q]!;
    const unit = await solved(networks(matrices), { lambda, weights });
    assertEquals(unit.labels, labelsOf("AAABBB"));
    for (const factor of [1e7, 1e-9]) {
      const nets = networks(matrices.map((rows) => scaled(rows, factor)));
      const fit = await solved(nets, { lambda: lambda * factor, weights });
      assertEquals(fit.labels, unit.labels);
      assertAlmostEquals(fit.objective / factor ** 2, unit.objective);
    }
  });

  Deno.test(`solve, q = ${q}: a network a million times larger fuses no others`, async () => {
    const nets = networks([...series("AABB"), scaled(series("C")[0], 1e6)]);
    const fit = await solve(nets, { q, lambda: 0.01, weights: uniformWeights(nets) });
    assertEquals([fit.status, fit.labels], ["converged", labelsOf("AABBC")]);
  });
}

Deno.test("solve says when it stopped at its iteration limit", async () => {
  const options = { lambda: 0.3, tolerance: 1e-12, maxIterations: 2 };
  const { status, iterations, gap, notices } = await solve(networks(series("AAABBB", 1)), options);
  assertEquals([status, iterations], ["iteration-limit", 2]);
  assert(gap > options.tolerance);
  assert(notices.some((notice) => notice.includes("maxIterations")));
});

Deno.test("solve names bad options", async () => {
  const nets = networks(series("AABB"));
  const refuses = (options: Options, cause: string) =>
    assertRejects(() => solve(nets, { lambda: 1, ...options }), InputError, cause);
  await refuses({ lambda: -1 }, "lambda is -1");
  await refuses({ lambda: NaN }, "lambda is NaN");
  await refuses({ lambda: undefined }, "lambda is missing");
  await refuses({ q: 0.5 }, "q is 0.5");
  await refuses({ weights: [{ i: 0, j: 1, weight: -1 }] }, "has weight -1");
  await refuses({ lamda: 1 }, 'no option "lamda". Did you mean "lambda"?');
  const path = await clusterPath(nets);
  assertThrows(() => path.cut({ lambda: -1 }), InputError, "lambda is -1");
});

Deno.test("bad matrices are refused with the place of the fault", () => {
  const good = [[0, 1], [1, 0]];
  const refuses = (bad: Rows, cause: string) =>
    assertThrows(() => networks([good, bad]), InputError, cause);
  refuses([[0, NaN], [1, 0]], "matrix 1 has NaN at row 0, column 1");
  refuses([[0, 1], [Infinity, 0]], "matrix 1 has Infinity at row 1, column 0");
  refuses([[0, 1], [1]], "matrix 1 has 2 rows, but row 1 has 1 value");
  refuses([[0]], "matrix 1 has 1 row, but matrix 0 has 2");
  assertThrows(() => networks([]), InputError, "at least one matrix");
});
