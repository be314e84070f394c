import { seededRandom } from "../../lib/base/random.ts";
import { Networks, partsOf } from "../../lib/networks/networks.ts";
import {
  compareGroups,
  correlationModel,
  permutedModel,
  simulateClusters,
  writeNetworks,
} from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { inTemporaryFolder } from "./files.ts";
import { askPython, pythonHas } from "./python.ts";
import { showRatio, showTime, timed } from "./timing.ts";

const NEEDS = ["bct"], THRESHOLD = 3.1;
/** The peer would take hours over as many permutations as we draw. */
const PEER_PERMUTATIONS = 5;

export const compare: Benchmark = {
  title: "Comparing two groups, against bctpy's nbs_bct",
  header: [
    "Problem",
    "grasscarp",
    "Each permutation",
    "The peer's",
    "Speed-up",
    "Our subnetwork",
    "Its subnetwork",
  ],
  needs: NEEDS,
  rows: {
    "subjects-40": race(40, 90),
    "subjects-100": race(100, 200),
    "covariates-100": race(100, 200, ["site", "age"]),
  },
};

function race(subjects: number, p: number, covariates: string[] = []) {
  return async (scaled: Scaled): Promise<string[]> => {
    const size = Math.max(scaled(subjects / 2), 5), permutations = Math.max(scaled(5000), 19);
    const typical = correlationModel({ p }), random = seededRandom();
    const drawn = simulateClusters([typical, permutedModel(typical, { share: 0.05 })], {
      sizes: [size, size],
    });
    const attributes = drawn.labels.map((group, t) => ({
      group,
      site: "xyz"[t % 3],
      age: random(),
    }));
    const nets = new Networks({ ...partsOf(drawn.networks), attributes });
    const ours = await timed(() =>
      compareGroups(nets, { by: "group", covariates, permutations, threshold: THRESHOLD })
    );
    // The peer takes no covariates.
    const theirs = covariates.length === 0 && pythonHas(...NEEDS)
      ? await askPeer(nets, drawn.labels)
      : undefined;
    return [
      `${nets.count} subjects, ${p} nodes, ${permutations} permutations${
        covariates.length > 0 ? ", 3 sites and age" : ""
      }`,
      showTime(ours.seconds),
      showTime(ours.seconds / permutations),
      showTime(theirs?.secondsEach),
      showRatio(theirs?.secondsEach, ours.seconds / permutations),
      `${ours.result.subnetworks[0]?.edges.length ?? 0} edges`,
      theirs ? `${theirs.edges} edges` : "–",
    ];
  };
}

function askPeer(
  nets: Networks,
  labels: number[],
): Promise<{ secondsEach: number; edges: number }> {
  return inTemporaryFolder(async (folder) => {
    const file = `${folder}/networks.npy`;
    await writeNetworks(file, nets);
    return askPython("compare.py", {
      file,
      labels,
      threshold: THRESHOLD,
      permutations: PEER_PERMUTATIONS,
    });
  });
}
