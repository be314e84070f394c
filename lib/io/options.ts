import { CONTROL_RULES, type ControlOptions } from "../core/control.ts";
import { BOOLEAN, oneOf, POSITIVE, rule, type Rules } from "../core/options.ts";
import { parseDuration } from "./bins.ts";

export const FORMATS = [
  "edges",
  "matrix",
  "npy",
  "npz",
  "mat",
  "mtx",
  "graphml",
  "gexf",
  "pajek",
  "json",
  "parquet",
] as const;
export const ROLES = ["time", "layer", "source", "target", "weight"] as const;

/** A kind of file that can be read. "edges" and "matrix" are both delimited text. */
export type Format = typeof FORMATS[number];
/** What a column holds. Each time, or each layer, is one network. */
export type Role = typeof ROLES[number];

/** Options of {@link readNetworks}. Most settle something that a file leaves open. */
export interface ReadOptions extends ControlOptions {
  /** The role of each column in file order, or the header or attribute name of each role. */
  columns?: readonly (Role | "skip")[] | Partial<Record<Role, string>>;
  /** Groups times into bins: a width in the file's units, or a duration such as "20min". */
  bin?: number | string;
  /** Keeps bins without any rows, as empty networks. */
  keepEmpty?: boolean;
  /** By default what the file says, or else what its edges suggest. */
  directed?: boolean;
  /** What NA means: an error (the default), no edge, or an entry that is unknown. */
  missing?: "error" | "absent" | "unobserved";
  /** What a network knows of a node it never mentions: no edges (the default), or nothing. */
  absentNodes?: "isolated" | "unobserved";
  /** Every node, in order. Names the rows of unnamed matrices, and adds isolated nodes. */
  nodes?: readonly (string | number)[];
  /** By default recognised from the content. */
  format?: Format;
  /** Whether the first row of a table holds names. */
  header?: boolean;
  /** What separates cells. " " stands for any run of spaces and tabs. */
  delimiter?: string;
  decimal?: "." | ",";
  /** How to read a date such as 01/02/2024. */
  dates?: "day-first" | "month-first";
  /** Such as "windows-1250", for text that is not Unicode. */
  encoding?: string;
  /** Which arrays of a .mat or .npz file to read. */
  variable?: string | readonly string[];
  /** Which axis of an array counts the networks: T × p × p or p × p × T. */
  stack?: "first" | "last";
}

const isRole = (value: unknown): boolean => ROLES.includes(value as Role);
const isText = (value: unknown): boolean => typeof value === "string";

function isColumns(value: unknown): boolean {
  if (typeof value !== "object" || !value) return false;
  if (!Array.isArray(value)) {
    return Object.entries(value).every(([role, name]) => isRole(role) && isText(name));
  }
  const roles = value.filter((role) => role !== "skip");
  return roles.every(isRole) && new Set(roles).size === roles.length &&
    roles.includes("source") && roles.includes("target");
}

function isEncoding(value: unknown): boolean {
  try {
    return isText(value) && Boolean(new TextDecoder(value as string));
  } catch {
    return false;
  }
}

export const READ_RULES: Rules<ReadOptions> = {
  columns: rule(
    'a list of "source", "target" and any of "weight", "time", "layer" (each once) and "skip", ' +
      "or an object from those roles to names",
    isColumns,
  ),
  bin: rule(
    'a number above 0, or a duration such as "30s", "20min", "1h", "1d", "1w", "1mo" or "1y"',
    (value) => POSITIVE.accepts(value) || (isText(value) && !!parseDuration(value as string)),
  ),
  keepEmpty: BOOLEAN,
  directed: BOOLEAN,
  missing: oneOf("error", "absent", "unobserved"),
  absentNodes: oneOf("isolated", "unobserved"),
  nodes: rule(
    "an array of distinct names",
    (value) => Array.isArray(value) && new Set(value.map(String)).size === value.length,
  ),
  format: oneOf(...FORMATS),
  header: BOOLEAN,
  delimiter: rule("one character", (value) => isText(value) && /^[^"\r\n]$/.test(value as string)),
  decimal: oneOf(".", ","),
  dates: oneOf("day-first", "month-first"),
  encoding: rule('an encoding such as "windows-1250"', isEncoding),
  variable: rule(
    "a name or an array of names",
    (value) => [value].flat().length > 0 && [value].flat().every(isText),
  ),
  stack: oneOf("first", "last"),
  ...CONTROL_RULES,
};
