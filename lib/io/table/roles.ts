import { quote } from "../../core/errors.ts";
import { abridged } from "../../core/summary.ts";
import { type ReadOptions, type Role, ROLES } from "../options.ts";
import type { Reading } from "../reading.ts";
import { refuse } from "../refuse.ts";

/** The position of each role's column. */
export type Roles = Partial<Record<Role, number>> & { source: number; target: number };

/** Names for the two ends of an edge. They count only as a pair, since "a" alone could be anything. */
const END_NAMES = (
  "source:target source:destination source:dest src:dst src:dest src:tgt src:trg src:target " +
  "from:to fromnode:tonode sourcenode:targetnode sender:receiver sender:recipient ego:alter " +
  "origin:destination origin:dest node1:node2 nodea:nodeb nodei:nodej nodefrom:nodeto " +
  "vertex1:vertex2 id1:id2 actor1:actor2 person1:person2 user1:user2 " +
  "exporter:importer caller:callee tail:head u:v i:j"
).split(" ").map((pair) => pair.split(":"));

/** Names for the other roles, the likeliest first. */
const NAMES: Record<"time" | "layer" | "weight", string[]> = {
  time: "time timestamp datetime date t ts unixtime unixts year month week day period wave snapshot"
    .split(" "),
  layer: "layer network graph subject participant sample session".split(" "),
  weight: "weight weights w value count strength frequency freq n".split(" "),
};

/** "From Node ID" and "from_node" are one name, as are "Time (s)" and "time". */
function simplify(name: string): string {
  return name.toLowerCase().replace(/\([^()]*\)$|[^\p{L}\p{N}]/gu, "").replace(/(?<=..)id$/, "");
}

/** Finds a name as it is spelt, or else whatever its case and punctuation. */
export function findName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.map(simplify).indexOf(simplify(name) || name);
}

/** The roles that these names are known to have, by convention or from `columns`. */
export function namedRoles(
  names: readonly string[],
  columns: ReadOptions["columns"],
): Partial<Roles> {
  const roles: Partial<Roles> = {}, simple = names.map(simplify);
  const given = Array.isArray(columns) ? {} : columns as Partial<Record<Role, string>> ?? {};
  for (const role of ROLES) {
    const column = given[role] === undefined ? -1 : findName(names, given[role]);
    if (column < 0) continue;
    roles[role] = column;
    simple[column] = "";
  }
  const free = (role: Role, name: string): boolean => role in given || simple.includes(name);
  const ends = END_NAMES.find(([source, target]) =>
    free("source", source) && free("target", target)
  );
  const candidates = { ...NAMES, source: ends?.slice(0, 1) ?? [], target: ends?.slice(1) ?? [] };
  // Whoever says what tells the networks apart does not want them split further.
  const split = "time" in given || "layer" in given;
  for (const role of ROLES) {
    if (role in given || (split && (role === "time" || role === "layer"))) continue;
    const name = candidates[role].find((name) => simple.includes(name));
    if (name) roles[role] = simple.indexOf(name);
  }
  // In a log of mail, the subject is no participant in a study.
  const mail = roles.time !== undefined && roles.layer! > roles.target!;
  if (mail && simple[roles.layer!] === "subject") delete roles.layer;
  return roles;
}

export function hasEnds(roles: Partial<Roles>): roles is Roles {
  return roles.source !== undefined && roles.target !== undefined;
}

export function listedRoles(columns: readonly (Role | "skip")[]): Roles {
  const pairs = columns.map((role, column) => [role, column]);
  return Object.fromEntries(pairs.filter(([role]) => role !== "skip"));
}

/** The roles of columns that have names. Notes which were used, and which were not. */
export function rolesOfHeader(
  names: readonly string[],
  reading: Reading,
  alsoUsed: number[] = [],
): Roles {
  const { columns } = reading.options, shown = abridged(names.map(quote));
  const listed = Array.isArray(columns);
  const roles = listed ? listedRoles(columns) : namedRoles(names, columns);
  for (const [role, name] of Object.entries(listed ? {} : columns ?? {})) {
    if (role in roles) continue;
    refuse(reading.name, `there is no column ${quote(name)}. The columns are ${shown}.`);
  }
  if (!hasEnds(roles)) refuseUnknownNames(names, reading);
  const used = Object.values(roles);
  if (used.some((column) => column >= names.length)) {
    refuse(reading.name, `columns lists more roles than there are columns (${shown}).`);
  }
  const ignored = names.filter((name, column) =>
    name !== "" && ![...used, ...alsoUsed].includes(column)
  );
  if (!listed && ignored.length > 0) reading.notices.add(ignoredNotice("column", ignored));
  return roles;
}

export function refuseUnknownNames(names: readonly string[], reading: Reading): never {
  const roles = namedRoles(names, reading.options.columns), used = Object.values(roles);
  const free = names.filter((name, column) => name !== "" && !used.includes(column));
  const [source, target] = [roles.source, roles.target]
    .map((column) => quote(names[column!] ?? free.shift() ?? "…"));
  refuse(
    reading.name,
    `it is not clear which of the columns ${abridged(names.map(quote))} hold the nodes. ` +
      `Name them, such as columns: { source: ${source}, target: ${target} }.`,
  );
}

export function ignoredNotice(noun: string, names: string[]): string {
  return `Ignored the ${noun}${names.length > 1 ? "s" : ""} ${abridged(names.map(quote))}. ` +
    `To use one, give it a role, such as columns: { weight: ${quote(names[0])} }.`;
}

/** "time, source, target", in file order. */
export function showRoles(roles: Roles): string {
  return Object.entries(roles).sort(([, a], [, b]) => a - b).map(([role]) => role).join(", ");
}
