import { spawnSync } from "node:child_process";
import process from "node:process";
import { adjustedRandIndex, clusterPath, type PathOptions, timeWeights } from "../../mod.ts";
import { graphons, type Sample, series, sparse } from "./data.ts";
import { type Benchmark, showTime } from "./timing.ts";

interface Case extends PathOptions {
  draw(): Sample;
  chain?: boolean;
}

/** A case whose name begins with a dash has a tenth of the networks or edges of the one above. */
const CASES: Record<string, Case> = {
  "q = 1, dense, p = 1,000, T = 20": { draw: () => graphons(1000, 20, 2) },
  "q = 1, chain, p = 30, T = 2,000": { draw: () => series(30, 2000), chain: true },
  "– T = 200": { draw: () => series(30, 200), chain: true },
  "q = 2, p = 100,000, T = 100, 50,000 edges each": {
    draw: () => sparse(100_000, 100, 50_000, 20),
    q: 2,
  },
  "– 5,000 edges each": { draw: () => sparse(100_000, 100, 5000, 20), q: 2 },
  "q = 1, rank 20, p = 20,000, T = 30, 200,000 edges each": {
    draw: () => sparse(20_000, 30, 200_000, 5000),
    rank: 20,
  },
  "– 20,000 edges each": { draw: () => sparse(20_000, 30, 20_000, 5000), rank: 20 },
};

export const scale: Benchmark = {
  title: "Large problems: weights, path and cut",
  header: ["Problem", "Time", "Peak memory", "Adjusted Rand index"],
  async *rows() {
    // A process of its own for each, so that its peak memory is its own.
    for (const name of Object.keys(CASES)) {
      const child = spawnSync(Deno.execPath(), ["run", "-RS", import.meta.filename!, name]);
      if (child.status !== 0) throw new Error(`${name} failed: ${child.stderr}`);
      yield [name, ...JSON.parse(child.stdout.toString())];
    }
  },
};

async function measure({ draw, chain, ...options }: Case): Promise<string[]> {
  const { networks: nets, labels, k } = draw(), start = performance.now();
  const path = await clusterPath(nets, {
    ...options,
    weights: chain ? timeWeights(nets) : undefined,
  });
  const found = path.cut({ k }).labels, seconds = (performance.now() - start) / 1000;
  const gib = process.resourceUsage().maxRSS / 2 ** 20;
  return [showTime(seconds), `${gib.toFixed(2)} GiB`, adjustedRandIndex(labels, found).toFixed(2)];
}

if (import.meta.main) console.log(JSON.stringify(await measure(CASES[Deno.args[0]])));
