// `deno task sims --sets FOLDER`: the default answer on collections whose answer is known.
import { mean } from "simple-statistics";
import { adjustedRandIndex, changepointScores } from "../../mod.ts";
import { analyse } from "../methods.ts";
import { labelsByPath } from "../rivals/path.ts";
import { type LabelledSet, listSets, readSet } from "./read.ts";

const HEADER = [
  "Set",
  "Count given",
  "Count chosen",
  "Count found",
  "Path, given",
  "Path, chosen",
  "Path's own lifetimes",
];

/** The lines of a Markdown table, each as soon as it is known. */
export async function* scoreSets(folder: string): AsyncGenerator<string> {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`,
    all: number[][] = [],
    files = listSets(folder);
  const row = (name: string, [given, chosen, ...paths]: number[], found: string): string =>
    line([
      name,
      given.toFixed(2),
      chosen.toFixed(2),
      found,
      ...paths.map((score) => score.toFixed(2)),
    ]);
  yield line(HEADER);
  yield line(HEADER.map((_, n) => n > 0 ? "--:" : "---"));
  let right = 0;
  for (const file of files) {
    const set = await readSet(file), { task, networks: nets, truth } = set;
    const inOrder = Number(task === "changepoints"), k = new Set(truth).size + inOrder;
    const chosen = await analyse(task, nets, {});
    const answers = [
      (await analyse(task, nets, { k })).labels,
      chosen.labels,
      labelsByPath(task, nets, k),
      labelsByPath(task, nets, undefined),
      labelsByPath(task, nets, undefined, "lambda"),
    ];
    right += Number(chosen.k === k);
    all.push(answers.map((labels) => scoreOf(set, labels)));
    yield row(set.name, all.at(-1)!, `${chosen.k - inOrder} of ${k - inOrder}`);
  }
  yield row(
    "Mean",
    all[0].map((_, n) => mean(all.map((scores) => scores[n]))),
    `${right} of ${files.length} right`,
  );
}

/** F1 for changes, and otherwise the adjusted Rand index. */
function scoreOf({ task, truth, tolerance }: LabelledSet, labels: number[]): number {
  if (task !== "changepoints") return adjustedRandIndex(labels, truth);
  const changes = [...labels.keys()].filter((t) => t > 0 && labels[t] !== labels[t - 1]);
  return changepointScores(changes, truth, { margin: tolerance }).f1;
}
