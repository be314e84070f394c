import { Control, CONTROL_RULES, type ControlOptions } from "../../base/control.ts";
import { canonicalLabels } from "../../base/labels.ts";
import { checkOptions, integerIn, type Rules } from "../../base/options.ts";
import { withSummary } from "../../base/summary.ts";
import { meanNetworks } from "../../networks/means.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { type Clustering, summariseClustering } from "../../convex/tree.ts";

/** The options of every baseline that clusters. */
export interface BaselineOptions extends ControlOptions {
  /** The number of clusters. */
  k: number;
}

/** Checks a baseline's input, given the rules of the options that are its own. */
export function begin<Options extends BaselineOptions>(
  action: string,
  nets: Networks,
  options: Options,
  own: NoInfer<Rules<Omit<Options, keyof BaselineOptions>>>,
): Control {
  checkNetworks(action, nets);
  const rules = { k: integerIn(1, nets.count), ...own, ...CONTROL_RULES } as Rules<Options>;
  checkOptions(action, options, rules, ["k"]);
  return new Control(options);
}

/** The groups, each with the mean of its members as its centroid. */
export function clusteringOf(nets: Networks, groups: ArrayLike<number>): Clustering {
  const labels = canonicalLabels(groups), centroids = meanNetworks(nets, labels);
  return withSummary({ k: centroids.count, labels, centroids }, summariseClustering);
}

/** Describes each network in turn, reporting progress. */
export async function describeEach(
  nets: Networks,
  stage: string,
  control: Control,
  describe: (t: number) => Float64Array,
): Promise<Float64Array[]> {
  const descriptions = [];
  for (let t = 0; t < nets.count; t++) {
    descriptions.push(describe(t));
    await control.report(stage, (t + 1) / nets.count);
  }
  return descriptions;
}
