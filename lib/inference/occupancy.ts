import type { Assignment } from "../analysis/assign.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { checkLabelled } from "../analysis/summary.ts";
import { visitsOf } from "../analysis/visits.ts";
import { InputError } from "../base/errors.ts";
import { canonicalLabels, membersOf } from "../base/labels.ts";
import { checkOptions, TEXT } from "../base/options.ts";
import { counted, withSummary } from "../base/summary.ts";
import { attributeNames, type Attributes } from "../networks/attributes.ts";
import type { Networks } from "../networks/networks.ts";
import { startsSequence } from "../networks/sequences.ts";
import { median, sum } from "../base/statistics/mod.ts";
import { withAttributes } from "./rows.ts";
import { constantWithin, subjectsOf } from "../analysis/subjects.ts";

/** How one state is visited. */
export interface StateOccupancy {
  /** The state. */
  state: number;
  /** How many networks are in it. */
  networks: number;
  /** Their share of all the networks: the fractional occupancy. */
  share: number;
  /** The number of unbroken stays in it. */
  visits: number;
  /** The mean length of a visit, in networks, or null if there was none. */
  meanDwell: number | null;
  /** That times the median step in time, if there are times. For dates it is in seconds. */
  meanDwellTime?: number | null;
}

/** The steps from one state to another, or to itself. */
export interface Transition {
  /** The state before. */
  from: number;
  /** The state after. */
  to: number;
  /** The number of such steps. */
  count: number;
  /** Their share of the steps from that state, or null if there was none. */
  probability: number | null;
}

/** The result of `occupancy`. A subject's rows also hold the attributes that no subject varies in. */
export interface Occupancy {
  /** One row for each state. */
  states: StateOccupancy[];
  /** One row for each ordered pair of states. */
  transitions: Transition[];
  /** One row for each subject and state. It is empty if there are no subjects or recordings. */
  subjects: (StateOccupancy & { subject: string } & Record<string, unknown>)[];
  /** One row for each subject and ordered pair of states. */
  subjectTransitions: (Transition & { subject: string } & Record<string, unknown>)[];
}

/** Options of {@link occupancy}. */
export interface OccupancyOptions {
  /** The attribute that says whose each network is. By default "sub" or such, or the recording. */
  subject?: string;
}

const ACTION = "count visits";

/**
 * Each state's share of the time, visits, mean dwell time and transitions, in all and for each
 * subject. No visit or transition runs from one recording into the next. It also takes the result of `assign`.
 *
 * @example
 * ```ts
 * import { detectStates, networks, occupancy } from "@grasscarp/grasscarp";
 *
 * const nets = networks([1, 1.1, 5, 5.2, 5.1, 0.9, 1.2, 1].map((w) => [[0, w], [w, 0]]));
 * console.table(occupancy(await detectStates(nets, { k: 2 })).states);
 * ```
 */
export function occupancy(
  fit: AnalysisResult | Assignment,
  options: OccupancyOptions = {},
): Occupancy {
  checkLabelled(ACTION, fit);
  checkOptions(ACTION, options, { subject: TEXT });
  const nets = fit.networks, step = stepOf(nets);
  if (fit.kind === "clusters" && !nets.times && !nets.sequences) {
    throw new InputError(`Cannot ${ACTION}: these clusters have no order. Use detectStates.`);
  }
  const owners = subjectsOf(ACTION, nets, [], options.subject);
  const sets = owners ? membersOf(canonicalLabels(owners)) : [], rows = nets.attributes ?? [];
  const fixed = attributeNames(rows)
    .filter((name) => constantWithin(sets, rows.map((row) => row[name])));
  const each = sets.map((members) => {
    const attributes: Attributes = Object.fromEntries(fixed.map((name) => [
      name,
      members.map((t) => rows[t][name]).find((value) => value != null) ?? null,
    ]));
    const own = <Row>(row: Row) =>
      withAttributes({ subject: owners![members[0]], ...row }, attributes);
    const { states, transitions } = tally(fit, members, step);
    return { states: states.map(own), transitions: transitions.map(own) };
  });
  return withSummary<Occupancy>({
    ...tally(fit, [...fit.labels.keys()], step),
    subjects: each.flatMap(({ states }) => states),
    subjectTransitions: each.flatMap(({ transitions }) => transitions),
  }, summarise);
}

function summarise({ states, subjects }: Occupancy): string {
  const owners = subjects.length > 0
    ? `, in ${counted(subjects.length / states.length, "subject")}`
    : "";
  const lines = states.map(({ state, share, visits, meanDwell }) =>
    `state ${state}: ${Math.round(100 * share)}% of the time, in ${counted(visits, "visit")}` +
    (meanDwell ? ` of ${counted(Number(meanDwell.toFixed(1)), "network")} on average` : "")
  );
  return [`Occupancy of ${counted(states.length, "state")}${owners}`, ...lines].join("\n  ");
}

function tally(
  { k, labels, networks: { sequences } }: AnalysisResult | Assignment,
  members: number[],
  step?: number,
): Pick<Occupancy, "states" | "transitions"> {
  let stretch = 0;
  const stretches = members.map((t, n) =>
    String(startsSequence(sequences, t) || t !== members[n - 1] + 1 ? ++stretch : stretch)
  );
  const { steps, dwellTimes } = visitsOf(members.map((t) => labels[t]), k, stretches);
  return {
    states: dwellTimes.map((stays, state) => {
      const networks = sum(stays), visits = stays.length, meanDwell = networks / visits || null;
      return {
        state,
        networks,
        share: networks / members.length,
        visits,
        meanDwell,
        ...step && { meanDwellTime: meanDwell && meanDwell * step },
      };
    }),
    transitions: steps.flatMap((row, from) =>
      row.map((count, to) => ({ from, to, count, probability: sum(row) ? count / sum(row) : null }))
    ),
  };
}

function stepOf({ times = [], dated, sequences }: Networks): number | undefined {
  const steps = times.flatMap((time, t) => startsSequence(sequences, t) ? [] : time - times[t - 1]);
  return steps.length > 0 ? median(steps) / (dated ? 1000 : 1) : undefined;
}
