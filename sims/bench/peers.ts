import { multiplyTransposed } from "../../lib/base/linalg/products.ts";
import { type AnalysisResult, type Networks, significance, writeNetworks } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { inTemporaryFolder } from "./files.ts";
import { askPython, pythonHas } from "./python.ts";
import { answer, CHANGES, showAccuracy, showProblem, STATES, SUBJECTS } from "./tasks.ts";
import type { Task } from "./tasks.ts";
import { bestTime, showRatio, showTime, timed } from "./timing.ts";

const REPEATS = 3;
const NEEDS = ["sklearn", "hmmlearn", "ruptures"];

export const peers: Benchmark = {
  title: "Time to answer, with the count chosen",
  header: [
    "Problem",
    "Peer",
    "grasscarp",
    "The peer",
    "Speed-up",
    "Our ARI",
    "Its ARI",
    "Floor",
    "Test",
  ],
  needs: NEEDS,
  rows: {
    "clusters-60": race(SUBJECTS, 60, "scikit-learn"),
    "clusters-300": race(SUBJECTS, 300, "scikit-learn"),
    "states-200": race(STATES, 200, "hmmlearn"),
    "states-1000": race(STATES, 1000, "hmmlearn"),
    "changepoints-300": race(CHANGES, 300, "ruptures, rbf"),
    "changepoints-3000": race(CHANGES, 3000, "ruptures, rbf"),
    "linear-300": race(CHANGES, 300, "ruptures, linear"),
    "linear-3000": race(CHANGES, 3000, "ruptures, linear"),
  },
};

function race(task: Task, count: number, peer: string) {
  return async (scaled: Scaled): Promise<string[]> => {
    const { networks: nets, labels } = task.draw(scaled(count)), runs = [];
    for (let n = 0; n < REPEATS; n++) {
      // Networks remember their distances, so each run gets a fresh draw of the same ones.
      const fresh = task.draw(nets.count).networks;
      runs.push(await timed(async () => (await answer(task, fresh)).labels));
    }
    const seconds = Math.min(...runs.map((run) => run.seconds));
    const fit = await answer(task, nets) as AnalysisResult;
    const theirs = pythonHas(...NEEDS) ? await askPeer(peer, nets) : undefined;
    return [
      showProblem(task.call, nets),
      peer,
      showTime(seconds),
      showTime(theirs?.seconds),
      showRatio(theirs?.seconds, seconds),
      showAccuracy(runs[0].result, labels),
      theirs ? showAccuracy(theirs.labels, labels) : "–",
      showTime(await bestTime(REPEATS, () => gramMatrix(nets))),
      showTime(await bestTime(REPEATS, () => significance(fit))),
    ];
  };
}

/** The least that comparing every two networks takes: one pass over the weights, and one product. */
function gramMatrix(nets: Networks): Float64Array {
  const { count, nodes: { length: p } } = nets, size = p * (p + 1) / 2;
  const rows = new Float64Array(count * size);
  for (let t = 0; t < count; t++) {
    const { sources, targets, weights } = nets.edges(t);
    for (let e = 0; e < weights.length; e++) {
      rows[t * size + targets[e] * (targets[e] + 1) / 2 + sources[e]] = weights[e];
    }
  }
  return multiplyTransposed(rows, rows, count, size, count);
}

function askPeer(peer: string, nets: Networks): Promise<{ seconds: number; labels: number[] }> {
  return inTemporaryFolder(async (folder) => {
    const file = `${folder}/networks.npy`;
    await writeNetworks(file, nets);
    return askPython("peers.py", { file, peer, repeats: REPEATS });
  });
}
