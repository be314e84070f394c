import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { inverse, Matrix } from "ml-matrix";
import { mean, permutationsHeap, sampleStandardDeviation } from "simple-statistics";
import { seededRandom } from "../../lib/base/random.ts";
import { compareGroups, comparisonRows, InputError, networks } from "../../mod.ts";
import { normalOf, range, symmetric } from "./fits.ts";

/** Networks of `entry(row, i, j)` plus normal noise, one for each row of attributes. */
function study(rows, p, entry, normal, options = {}) {
  const matrices = rows.map((row) => symmetric(p, (i, j) => entry(row, i, j) + normal()));
  return networks(matrices, { attributes: rows, missing: "unobserved", ...options });
}

/** Ordinary least squares: the last coefficient, its t, the residuals and their squares. */
function regress(y, design) {
  const x = new Matrix(design), covariance = inverse(x.transpose().mmul(x)), last = x.columns - 1;
  const slopes = covariance.mmul(x.transpose()).mmul(Matrix.columnVector(y));
  const residuals = x.mmul(slopes).to1DArray().map((fitted, u) => y[u] - fitted);
  const squares = residuals.reduce((sum, r) => sum + r * r, 0), slope = slopes.get(last, 0);
  const t = slope / Math.sqrt(squares / (y.length - x.columns) * covariance.get(last, last));
  return { slope, t, residuals, squares };
}

const weightsOf = (nets, { source, target }) =>
  nets.ids.map((_, t) => nets.matrix(t).get(+source, +target));
const cohort = (count, normal) =>
  range(count).map((t) => ({
    ill: t % 2,
    arm: "abc"[t % 3],
    age: t % 2 + normal(),
    dose: normal(),
  }));

Deno.test("effects are those of least squares, on the networks that observed each edge", async () => {
  const random = seededRandom(), normal = normalOf(random), rows = cohort(24, normal);
  const entry = ({ ill, age }, i) => i === 1 && random() < 0.25 ? NaN : 5 + ill + age;
  const nets = study(rows, 4, entry, normal), options = { covariates: ["age"], permutations: 19 };
  const [two, three, number] = await Promise.all(
    ["ill", "arm", "dose"].map((by) => compareGroups(nets, { by, ...options })),
  );
  const fit = (edge, columns) => {
    const y = weightsOf(nets, edge), seen = rows.filter((_, t) => y[t] !== 0);
    return {
      n: seen.length,
      ...regress(y.filter(Boolean), seen.map((row) => [1, row.age, ...columns(row)])),
    };
  };
  assertEquals([two, three, number].map((each) => `${each.measure} ${each.edges.length}`), [
    "d 6",
    "η² 6",
    "r 6",
  ]);
  for (const edge of two.edges) {
    const { slope, t, squares, n } = fit(edge, ({ ill }) => [ill]);
    assertAlmostEquals(edge.difference, slope, 1e-9);
    assertAlmostEquals(edge.statistic, t, 1e-9);
    assertAlmostEquals(edge.effect, slope / Math.sqrt(squares / (n - 3)), 1e-9);
    assertAlmostEquals(edge.mean, mean(weightsOf(nets, edge).filter((w, t) => w && t % 2)), 1e-9);
  }
  for (const edge of three.edges) {
    const full = fit(edge, ({ arm }) => [+(arm === "b"), +(arm === "c")]),
      gain = fit(edge, () => []).squares - full.squares;
    assertAlmostEquals(edge.statistic, gain / 2 / (full.squares / (full.n - 4)), 1e-9);
  }
  for (const edge of number.edges) {
    const { slope, t, n } = fit(edge, ({ dose }) => [dose]);
    assertAlmostEquals(edge.difference, slope, 1e-9);
    assertAlmostEquals(edge.effect, t / Math.sqrt(t * t + n - 3), 1e-9);
  }
});

Deno.test("one edge's p-value is that of all Freedman and Lane's permutations", async () => {
  const normal = normalOf(seededRandom(4)), rows = cohort(7, normal);
  const nets = study(rows, 2, ({ ill, age }) => ill + 3 * age, normal);
  const { residuals } = regress(
    weightsOf(nets, { source: 0, target: 1 }),
    rows.map(({ age }) => [1, age]),
  );
  const size = (y) => Math.abs(regress(y, rows.map(({ age, ill }) => [1, age, ill])).t),
    observed = size(residuals);
  const exact = mean(permutationsHeap(residuals).map((y) => Number(size(y) > observed - 1e-9)));
  const found = await compareGroups(nets, { by: "ill", covariates: ["age"], permutations: 19_999 });
  assertAlmostEquals(found.edges[0].adjustedPValue, exact, 0.012);
});

Deno.test("covariates do not make the sum over many edges conservative", async () => {
  const normal = normalOf(seededRandom(6)), pValues = [];
  for (let seed = 0; seed < 40; seed++) {
    const nets = study(cohort(14, normal), 40, () => 0, normal);
    const { tests } = await compareGroups(nets, {
      by: "ill",
      covariates: ["age", "arm"],
      permutations: 99,
      seed,
    });
    pValues.push(tests.find(({ kind }) => kind === "diffuse").pValue);
  }
  assertAlmostEquals(sampleStandardDeviation(pValues), Math.sqrt(1 / 12), 0.06);
});

