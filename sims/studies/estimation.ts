import { centroidNetworks } from "../../lib/networks/means.ts";
import { type AnalysisOptions, matrixModel, type Networks, simulate } from "../../mod.ts";
import { solve, type SolveOptions, timeWeights } from "../../mod.ts";
import { answerWith, movingAverages } from "../methods.ts";
import { blocks, clusters, edgeByEdge, type Family, modelsOf, segments } from "../populations.ts";
import { type Method, type Methods, type Setting, type Study, USUAL_REPLICATES } from "../study.ts";
import { SECTION_4 } from "./paper.ts";

/** The true groups of each draw, which one rival is allowed to see. */
const trueLabels = new WeakMap<Networks, readonly number[]>();

/** Every edge's chance moves in a straight line from one model to another. No two networks share a mean. */
function gradual(family: Family, count: number): Setting["draw"] {
  return (seed) => {
    const [from, to] = modelsOf(family, 2, seed), nodes = [...Array(from.p).keys()];
    const times = [...Array(count).keys()];
    const models = times.map((t) => t / (count - 1)).map((share) =>
      matrixModel(
        nodes.map((i) =>
          nodes.map((j) => (1 - share) * from.expected(i, j) + share * to.expected(i, j))
        ),
      )
    );
    return simulate(models, times, { seed });
  };
}

const movingAverage = (radius: number): Method => (nets) =>
  Promise.resolve({
    labels: [...nets.ids.keys()],
    centroids: centroidNetworks(nets, movingAverages(nets, radius)),
  });

/** With no true groups to average over, a series is cut into equal stretches. */
const STRETCHES = Object.fromEntries([2, 3, 4, 5].map((count) => [
  `${count} stretches`,
  (nets: Networks) => nets.ids.map((_, t) => Math.floor(t * count / nets.count)),
]));

function methodsFor(inTime: boolean): Methods {
  const estimate = (options: SolveOptions): Method => (nets, { k: _, ...given }) =>
    solve(nets, {
      ...given,
      ...inTime && { weights: timeWeights },
      ...options,
      lambda: "cv",
      threads: 1,
    });
  const automatic = (options: AnalysisOptions = {}): Method =>
    answerWith(inTime ? "changepoints" : "clusters", "chosen", options);
  return {
    "Û, λ by cv": estimate({}),
    "Û, nuclear by cv too": estimate({ nuclear: "cv" }),
    "Û, q = 2": estimate({ q: 2 }),
    "Group means": (nets) => trueLabels.get(nets)!,
    "Moving average": Object.fromEntries(
      [1, 2, 4, 6, 9].map((radius) => [`window ${2 * radius + 1}`, movingAverage(radius)]),
    ),
    "Automatic fit": automatic(),
    "Automatic fit, denoised": automatic({ refit: "denoised" }),
  };
}

function setting(name: string, draw: Setting["draw"], inTime = false, own: Methods = {}): Setting {
  return {
    name,
    draw(seed) {
      const truth = draw(seed);
      trueLabels.set(truth.networks, truth.labels);
      return truth;
    },
    methods: { ...methodsFor(inTime), ...own },
  };
}

export const estimation: Study = {
  name: "estimation",
  title: "Estimating each network",
  description: "The error of each network's estimate, against its true edge chances. Û is the " +
    "paper's estimate, from solve() with its penalties chosen on held-out edges: under RBF weights " +
    "for clusters, and time weights for the 30 networks of a series. Two rivals see the truth: the " +
    "means of the true groups (under gradual change, of the best number of equal stretches), and " +
    "the moving average at its best window. The automatic fit chooses its count.",
  settings: [
    setting(SECTION_4.name, SECTION_4.draw),
    setting("Three block models", clusters(blocks(30, 0.7, 0.3), [8, 8, 8])),
    setting("Two full-rank models", clusters(edgeByEdge(30, 0.25))),
    setting("Two changes", segments(blocks(30, 0.6, 0.35), [10, 10, 10]), true),
    setting("A gradual change", gradual(blocks(30, 0.7, 0.25), 30), true, {
      "Group means": STRETCHES,
    }),
  ],
  methods: methodsFor(false),
  metrics: ["centroidError"],
  replicates: USUAL_REPLICATES,
};
