import { type Flag, list, number, parsed, text, toggle } from "./flag.ts";
import { READING } from "./reading_flags.ts";
import { asList } from "./values.ts";

export type { Flag };

const METHOD: Flag[] = [
  text("by", "NAME", "the attribute to test: a category or a number"),
  list("covariates", "A,B,…", "attributes to look past, such as site,age"),
  number("permutations", "N", "how many permutations to draw (default: 4999)"),
  number("threshold", "X", "the |t| or F above which edges form subnetworks"),
  text("fit", "FILE", "a result that --save wrote"),
  number("level", "P", "the corrected p-value that counts as unusual (default: 0.05)"),
  {
    ...number("baseline", "N", "start a monitor from the networks, or from the first N"),
    alone: Infinity,
  },
  number("false-alarm-every", "N", "networks between false alarms, at least (default: 1000)"),
  number("k", "N", "how many clusters or states (an analysis can choose it)"),
  number("max-k", "N", "the most to consider when choosing"),
  number("count", "N", "how many changepoints (default: chosen from the data)"),
  number("max-count", "N", "the most to consider when choosing"),
  number("min-length", "N", "the fewest networks in a segment"),
  parsed((names) => names === "none" ? [] : asList(names))(
    "adjust-for",
    "A,B,…",
    "volume, activity, persistence, recordings, drift or none (default: auto)",
  ),
  text("geometry", "NAME", "hellinger, tangent, ranks or euclidean (default: by the weights)"),
  parsed((periods) => asList(periods).map((period) => Number(period) || period))(
    "period",
    "P,…",
    "cycles to look past, in networks or as durations such as 1d,1w",
  ),
  number("lambda", "X", "the penalty λ. In solve, cv chooses it by held-out edges"),
  number("nuclear", "X", "a penalty on each centroid's nuclear norm, which lowers its rank; or cv"),
  toggle("plain", "the paper's method: fixed weights and a level cut of the path"),
  text("weights", "NAME", "fusion weights: adaptive, rbf, uniform, time or hybrid"),
  number("q", "Q", "the Schatten norm, from 1 (the default) to inf; 2 is fastest"),
  {
    ...parsed((nodes) => ({ fixed: asList(nodes) }))(
      "align",
      "NODES",
      "match nodes across networks, except the NODES known to correspond",
    ),
    alone: true,
  },
  text("refit", "HOW", "centroids: mean (the default) or denoised"),
  number("rank", "R", "solve in R dimensions of node space: faster, and approximate"),
  text("method", "NAME", "the path: grasscarp (the default) or exact"),
  number("step", "X", "how finely the path steps through λ"),
  number("tolerance", "X", "the relative duality gap that counts as solved"),
  number("max-iterations", "N", "the most iterations of the solver (default: 5000)"),
  number("seed", "N", "the seed of everything random (default: 1)"),
  number("threads", "N", "how many threads to use"),
  number("memory-limit", "GIB", "refuse a problem that needs more memory (default: 8)"),
];

const INFERENCE: Flag[] = [
  toggle("no-inference", "skip the test of the groups, their differences and their attributes"),
  toggle("stability", "resample, to see how firmly each network is placed"),
  text("blocks", "NAME", "the node attribute whose blocks are compared"),
  number("top", "N", "how many differing nodes and edges to list (default: 20), or inf"),
  text("subject", "NAME", "the attribute that says whose each network is"),
  list("categories", "A,B,…", "attributes whose numbers are codes for categories"),
];

const TRANSFORMS: Flag[] = [
  {
    ...number("binarise", "X", "1 for each weight of size above X (default: 0)"),
    alone: undefined,
  },
  toggle("log1p", "take log(1 + weight)"),
  { ...text("normalise", "BY", "scale each network: frobenius, total or max"), alone: undefined },
  { ...text("symmetrise", "BY", "join the two directions: mean, sum or max"), alone: undefined },
  number("active-nodes", "N", "keep the N most active nodes"),
  text("merge-nodes", "NAME", "one node for each value of this node attribute"),
  text("combine", "HOW", "with --merge-nodes: sum (for amounts) or mean (for similarities)"),
];

const OUTPUT: Flag[] = [
  toggle("json", "print JSON, for programs"),
  text("labels", "FILE", "write each network's label (.csv or .npy)"),
  text("centroids", "FILE", "write the centroids (.csv, .graphml or .npy)"),
  text("estimates", "FILE", "write each network's estimate (.csv, .graphml or .npy)"),
  text("save", "FILE", "write the whole result, for loadResult (.zip, .json or .json.gz)"),
  text("state", "FILE", "the monitor to go on with, and to write back (.zip, .json or .json.gz)"),
  text("report", "FILE", "write a page of charts (.html)"),
  text("rows", "FILE", "write a row for each network, with what was found (.csv)"),
  text("significance", "FILE", "write the p-values (.csv)"),
  text("differences", "FILE", "write the blocks, nodes and edges that differ (.csv)"),
  text("associations", "FILE", "write the test of each attribute (.csv)"),
  text("changes", "FILE", "write each change, with its interval (.csv)"),
  text("occupancy", "FILE", "write each subject's time in each state (.csv)"),
  text("transitions", "FILE", "write each subject's transitions (.csv)"),
  text("methods", "FILE", "write a paragraph for a methods section (.txt or .md)"),
  toggle("quiet", "print only the result and errors"),
  toggle("help", "print this help"),
  toggle("version", "print the version"),
];

/** Every flag, by the stage that it steers. */
export const FLAGS = {
  method: METHOD,
  inference: INFERENCE,
  read: READING,
  transform: TRANSFORMS,
  output: OUTPUT,
};

export type Stage = keyof typeof FLAGS;

export function optionOf({ name, option }: Flag): string {
  return option ?? name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

/** Whether the flag is whole without a value. */
export function standsAlone(flag: Flag): boolean {
  return "alone" in flag;
}
