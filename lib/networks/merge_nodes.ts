import { InputError, quote } from "../base/errors.ts";
import { membersOf } from "../base/labels.ts";
import { checkOptions, oneOf, rule, type Rules } from "../base/options.ts";
import { abridged, counted } from "../base/summary.ts";
import { attributeNames, type Attributes } from "./attributes.ts";
import { type Edges, sortEdges } from "./edges.ts";
import { checkNetworks, Networks, partsOf, type Unobserved } from "./networks.ts";

/** Options of {@link mergeNodes}. */
export interface MergeOptions {
  /** A node attribute's name, or a group for each node. Nodes without a group are left out. */
  by: string | readonly (string | number | null)[];
  /**
   * Whether a merged edge is the sum of its edges, or their mean over all pairs of nodes. By default
   * amounts are summed, and similarities, such as correlations, are averaged.
   */
  combine?: "sum" | "mean";
}

const ACTION = "merge nodes";

const RULES: Rules<MergeOptions> = {
  by: rule(
    "a node attribute's name, or a list with a group for each node",
    (value) => typeof value === "string" || Array.isArray(value),
  ),
  combine: oneOf("sum", "mean"),
};

/**
 * Makes one node of each group of nodes, such as a class, a department or a brain system. The edges
 * within a group become its loop. Unobserved pairs are taken to be like the observed ones.
 *
 * @example
 * ```ts
 * import { mergeNodes, networks } from "@grasscarp/grasscarp";
 *
 * const nodeAttributes = [{ class: "1A" }, { class: "1A" }, { class: "1B" }];
 * const nets = networks([[[0, 9, 1], [9, 0, 2], [1, 2, 0]]], { nodeAttributes });
 * console.log(mergeNodes(nets, { by: "class" }).matrix(0).to2DArray()); // [[9, 3], [3, 0]]
 * ```
 */
export function mergeNodes(nets: Networks, options: MergeOptions): Networks {
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options ?? {}, RULES, ["by"]);
  const names = groupNames(nets, options.by),
    { combine = holdsSimilarities(nets) ? "mean" : "sum" } = options;
  const nodes = [...new Set(names)].filter((name) => name !== null)
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  if (nodes.length < 2) refuse(`that leaves ${counted(nodes.length, "group")}. Give two or more.`);
  const codeOf = new Map(nodes.map((name, code) => [name, code]));
  const codes = Int32Array.from(names, (name) => codeOf.get(name!) ?? -1);
  const [homeless, ...groups] = membersOf(codes.map((code) => code + 1));
  const merged = nets.ids.map((_, t) =>
    mergeOne(nets, t, { codes, sizes: groups.map(({ length }) => length), combine })
  );
  return new Networks({
    ...partsOf(nets),
    nodes,
    edges: merged.map(({ edges }) => edges),
    unobserved: merged.map(({ unobserved }) => unobserved),
    nodeAttributes: nets.nodeAttributes && sharedAttributes(nets.nodeAttributes, groups),
    notices: [
      ...nets.notices,
      `Merged ${
        counted(names.length - homeless.length, "node")
      } into ${nodes.length}, with the ${combine} of their edges` +
      `${homeless.length ? `, and left out ${homeless.length} without a group` : ""}.` +
      (options.combine
        ? ""
        : ` For the other, pass combine: "${combine === "sum" ? "mean" : "sum"}".`),
    ],
  });
}

function groupNames(
  { nodes, nodeAttributes = [] }: Networks,
  by: MergeOptions["by"],
): (string | null)[] {
  const known = attributeNames(nodeAttributes);
  if (typeof by === "string" && !known.includes(by)) {
    const cure = known.length > 0
      ? `There are ${abridged(known.map(quote))}.`
      : 'Read the networks with nodeAttributes: "atlas.tsv".';
    refuse(`there is no node attribute ${quote(by)}. ${cure}`);
  }
  const values = typeof by === "string"
    ? nodeAttributes.map((row) => Object.hasOwn(row, by) ? row[by] : null)
    : by;
  if (values.length !== nodes.length) {
    refuse(
      `by has ${values.length} groups, for ${counted(nodes.length, "node")}. Give one for each.`,
    );
  }
  return Array.from(values, (value) => value == null || Number.isNaN(value) ? null : String(value));
}

