import { Control, CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import { checkOptions, integerIn, SEED } from "../base/options.ts";
import { seededRandom } from "../base/random.ts";
import { counted, withSummary } from "../base/summary.ts";
import { multiply } from "../base/linalg/products.ts";
import { leadingEigen } from "../base/linalg/subspace.ts";
import { centredGram, compareNetworks } from "../networks/gram.ts";
import { completeWithMean } from "../networks/means.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { ComponentSearch, rowsOf } from "./network_pca_search.ts";

/** Options of {@link networkPca}. */
export interface NetworkPcaOptions extends ControlOptions {
  /** The default is 2. */
  components?: number;
  /** The seed of the starting vectors. The default is 1. */
  seed?: number;
}

/** Component c is the pattern v wᵀ, where v is `loadings[c]` and w is `targetLoadings[c]`. */
export interface NetworkPca {
  /** Entry [t][c] is vᵀ(X_t − mean)w. */
  scores: number[][];
  /** Orthonormal vectors over the nodes, each with its largest entry positive. */
  loadings: number[][];
  /** The same for the targets of edges. Equal to `loadings` if the networks are undirected. */
  targetLoadings: number[][];
  /** Each component's share of the variation between the networks. */
  explained: number[];
}

const RULES = { ...CONTROL_RULES, components: integerIn(1, 1000), seed: SEED };
const TRIAL_STEPS = 10, MOST_STEPS = 500, TOLERANCE = 1e-12;

/**
 * Semi-symmetric tensor PCA (Zhang et al. 2019): the rank-one patterns along which the networks
 * vary most, found one after another. An unobserved entry counts as its mean. Components beyond
 * what the data holds are all zeros.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log((await gc.networkPca(truth.networks)).scores);
 * ```
 */
export async function networkPca(
  nets: Networks,
  options: NetworkPcaOptions = {},
): Promise<NetworkPca> {
  checkNetworks("run network PCA", nets);
  checkOptions("run network PCA", options, RULES);
  const { components = 2 } = options, { count } = nets, p = nets.nodes.length;
  const control = new Control(options), random = seededRandom(options.seed);
  const filled = completeWithMean(nets);
  await compareNetworks(filled, control);
  const gram = centredGram(filled);
  const total = nets.ids.reduce((sum, _, t) => sum + gram[t * count + t], 0);
  const contrasts = rowsOf(
    leadingEigen(
      (block, rows) => multiply(block, gram, rows, count, count),
      count,
      Math.min(count, components + 2),
      random,
    ).vectors,
    count,
  );
  const search = new ComponentSearch(filled);
  while (search.found.length < components) {
    let best = search.nothing;
    // The problem has local optima, so the ordinary principal components each give a start.
    for (const contrast of contrasts) {
      for (const start of search.starts(contrast, random)) {
        const tried = await search.climb(start, TRIAL_STEPS, control);
        if (tried.variation > best.variation) best = tried;
      }
    }
    const real = total > 0 && best.variation > TOLERANCE * total;
    search.found.push(real ? await search.climb(best, MOST_STEPS, control) : search.nothing);
    await control.report("Finding network components", search.found.length / components);
  }
  const found = search.found.sort((a, b) => b.variation - a.variation)
    .map(({ source, target }) => search.score(orient(source), orient(target)));
  return withSummary(
    {
      scores: nets.ids.map((_, t) => found.map(({ scores }) => scores[t])),
      loadings: found.map(({ source }) => [...source]),
      targetLoadings: found.map(({ target }) => [...target]),
      explained: found.map(({ variation }) => variation && variation / total),
    },
    ({ explained }) =>
      `Network PCA of ${counted(count, "network")} on ${counted(p, "node")}, explaining ` +
      explained.map((share) => `${(100 * share).toFixed(1)}%`).join(", "),
  );
}

/** Makes the largest entry positive; of several equally large, the first. */
function orient(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const leader = vector.find((value) => Math.abs(value) >= largest * (1 - 1e-6))!;
  return leader < 0 ? vector.map((value) => -value) : vector;
}
