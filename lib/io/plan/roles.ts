import { quote } from "../../base/errors.ts";
import { abridged } from "../../base/summary.ts";
import type { Reading } from "../build/reading.ts";
import { type ReadOptions, type Role, ROLES } from "../options.ts";
import { refuse } from "../refuse.ts";
import { columnsCure, shapeCures } from "./advice.ts";
import {
  couldNameWeight,
  END_NAMES,
  findName,
  NAMES,
  pairedEnds,
  pairedNames,
  simplify,
  STEP_NAMES,
  unitOf,
} from "./column_names.ts";
import {
  areDistinct,
  type Cells,
  couldHoldWeights,
  holdsDates,
  holdsDays,
  holdsNumbers,
  holdsSerialDates,
  likeliestEnds,
} from "./content.ts";

export { findName };

const STARTS = /start|begin|pick_?up|depart/i;

/** The position of each role's column. */
export type Roles = Partial<Record<Role, number>> & { source: number; target: number };

/** The roles that these names are known to have, by convention or from `columns`. */
export function namedRoles(
  names: readonly string[],
  columns: ReadOptions["columns"],
): Partial<Roles> {
  const roles: Partial<Roles> = {}, free: (string | undefined)[] = names.map(simplify);
  const given = Array.isArray(columns) ? {} : columns as Partial<Record<Role, string>> ?? {};
  const assign = (role: Role, column: number): void => {
    if (column < 0) return;
    roles[role] = column;
    free[column] = undefined;
  };
  const has = (role: Role, candidates = NAMES[role]!): boolean =>
    role in given || candidates.some((name) => free.includes(name));
  const take = (role: Role, candidates = NAMES[role]!): void => {
    const name = candidates.find((name) => free.includes(name));
    if (name && !(role in given)) assign(role, free.indexOf(name));
  };
  for (const role of ROLES) {
    if (given[role] !== undefined) assign(role, findName(names, given[role]));
  }
  const left = free.filter((name) => name !== undefined);
  const ends =
    END_NAMES.find(([source, target]) => has("source", [source]) && has("target", [target])) ??
      pairedEnds(left);
  take("source", ends?.slice(0, 1) ?? []);
  take("target", ends?.slice(1) ?? []);
  take("weight");
  const layers = pairedNames(left).find(({ word }) => /^layer(id)?$/.test(word))?.pair;
  if (layers && !("layer" in given)) take("layer", [layers[0]]), take("targetLayer", [layers[1]]);

  // Whoever says what tells the networks apart does not want them split further.
  const split = "time" in given || "layer" in given;
  const closes = has("end") || has("duration"), closed = "end" in given || "duration" in given;
  if ("start" in given || closed || (!split && has("start") && closes && !has("time"))) {
    take("start", [...NAMES.start!, ...NAMES.time!]);
    if (!closed) take(has("end") ? "end" : "duration");
  } else if (!split) take("time");
  if (split || layers) return roles;
  take("layer");
  const timed = (roles.time ?? roles.start) !== undefined;
  if (timed && hasSubjectLine(names, roles)) delete roles.layer;
  if (!timed && roles.layer !== undefined) take("time", STEP_NAMES);
  return roles;
}

/** In a log of mail, the subject is no participant in a study. */
function hasSubjectLine(
  names: readonly string[],
  { source, target, layer }: Partial<Roles>,
): boolean {
  return /^(from|sender)$/.test(simplify(names[source!] ?? "")) && layer! > target! &&
    simplify(names[layer!]) === "subject";
}

export function hasEnds(roles: Partial<Roles>): roles is Roles {
  return roles.source !== undefined && roles.target !== undefined;
}

export function listedRoles(columns: readonly (Role | "skip")[]): Roles {
  const pairs = columns.map((role, column) => [role, column]);
  return Object.fromEntries(pairs.filter(([role]) => role !== "skip"));
}

/** The roles that `columns` and the headers give. `contents` has the first cells of each column. */
export function rolesOfHeader(
  names: readonly string[],
  reading: Reading,
  contents: Cells[],
): Roles {
  const { columns, format } = reading.options, shown = abridged(names.map(quote));
  if (format === "series" || format === "vectors") {
    refuse(reading.name, `only edges are read from it. For format: "${format}", save it as CSV.`);
  }
  const listed = Array.isArray(columns);
  const roles = listed ? listedRoles(columns) : namedRoles(names, columns);
  for (const [role, name] of Object.entries(listed ? {} : columns ?? {})) {
    if (role in roles) continue;
    refuse(reading.name, `there is no column ${quote(name)}. The columns are ${shown}.`);
  }
  if (!hasEnds(roles)) refuseUnknownNames(names, reading, contents);
  if (Object.values(roles).some((column) => column >= names.length)) {
    refuse(reading.name, `columns lists more roles than there are columns (${shown}).`);
  }
  if (roles.duration !== undefined) reading.durationUnit = unitOf(names[roles.duration]);
  if (listed) return roles;
  if (holdsSerialDates(names[roles.time!], contents[roles.time!])) {
    reading.notices.add(
      `Took ${quote(names[roles.time!])} as plain numbers, though they look like a spreadsheet's ` +
        "count of days. To have dates, format the column as dates and save it again.",
    );
  }
  dropFalseSpells(roles, contents, columns);
  return roles;
}

