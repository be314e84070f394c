import { median } from "../../lib/base/statistics/mod.ts";
import { Networks, partsOf } from "../../lib/networks/networks.ts";
import { monitor as startMonitor, saveMonitor } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { series } from "./data.ts";
import { inTemporaryFolder } from "./files.ts";
import { showTime, timed } from "./timing.ts";

const BASELINE = 84, TIMED = 100;
/** The stream repeats this many networks, so that it need not be held. */
const DRAWN = 500;

export const monitor: Benchmark = {
  title: "One update of a monitor, early and late in a stream",
  header: ["Problem", "Update at 100", "At the end", "Saved at 100", "At the end"],
  rows: { "100-nodes": measure(100, 100_000), "400-nodes": measure(400, 2000) },
};

function measure(p: number, length: number) {
  return (scaled: Scaled): Promise<string[]> =>
    inTemporaryFolder(async (folder) => {
      const { networks: drawn } = series(p, BASELINE + scaled(DRAWN), 1), parts = partsOf(drawn);
      const at = (times: number[], place: (time: number) => number): Networks =>
        new Networks({
          nodes: parts.nodes,
          directed: false,
          ids: times.map(String),
          times,
          edges: times.map((time) => parts.edges[place(time)]),
        });
      const watch = await startMonitor(at([...Array(BASELINE).keys()], (time) => time));
      const count = Math.max(scaled(length), TIMED + 1), recent: number[] = [], stops = [];
      for (let n = 1; n <= count; n++) {
        const next = at([BASELINE + n], () => BASELINE + n % (drawn.count - BASELINE));
        recent[n % TIMED] = (await timed(() => watch.update(next))).seconds;
        if (n !== TIMED && n !== count) continue;
        await saveMonitor(`${folder}/watch.zip`, watch);
        stops.push({ seconds: median(recent), bytes: Deno.statSync(`${folder}/watch.zip`).size });
      }
      return [
        `${count.toLocaleString("en")} networks on ${p} nodes`,
        ...stops.map(({ seconds }) => showTime(seconds)),
        ...stops.map(({ bytes }) => `${(bytes / 2 ** 20).toFixed(2)} MiB`),
      ];
    });
}
