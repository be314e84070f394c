import {
  checkOptions,
  integerIn,
  numberIn,
  oneOf,
  type Rule,
  rule,
  type Rules,
} from "../core/options.ts";
import { MODELS, WEIGHTS } from "./recipes.ts";

/** What the playground simulates and fits. A change to any of these needs a new path. */
export interface Settings {
  model: keyof typeof MODELS;
  /** The number of nodes. */
  p: number;
  /** The number of networks, T. */
  count: number;
  /** The number of true groups. */
  k: number;
  /** How much the groups differ, from 0 (not at all) to 1. */
  signal: number;
  seed: number;
  q: number;
  weights: keyof typeof WEIGHTS;
}

/** Where the controls start. Without `lambda`, the path is cut at the true number of groups. */
export interface PlaygroundOptions extends Partial<Settings> {
  lambda?: number;
}

/** The paper's simulation. */
export const DEFAULTS: Settings = {
  model: "graphon",
  p: 25,
  count: 20,
  k: 2,
  signal: 1,
  seed: 1,
  q: 1,
  weights: "rbf",
};

/** One slider or menu. */
export type Field =
  & { group: "Data" | "Method"; label: string }
  & ({ least: number; most: number; step: number } | { choices: [string | number, string][] });

export const FIELDS: Record<keyof Settings, Field> = {
  model: { group: "Data", label: "Model", choices: labelled(MODELS) },
  p: { group: "Data", label: "Nodes, p", least: 10, most: 100, step: 1 },
  count: { group: "Data", label: "Networks, T", least: 8, most: 60, step: 1 },
  k: { group: "Data", label: "True groups", least: 2, most: 4, step: 1 },
  signal: { group: "Data", label: "Signal", least: 0, most: 1, step: 0.01 },
  seed: { group: "Data", label: "Seed", least: 1, most: 100, step: 1 },
  q: {
    group: "Method",
    label: "Schatten norm, q",
    choices: [[1, "1 (nuclear)"], [1.5, "1.5"], [2, "2 (Frobenius)"], [4, "4"], [
      Infinity,
      "∞ (spectral)",
    ]],
  },
  weights: { group: "Method", label: "Fusion weights", choices: labelled(WEIGHTS) },
};

/** Refuses options that the controls cannot show, and fills in the rest. */
export function completeOptions(options: PlaygroundOptions): Settings & { lambda?: number } {
  const rules = Object.entries(FIELDS).map(([name, field]) => [name, ruleOf(field)]);
  checkOptions("make the playground", options, {
    ...Object.fromEntries(rules) as Rules<Settings>,
    lambda: numberIn(0),
  });
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

function ruleOf(field: Field): Rule {
  if ("choices" in field) return oneOf(...field.choices.map(([value]) => value));
  const { least, most, step } = field;
  if (step === 1) return integerIn(least, most);
  const { accepts, expected } = numberIn(least, most);
  const onStep = (value: number): boolean =>
    Math.abs(value / step - Math.round(value / step)) < 1e-9;
  return rule(
    `${expected}, in steps of ${step}`,
    (value) => accepts(value) && onStep(value as number),
  );
}

function labelled(recipes: Record<string, { label: string }>): [string, string][] {
  return Object.entries(recipes).map(([name, { label }]) => [name, label]);
}
