import { InputError } from "../base/errors.ts";
import { type Rule, rule } from "../base/options.ts";
import type { Steps } from "../base/steps.ts";
import { combineEdges, type Edges } from "./edges.ts";
import { Networks, partsOf } from "./networks.ts";
import { dropUnobserved, observedTest } from "./observed.ts";

/** A step of your own, for `geometry` or `adjustFor`. It learns from some networks, and applies to any. */
export interface Stage<Learned = unknown> {
  /** Its name in notices and saved results. The default is "custom". */
  name?: string;
  /** Learns what `apply` needs. Return plain data, so that it can be saved with the fit. */
  fit(nets: Networks): Learned;
  /** Gives one network for each of `nets`, in the same order. */
  apply(learned: Learned, nets: Networks): Networks;
}

/** A stage that can be paused, as the built-in ones can. */
export interface Transform<Learned = unknown> {
  name: string;
  fit(nets: Networks): Steps<Learned>;
  apply(learned: Learned, nets: Networks): Steps<Networks>;
}

export const STAGE: Rule = rule("a stage with fit and apply", (value) => {
  const { fit, apply } = Object(value);
  return typeof fit === "function" && typeof apply === "function";
});

/** A user's stage, with what it returns checked. */
export function transformOf(stage: Stage): Transform {
  const { name = "custom" } = stage;
  return {
    name,
    *fit(nets) {
      yield;
      return stage.fit(nets);
    },
    *apply(learned, nets) {
      yield;
      const made = stage.apply(learned, nets);
      if (!(made instanceof Networks) || made.count !== nets.count) {
        throw new InputError(
          `Cannot use the stage "${name}": its apply must return Networks, one for each that it is given.`,
        );
      }
      const { edges, nodes, directed, unobserved, nodeAttributes } = partsOf(made);
      return new Networks({ ...partsOf(nets), edges, nodes, directed, unobserved, nodeAttributes });
    },
  };
}

/** The networks with other edges. What was unobserved stays so. */
export function* mapEdges(
  nets: Networks,
  change: (edges: Edges, t: number) => Edges,
): Steps<Networks> {
  const edges: Edges[] = [];
  for (let t = 0; t < nets.count; t++) {
    edges.push(dropUnobserved(change(nets.edges(t), t), nets.unobserved(t), nets.nodes.length));
    yield;
  }
  return new Networks({ ...partsOf(nets), edges });
}

/** Network t, with the entries that it did not observe taken from `usual`. */
export function filledEdges(nets: Networks, t: number, usual: Edges): Edges {
  const unknown = nets.unobserved(t), p = nets.nodes.length;
  if (!unknown) return nets.edges(t);
  const observed = observedTest(unknown, p);
  const weights = usual.weights.map((w, e) => observed(usual.sources[e], usual.targets[e]) ? 0 : w);
  return combineEdges([nets.edges(t), { ...usual, weights }], [1, 1], p);
}
