import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { plotTimeline } from "../../lib/plot/mod.ts";
import * as gc from "../../mod.ts";
import { range } from "../inference/fits.ts";
import { fixture, inFolder } from "../io/helpers.ts";
import { blocks } from "./populations.ts";

const counts = blocks(3, { p: 30 }).map((model) => gc.countModel(model, { scale: 2 }));

Deno.test("a fit gives its own networks their labels and scores, also after saving", () =>
  inFolder(async (folder) => {
    const { networks } = gc.simulateStates(counts, { count: 60, volume: 0.7, activity: 0.5 });
    for (const analyse of [gc.cluster, gc.detectStates]) {
      const fit = await analyse(networks, { adjustFor: ["volume", "activity"] }),
        own = await gc.assign(fit, networks);
      assertEquals([own.labels, fit.model.stages.map(({ name }) => name)], [fit.labels, [
        "hellinger",
        "activity",
      ]]);
      own.scores.forEach((row, t) => assertAlmostEquals(row[1], fit.scores[t][1], 1e-6));
      for (const [name, data] of [["a.zip", true], ["a.json", true], ["b.zip", false]]) {
        await gc.saveResult(`${folder}/${name}`, fit, { data });
        const again = await gc.assign(await gc.loadResult(`${folder}/${name}`), networks);
        assertEquals([again.probabilities, again.distances], [own.probabilities, own.distances]);
      }
    }
  }));

Deno.test("results of every format assign their own networks, and can be tested", async () => {
  for (
    const name of [
      "clusters_v1.json.gz",
      "states_v1.json.gz",
      "changepoints_v1.json.gz",
      "changepoints_v2.json.gz",
      "states_v3.zip",
    ]
  ) {
    const fit = await gc.loadResult(fixture(`saved/${name}`)),
      { labels } = await gc.assign(fit, fit.networks);
    assert(gc.adjustedRandIndex(labels, fit.labels) > 0.9, name);
    assert((await gc.significance(fit)).pValue > 0);
  }
});

Deno.test("the fitted transitions label faint later states better than each network alone", async () => {
  const models = blocks(2, { p: 30, within: 0.55, between: 0.45 });
  const [own, later] = [1, 2].map((seed) =>
    gc.simulateStates(models, { count: 300, stay: 0.95, seed })
  );
  const fit = await gc.detectStates(own.networks, { k: 2 }),
    series = await gc.assign(fit, later.networks),
    alone = [];
  for (const t of range(300)) {
    alone.push((await gc.assign(fit, later.networks.select([t]))).labels[0]);
  }
  const [together, apart] = [series.labels, alone].map((labels) =>
    gc.adjustedRandIndex(labels, later.labels)
  );
  assert(together > 0.85 && together > apart + 0.1, `${together} against ${apart}`);
});

Deno.test("new recordings get their own offsets, and their states are counted, listed and drawn", async () => {
  const rest = gc.correlationModel({ p: 16 }), models = [rest, gc.permutedModel(rest)];
  const [own, later] = [1, 2].map((seed) =>
    gc.simulateSignals(models, { subjects: 5, length: 600, stay: 0.995, seed }).windows({
      window: 40,
      step: 20,
    })
  );
  const fit = await gc.detectStates(own.networks, { k: 2 }),
    assigned = await gc.assign(fit, later.networks);
  assert(
    fit.adjustedFor.includes("recordings") &&
      gc.adjustedRandIndex(assigned.labels, later.labels) > 0.75,
  );
  const visits = gc.occupancy(assigned);
  assertEquals([visits.subjects.length, visits.states[1].networks], [
    10,
    assigned.labels.filter(Boolean).length,
  ]);
  assertStringIncludes(Deno.inspect(visits), "2 states, in 5 subjects");
  assertEquals(gc.networkRows(assigned).map(({ label }) => label), assigned.labels);
  assertStringIncludes(plotTimeline(assigned).svg, "<svg");
});

Deno.test("a stage of the user's own is fitted once, replayed, and asked for after loading", () =>
  inFolder(async (folder) => {
    const truth = gc.simulateClusters(counts, { count: 18 }),
      later = gc.simulateClusters(counts, { count: 6, seed: 2 });
    let fits = 0;
    const strong = {
      name: "strong edges",
      fit: () => (fits++, { threshold: 1 }),
      apply: ({ threshold }, nets) => gc.binarise(nets, { threshold }),
    };
    const fit = await gc.cluster(truth.networks, { geometry: strong });
    assertEquals([fit.labels, (await gc.assign(fit, later.networks)).labels, fits], [
      truth.labels,
      later.labels,
      1,
    ]);
    await gc.saveResult(`${folder}/fit.zip`, fit);
    const loaded = await gc.loadResult(`${folder}/fit.zip`);
    assertEquals(loaded.model.stages[0], { name: "strong edges", learned: { threshold: 1 } });
    await assertRejects(() => gc.assign(loaded, later.networks), gc.InputError, '"strong edges"');
    assertEquals(
      (await gc.assign(loaded, later.networks, { stages: [strong] })).labels,
      later.labels,
    );
    assertEquals(
      await gc.stability(loaded, { stages: [strong], replicates: 2 }),
      await gc.stability(fit, { replicates: 2 }),
    );
    assertEquals(
      (await gc.significance(loaded, { stages: [strong] })).pValue,
      (await gc.significance(fit)).pValue,
    );

    const logs = { fit: () => null, apply: (_, nets) => gc.log1p(nets) };
    const adjusted = await gc.cluster(truth.networks, { adjustFor: ["volume", logs] });
    assertEquals((await gc.assign(adjusted, later.networks)).labels, later.labels);
    const refused = (geometry, words) =>
      assertRejects(() => gc.cluster(truth.networks, { geometry }), gc.InputError, words);
    await refused({ ...logs, apply: (_, nets) => nets.select([0]) }, "one for each");
    await refused({ ...logs, name: "ranks" }, "built-in");
  }));

Deno.test("the node that moved drives a change, and not the largest hub", async () => {
  const degrees = range(20).map((i) => i === 0 ? 2.2 : 0.7);
  const model = gc.countModel(gc.blockModel({ p: 20, within: 0.4, between: 0.3, degrees }), {
    scale: 60,
  });
  const { networks } = gc.simulateChangepoints([model], { lengths: [40] });
  const rows = range(40).map((t) =>
    networks.matrix(t).to2DArray().map((row, i) =>
      row.map((w, j) => t < 20 ? w : i === 7 || j === 7 ? w : 2 * w)
    )
  );
  const [{ index, nodes }] = (await gc.detectChangepoints(gc.networks(rows))).changes;
  assertEquals([index, nodes[0].node], [20, "7"]);
  assert(nodes.find(({ node }) => node === "0").change > nodes[0].change);
});
