import { counted, rounded } from "../base/summary.ts";
import { convexFindings, type ConvexResult } from "../convex/describe.ts";
import { clusterPath, type Cut, solve } from "../convex/mod.ts";
import { methodsText } from "../inference/methods.ts";
import { writeFile } from "../io/disk.ts";
import { saveResult, writeLabels, writeNetworks } from "../io/mod.ts";
import { Networks, partsOf } from "../networks/networks.ts";
import type { Outcome, Request } from "./outcome.ts";
import { paragraphs, type Table } from "./text.ts";

/** The outcome of `solve`. */
export async function solveOutcome(nets: Networks, request: Request): Promise<Outcome> {
  const solution = await solve(nets, { ...request.options, ...request.control });
  const { centroids, networks: _, ...fields } = solution;
  const edges = solution.labels.map((label) => centroids.edges(label));
  return {
    notices: solution.notices,
    text: paragraphs(convexFindings(solution), labelTable(solution)),
    fields: {
      kind: "solution",
      ...fields,
      settings: { ...request.options, weights: request.weights },
    },
    writers: {
      ...writersOf(solution, request),
      estimates: (file) =>
        writeNetworks(file, new Networks({ ...partsOf(nets), edges, unobserved: undefined })),
      save: (file) => saveResult(file, solution),
    },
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
    notices: (cut ?? path).notices,
    text: cut
      ? paragraphs([heading, ...convexFindings(cut)], labelTable(cut))
      : paragraphs([heading], [["fusion", "λ", "joins", "and", "size", "clusters"], ...fusions]),
    fields: {
      kind: "path",
      k: cut?.k,
      labels: cut?.labels,
      lambda: cut?.lambda,
      merges,
      settings,
      approximation,
    },
    writers: { ...cut && writersOf(cut, request), save: (file) => saveResult(file, path) },
  };
}

function labelTable({ networks: { ids }, labels }: ConvexResult): Table {
  return [["network", "cluster"], ...labels.map((label, t) => [ids[t], label])];
}

function writersOf(result: ConvexResult, { commandLine }: Request): Outcome["writers"] {
  return {
    labels: (file) => writeLabels(file, result),
    centroids: (file) => writeNetworks(file, result.centroids),
    methods: (file) => writeFile(file, `${methodsText(result)}\n`),
    report: async (file) =>
      (await import("./report.ts")).writeConvexReport(file, result, commandLine),
  };
}
