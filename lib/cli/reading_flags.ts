import { type Flag, list, number, parsed, text, toggle } from "./flag.ts";
import { asColumns, asDelimiter } from "./values.ts";

/** The flags that set the options of `readNetworks`. */
export const READING: Flag[] = [
  parsed(asColumns)("columns", "ROLES", "as in time,source,target,weight or source=From,target=To"),
  number("bin", "WIDTH", "one network for each span of time, such as 1200, 20min or 1d"),
  toggle("keep-empty", "keep the bins that have no edges"),
  toggle("directed", "edges have a direction"),
  { name: "undirected", help: "edges have none", option: "directed", alone: false },
  text("missing", "HOW", "what NA means: error (the default), absent or unobserved"),
  text("absent-nodes", "HOW", "a node a network omits is isolated (the default) or unobserved"),
  list("nodes", "A,B,…", "all the nodes, in order"),
  text("format", "NAME", "the format, if the content does not tell"),
  toggle("header", "the first row holds names"),
  { name: "no-header", help: "the first row holds data", option: "header", alone: false },
  parsed(asDelimiter)("delimiter", "CHAR", "what separates cells: a character, tab or space"),
  text("decimal", "MARK", "the decimal mark: . or ,"),
  text("dates", "ORDER", "day-first or month-first"),
  text("encoding", "NAME", "the text encoding, such as windows-1250"),
  list("variable", "A,B,…", "which arrays of a .mat or .npz file to read"),
  text("stack", "AXIS", "which axis of a 3-D array counts networks: first or last"),
];
