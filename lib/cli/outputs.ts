import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { AnalysisResult } from "../analysis/results.ts";
import { saveResult, writeLabels, writeNetworks } from "../io/mod.ts";
import { UsageError } from "./parse.ts";

interface Writer {
  extensions: string[];
  write(path: string, result: AnalysisResult, commandLine: string): Promise<void>;
}

const WRITERS: Record<string, Writer> = {
  labels: { extensions: [".csv", ".npy"], write: (path, result) => writeLabels(path, result) },
  centroids: {
    extensions: [".csv", ".graphml", ".npy"],
    write: (path, { centroids }) => writeNetworks(path, centroids),
  },
  save: { extensions: [".json", ".json.gz"], write: (path, result) => saveResult(path, result) },
  report: {
    extensions: [".html"],
    // Loaded late: the charts take longer to load than most analyses take to run.
    write: async (...args) => (await import("./report.ts")).writeReport(...args),
  },
};

/** A file to write. */
export interface Output extends Writer {
  flag: string;
  path: string;
}

/** The files that the options ask for, checked before any time is spent on the analysis. */
export function planOutputs(options: Record<string, unknown>, inputs: string[]): Output[] {
  const outputs = Object.entries(WRITERS).filter(([flag]) => flag in options)
    .map(([flag, writer]) => ({ ...writer, flag, path: options[flag] as string }));
  const taken = new Map(inputs.filter(existsSync).map((input) => [identity(input), "an input"]));
  for (const { flag, path, extensions } of outputs) {
    const refuse = (reason: string): never => {
      throw new UsageError(`Cannot write --${flag} ${path}: ${reason}`);
    };
    const home = nearestExisting(dirname(path));
    if (!isFolder(home)) refuse(`${home} is not a folder. Choose another name.`);
    if (isFolder(path)) refuse("it is a folder. Name a file.");
    const owner = taken.get(identity(path));
    if (owner) refuse(`it is also ${owner}. Choose another name.`);
    if (taken.has(identity(dirname(path)))) {
      refuse("every file in that folder is an input. Choose another folder.");
    }
    if (!extensions.some((extension) => path.toLowerCase().endsWith(extension))) {
      refuse(`the name must end in ${extensions.join(" or ")}.`);
    }
    taken.set(identity(path), `the file of --${flag}`);
  }
  return outputs;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The path itself, or else the closest one above it that exists. */
function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/** The same for every name of one file, through links and on file systems that ignore case. */
function identity(path: string): string {
  if (!existsSync(path)) {
    return dirname(path) === path ? path : join(identity(dirname(path)), basename(path));
  }
  const { dev, ino } = statSync(path, { bigint: true });
  return ino ? `${dev}:${ino}` : realpathSync(path);
}
