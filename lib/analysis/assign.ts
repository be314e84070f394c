import { Control, CONTROL_RULES, type ControlOptions } from "../core/control.ts";
import { InputError } from "../core/errors.ts";
import { membersOf } from "../core/labels.ts";
import { checkOptions } from "../core/options.ts";
import { combineEdges, copiesOf, type Edges, sortEdges } from "../networks/edges.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { observedTest } from "../networks/observed.ts";
import { alignToNearest } from "./align/nearest.ts";
import type { AnalysisResult } from "./results.ts";
import { checkResult } from "./summary.ts";

/** Where new networks belong in a fit. */
export interface Assignment {
  /** The nearest cluster, segment or state of each new network. */
  labels: number[];
  /** Entry [t][c] is the Frobenius distance from new network t to group c, less its mean's noise. */
  distances: number[][];
}

const ACTION = "assign networks";

/**
 * Gives each new network to the nearest group of a fit. Nodes are matched by name, and those that
 * the fit has not seen are ignored. A fit made with `align` matches them by their edges instead.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * const later = gc.simulateClusters([model], { count: 3, seed: 2 }).networks;
 * console.log((await gc.assign(fit, later)).labels); // [0, 0, 0]
 * ```
 */
export async function assign(
  result: AnalysisResult,
  nets: Networks,
  options: ControlOptions = {},
): Promise<Assignment> {
  checkResult(ACTION, result);
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, CONTROL_RULES);
  const { centroids, path: { networks: fitted } } = result, control = new Control(options);
  checkDirection(nets, centroids);
  if (result.settings.align) {
    const fixed = JSON.parse(String(result.settings.fixed ?? "[]"));
    return alignToNearest(nets, centroids, { ...options, fixed });
  }
  const noise = centroidNoise(result), squares: number[][] = [];
  const ruler = new Ruler(nets, centroids, !fitted.complete);
  for (let t = 0; t < nets.count; t++) {
    squares.push(noise.map((part, c) => ruler.squaredDistance(t, c) - part));
    await control.report("Assigning networks", (t + 1) / nets.count);
  }
  return {
    labels: squares.map((row) => row.indexOf(Math.min(...row))),
    distances: squares.map((row) => row.map((square) => Math.sqrt(Math.max(square, 0)))),
  };
}

/** A small group's mean is noisier, which would put it farther from every new network. */
function centroidNoise({ labels, centroids, ranks, k, path }: AnalysisResult): number[] {
  const ruler = new Ruler(path.networks, centroids, false), groups = membersOf(labels);
  const within = groups.map((members, c) =>
    members.reduce((sum, t) => sum + ruler.squaredDistance(t, c), 0)
  );
  const pooled = within.reduce((a, b) => a + b) / Math.max(labels.length - k, 1);
  return groups.map(({ length }, c) => {
    if (ranks && ranks[c] < centroids.nodes.length) return 0;
    return length > 1 ? within[c] / (length - 1) / length : pooled;
  });
}

/** Measures networks against centroids that may list other nodes, or the same in another order. */
class Ruler {
  /** Each node's place among the centroids' nodes, and the reverse; −1 where it has none. */
  readonly #places: number[];
  readonly #origins: number[];

  /** A node that the networks do not list is isolated, unless `unlistedAreUnknown`. */
  constructor(
    readonly nets: Networks,
    readonly centroids: Networks,
    readonly unlistedAreUnknown: boolean,
  ) {
    this.#places = placesIn(centroids.nodes, nets.nodes);
    this.#origins = placesIn(nets.nodes, centroids.nodes);
    if (this.#places.some((place) => place >= 0)) return;
    throw new InputError(
      `Cannot ${ACTION}: they share no node with the fit. Give their nodes the same names.`,
    );
  }

  /** Over the entries that network t observed, scaled up to the whole matrix. */
  squaredDistance(t: number, c: number): number {
    const { nets: { directed, nodes }, centroids } = this, p = centroids.nodes.length;
    const unknown = this.nets.unobserved(t), observed = observedTest(unknown, nodes.length);
    const absent = new Set(unknown?.nodes), origins = this.#origins;
    const present = origins.map((node) => node < 0 ? !this.unlistedAreUnknown : !absent.has(node));
    const gap = combineEdges([this.#renumbered(t), centroids.edges(c)], [1, -1], p);
    const total = gap.weights.reduce((sum, weight, e) => {
      const i = gap.sources[e], j = gap.targets[e], a = origins[i], b = origins[j];
      const listed = a < 0 || b < 0 || (directed || a <= b ? observed(a, b) : observed(b, a));
      return present[i] && present[j] && listed
        ? sum + copiesOf(directed, i, j) * weight * weight
        : sum;
    }, 0);
    const entries = present.filter(Boolean).length ** 2 -
      (directed ? 1 : 2) * (unknown?.sources.length ?? 0);
    return total * p * p / Math.max(entries, 1);
  }

  #renumbered(t: number): Edges {
    const { sources, targets, weights } = this.nets.edges(t), places = this.#places;
    const known = (e: number): boolean => places[sources[e]] >= 0 && places[targets[e]] >= 0;
    const move = (node: number): number => Math.max(places[node], 0);
    const list = {
      sources: sources.map(move),
      targets: targets.map(move),
      weights: weights.map((weight, e) => known(e) ? weight : 0),
    };
    return sortEdges(list, this.centroids.nodes.length, this.nets.directed);
  }
}

function placesIn(list: string[], names: string[]): number[] {
  const places = new Map(list.map((name, place) => [name, place]));
  return names.map((name) => places.get(name) ?? -1);
}

function checkDirection({ directed }: Networks, centroids: Networks): void {
  if (directed === centroids.directed) return;
  const fault = directed
    ? "directed, but the fit is not. Symmetrise them first"
    : "undirected, but the fit is directed. Make them with directed: true";
  throw new InputError(`Cannot ${ACTION}: they are ${fault}.`);
}
