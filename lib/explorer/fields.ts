import { BOOLEAN, integerIn, numberIn, oneOf, type Rule, rule, TEXT } from "../core/options.ts";
import { PRESETS } from "./groups.ts";
import { MODES, WEIGHTS } from "./recipes.ts";
import type { Settings } from "./settings.ts";

/** One control of the side panel: a slider, a menu, a switch or a line of text. */
export type Field =
  & { group: "Data" | "Variation" | "Source" | "Method"; label: string }
  & (
    | { kind: "slider"; least: number; most: number; step: number }
    | { kind: "menu"; choices: [string | number, string][] }
    | { kind: "switch" }
    | { kind: "text"; hint: string }
  );

export type FieldName = Exclude<keyof Settings, "groups">;

export const MOST_GROUPS = 6, FEWEST_NETWORKS = 8, MOST_NETWORKS = 1000;
const MOST_ASKED = 12;

const slider = (
  group: Field["group"],
  label: string,
  least: number,
  most: number,
  step = 1,
): Field => (
  { kind: "slider", group, label, least, most, step }
);
const menu = (
  group: Field["group"],
  label: string,
  choices: [string | number, string][],
): Field => (
  { kind: "menu", group, label, choices }
);

export const FIELDS: Record<FieldName, Field> = {
  reading: {
    kind: "text",
    group: "Source",
    label: "Reading options",
    hint: 'bin: "1d", directed: false',
  },
  refit: { kind: "switch", group: "Source", label: "Fit again on this page" },
  mode: menu("Method", "Look for", labelled(MODES)),
  find: menu("Method", "How many", [
    ["auto", "Chosen from the data"],
    ["true", "The true number"],
    ...Array.from({ length: MOST_ASKED }, (_, n): [number, string] => [n + 1, `${n + 1}`]),
  ]),
  adjust: { kind: "switch", group: "Method", label: "Adjust for other variation" },
  weights: menu("Method", "Fusion weights", labelled(WEIGHTS)),
  q: menu("Method", "Schatten norm, q", [
    ["auto", "Not set (the default)"],
    [1, "1 (nuclear)"],
    [1.5, "1.5"],
    [2, "2 (Frobenius)"],
    [4, "4"],
    [Infinity, "∞ (spectral)"],
  ]),
  model: menu("Data", "Model", labelled(PRESETS)),
  signal: slider("Data", "Signal", 0, 1, 0.01),
  p: slider("Data", "Nodes, p", 10, 100),
  count: slider("Data", "Networks, T", FEWEST_NETWORKS, MOST_NETWORKS),
  k: slider("Data", "True groups", 1, MOST_GROUPS),
  visits: slider("Data", "Visits to each state", 1, 20),
  seed: slider("Data", "Seed", 1, 100),
  counts: { kind: "switch", group: "Data", label: "Counts" },
  directed: { kind: "switch", group: "Data", label: "Directed" },
  volume: slider("Variation", "Volume", 0, 1, 0.05),
  activity: slider("Variation", "Node activity", 0, 1, 0.05),
  persistence: slider("Variation", "Persistence", 0, 0.95, 0.05),
  drift: slider("Variation", "Drift", 0, 1, 0.05),
};

/** Accepts just the values that the control can show. */
export function ruleOf(field: Field): Rule {
  if (field.kind === "menu") return oneOf(...field.choices.map(([value]) => value));
  if (field.kind !== "slider") return field.kind === "switch" ? BOOLEAN : TEXT;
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
