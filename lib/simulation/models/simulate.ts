import { InputError } from "../../base/errors.ts";
import { checkOptions, checkValue, integerIn, rule } from "../../base/options.ts";
import { counted, INSPECT } from "../../base/summary.ts";
import { denseToEdges, type Edges } from "../../networks/edges.ts";
import { networksFromEdges } from "../../networks/from_edges.ts";
import { centroidNetworks } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { MODEL, type Model } from "./model.ts";
import { drawSeries, SIMULATION_RULES, type SimulationOptions } from "./variation.ts";

const MOST_DENSE_NODES = 10_000;

/** Simulated networks, with the truth behind them. */
export class Simulation {
  /** The number of models. */
  readonly k: number;
  /** The index of each network whose label differs from the one before it. */
  readonly changepoints: number[];
  #centroids?: Networks;

  /** Made by `simulate` and its kin. */
  constructor(
    /** The networks that were drawn. */
    readonly networks: Networks,
    /** The index of the model that each network was drawn from. */
    readonly labels: number[],
    /** The models, in the order given. */
    readonly models: readonly Model[],
  ) {
    this.k = models.length;
    this.changepoints = labels.flatMap((label, t) => t > 0 && label !== labels[t - 1] ? [t] : []);
  }

  /** The mean network of each model. These are dense, so they are made only when asked for. */
  get centroids(): Networks {
    return this.#centroids ??= centroidNetworks(this.networks, this.models.map(expectedEdges));
  }

  /** @ignore */
  [INSPECT](): string {
    return `Simulation of ${this.networks}, from ${counted(this.k, "model")}`;
  }
}

/**
 * Draws network t from `models[labels[t]]`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const models = [model, gc.permutedModel(model)];
 * console.log(gc.simulate(models, [0, 0, 1, 1, 0]).changepoints); // [2, 4]
 * ```
 */
export function simulate(
  models: readonly Model[],
  labels: readonly number[],
  options: SimulationOptions = {},
): Simulation {
  checkModels(models);
  checkOptions("simulate", options, SIMULATION_RULES);
  const { accepts } = integerIn(0, models.length - 1);
  const labelRule = rule(
    `an array of at least one whole number from 0 to ${models.length - 1}`,
    (value) => Array.isArray(value) && value.length > 0 && value.every(accepts),
  );
  checkValue("simulate", "labels", labels, labelRule);
  const { p, directed } = models[0], nodes = Array.from({ length: p }, (_, node) => node);
  const draws = drawSeries(labels.map((label) => models[label]), options);
  return new Simulation(networksFromEdges(draws, { nodes, directed }), [...labels], [...models]);
}

/** Refuses anything but a list of models on one set of nodes. */
export function checkModels(models: readonly Model[]): void {
  if (!Array.isArray(models) || models.length === 0) {
    throw new InputError("Cannot simulate: give an array of at least one model.");
  }
  models.forEach((model, n) => {
    checkValue("simulate", `model ${n}`, model, MODEL);
    if (model.p === models[0].p && model.directed === models[0].directed) return;
    throw new InputError(
      `Cannot simulate: models 0 and ${n} differ in p or directed. Give all models the same.`,
    );
  });
}

function expectedEdges(model: Model): Edges {
  const { p, directed } = model;
  if (p > MOST_DENSE_NODES) {
    throw new InputError(
      `Cannot make the true centroids on ${counted(p, "node")}: the limit is ` +
        `${MOST_DENSE_NODES}. Use models[label].expected(i, j), which holds no matrix.`,
    );
  }
  const means = new Float64Array(p * p).map((_, e) => model.expected(Math.floor(e / p), e % p));
  return denseToEdges(means, p, directed);
}
