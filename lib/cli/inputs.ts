import * as disk from "node:fs";
import { InputError } from "../base/errors.ts";
import { matchPattern } from "../io/find/patterns.ts";
import { sortNaturally } from "../io/names.ts";
import type { ReadOptions } from "../io/options.ts";
import type { Networks } from "../networks/networks.ts";
import { inOrderOfTime, isOnlyAlphabetical } from "../io/time/order.ts";
import { ALPHABETICAL } from "../io/checks/notices.ts";

/** What stands for standard input. Deno guards the second from anything short of --allow-all. */
const STANDARD_INPUT = ["-", "/dev/stdin"];

export function isStandardInput(file: string): boolean {
  return STANDARD_INPUT.includes(file);
}

/** Expands a pattern, in natural order or that of time. The shells of Windows leave that to us. */
export function expand(file: string): string[] {
  const matches = matchPattern(file, disk);
  return matches?.length ? inOrderOfTime(matches) ?? matches : [file];
}

/** The files as `readNetworks` takes them. */
export async function sourcesOf(
  files: string[],
  stdin: () => AsyncIterable<Uint8Array<ArrayBuffer>>,
): Promise<(string | File)[]> {
  if (!files.some(isStandardInput)) return files;
  const chunks = [];
  for await (const chunk of stdin()) chunks.push(chunk);
  const piped = new File(chunks, "stdin");
  return files.map((file) => isStandardInput(file) ? piped : file);
}

/** A shell puts day10 before day2, and April before January, which would scramble a series. */
export function orderNotice(files: string[]): string | undefined {
  const natural = sortNaturally(files), timed = inOrderOfTime(natural), right = timed ?? natural;
  const first = files.findIndex((file, n) => file !== right[n]);
  const shape = (file: string): string => file.replace(/\d+/g, "0");
  if (first < 0 || !(timed || files.every((file) => shape(file) === shape(files[0])))) {
    const sorted = first < 0 || files.every((file, n) => n === 0 || files[n - 1] < file);
    return sorted && isOnlyAlphabetical(files) ? ALPHABETICAL : undefined;
  }
  return `Took the files in the order given, with ${files[first]} before ${right[first]}. ` +
    `For ${
      timed ? "the order of time" : "numerical order"
    }, give their folder, or put the pattern in quotes.`;
}

/** Stops where the files gave a single network, which nearly always means a missing flag. */
export function refuseOneNetwork(nets: Networks, options: ReadOptions): never {
  throw new InputError(
    `There is only one network, which has nothing to be compared with. ${
      howToSplit(nets, options)
    }`,
  );
}

function howToSplit({ times }: Networks, { format, window, bin, where }: ReadOptions): string {
  if (where) return "Choose more with --where, or leave it out.";
  if (format === "series") {
    return `Give more recordings, or cut this one with a ${window ? "shorter " : ""}--window.`;
  }
  if (bin !== undefined) return "All its times fall in one bin. Give a narrower --bin.";
  return `${times ? "All its rows have one time. " : ""}Give more files, or name the column ` +
    "that tells the networks apart, with --columns time=NAME or --columns layer=NAME.";
}
