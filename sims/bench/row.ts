// Measures one row, and prints its cells as JSON. To profile a row, run this file directly:
//   deno run -A --cpu-prof sims/bench/row.ts long/states-10k [SCALE]

import { InputError } from "../../mod.ts";
import { BENCHMARKS } from "./benchmarks.ts";

const [name, scale = 1] = Deno.args, [table, row] = name.split("/");
const scaled = (count: number): number => Math.max(1, Math.round(count * Number(scale)));
const cells = await BENCHMARKS[table].rows[row](scaled).catch((error) => {
  if (error instanceof InputError) return [name, `Refused: ${error.message}`];
  throw error;
});
console.log(JSON.stringify(cells));
