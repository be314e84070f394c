import { run } from "../../lib/cli/run.ts";
import {
  correlationModel,
  detectStates,
  readNetworks,
  simulateClusters,
  simulateSignals,
  writeNetworks,
} from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { reordered } from "./data.ts";
import { inTemporaryFolder } from "./files.ts";
import {
  answer,
  CHANGES,
  showAccuracy,
  showProblem,
  SMALL_CHANGES,
  SPARSE_COHORT,
  STATES,
} from "./tasks.ts";
import type { Task } from "./tasks.ts";
import { showPeakMemory, showTime, timed } from "./timing.ts";

export const long: Benchmark = {
  title: "Long series and large cohorts: the default calls, with the count chosen",
  header: ["Problem", "Time", "Peak memory", "Adjusted Rand index"],
  rows: {
    "changepoints-10k": measure(CHANGES, 10_000),
    "changepoints-100k": measure(CHANGES, 100_000),
    "states-10k": measure(STATES, 10_000),
    "states-100k": measure(STATES, 100_000),
    "clusters-4k": measure(SPARSE_COHORT, 4000),
    "clusters-40k": measure(SPARSE_COHORT, 40_000),
    "small-100k": measure(SMALL_CHANGES, 100_000),
    "small-1m": measure(SMALL_CHANGES, 1_000_000),
    recordings,
    connectomes,
  },
};

function measure(task: Task, count: number) {
  return async (scaled: Scaled): Promise<string[]> => {
    const { networks: nets, labels } = task.draw(scaled(count));
    const { result, seconds } = await timed(() => answer(task, nets));
    return cells(showProblem(task.call, nets), seconds, result.labels, labels);
  };
}

function cells(problem: string, seconds: number, found: number[], truth: number[]): string[] {
  return [problem, showTime(seconds), showPeakMemory(), showAccuracy(found, truth)];
}

const RECORDINGS = 40, FRAMES = 1200, REGIONS = 100, WINDOWS = { window: 60, step: 5 };

/** The time covers reading the files, making the windows and finding the states. */
function recordings(scaled: Scaled): Promise<string[]> {
  return inTemporaryFolder(async (folder) => {
    const subjects = scaled(RECORDINGS), labels = writeRecordings(folder, subjects);
    const { result, seconds } = await timed(async () =>
      detectStates(await readNetworks(folder, { format: "series", ...WINDOWS }))
    );
    const problem = showProblem(`states from ${subjects} files of signals`, result.networks);
    return cells(problem, seconds, result.labels, labels);
  });
}

/** Writes a table for each subject, and returns the state at the centre of each window. */
function writeRecordings(folder: string, subjects: number): number[] {
  const models = reordered(correlationModel({ p: REGIONS }), 4), { window, step } = WINDOWS;
  const { signals, states } = simulateSignals(models, { subjects, length: FRAMES, stay: 0.995 });
  const header = Array.from({ length: REGIONS }, (_, region) => `region${region}`);
  signals.forEach((frames, subject) => {
    const rows = [header, ...frames.map((frame) => frame.map((value) => value.toFixed(5)))];
    const name = `sub-${String(subject + 1).padStart(3, "0")}.tsv`;
    Deno.writeTextFileSync(`${folder}/${name}`, rows.map((row) => `${row.join("\t")}\n`).join(""));
  });
  const length = (FRAMES - window) / step + 1;
  return states.flatMap((own) => Array.from({ length }, (_, n) => own[n * step + window / 2]));
}

const CONNECTOMES = 1000, PARCELS = 400;

/** The time covers the whole command: reading a file for each subject, the fit, its tests and a report. */
function connectomes(scaled: Scaled): Promise<string[]> {
  return inTemporaryFolder(async (folder) => {
    const models = reordered(correlationModel({ p: PARCELS }), 3);
    const truth = Array.from({ length: scaled(CONNECTOMES) }, (_, n) => n % models.length);
    Deno.mkdirSync(`${folder}/scans`);
    for (const [seed, label] of truth.entries()) {
      const { networks } = simulateClusters([models[label]], { count: 1, seed });
      await writeNetworks(`${folder}/scans/sub-${String(seed).padStart(4, "0")}.npy`, networks);
    }
    let printed = "";
    const args = ["cluster", `${folder}/scans`, "--json", "--report", `${folder}/report.html`];
    const stdout = { write: (text: string) => printed += text }, stderr = { write: () => {} };
    const { seconds } = await timed(() =>
      run(args, { stdin: Deno.stdin.readable, stdout, stderr })
    );
    const size = `p = ${PARCELS}, T = ${truth.length.toLocaleString("en")}`;
    return cells(
      `clusters from files to a report, ${size}`,
      seconds,
      JSON.parse(printed).labels,
      truth,
    );
  });
}
