import { rounded } from "../analysis/summary.ts";
import { counted } from "../base/summary.ts";
import { saveResult, writeLabels, writeNetworks } from "../io/mod.ts";
import type { Networks } from "../networks/networks.ts";
import { clusterPath, type Cut, solve, type SolveOptions } from "../convex/mod.ts";
import { type Clustering, summariseClustering } from "../convex/tree.ts";
import type { Outcome, Request } from "./outcome.ts";
import { paragraphs, type Table } from "./text.ts";

/** The outcome of `solve`. */
export async function solveOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const { weights: _, ...settings } = request.options;
  const solution = await solve(nets, { ...request.options, ...request.control } as SolveOptions);
  const { centroids: __, ...fields } = solution, { iterations, objective, gap } = solution;
  const sentences = [
    `${summariseClustering(solution)}, at λ = ${settings.lambda}.`,
    `${solution.status === "converged" ? "Converged" : "Stopped"} after ` +
    `${counted(iterations, "iteration")}: the objective is ${rounded(objective, 6)}, and the ` +
    `relative duality gap ${gap.toExponential(1)}.`,
  ];
  return {
    notices: solution.notices,
    text: paragraphs(sentences, labelTable(nets, solution)),
    fields: { kind: "solution", ...fields, settings: { ...settings, weights: request.weights } },
    writers: { ...writersOf(nets, solution), save: (file) => saveResult(file, solution) },
  };
}

/** The outcome of `path`: its fusions, or the clusters at a cut. */
export async function pathOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const { k, lambda, ...options } = request.options;
  const path = await clusterPath(nets, { ...options, ...request.control });
  const cut = (k ?? lambda) === undefined ? undefined : path.cut({ k, lambda } as Cut);
  const { merges, settings, approximation } = path;
  const name = (node: number) => nets.ids[node] ?? `fusion ${node - nets.count + 1}`;
  const fusions = merges.map(({ left, right, lambda, size }, m) => [
    m + 1,
    rounded(lambda, 4),
    name(left),
    name(right),
    size,
    nets.count - m - 1,
  ]);
  const heading = `A path of ${counted(merges.length, "fusion")}, from ` +
    `${counted(nets.count, "network")} to ${counted(path.components, "cluster")}.`;
  return {
    notices: path.notices,
    text: cut
      ? paragraphs([heading, `The cut has ${summariseClustering(cut)}.`], labelTable(nets, cut))
      : paragraphs([heading], [["fusion", "λ", "joins", "and", "size", "clusters"], ...fusions]),
    fields: { kind: "path", k: cut?.k, labels: cut?.labels, merges, settings, approximation },
    writers: { ...cut && writersOf(nets, cut), save: (file) => saveResult(file, path) },
  };
}

function labelTable({ ids }: Networks, { labels }: Clustering): Table {
  return [["network", "cluster"], ...labels.map((label, t) => [ids[t], label])];
}

function writersOf(networks: Networks, { labels, centroids }: Clustering): Outcome["writers"] {
  return {
    labels: (file) => writeLabels(file, { labels, networks }),
    centroids: (file) => writeNetworks(file, centroids),
  };
}
