import { adaptiveWeights } from "../analysis/adaptive_weights.ts";
import { quote } from "../base/errors.ts";
import { integerIn, numberIn, oneOf, type Rule } from "../base/options.ts";
import { hybridWeights } from "../convex/weights/hybrid.ts";
import type { FusionWeight } from "../convex/weights/pairs.ts";
import { rbfWeights } from "../convex/weights/rbf.ts";
import { timeWeights } from "../convex/weights/time.ts";
import { uniformWeights } from "../convex/weights/uniform.ts";
import { DIFFERENCE_RULES } from "../inference/differences/differences.ts";
import { READ_RULES } from "../io/options.ts";
import { mergeNodes } from "../networks/merge_nodes.ts";
import type { Networks } from "../networks/networks.ts";
import { binarise, keepActiveNodes, log1p, normalise, symmetrise } from "../networks/transforms.ts";
import type { Command } from "./commands.ts";
import { optionOf } from "./flags.ts";
import type { Request } from "./outcome.ts";
import { optionsOf, type Setting, UsageError } from "./parse.ts";

type Weigh = (nets: Networks, options: { k?: number; seed?: number }) => FusionWeight[];

const WEIGHTS: Record<string, Weigh> = {
  adaptive: (nets, { k, seed }) => adaptiveWeights(nets, { k, seed }),
  rbf: (nets) => rbfWeights(nets),
  uniform: (nets) => uniformWeights(nets),
  time: (nets) => timeWeights(nets),
  hybrid: (nets) => hybridWeights(nets),
};

type Transform = (nets: Networks, value: never, all: { combine?: never }) => Networks;

const TRANSFORMS: Record<string, Transform> = {
  binarise: (nets, threshold) => binarise(nets, { threshold }),
  log1p: (nets) => log1p(nets),
  normalise: (nets, by) => normalise(nets, { by }),
  symmetrise: (nets, by) => symmetrise(nets, { by }),
  activeNodes: (nets, count) => keepActiveNodes(nets, { count }),
  mergeNodes: (nets, by, { combine }) => mergeNodes(nets, { by, combine }),
  combine: (nets) => nets,
};

/** Rules for the flags whose values are not an option's as they stand. */
const OWN_RULES = {
  weights: oneOf(...Object.keys(WEIGHTS)),
  binarise: numberIn(0),
  normalise: oneOf("frobenius", "total", "max"),
  symmetrise: oneOf("mean", "sum", "max"),
  activeNodes: integerIn(1),
  combine: oneOf("sum", "mean"),
  top: DIFFERENCE_RULES.top,
};

/** Refuses bad values at once, rather than after a large file has been read. */
export function checkSettings(command: Command, settings: Setting[]): void {
  const rules: Record<string, Rule> = { ...READ_RULES, ...command.rules, ...OWN_RULES };
  for (const { flag, stage, value } of settings) {
    const rule = stage !== "output" && rules[optionOf(flag)];
    if (!rule || value === undefined || rule.accepts(value)) continue;
    throw new UsageError(`--${flag.name} is ${quote(value)}, but must be ${rule.expected}.`);
  }
  const conflict = conflictIn(command, settings);
  if (conflict) throw new UsageError(conflict);
}

function conflictIn({ name }: Command, settings: Setting[]): string | undefined {
  const has = (wanted: string): boolean => settings.some(({ flag }) => flag.name === wanted);
  if (has("align") && has("weights")) {
    return "--weights would be made before --align matches the nodes. Give one.";
  }
  if (name === "solve" && !has("lambda") && !has("k")) {
    return "Give --k for clusters, --lambda cv for the best estimates, or --lambda with a number.";
  }
  if (name === "compare" && !has("by")) return "Give --by, with the attribute to test.";
  if (name === "assign" && !has("fit")) return "Give --fit, with a result that --save wrote.";
  if (name === "monitor" && !has("state") && !has("baseline")) {
    return "Give --baseline to start a monitor, or --state to go on with one.";
  }
  const saved = has("fit") ? "fit" : name === "monitor" && !has("baseline") && "state";
  const fixed = ["period", "covariates", "geometry", "seed", "false-alarm-every"].find(has);
  if (saved && fixed) return `--${fixed} is fixed by the file of --${saved}. Leave it out.`;
  if (has("combine") && !has("merge-nodes")) return "--combine needs --merge-nodes. Give both.";
  if (has("k") && has("lambda")) return "--k and --lambda both set the penalty. Give one.";
  const ofCut = ["labels", "centroids", "report", "methods"].find(has);
  if (name === "path" && ofCut && !has("k") && !has("lambda")) {
    return `--${ofCut} needs a cut of the path. Give --k or --lambda.`;
  }
  const inferred = ["significance", "differences", "associations"].find(has);
  if (inferred && has("no-inference")) {
    return `--${inferred} and --no-inference disagree. Give one.`;
  }
}

/** Applies the transforms in order, and adds a notice of what they left. */
export function transform(nets: Networks, settings: Setting[]): Networks {
  const steps = settings.filter(({ stage }) => stage === "transform");
  if (steps.length === 0) return nets;
  const all = optionsOf(settings, "transform");
  for (const { flag, value } of steps) nets = TRANSFORMS[optionOf(flag)](nets, value as never, all);
  const typed = steps.map(({ flag: { name }, value }) =>
    value === undefined || value === true ? `--${name}` : `--${name}=${value}`
  );
  nets.notices.push(`Applied ${typed.join(" ")}, which left ${nets}.`);
  return nets;
}

/** The method's options, with the function that makes the fusion weights that a flag names. */
export function methodOf(settings: Setting[]): Pick<Request, "options" | "weights"> {
  const { weights: name, ...options } = optionsOf(settings, "method");
  if (typeof name !== "string") return { options };
  const weights = (nets: Networks): FusionWeight[] => WEIGHTS[name](nets, options);
  return { options: { ...options, weights }, weights: name };
}
