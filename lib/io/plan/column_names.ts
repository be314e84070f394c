// What the headers of a table mean by convention.
import type { Role } from "../options.ts";
import { parseDuration } from "../../base/durations.ts";

/** Names for the two ends of an edge. They count only as a pair, since "a" alone could be anything. */
export const END_NAMES: string[][] = (
  "source:target source:destination source:dest src:dst src:dest src:tgt src:trg src:target " +
  "from:to fromnode:tonode sourcenode:targetnode sender:receiver sender:recipient ego:alter " +
  "origin:destination origin:dest node1:node2 nodea:nodeb nodei:nodej nodefrom:nodeto " +
  "vertex1:vertex2 id1:id2 actor1:actor2 person1:person2 user1:user2 " +
  "exporter:importer caller:callee tail:head pre:post presynaptic:postsynaptic " +
  "regulator:target seed:target u:v i:j"
).split(" ").map((pair) => pair.split(":"));

/** Names for the other roles, the likeliest first. */
export const NAMES: Partial<Record<Role, string[]>> = {
  time: "time timestamp datetime date t ts unixtime unixts year month week day period wave snapshot"
    .split(" "),
  layer: "layer network graph subject participant sample session".split(" "),
  weight: "weight weights w value count strength frequency freq n correlation synapses".split(" "),
  start: "start onset begin starttime startdate timestart tstart".split(" "),
  end: "end terminus stop finish offset endtime stoptime enddate timeend tend".split(" "),
  duration: ["duration", "dur"].flatMap((name) =>
    ["", ..."ms s sec seconds min mins minutes h hours days".split(" ")].map((unit) => name + unit)
  ),
};

/** Beside a column of subjects, these number the networks of each. */
export const STEP_NAMES = "session visit timepoint window frame epoch trial run".split(" ");

/** What is put before or after a word to name the two ends of an edge. */
const AFFIXES = ("1:2 a:b i:j from:to source:target src:dst pre:post start:end pu:do " +
  "pickup:dropoff origin:dest origin:destination")
  .split(" ")
  .map((pair) => pair.split(":"));
/** Things that an edge has two of, and that are not its nodes. */
const NOT_A_NODE =
  /layer|time|date|day|year|type|class|group|weight|value|lat$|lon$|l[no]g$|^age$|sex|gender|^.?$/;
/** Numbers that identify, sort, place or date an edge, and do not measure it. */
const NOT_A_WEIGHT = new RegExp(
  "(^|[^a-z])(ids?|key|index|idx|row|no|code|type|kind|class|group|label|colou?r|age|sex|lat|lon|" +
    "gender|year|zip|latitude|longitude|" +
    "hour|minute|p|pval|pvalue|unnamed.*)$|^$",
);

/** "From Node ID" and "from_node" are one name, as are "Time (s)" and "time". */
export function simplify(name: string): string {
  return name.toLowerCase().replace(/\([^()]*\)$|[^\p{L}\p{N}]/gu, "").replace(/(?<=..)id$/, "");
}

/** The unit of time that ends a header, as in "Duration (min)", "length_h" or "minutes". */
export function unitOf(name: string): string | undefined {
  const word = name.replace(/(?<=[a-z])(?=[A-Z])/g, " ").match(/[a-z]+/gi)?.at(-1);
  return word && "milliseconds" in (parseDuration(word) ?? {}) ? word : undefined;
}

/** Finds a name as it is spelt, or else whatever its case and punctuation. */
export function findName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.map(simplify).indexOf(simplify(name) || name);
}

/** The pairs among simplified names that are one word for each end, such as "roi1" and "roi2". */
export function pairedNames(names: readonly string[]): { word: string; pair: string[] }[] {
  const known = new Set(names);
  return AFFIXES.flatMap(([first, second]) =>
    names.flatMap((name) => {
      const before = name.startsWith(first), after = name.endsWith(first);
      const word = after ? name.slice(0, -first.length) : name.slice(first.length);
      const other = after ? word + second : second + word;
      // roi1, roi2, roi3, … are the signals or the rows of nodes, and not the ends of edges.
      const counts = first.length === 1 && ["3", "c"].some((third) => known.has(word + third));
      return (before || after) && known.has(other) && !counts
        ? [{ word, pair: [name, other] }]
        : [];
    })
  );
}

/** The only pair of names that could hold the nodes. */
export function pairedEnds(names: readonly string[]): string[] | undefined {
  const pairs = pairedNames(names).filter(({ word }) => !NOT_A_NODE.test(word));
  return pairs.length === 1 ? pairs[0].pair : undefined;
}

export function couldNameWeight(name: string): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase(), simple = simplify(name);
  const otherRoles = [...Object.values({ ...NAMES, weight: [] }).flat(), ...STEP_NAMES];
  return !NOT_A_WEIGHT.test(words) && !otherRoles.includes(simple);
}

/** Whether a header is one that names each row of a table of nodes or of subjects. */
export function isIdName(name: string): boolean {
  return /^(|id|index|name|label|key|node|vertex|roi|region|sub|subj|subject|participant|network)$/
    .test(simplify(name)) || /(^|[\W_])id$/i.test(name) || /[a-z]I[Dd]$/.test(name);
}

/** Whether a header is that of a measure of association, which means nothing once added up. */
export function isCorrelationName(name = ""): boolean {
  return /^(r|z|rho|cor|plv|pli|wpli)$|corr|pearson|spearman|fisher|coherence/.test(simplify(name));
}

export function isTotalName(name: string | undefined): boolean {
  return /^((grand|row|col|column) ?)?(totals?|sums?|all|margins?)$/.test(simplify(name ?? ""));
}
