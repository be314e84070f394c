// `Networks` as plain data, and back. What comes back is checked where it lies, without a copy.
import { checkOptions } from "../../base/options.ts";
import { describe, type Description as Given, DESCRIPTION_RULES } from "../../networks/describe.ts";
import { type Edges, shareEntries, sortEdges } from "../../networks/edges.ts";
import { checkMagnitude, type NetworkEdges, networksFromEdges } from "../../networks/from_edges.ts";
import { Networks, type NetworksParts, partsOf, type Unobserved } from "../../networks/networks.ts";
import { dropUnobserved } from "../../networks/observed.ts";
import { demand } from "./check.ts";

type Description = Omit<NetworksParts, "edges" | "unobserved">;
type Contents = Pick<NetworksParts, "edges" | "unobserved">;

/** For each field of `Item`, its value in every network. */
type Columns<Item> = { [Field in keyof Item]: Item[Field][] };

export interface PlainNetworks extends Description, Columns<Edges> {
  unobserved?: Columns<Unobserved>;
}

/** The layout of formats 1 and 2. */
export interface ListedNetworks extends Description {
  networks: NetworkEdges[];
}

const NONE = new Int32Array(0);

export function plainNetworks(nets: Networks): PlainNetworks {
  const { edges, unobserved, ...description } = partsOf(nets);
  const unknown = (field: keyof Unobserved): Int32Array[] =>
    unobserved!.map((each) => each?.[field] ?? NONE);
  const given = Object.entries(description).filter(([, value]) => value !== undefined);
  return {
    ...Object.fromEntries(given) as Description,
    sources: edges.map(({ sources }) => sources),
    targets: edges.map(({ targets }) => targets),
    weights: edges.map(({ weights }) => weights),
    ...!nets.complete && {
      unobserved: {
        nodes: unknown("nodes"),
        sources: unknown("sources"),
        targets: unknown("targets"),
      },
    },
  };
}

export function restoreNetworks(plain: PlainNetworks | ListedNetworks): Networks {
  const { ids, dated, notices, nodes, directed, times, timeZone } = plain;
  const { sequences, overlap, attributes, nodeAttributes } = plain;
  const given = {
    nodes,
    directed,
    times,
    timeZone,
    sequences,
    overlap,
    attributes,
    nodeAttributes,
  };
  checkOptions<Given>("build networks", given, DESCRIPTION_RULES, ["nodes", "directed"]);
  const { edges, unobserved } = "networks" in plain
    ? partsOf(networksFromEdges(plain.networks, { nodes, directed }))
    : contentsOf(plain);
  // A selection may hold one network, and so one id, twice.
  demand("ids", ids.length === edges.length);
  return new Networks({
    ...describe(given, edges.length, nodes.length),
    ...{ edges, unobserved, directed, dated: dated === true },
    ...{ ids: ids.map(String), notices: notices!.map(String) },
  });
}

function contentsOf(plain: PlainNetworks): Contents {
  const { sources, targets, weights, nodes, directed } = plain, p = nodes.length;
  const unobserved = plain.unobserved && unobservedOf(plain), edges: Edges[] = [];
  demand("networks", weights.length > 0 && p > 0);
  for (let t = 0; t < weights.length; t++) {
    const stored = { sources: sources[t], targets: targets[t], weights: weights[t] };
    const sorted = checkedEdges(stored, p, directed, edges.at(-1));
    const seen = dropUnobserved(sorted, unobserved?.[t], p);
    const kept = seen.weights.length < sorted.weights.length ? seen : sorted;
    edges.push(kept.sources === edges.at(-1)?.sources ? kept : shareEntries(kept, edges.at(-1)));
  }
  checkMagnitude(edges);
  return { edges, unobserved };
}

function unobservedOf(
  { weights, unobserved, nodes, directed }: PlainNetworks,
): Contents["unobserved"] {
  const lists = weights.map((_, t) => ({
    sources: NONE,
    targets: NONE,
    unobservedNodes: unobserved!.nodes[t],
    unobservedPairs: { sources: unobserved!.sources[t], targets: unobserved!.targets[t] },
  }));
  return partsOf(networksFromEdges(lists, { nodes, directed })).unobserved;
}

/** The same edges, unless they have to be sorted. Index arrays shared with `checked` are sound. */
function checkedEdges(edges: Edges, p: number, directed: boolean, checked?: Edges): Edges {
  const { sources, targets, weights } = edges, { length } = weights;
  let sound = sources instanceof Int32Array && targets instanceof Int32Array &&
    weights instanceof Float64Array && sources.length === length && targets.length === length;
  let sorted = true;
  for (let e = 0; sound && e < length; e++) sound = Number.isFinite(weights[e]);
  if (sources !== checked?.sources || targets !== checked.targets) {
    for (let e = 0, last = -1; sound && e < length; e++) {
      const i = sources[e], j = targets[e];
      sound = i >= 0 && i < p && j >= 0 && j < p;
      sorted &&= i * p + j > last && (directed || i <= j);
      last = i * p + j;
    }
  }
  demand("edges", sound);
  return sorted ? edges : sortEdges(edges, p, directed);
}
