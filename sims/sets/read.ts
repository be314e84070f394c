import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { allBytes } from "../../lib/io/bytes/source.ts";
import { unzipped } from "../../lib/io/bytes/zip.ts";
import { type DenseArray, sizeOf, type Variable } from "../../lib/io/formats/array.ts";
import { parseNpy } from "../../lib/io/formats/numpy.ts";
import { InputError, type Networks, networks } from "../../mod.ts";
import type { Task } from "../study.ts";

/** Networks whose answer is known. */
export interface LabelledSet {
  name: string;
  task: Task;
  networks: Networks;
  /** A label for each network or, for changepoints, the index of each change. */
  truth: number[];
  /** How many networks a change may be off by. */
  tolerance: number;
}

const TASKS = new Map<string | undefined, Task>([["cluster", "clusters"], ["states", "states"], [
  "changepoints",
  "changepoints",
]]);

export function listSets(folder: string): string[] {
  const files = readdirSync(folder).filter((name) => name.endsWith(".npz")).sort();
  if (files.length === 0) {
    throw new InputError(`Cannot score ${folder}: it holds no .npz file. See docs/real-data.md.`);
  }
  return files.map((name) => join(folder, name));
}

export async function readSet(file: string): Promise<LabelledSet> {
  const members = await unzipped(file, readFileSync(file));
  const variable = async (name: string): Promise<Variable | undefined> => {
    const member = members.get(`${name}.npy`);
    return member && parseNpy(name, await allBytes(member));
  };
  const array = async (name: string) => (await variable(name))?.arrays[0] as DenseArray | undefined;
  const task = TASKS.get((await variable("task"))?.texts?.[0]);
  const [x, truth, tolerance] = [await array("x"), await array("truth"), await array("tolerance")];
  if (!task || !truth || x?.shape.length !== 3) {
    throw new InputError(
      `Cannot score ${file}: it needs x (networks × nodes × nodes), truth, and a task of "cluster", "states" or "changepoints".`,
    );
  }
  const [count, p] = x.shape, [across, down, along] = x.strides;
  const listed = <Item>(length: number, item: (n: number) => Item): Item[] =>
    Array.from({ length }, (_, n) => item(n));
  return {
    name: basename(file, ".npz"),
    task,
    networks: networks(
      listed(
        count,
        (t) => listed(p, (i) => listed(p, (j) => x.at(t * across + i * down + j * along))),
      ),
    ),
    truth: listed(sizeOf(truth.shape), truth.at),
    tolerance: tolerance?.at(0) ?? 1,
  };
}
