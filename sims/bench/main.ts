// Prints the tables of docs/performance.md.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { BENCHMARKS } from "./benchmarks.ts";
import { pythonHas } from "./python.ts";

const HELP = `Usage: deno task bench [TABLE | TABLE/ROW]... [--scale X]

  --scale X   multiply each row's number of networks by X, as in 0.1 for a trial

PYTHON names the interpreter that runs the rivals (python3). The tables, with their rows:
${
  Object.entries(BENCHMARKS)
    .map(([name, { rows }]) => `  ${name.padEnd(7)}${Object.keys(rows).join(" ")}`).join("\n")
}`;

const OPTIONS = {
  scale: { type: "string", default: "1" },
  help: { type: "boolean", short: "h" },
} as const;

function refuse(cause: string): never {
  console.error(`${cause}\n\n${HELP}`);
  Deno.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ args: Deno.args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    refuse(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function rowsOf(table: string): string[] {
  return Object.keys(BENCHMARKS[table].rows).map((row) => `${table}/${row}`);
}

/** A process of its own gives each row its own peak memory, and no warmth from the one before. */
function measure(row: string, scale: string): string[] {
  const script = fileURLToPath(new URL("row.ts", import.meta.url));
  const args = ["run", "-RWES", "--allow-run", script, row, scale];
  const child = spawnSync(Deno.execPath(), args, { stdio: ["ignore", "pipe", "inherit"] });
  if (child.status === 0) return JSON.parse(child.stdout.toString());
  Deno.exitCode = 1;
  return [row, "Failed"];
}

function printTables(names: string[], scale: string): void {
  const print = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`Deno ${Deno.version.deno} on ${navigator.hardwareConcurrency} cores.`);
  for (const [table, { title, header, needs }] of Object.entries(BENCHMARKS)) {
    const rows = rowsOf(table).filter((row) => names.includes(table) || names.includes(row));
    if (rows.length === 0) continue;
    console.log(`\n${title}\n`);
    if (needs && !pythonHas(...needs)) {
      console.log(`For the rivals, set PYTHON to an interpreter with ${needs.join(", ")}.\n`);
    }
    print(header);
    print(header.map((_, column) => column === 0 ? "---" : "--:"));
    for (const row of rows) print(measure(row, scale));
  }
}

const { values: { scale, help }, positionals } = readArguments(), tables = Object.keys(BENCHMARKS);
const known = [...tables, ...tables.flatMap(rowsOf)];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) refuse(`There is no benchmark "${unknown}".`);
if (!(Number(scale) > 0 && Number(scale) <= 100)) refuse("--scale must be above 0, up to 100.");
if (help) console.log(HELP);
else printTables(positionals.length > 0 ? positionals : tables, scale);
