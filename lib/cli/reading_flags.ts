import { type Flag, list, number, parsed, text, toggle } from "./flag.ts";
import { asColumns, asDelimiter, asFilter, asNumber, asTimes } from "./values.ts";

/** "framewise_displacement=0.5". */
function asLimits(text: string): Record<string, unknown> | string {
  const lists = asFilter(text);
  if (typeof lists === "string") return text;
  return Object.fromEntries(
    Object.entries(lists).map(([name, list]) => [name, asNumber(list.join())]),
  );
}

/** The flags that set the options of `readNetworks`. */
export const READING: Flag[] = [
  parsed(asColumns)("columns", "ROLES", "as in time,source,target,weight or source=From,target=To"),
  number("bin", "WIDTH", "one network for each span of time, such as 1200, 20min or 1d"),
  toggle("keep-empty", "keep the bins that have no edges"),
  text("partial-bins", "HOW", "keep or drop a first or last bin that is only part filled"),
  text("time-zone", "ZONE", "the zone of days and labels, such as Europe/Paris"),
  text("origin", "DATE", "the moment from which the times count seconds"),
  parsed(asTimes)("times", "A,B,…", "a time for each network, or a file that lists them"),
  text("files", "HOW", "whether the files are separate recordings, or parts of one"),
  toggle("directed", "edges have a direction"),
  { name: "undirected", help: "edges have none", option: "directed", alone: false },
  text("missing", "HOW", "what NA means: error (the default), absent or unobserved"),
  text("absent-nodes", "HOW", "a node a network omits is isolated (the default) or unobserved"),
  list("nodes", "A,B,…", "all the nodes, in order"),
  text("loops", "HOW", "keep (the default) or drop the diagonal"),
  text("attributes", "FILE", "a table of subjects or networks, joined by id"),
  text("node-attributes", "FILE", "a table of nodes, such as an atlas"),
  parsed(asFilter)("where", "A=B,…", "only the networks with these attributes, as in task=rest"),
  text("format", "NAME", "series, vectors or bipartite; others are told from the content"),
  text(
    "measure",
    "NAME",
    "correlation (default), spearman, partial, covariance, phase-locking",
  ),
  number("window", "N", "a sliding window: frames of a series, bins of a log, or a time"),
  number("step", "N", "with --window: how far one window starts after the last"),
  text("taper", "NAME", "for windows: hann or hamming"),
  toggle("fisher", "for a series: take Fisher's z of the correlations"),
  toggle("standardise", "for a series: first scale each signal to variance 1"),
  number("repetition-time", "SECONDS", "for a series: the time from one frame to the next"),
  toggle("detrend", "for a series: remove a straight line from each signal"),
  number("high-pass", "HZ", "for a series: filter out the frequencies below this"),
  number("low-pass", "HZ", "for a series: filter out the frequencies above this"),
  list("confounds", "A,B,…", "for a series: the columns to regress out, as in csf,trans_*"),
  parsed(asLimits)("censor", "A=MAX,…", "for a series: leave out frames above these limits"),
  toggle("transpose", "swap the rows and columns of a series, vectors or bipartite"),
  text("triangle", "WHICH", "what unnamed vectors hold: upper (the default), lower or both"),
  toggle("header", "the first row holds names"),
  { name: "no-header", help: "the first row holds data", option: "header", alone: false },
  parsed(asDelimiter)("delimiter", "CHAR", "what separates cells: a character, tab or space"),
  text("decimal", "MARK", "the decimal mark: . or ,"),
  text("dates", "ORDER", "day-first or month-first"),
  text("encoding", "NAME", "the text encoding, such as windows-1250"),
  list("variable", "A,B,…", "which arrays of a .mat or .npz file to read"),
  text("stack", "AXIS", "which axis of a 3-D array counts networks: first or last"),
];