/** Amounts are never negative. Similarities are, or else they are fractions of 1. */
function holdsSimilarities(nets: Networks): boolean {
  const some = (test: (weight: number) => boolean) =>
    nets.ids.some((_, t) => nets.edges(t).weights.some(test));
  return some((weight) => weight < 0) ||
    !some((weight) => weight > 1) && some((weight) => weight < 1);
}

interface Merging {
  /** The group of each node, or −1. */
  codes: Int32Array;
  sizes: number[];
  combine: "sum" | "mean";
}

function mergeOne(
  nets: Networks,
  t: number,
  { codes, sizes, combine }: Merging,
): { edges: Edges; unobserved?: Unobserved } {
  const { directed } = nets,
    k = sizes.length,
    unknown = nets.unobserved(t),
    absent = new Set(unknown?.nodes);
  // A node's loop is an amount within its group, but no similarity between two members.
  const counts = (i: number, j: number) =>
    codes[i] >= 0 && codes[j] >= 0 && (i !== j || combine === "sum");
  const gather = ({ sources, targets, weights }: Edges, keep: typeof counts): Edges =>
    sortEdges(
      {
        sources: sources.map((i) => Math.max(codes[i], 0)),
        targets: targets.map((j) => Math.max(codes[j], 0)),
        weights: weights.map((weight, e) => keep(sources[e], targets[e]) ? weight : 0),
      },
      k,
      directed,
    );
  const pairs = (among: number[], a: number, b: number) =>
    a !== b ? among[a] * among[b] : among[a] * (among[a] - 1) / (directed ? 1 : 2);

  const present = [...sizes], holes = new Map<number, number>();
  for (const node of absent) if (codes[node] >= 0) present[codes[node]]--;
  if (unknown) {
    const ones = { ...unknown, weights: new Float64Array(unknown.sources.length).fill(1) };
    const { sources, targets, weights } = gather(
      ones,
      (i, j) => counts(i, j) && i !== j && !absent.has(i) && !absent.has(j),
    );
    weights.forEach((count, e) => holes.set(sources[e] * k + targets[e], count));
  }
  const observed = (a: number, b: number) => pairs(present, a, b) - (holes.get(a * k + b) ?? 0);
  const isUnknown = (a: number, b: number) => observed(a, b) === 0 && pairs(sizes, a, b) > 0;

  const sums = gather(nets.edges(t), counts);
  const weights = sums.weights.map((sum, e) => {
    const a = sums.sources[e], b = sums.targets[e], all = pairs(sizes, a, b), seen = observed(a, b);
    if (isUnknown(a, b)) return 0;
    return combine === "mean" ? sum / seen : seen < all ? sum * all / seen : sum;
  });
  if (!weights.every(Number.isFinite)) refuse("a sum is too large. Rescale the weights first.");
  const nodes = Int32Array.from(sizes.keys()).filter((a) => present[a] === 0);
  const gaps = Float64Array.from(new Set([...holes.keys(), ...sizes.map((_, a) => a * k + a)]))
    .sort()
    .filter((key) => present[key % k] > 0 && isUnknown(Math.floor(key / k), key % k));
  return {
    edges: sortEdges({ ...sums, weights }, k, directed),
    unobserved: nodes.length + gaps.length === 0 ? undefined : {
      nodes,
      sources: Int32Array.from(gaps, (key) => Math.floor(key / k)),
      targets: Int32Array.from(gaps, (key) => key % k),
    },
  };
}

/** The attributes on which the members of every group agree. */
function sharedAttributes(rows: Attributes[], groups: number[][]): Attributes[] {
  const shared = attributeNames(rows).filter((name) =>
    groups.every((group) => group.every((node) => rows[node][name] === rows[group[0]][name]))
  );
  return groups.map(([node]) =>
    Object.fromEntries(shared.map((name) => [name, rows[node][name] ?? null]))
  );
}

function refuse(reason: string): never {
  throw new InputError(`Cannot ${ACTION}: ${reason}`);
}