Deno.test("pairs give the paired t-test, and the p-value of flipping signs", async () => {
  const normal = normalOf(seededRandom(2)),
    rows = range(13).map((t) => ({ ID: t >> 1, after: t % 2 === 1 }));
  const nets = study(rows, 2, ({ ID, after }) => 100 * ID + 9 * after, normal);
  const found = await compareGroups(nets, { by: "after" }),
    [edge] = found.edges,
    y = weightsOf(nets, edge);
  const changes = range(6).map((s) => y[2 * s + 1] - y[2 * s]),
    d = mean(changes) / sampleStandardDeviation(changes);
  assertAlmostEquals(edge.effect, d, 1e-9);
  assertAlmostEquals(edge.statistic, d * Math.sqrt(6), 1e-9);
  assertAlmostEquals(found.pValue, 2 / 2 ** 6, 0.008);
  assertMatch(found.notices.join(), /same "ID".*the 1 subject of 7/);
  assertMatch(
    (await compareGroups(nets.select(range(8)), { by: "after" })).notices.join(),
    /too few distinct/,
  );
});

Deno.test("a planted clique is found as a subnetwork, and by its edges, nodes and block", async () => {
  const normal = normalOf(seededRandom(3)),
    nodeAttributes = range(20).map((i) => ({ system: "wxyz"[i / 5 | 0] }));
  const nets = study(cohort(40, normal), 20, ({ ill }, _, j) => j < 5 ? 2.5 * ill : 0, normal, {
    nodeAttributes,
  });
  const found = await compareGroups(nets, { by: "ill", permutations: 499, threshold: 4 });
  const { nodes: _, ...differing } = found.differing;
  assertEquals(differing, { edges: 10, subnetworks: 1, blocks: 1 });
  const clearest = found.nodes.filter(({ adjustedPValue }) => adjustedPValue < 0.005);
  assertEquals(clearest.map(({ node }) => node).sort().join(""), "01234");
  assertEquals([found.subnetworks[0].nodes.join(""), found.blocks[0].target, found.pValue], [
    "01234",
    "w",
    0.002,
  ]);
  const blockMeans = nets.ids.map((_, t) => nets.matrix(t).subMatrix(0, 4, 0, 4).sum() / 20);
  assertAlmostEquals(
    found.blocks[0].otherMean,
    mean(blockMeans.filter((_, t) => t % 2 === 0)),
    1e-9,
  );
  assertMatch(
    Deno.inspect(found),
    /differ by ill \(0 20, 1 20\)[^]*1 subnetwork, of 10 edges on 5 nodes/,
  );
  assertMatch(found.methods, /499 permutations \(seed 1\) of networks\..*\|t\| > 4/);
  const rows = comparisonRows(found).filter(({ part }) => part === "edge");
  assertEquals([rows.length, rows.filter(({ subnetwork }) => subnetwork === 0).length], [20, 10]);
});

Deno.test("direction counts, and the units of the weights do not", async () => {
  const random = seededRandom(5), attributes = range(30).map((t) => ({ ill: t < 15 }));
  const matrices = attributes.map(({ ill }) =>
    range(12).map((i) => range(12).map((j) => Number(i === 7 && j === 2 ? ill : random() < 0.1)))
  );
  const [found, ...others] = await Promise.all([1, 1e-90, 1e90].map((unit) => {
    const scaled = matrices.map((matrix) => Matrix.mul(matrix, unit));
    return compareGroups(networks(scaled, { attributes }), { by: "ill", permutations: 199 });
  }));
  const { source, target, mean, otherMean, effect } = found.edges[0];
  assertEquals([source, target, found.edges[0].adjustedPValue], ["7", "2", 0.005]);
  assert(mean === 1 && otherMean === 0 && Number.isFinite(effect));
  for (const other of others) assertEquals(other.tests, found.tests);
});

Deno.test("the default threshold is a quantile of t or F", async () => {
  const normal = normalOf(seededRandom()), nets = study(cohort(22, normal), 4, () => 0, normal);
  const thresholdBy = async (by) => (await compareGroups(nets, { by, permutations: 19 })).threshold;
  // SciPy: t.isf(0.0025, 20) is 3.153, and f.isf(0.005, 2, 19) is 7.093.
  assertEquals([await thresholdBy("ill"), await thresholdBy("arm")], [3.2, 7.1]);
});

/** A value for each key, drawn when it is first asked for. */
function lazily(draw) {
  const values = new Map();
  return (...key) => values.get(`${key}`) ?? values.set(`${key}`, draw()).get(`${key}`);
}

