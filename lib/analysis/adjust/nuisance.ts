// Covariates, cycles, drift and recordings are all columns of one regression.
import { InputError, quote } from "../../base/errors.ts";
import type { Networks } from "../../networks/networks.ts";
import { recordingEnds } from "../../networks/sequences.ts";
import { type Clock, type Cycle, cycleColumns, learnClock, learnCycle } from "./cycles.ts";
import { type Period, placesOf } from "./cycles.ts";
import { type Design, designColumns, learnDesign } from "./design.ts";
import { driftColumns } from "./drift.ts";
import { Regression } from "./regression.ts";

/** What a fit looks past, as plain data from which the columns of any networks can be made. */
export interface Nuisance {
  design: Design;
  /** Whether each number's effect may bend, and differ with the other covariates. */
  curved: boolean;
  cycles: Cycle[];
  /** Present if there are cycles. */
  clock?: Clock;
  drift: boolean;
  /** Whether each recording has an intercept of its own. */
  recordings: boolean;
}

export interface NuisanceOptions {
  covariates?: readonly string[];
  period?: Period | readonly Period[];
}

/** With fewer degrees of freedom than this, nothing tells groups from noise. */
const LEAST_FREEDOM = 3;

/** The usual rule for how many columns a regression can afford. */
const NETWORKS_A_COLUMN = 10;

export function learnNuisance(nets: Networks, options: NuisanceOptions, action: string): Nuisance {
  const { covariates = [], period = [] } = options, periods = [period].flat();
  const clock = periods.length > 0 ? learnClock(nets) : undefined;
  const design = learnDesign(nets, covariates, action);
  const nuisance = {
    design,
    curved: covariateColumns(design, true, nets, action).length * NETWORKS_A_COLUMN <= nets.count,
    cycles: periods.map((one) => learnCycle(one, clock!, nets, action)),
    ...clock && { clock },
    drift: false,
    recordings: false,
  };
  const names = [...covariates, ...periods].map(quote);
  if (names.length > 0 && regressionOf(nuisance, nets, action).freedom < LEAST_FREEDOM) {
    throw new InputError(
      `Cannot ${action}: looking past ${names.join(" and ")} leaves nothing to find in so few ` +
        "networks. Leave one out, or merge rare categories.",
    );
  }
  return nuisance;
}

/** The columns of the fit's own networks. `later` ones follow them, and drift no further. */
export function nuisanceColumns(
  { design, curved, cycles, clock, drift }: Nuisance,
  nets: Networks,
  action: string,
  later = false,
): Float64Array[] {
  const places = clock && placesOf(clock, nets, later ? clock.next : 0);
  return [
    ...covariateColumns(design, curved, nets, action),
    ...cycles.flatMap((cycle) => cycleColumns(cycle, places!)),
    ...drift ? driftColumns(nets).map((curve) => later ? curve.fill(1) : curve) : [],
  ];
}

/** A geometry is not linear in age or site, and what a straight line leaves would pass for groups. */
function covariateColumns(
  { terms }: Design,
  curved: boolean,
  nets: Networks,
  action: string,
): Float64Array[] {
  const own = terms.map((term) => designColumns({ terms: [term] }, nets, action));
  const products = terms.flatMap((term, n) => {
    if (!curved || "levels" in term) return [];
    const others = own.filter((_, m) => m >= n || "levels" in terms[m]).flat();
    return others.map((column) => column.map((value, t) => value * own[n][0][t]));
  });
  return [...own.flat(), ...products];
}

export function regressionOf(nuisance: Nuisance, nets: Networks, action: string): Regression {
  const ends = nuisance.recordings ? recordingEnds(nets) : [0, nets.count];
  return new Regression(nuisanceColumns(nuisance, nets, action), ends);
}
