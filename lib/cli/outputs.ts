import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "./parse.ts";

const CSV = [".csv"];

/** What the name after each output flag may end in. */
const EXTENSIONS: Record<string, string[]> = {
  labels: [".csv", ".npy"],
  centroids: [".csv", ".graphml", ".npy"],
  estimates: [".csv", ".graphml", ".npy"],
  save: [".zip", ".json", ".json.gz"],
  state: [".zip", ".json", ".json.gz"],
  report: [".html"],
  rows: CSV,
  significance: CSV,
  differences: CSV,
  associations: CSV,
  changes: CSV,
  occupancy: CSV,
  transitions: CSV,
  methods: [".txt", ".md"],
};

/** A file to write. */
export interface Output {
  flag: string;
  path: string;
}

/** The files that the options ask for, checked before any time is spent on the analysis. */
export function planOutputs(options: Record<string, unknown>, inputs: string[]): Output[] {
  const outputs = Object.keys(EXTENSIONS).filter((flag) => flag in options)
    .map((flag) => ({ flag, path: options[flag] as string }));
  const taken = new Map(inputs.filter(existsSync).map((input) => [identity(input), "an input"]));
  for (const { flag, path } of outputs) {
    const extensions = EXTENSIONS[flag];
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