/** Each gives networks on which "x" has no effect, and the options of the test. */
const NULLS = {
  "a covariate that goes with the groups": (normal) => {
    const rows = range(24).map((t) => ({ x: t % 2, age: t % 2 + normal() / 2 }));
    return [study(rows, 6, ({ age }) => 2 * age, normal), { covariates: ["age"] }];
  },
  "three scans of each subject": (normal) => {
    const own = lazily(normal), rows = range(42).map((t) => ({ who: `s${t / 3 | 0}`, x: t < 21 }));
    return [study(rows, 6, ({ who }, i, j) => 2 * own(who, i, j), normal)];
  },
  "subjects that each respond in their own way": (normal) => {
    const own = lazily(normal), rows = range(60).map((t) => ({ subject: t / 6 | 0, x: t % 2 }));
    return [study(rows, 6, ({ subject, x }, i, j) => 2 * own(subject, x, i, j), normal)];
  },
  "a large group that misses most values": (normal) => {
    const rows = range(60).map((t) => ({ x: t < 8 }));
    return [study(rows, 6, ({ x }, i) => !x && normal() > -0.8 ? NaN : 10 * i, normal)];
  },
  "a slow attribute in a persistent series": (normal) => {
    const walk = (value = normal() * 2) => range(100).map(() => value = 0.85 * value + normal());
    const own = lazily(walk), rows = walk().map((x, t) => ({ x, t }));
    return [study(rows, 4, ({ t }, i, j) => own(i, j)[t], normal, { times: range(100) })];
  },
  "sparse counts with a heavy tail": (normal) => {
    const rows = range(30).map((t) => ({ x: t < 10 }));
    return [study(rows, 10, () => normal() > 1 ? Math.ceil(Math.exp(2 * normal())) : 0, () => 0)];
  },
};

// To measure the rates more closely, pass a number of trials after "--".
const TRIALS = Number(Deno.args[0] ?? 100);

for (const [name, draw] of Object.entries(NULLS)) {
  Deno.test(`the level holds with ${name}`, async () => {
    const normal = normalOf(seededRandom(7)),
      alarms = { overall: 0, edges: 0, nodes: 0, subnetworks: 0 };
    for (let seed = 0; seed < TRIALS; seed++) {
      const [nets, options] = draw(normal);
      const { pValue, differing } = await compareGroups(nets, {
        by: "x",
        permutations: 99,
        seed,
        ...options,
      });
      for (const kind in alarms) {
        alarms[kind] += Number(kind === "overall" ? pValue <= 0.05 : differing[kind] > 0);
      }
    }
    if (Deno.args[0]) {
      console.log(
        Object.entries(alarms).map(([kind, count]) => `${kind} ${count / TRIALS}`).join(", "),
      );
    }
    assert(Math.max(...Object.values(alarms)) <= 0.12 * TRIALS, JSON.stringify(alarms));
  });
}

Deno.test("beside a real difference, other edges and nodes keep their level", async () => {
  const normal = normalOf(seededRandom(8));
  let edges = 0, nodes = 0;
  for (let seed = 0; seed < TRIALS; seed++) {
    const nets = study(cohort(30, normal), 12, ({ ill }, _, j) => j < 4 ? 2.5 * ill : 0, normal);
    const found = await compareGroups(nets, { by: "ill", permutations: 99, seed });
    edges += Number(found.edges.some((edge) => edge.target >= 4 && edge.adjustedPValue <= 0.05));
    nodes += Number(found.nodes.some((row) => row.node >= 4 && row.adjustedPValue <= 0.05));
  }
  if (Deno.args[0]) console.log(`edges ${edges / TRIALS}, nodes ${nodes / TRIALS}`);
  assert(Math.max(edges, nodes) <= 0.12 * TRIALS, `${edges} ${nodes}`);
});

Deno.test("a comparison that cannot be made is refused with its cause", async () => {
  const normal = normalOf(seededRandom());
  const rows = cohort(8, normal).map((row, t) => (
    {
      ...row,
      name: `n${t}`,
      twin: `${row.ill}`,
      same: 1,
      gap: t || null,
      litter: t >> 2,
      late: t > 3,
    }
  ));
  const nets = study(rows, 3, () => 0, normal);
  for (
    const [options, message] of [
      [undefined, "by is missing"],
      [{ by: "sick" }, 'no attribute "sick"'],
      [{ by: "same" }, "in every network"],
      [{ by: "name" }, "a different value in every network"],
      [{ by: "ill", covariates: ["ill"] }, "cannot also be a covariate"],
      [{ by: "ill", covariates: ["twin"] }, 'the covariates determine "ill"'],
      [{ by: "ill", covariates: ["gap"] }, '"gap" is missing in 1 network'],
      [{ by: "late", subject: "litter" }, "2 observations cannot show"],
    ]
  ) await assertRejects(() => compareGroups(nets, options), InputError, message);
  await assertRejects(
    () => compareGroups(study(rows, 3, () => 1, () => 0), { by: "ill" }),
    InputError,
    "no edge",
  );
  assertMatch(
    (await compareGroups(nets, { by: "gap", permutations: 19 })).notices[0],
    /Left out 1 network/,
  );
});
