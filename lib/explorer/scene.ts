import { membersOf } from "../core/labels.ts";
import { centroidError } from "../metrics/centroid_error.ts";
import { adjustedRandIndex } from "../metrics/rand.ts";
import type { Simulation } from "../models/simulate.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import { ClusterPath } from "../solver/tree.ts";
import { type Outcome, RIVALS, simulateGroups } from "./compute.ts";
import { lambdaForClusters, LambdaScale } from "./lambda_scale.ts";

/** One method's answer, scored against the truth. */
export interface Answer {
  labels: number[];
  k: number;
  ari: number;
  error: number;
  /** For each true group, the centroid of the cluster that holds most of it. */
  matched: Networks;
}

/** An outcome made ready to show. All that is left to choose is λ, which is quick. */
export class Scene {
  readonly truth: Simulation;
  readonly path: ClusterPath;
  readonly scale: LambdaScale;
  /** The answers of the methods that were told the number of groups. */
  readonly told: Record<keyof Outcome["labels"], Answer>;

  constructor(readonly outcome: Outcome) {
    // The simulation is seeded and quick, so it is repeated here rather than sent from the worker.
    this.truth = simulateGroups(outcome.settings);
    this.path = new ClusterPath(this.truth.networks, outcome.merges, outcome.pathSettings);
    this.scale = new LambdaScale(outcome.merges);
    const told = Object.entries(outcome.labels).map(([name, found]) => [name, this.#score(found)]);
    this.told = Object.fromEntries(told);
  }

  /** A λ at which the path has as many clusters as there are true groups. */
  get trueLambda(): number {
    return lambdaForClusters(this.path.merges, this.truth.labels.length, this.truth.k);
  }

  cut(lambda: number): Answer {
    return this.#score(this.path.labels({ lambda }));
  }

  /** The answers in `told`, under the names that the page shows. */
  get methods(): [method: string, Answer][] {
    const names = Object.keys(RIVALS) as (keyof typeof RIVALS)[];
    return [
      ["cluster()", this.told.cluster],
      ...names.map((name): [string, Answer] => [RIVALS[name].label, this.told[name]]),
    ];
  }

  #score(labels: number[]): Answer {
    const { truth } = this, centroids = meanNetworks(truth.networks, labels);
    const matches = membersOf(truth.labels).map((group) => commonest(group.map((t) => labels[t])));
    return {
      labels,
      k: centroids.count,
      ari: adjustedRandIndex(labels, truth.labels),
      error: centroidError({ labels, centroids }, truth),
      matched: centroids.select(matches),
    };
  }
}

function commonest(labels: number[]): number {
  const sizes = membersOf(labels).map((members) => members.length);
  return sizes.indexOf(Math.max(...sizes));
}
