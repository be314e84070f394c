// Prints the tables of docs/performance.md. Name some of scale, races and prox to run only those.

import { HAS_NUMPY } from "./numpy.ts";
import { prox } from "./prox.ts";
import { races } from "./races.ts";
import { scale } from "./scale.ts";
import type { Benchmark } from "./timing.ts";

// A child process inherits its parent's peak memory, so `scale` goes before this one has grown.
const BENCHMARKS = new Map<string, Benchmark>(Object.entries({ scale, races, prox }));

const names = Deno.args.length > 0 ? Deno.args : [...BENCHMARKS.keys()];
const unknown = names.find((name) => !BENCHMARKS.has(name));
if (unknown) {
  console.error(
    `There is no benchmark "${unknown}". Choose from ${[...BENCHMARKS.keys()].join(", ")}.`,
  );
  Deno.exit(2);
}

console.log(`Deno ${Deno.version.deno} on ${navigator.hardwareConcurrency} cores.`);
if (!HAS_NUMPY) console.log("No NumPy baseline: set PYTHON to an interpreter that has NumPy.");
const print = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
for (const [name, { title, header, rows }] of BENCHMARKS) {
  if (!names.includes(name)) continue;
  console.log(`\n${title}\n`);
  print(header);
  print(header.map((_, column) => column === 0 ? "---" : "--:"));
  for await (const row of rows()) print(row);
}
