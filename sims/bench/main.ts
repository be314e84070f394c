// Prints the tables of docs/performance.md. Name some of races, prox and scale to run only those.

import { HAS_NUMPY } from "./numpy.ts";
import { prox } from "./prox.ts";
import { races } from "./races.ts";
import { scale } from "./scale.ts";
import type { Benchmark } from "./timing.ts";

const BENCHMARKS = new Map<string, Benchmark>(Object.entries({ races, prox, scale }));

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
for (const name of names) {
  const { title, header, rows } = BENCHMARKS.get(name)!;
  console.log(`\n${title}\n`);
  print(header);
  print(header.map((_, column) => column === 0 ? "---" : "--:"));
  for await (const row of rows()) print(row);
}
