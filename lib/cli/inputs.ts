import * as disk from "node:fs";
import { InputError } from "../core/errors.ts";
import { matchPattern } from "../io/find/patterns.ts";
import { sortNaturally } from "../io/names.ts";
import type { ReadOptions } from "../io/options.ts";
import type { Networks } from "../networks/networks.ts";

/** What stands for standard input. Deno guards the second from anything short of --allow-all. */
const STANDARD_INPUT = ["-", "/dev/stdin"];

export function isStandardInput(file: string): boolean {
  return STANDARD_INPUT.includes(file);
}

/** Expands a pattern, in natural order. The shells of Windows leave that to us. */
export function expand(file: string): string[] {
  const matches = matchPattern(file, disk);
  return matches?.length ? matches : [file];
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

/** A shell puts day10 before day2, which would scramble a series without a word. */
export function orderNotice(files: string[]): string | undefined {
  const natural = sortNaturally(files), shape = (file: string) => file.replace(/\d+/g, "0");
  const first = files.findIndex((file, n) => file !== natural[n]);
  if (first < 0 || files.some((file) => shape(file) !== shape(files[0]))) return;
  return `Took the files in the order given, with ${files[first]} before ${natural[first]}. ` +
    "For numerical order, give their folder, or put the pattern in quotes.";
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
