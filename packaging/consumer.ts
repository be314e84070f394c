// A user's program. .ci/install type-checks it and runs it against each kind of install.
// It imports nothing else, so the package's types must stand alone.
import { cluster, networks, writeNetworks } from "@grasscarp/grasscarp";
import { plotDendrogram } from "@grasscarp/grasscarp/plot";
import { runStudy } from "@grasscarp/grasscarp/sims";

const NODES = 60, LABELS = [0, 0, 0, 0, 1, 1, 1, 1];

const grid = (entry: (i: number, j: number) => number): number[][] =>
  Array.from({ length: NODES }, (_, i) => Array.from({ length: NODES }, (_, j) => entry(i, j)));
const nets = networks(
  LABELS.map((label, t) =>
    grid((i, j) =>
      Number((i - j) % (2 + label) === 0) + 0.3 * Math.sin((t + 1) * (i + 1) * (j + 1))
    )
  ),
);

const fit = await cluster(nets, { k: 2, threads: 2 });
if (`${fit.labels}` !== `${LABELS}`) throw new Error(`Wrong labels: ${fit.labels}`);

const chart = plotDendrogram(fit);
await chart.save("chart.png");
await writeNetworks("networks.npy", nets);

const rows = await runStudy("paper", { replicates: 1, methods: ["k-means, edges"] });
if (rows[0].value !== 1) throw new Error(`Wrong score: ${rows[0].value}`);

// @ts-expect-error: were the types lost, this would be no error.
fit.labels satisfies string;
// @ts-expect-error: likewise for the charts.
chart.svg satisfies number;
// @ts-expect-error: and for what comes from a dependency.
fit.centroids.matrix(0).rows satisfies string;
