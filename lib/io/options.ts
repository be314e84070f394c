import { CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import {
  BOOLEAN,
  integerIn,
  oneOf,
  POSITIVE,
  type Rule,
  rule,
  type Rules,
} from "../base/options.ts";
import { type AttributeFilter, SELECTION } from "../networks/attributes.ts";
import { LOOPS } from "../networks/loops.ts";
import { TIME_ZONE } from "../networks/time_zones.ts";
import { SERIES_RULES, type SeriesOptions } from "../networks/series/options.ts";
import { parseDate } from "./cells/dates.ts";
import { parseDuration } from "../base/durations.ts";

export const FORMATS = [
  "edges",
  "matrix",
  "npy",
  "npz",
  "mat",
  "mtx",
  "graphml",
  "gexf",
  "gml",
  "pajek",
  "dl",
  "json",
  "parquet",
] as const;
export const LAYOUTS = ["series", "vectors", "bipartite"] as const;
export const ROLES = [
  "time",
  "layer",
  "source",
  "target",
  "weight",
  "start",
  "end",
  "duration",
  "targetLayer",
] as const;

/** @internal A kind of file that can be read. "edges" and "matrix" are both delimited text. */
export type Format = typeof FORMATS[number];
/** @internal What a table of numbers may hold other than an adjacency matrix, in any kind of file. */
export type Layout = typeof LAYOUTS[number];
/** @internal What a column holds. Each time, or each layer, is one network. */
export type Role = typeof ROLES[number];

/** A table with a row for each subject, network or node: a file, or the rows themselves. */
export type AttributeTable = string | URL | Blob | readonly object[];

/** Options of {@link readNetworks}. Most settle something that a file leaves open. */
export interface ReadOptions extends ControlOptions, SeriesOptions {
  /**
   * The role of each column in file order, or the header or attribute name of each role. The roles
   * are "source", "target", "weight", "time" and others that docs/reading.md lists.
   */
  columns?: readonly (Role | "skip")[] | Partial<Record<Role, string>>;
  /** Groups times into bins: a width in the file's units, or a duration such as "20min". */
  bin?: number | string;
  /** Keeps bins without any rows, as empty networks. */
  keepEmpty?: boolean;
  /**
   * What to do with a first or last bin that a log covers only in part. By default it is left out
   * if it is also quieter than the full bins.
   */
  partialBins?: "keep" | "drop";
  /** By default what the file says, or else what its edges suggest. */
  directed?: boolean;
  /** What NA means: an error (the default), no edge, or an entry that is unknown. */
  missing?: "error" | "absent" | "unobserved";
  /** What a network knows of a node it never mentions: no edges (the default), or nothing. */
  absentNodes?: "isolated" | "unobserved";
  /** Every node, in order. Names the rows of unnamed matrices, and adds isolated nodes. */
  nodes?: readonly (string | number)[];
  /** Whether to keep the diagonal (the default). One with infinite entries is always dropped. */
  loops?: "keep" | "drop";
  /**
   * By default recognised from the content; docs/reading.md lists the values.
   * Three kinds of table must be asked for: "series" has a
   * column for each node's signal, "vectors" has a row for each network, and "bipartite" has one
   * kind of node in its rows and another in its columns.
   */
  format?: Format | Layout;
  /** Swaps the rows and columns of a series, of vectors or of a bipartite matrix. */
  transpose?: boolean;
  /** Which entries of the matrix, row by row, unnamed vectors hold. By default the upper triangle. */
  triangle?: "upper" | "lower" | "both";
  /** The zone of bins, of labels and of dates without an offset, such as "Europe/Paris". */
  timeZone?: string;
  /** The moment from which the times count seconds, such as "2009-10-01". */
  origin?: string | Date;
  /** A time for each network of a stack or a folder, or a file that lists them. */
  times?: readonly (number | string | Date)[] | string | URL;
  /** Whether each file is a recording of its own, or all are parts of one table or stack. */
  files?: "recordings" | "parts";
  /** A table of subjects or networks, which is joined by id. */
  attributes?: AttributeTable;
  /** A table of nodes, which is joined by name, or by position if the nodes have none. */
  nodeAttributes?: AttributeTable;
  /** Keeps only the networks whose attributes have these values. */
  where?: AttributeFilter;
  /** Whether the first row of a table holds names. */
  header?: boolean;
  /** What separates cells. " " stands for any run of spaces and tabs. */
  delimiter?: string;
  /** The decimal mark, which settles a number such as 1,234. */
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

const isFile = (value: unknown): boolean => (isText(value) && value !== "") || value instanceof URL;
const TABLE: Rule = rule(
  "a file or an array of rows",
  (value) => isFile(value) || value instanceof Blob || Array.isArray(value),
);

const SPAN: Rule = rule(
  'a whole number of frames or bins, or a time such as "60s"',
  (value) =>
    integerIn(1).accepts(value) || (isText(value) && !!parseDuration(value as string)) ||
    SERIES_RULES.step.accepts(value),
);

export const READ_RULES: Rules<ReadOptions> = {
  columns: rule(
    "roles in file order, with source and target among them, or a name for each of some roles. " +
      `The roles are ${ROLES.join(", ")}, each at most once, and skip`,
    isColumns,
  ),
  bin: rule(
    'a number above 0, or a duration such as "30s", "20min", "1h", "1d", "1w", "1mo" or "1y"',
    (value) => POSITIVE.accepts(value) || (isText(value) && !!parseDuration(value as string)),
  ),
  keepEmpty: BOOLEAN,
  partialBins: oneOf("keep", "drop"),
  directed: BOOLEAN,
  missing: oneOf("error", "absent", "unobserved"),
  absentNodes: oneOf("isolated", "unobserved"),
  nodes: rule(
    "an array of distinct names",
    (value) => Array.isArray(value) && new Set(value.map(String)).size === value.length,
  ),
  loops: LOOPS,
  format: oneOf(...FORMATS, ...LAYOUTS),
  transpose: BOOLEAN,
  triangle: oneOf("upper", "lower", "both"),
  timeZone: TIME_ZONE,
  origin: rule(
    'a date such as "2009-10-01" or "2009-10-01 08:30"',
    (value) =>
      Number.isFinite(value instanceof Date ? +value : isText(value) && parseDate(value as string)),
  ),
  times: rule("an array or a file", (value) => isFile(value) || Array.isArray(value)),
  files: oneOf("recordings", "parts"),
  attributes: TABLE,
  nodeAttributes: TABLE,
  where: SELECTION,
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
  ...SERIES_RULES,
  // A series has its own rules for these, which `checkReadOptions` applies.
  window: SPAN,
  step: SPAN,
  ...CONTROL_RULES,
};
