// What a fit tells its user about how it read the data, and where its answer needs care.
import { membersOf } from "../base/labels.ts";
import { abridged, counted } from "../base/summary.ts";
import type { Networks } from "../networks/networks.ts";
import { findCycle } from "./adjust/find_cycle.ts";
import { ADJUSTMENTS } from "./adjust/mod.ts";
import { longestLived } from "./count/lifetimes.ts";
import { type Exploration, hasStructure } from "./explore.ts";
import type { AnalysisOptions } from "./options.ts";
import { networkSubjects } from "./subjects.ts";
import { intervalText, NOUNS } from "./summary.ts";
import type { Task } from "./task.ts";

const AND = new Intl.ListFormat("en");
/** A group is one stretch of time if nine in ten of the networks from its first to its last are its own. */
const UNBROKEN = 0.9;

export function noticesOf(
  exploration: Exploration,
  task: Task,
  options: AnalysisOptions,
  labels: number[],
): string[] {
  const { nets, outliers } = exploration.candidates.scored;
  const names = abridged(outliers.toSorted((a, b) => a - b).map((t) => nets.ids[t]), 6);
  return [
    ...methodNotices(exploration, options),
    ...outliers.length > 0
      ? [`Found ${counted(outliers.length, "outlier")}, unlike the other networks: ${names}.`]
      : [],
    ...task.links && !options.period ? cycleNotices(exploration, task) : [],
    ...countNotices(exploration, task, labels),
  ];
}

/** Where the groups that were chosen need care. */
export function countNotices(exploration: Exploration, task: Task, labels: number[]): string[] {
  const { nets } = exploration.candidates.scored;
  return [
    ...limitNotices(exploration, task),
    ...task.kind === "changepoints" || !labels.includes(1) ? [] : groupNotices(nets, task, labels),
  ];
}

/** For a fit whose labels do not come from its path. */
export function treeNotices({ q, rank }: AnalysisOptions): string[] {
  const given = Object.entries({ q, rank }).filter(([, value]) => value).map(([name]) => name);
  if (given.length === 0) return [];
  return [
    `Here ${AND.format(given)} ${
      given.length > 1 ? "shape" : "shapes"
    } only the tree, and not the ` +
    "labels. For labels from the paper's method, pass plain: true, or use solve.",
  ];
}

function methodNotices(
  { candidates: { scored }, structure }: Exploration,
  options: AnalysisOptions,
): string[] {
  const { geometry, adjustments, nuisance: { drift, recordings, design, cycles } } = scored;
  const made = [
    ...ADJUSTMENTS.flatMap((name) => adjustments[name] ?? []),
    ...structure.memory && !adjustments.persistence
      ? ["persistence (neighbours in time are alike, so the test allows for that)"]
      : [],
    ...recordings ? ["recordings (each has a mean network of its own)"] : [],
    ...drift ? ["drift (a smooth trend was fitted beneath the groups)"] : [],
  ];
  const past = [
    ...design.terms.map(({ name }) => name),
    ...cycles.map(({ period }) =>
      `a cycle of ${typeof period === "number" ? counted(period, "network") : period}`
    ),
  ];
  const hint = (name: "geometry" | "adjustFor"): string =>
    options[name] ? "" : ` To choose for yourself, set ${name}.`;
  return [
    `Compared the networks by ${geometry.description}.${hint("geometry")}`,
    ...made.length > 0 ? [`Adjusted for ${AND.format(made)}.${hint("adjustFor")}`] : [],
    ...past.length > 0 ? [`Looked past ${AND.format(past)}.`] : [],
  ];
}

function limitNotices(exploration: Exploration, { kind, k, most }: Task): string[] {
  const free = longestLived(exploration.candidates.lives, Infinity)?.k ?? 0;
  if (k || !hasStructure(exploration) || free <= most) return [];
  return [
    `The search stopped at its limit of ${counted(most, NOUNS[kind])}. Raise ${
      kind === "changepoints" ? "maxCount" : "maxK"
    } to try more.`,
  ];
}

function cycleNotices(
  { candidates: { axes, scored: { nets } } }: Exploration,
  { kind }: Task,
): string[] {
  const period = findCycle(axes, nets);
  if (!period) return [];
  const length = typeof period === "number" ? counted(period, "network") : period;
  const aim = kind === "changepoints" ? "For the changes beneath it" : "To look past it";
  return [`The series has a cycle of ${length}. ${aim}, pass period: ${JSON.stringify(period)}.`];
}

/** Groups that are something other than they seem: one subject, or one stretch of the calendar. */
function groupNotices(nets: Networks, { kind, links }: Task, labels: number[]): string[] {
  const groups = membersOf(labels),
    noun = NOUNS[kind],
    owners = kind === "states" ? networkSubjects(nets) : undefined;
  if (owners && new Set(owners).size > 1) {
    const single = groups.flatMap((members, c) =>
      members.every((t) => owners[t] === owners[members[0]])
        ? `${noun} ${c} (${owners[members[0]]})`
        : []
    );
    return single.length > 0
      ? [`Seen in one subject only, and so perhaps no shared state: ${abridged(single, 6)}.`]
      : [];
  }
  const stretches = groups.flatMap((members, c) => {
    const [first, last] = [members[0], members.at(-1)!];
    const isStretch = members.length > 2 && members.length >= UNBROKEN * (last - first + 1);
    return links && !nets.sequences && isStretch
      ? `${noun} ${c} (${intervalText(nets, [first, last])})`
      : [];
  });
  if (stretches.length === 0) return [];
  return [
    `Only a stretch of time, which does not recur: ${
      abridged(stretches, 4)
    }. For such eras, look for changepoints.`,
  ];
}
