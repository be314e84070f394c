import * as disk from "node:fs";
import { matchPattern } from "../io/folders/patterns.ts";
import { sortNaturally } from "../io/names.ts";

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
