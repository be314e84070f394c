import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { inTemporaryFolder } from "./files.ts";
import { askPython, pythonHas } from "./python.ts";
import { showRatio, showTime, timed } from "./timing.ts";

const NEEDS = ["numpy", "pandas", "sklearn", "ruptures"];

export const reading: Benchmark = {
  title: "From a file to the answer, as whole processes, beside a script of pandas and NumPy",
  header: [
    "Problem",
    "Reading",
    "In all",
    "Peak memory",
    "Groups",
    "Script",
    "Its groups",
    "Speed-up",
  ],
  needs: NEEDS,
  rows: {
    log: measure("log", "log.csv", 5_000_000, "events on 300 nodes, by day"),
    stack: measure("stack", "stack.npy", 200, "scans of 400 regions, .npy"),
    folder: measure("folder", "scans", 100, "scans of 400 regions, as text"),
  },
};

/** Both sides pay for starting and for loading their libraries, as a user's script does. */
const PROGRAM = `
  import process from "node:process";
  import * as gc from "${new URL("../../mod.ts", import.meta.url)}";
  const [path, problem] = Deno.args, isLog = problem === "log";
  const nets = await gc.readNetworks(path, isLog ? { bin: "1d" } : {});
  const read = performance.now() / 1000;
  const { k } = await (isLog ? gc.detectChangepoints(nets) : gc.cluster(nets));
  console.log(JSON.stringify({ read, k, peak: process.resourceUsage().maxRSS / 2 ** 20 }));`;

function answer(path: string, problem: string): { read: number; k: number; peak: number } {
  const config = fileURLToPath(new URL("../../deno.json", import.meta.url));
  const child = spawnSync(Deno.execPath(), ["eval", "--config", config, PROGRAM, path, problem]);
  if (child.status !== 0) throw new Error(`Reading ${path} failed: ${child.stderr}`);
  return JSON.parse(child.stdout.toString());
}

function measure(problem: string, file: string, size: number, what: string) {
  return (scaled: Scaled): Promise<string[]> =>
    inTemporaryFolder(async (folder) => {
      const path = `${folder}/${file}`, count = Math.max(scaled(size), 10);
      const name = `${count.toLocaleString("en")} ${what}`;
      // Python also writes the files.
      if (!pythonHas(...NEEDS)) return [name, ...reading.header.slice(1).map(() => "–")];
      askPython("reading.py", { problem, path, count });
      const ours = await timed(() => Promise.resolve(answer(path, problem)));
      const theirs = await timed(() => Promise.resolve(askPython("reading.py", { problem, path })));
      const { read, k, peak } = ours.result;
      return [
        name,
        showTime(read),
        showTime(ours.seconds),
        `${peak.toFixed(2)} GiB`,
        String(k),
        showTime(theirs.seconds),
        String(theirs.result),
        showRatio(theirs.seconds, ours.seconds),
      ];
    });
}