export function freeColumns(names: readonly string[], roles: Partial<Roles>): number[] {
  const used = Object.values(roles);
  return [...names.keys()].filter((column) => names[column] !== "" && !used.includes(column));
}

/** "start" and "end" may as well hold places as times. */
function dropFalseSpells(roles: Roles, contents: Cells[], columns: ReadOptions["columns"]): void {
  const cells = contents[roles.start!]?.filter((cell) => !/^-inf/i.test(String(cell)));
  if (!cells?.length || holdsNumbers(cells) || holdsDates(cells)) return;
  if (columns && ["start", "end", "duration"].some((role) => role in columns)) return;
  for (const role of ["start", "end", "duration"] as const) delete roles[role];
}

/** The only one of the `free` columns that holds dates, if nothing else splits the rows. */
function loneDates(
  names: readonly string[],
  contents: Cells[],
  free: number[],
  roles: Partial<Roles>,
  { options: { columns = {}, amongOthers, bin } }: Reading,
): number | undefined {
  if ((roles.time ?? roles.start) !== undefined || "layer" in columns) return undefined;
  const dates = free.filter((column) => holdsDays(contents[column]));
  // A trip counts when it begins.
  const starts = dates.filter((column) => bin !== undefined && STARTS.test(names[column]));
  const [column, other] = dates.length === 2 ? starts : dates;
  if (column === undefined || other !== undefined) return undefined;
  // A study's subjects, and a folder's files, are networks already. Bins ask for times all the same.
  const split = roles.layer === undefined
    ? amongOthers
    : !(hasSubjectLine(names, roles) && areSubjectLines(contents[roles.layer], contents[column]));
  return split && bin === undefined ? undefined : column;
}

/** A participant has a short name and one date. Subject lines have several words, or many dates. */
function areSubjectLines(subjects: Cells, dates: Cells): boolean {
  return subjects.some((cell) => /\p{L}\W*\s\p{L}/u.test(String(cell).slice(0, 200))) ||
    new Set(dates.map(String)).size > new Set(subjects).size;
}

/** Gives a role that no header names to the one `free` column that could play it. */
export function guessRole(
  role: "time" | "weight",
  names: readonly string[],
  contents: Cells[],
  free: number[],
  roles: Roles,
  reading: Reading,
): void {
  if (roles[role] !== undefined) return;
  const column = role === "time"
    ? loneDates(names, contents, free, roles, reading)
    : loneWeight(names, contents, free);
  if (column === undefined) return;
  roles[role] = column;
  if (role === "time" && hasSubjectLine(names, roles)) delete roles.layer;
  const ends = { source: names[roles.source], target: names[roles.target] };
  const cure = columnsCure(reading.options.columns, ends), name = quote(names[column]);
  const only = free.filter((c) => holdsDays(contents[c])).length > 1 ? "earliest" : "only";
  reading.notices.add(
    role === "time"
      ? `Took ${name}, the ${only} column of dates, as the time. To leave it out, pass ${cure}.`
      : `Took ${name}, the only other column of numbers, as the weight. ` +
        `To count rows instead, pass ${cure}.`,
  );
}

/** The only one of the `free` columns that could be a weight. */
function loneWeight(
  names: readonly string[],
  contents: Cells[],
  free: number[],
): number | undefined {
  const able = free.filter((c) => couldNameWeight(names[c]) && couldHoldWeights(contents[c]));
  return able.length === 1 ? able[0] : undefined;
}

export function refuseUnknownNames(
  names: readonly string[],
  reading: Reading,
  contents?: Cells[],
): never {
  const { name, options: { columns } } = reading;
  const roles = namedRoles(names, columns), named = [roles.source ?? [], roles.target ?? []].flat();
  const free = freeColumns(names, roles);
  const unclear = `it is not clear which of the columns ${
    abridged(names.map(quote))
  } hold the nodes.`;
  const likeliest = contents ? likeliestEnds(contents, [...named, ...free]) : free;
  const open = (likeliest ?? free).filter((column) => !named.includes(column));
  const [source, target] = [roles.source, roles.target].map((column) => column ?? open.shift());
  const ends: Partial<Record<Role, string>> = {
    source: names[source!] ?? "…",
    target: names[target!] ?? "…",
  };
  const rest = free.filter((column) => column !== source && column !== target);
  const weight = contents && roles.weight === undefined && loneWeight(names, contents, rest);
  if (typeof weight === "number") ends.weight = names[weight];
  const time = contents && loneDates(names, contents, rest, roles, reading);
  if (time !== undefined) ends.time = names[time];
  const naming = `such as ${columnsCure(columns, ends)}.`;
  const [first, ...others] = contents ?? [];
  if (columns || others.length === 0 || !others.every(holdsNumbers)) {
    refuse(name, `${unclear} Name them, ${naming}`);
  }
  const namedRows = !holdsNumbers(first) && !holdsDates(first) && areDistinct(first);
  const across = holdsNumbers(first) ? names : names.slice(1);
  const shapes = shapeCures({ width: across.length, across, namedRows, couldListEdges: false });
  const edges = likeliest && !namedRows ? ` If it lists edges, name them, ${naming}` : "";
  refuse(name, `${unclear}${edges} ${shapes}`);
}

/** "time, source, target", in file order. */
export function showRoles(roles: Roles): string {
  return Object.entries(roles).sort(([, a], [, b]) => a - b).map(([role]) => role).join(", ");
}
