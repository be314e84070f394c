/** `deno task images`: redraws the charts of the README and the docs. Rerun the notebooks first. */

import * as gc from "../../mod.ts";
import * as plot from "../../lib/plot/mod.ts";

const DAY = 86_400_000;

async function overview(): Promise<plot.Chart> {
  const p = 30, count = 36;
  const models = [
    gc.blockModel({ p, blocks: 3, within: 0.75, between: 0.2 }),
    gc.graphonModel((x, y) => 0.15 + 0.7 * (1 - Math.max(x, y)), { p }),
    gc.graphonModel((x, y) => 0.15 + 0.6 * Math.exp(-12 * (x + y - 1) ** 2), { p }),
  ];
  const kinds = Array.from({ length: count }, (_, t) => (t + Math.floor(t / 3)) % 3);
  const nets = gc.simulate(models, kinds).networks,
    fit = await gc.cluster(nets, { step: 1.01 });
  return plot.combineCharts([
    plot.plotCentroids(nets.select([0, 1, 2, 3, 4, 5, 6, 7]), {
      title: `In: ${count} networks on the same nodes`,
      columns: 8,
      width: 940,
      color: { legend: false },
    }),
    [
      plot.plotFusionPaths(await gc.fusionPaths(fit.path), {
        title: "They fuse as the penalty grows",
        labels: fit.labels,
        width: 330,
        height: 222,
        x: { label: "Scores of the networks", ticks: [] },
        y: { axis: null },
        color: { legend: false },
        marginTop: 4,
        marginRight: 1,
        marginBottom: 22,
        marginLeft: 1,
      }),
      plot.plotCentroids(fit, {
        title: `Out: ${fit.k} clusters, and the typical network of each`,
        width: 610,
        color: { legend: false },
      }),
    ],
  ]);
}

async function series(): Promise<plot.Chart> {
  const models = [2, 3, 4].map((blocks) =>
    gc.blockModel({ p: 30, blocks, within: 0.65, between: 0.3 })
  );
  const { networks } = gc.simulateStates(models, { count: 120, stay: 0.93 });
  const times = networks.ids.map((_, t) => new Date(Date.UTC(2024, 0, 1) + t * DAY));
  const days = gc.networks(times.map((_, t) => networks.matrix(t)), { times });
  const states = await gc.detectStates(days), width = 720;
  return plot.combineCharts([
    plot.plotChangepoints(await gc.detectChangepoints(days), { title: "Changepoints", width }),
    plot.plotTimeline(states, { title: "Latent states", width }),
    [plot.plotTransitions(states, { width: 300 }), plot.plotEvidence(states, { width: 420 })],
  ]);
}

/** A chart as a notebook stored it, so that only that notebook needs its data. */
async function storedChart(notebook: string, title: string): Promise<string> {
  const path = new URL(`../../notebooks/${notebook}`, import.meta.url);
  const cells: { outputs?: { data?: Record<string, string[]> }[] }[] =
    JSON.parse(await Deno.readTextFile(path)).cells;
  const svg = cells.flatMap(({ outputs = [] }) => outputs)
    .map(({ data }) => data?.["image/svg+xml"]?.join(""))
    .find((svg) => svg?.includes(`aria-label="${title}"`));
  if (!svg) throw new Error(`${notebook} has no chart named "${title}".`);
  return svg;
}

const images = {
  "overview.svg": (await overview()).svg,
  "series.svg": (await series()).svg,
  "signal.svg": await storedChart("3-wins-and-losses.ipynb", "Signal strength"),
  "flights.svg": await storedChart("6-flights.ipynb", "Daily networks of US flights"),
};
for (const [name, svg] of Object.entries(images)) {
  await Deno.writeTextFile(new URL(name, import.meta.url), `${svg}\n`);
  console.log(`docs/images/${name}`);
}
