import type { Benchmark } from "./benchmark.ts";
import { compare } from "./compare.ts";
import { exact } from "./exact.ts";
import { long } from "./long.ts";
import { monitor } from "./monitor.ts";
import { peers } from "./peers.ts";
import { prox } from "./prox.ts";
import { races } from "./races.ts";
import { reading } from "./reading.ts";
import { saving } from "./saving.ts";
import { scale } from "./scale.ts";
import { tuning } from "./tuning.ts";
import { waits } from "./waits.ts";

/** Every table by name, in the order in which they are printed. */
export const BENCHMARKS: Record<string, Benchmark> = {
  peers,
  long,
  waits,
  reading,
  scale,
  saving,
  compare,
  monitor,
  races,
  tuning,
  exact,
  prox,
};
