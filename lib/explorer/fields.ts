import { BOOLEAN, integerIn, numberIn, oneOf, type Rule, rule, TEXT } from "../base/options.ts";
import { PRESETS } from "./groups.ts";
import { MODES, WEIGHTS } from "./recipes.ts";
import type { Settings } from "./settings.ts";

/** One control: a slider, a menu, a switch or a line of text. */
export type Field =
  & {
    group: "Data" | "Variation" | "Source" | "Reading" | "Method";
    label: string;
    /** The option of the library that takes its value, if one does as it stands. */
    option?: string;
  }
  & (
    | { kind: "slider"; least: number; most: number; step: number }
    | { kind: "menu"; choices: [string | number | boolean, string][] }
    | { kind: "switch" }
    | { kind: "text"; hint: string; parse?(text: string): unknown }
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
  choices: [string | number | boolean, string][],
  option?: string,
): Field => (
  { kind: "menu", group, label, choices, option }
);
const text = (
  group: Field["group"],
  label: string,
  hint: string,
  option?: string,
  parse?: (text: string) => unknown,
): Field => (
  { kind: "text", group, label, hint, option, parse }
);

const asNumber = (text: string) => Number.isNaN(Number(text)) ? text : Number(text);
const asList = (text: string) => text.split(",").map((item) => item.trim());
const asPeriods = (text: string) =>
  text.includes(",") ? asList(text).map(asNumber) : asNumber(text);
/** The roles in file order, or each role with the name of its column. */
const asRoles = (text: string) =>
  text.includes("=")
    ? Object.fromEntries(asList(text).map((pair) => pair.split(/\s*=\s*/)))
    : asList(text);
const FROM_THE_FILE: [string, string] = ["auto", "Told from the file"];

export const FIELDS: Record<FieldName, Field> = {
  columns: text("Reading", "Column roles", "source=from, target=to", "columns", asRoles),
  bin: text("Reading", "Time bin", "20min", "bin", asNumber),
  origin: text("Reading", "Times count seconds from", "2009-10-01", "origin"),
  timeZone: text("Reading", "Time zone", "Europe/Paris", "timeZone"),
  keepEmpty: { kind: "switch", group: "Reading", label: "Keep empty bins", option: "keepEmpty" },
  direction: menu(
    "Reading",
    "Edges",
    [FROM_THE_FILE, [true, "Directed"], [false, "Undirected"]],
    "directed",
  ),
  format: menu("Reading", "Each table holds", [
    FROM_THE_FILE,
    ["edges", "An edge in each row"],
    ["matrix", "An adjacency matrix"],
    ["series", "A signal in each column"],
    ["vectors", "A network in each row"],
    ["bipartite", "A bipartite matrix"],
  ], "format"),
  window: text("Reading", "Window, in frames or bins", "30", "window", asNumber),
  header: menu("Reading", "First row", [FROM_THE_FILE, [true, "Names"], [false, "Data"]], "header"),
  missing: menu("Reading", "NA means", [["error", "A mistake"], ["absent", "No edge"], [
    "unobserved",
    "Not observed",
  ]], "missing"),
  absentNodes: menu("Reading", "A node left out", [["auto", "Not set"], [
    "isolated",
    "Has no edges",
  ], ["unobserved", "Was not observed"]], "absentNodes"),
  reading: text("Reading", "Other options", 'delimiter: ";"'),
  refit: { kind: "switch", group: "Source", label: "Fit again on this page" },
  mode: menu("Method", "Look for", labelled(MODES)),
  find: menu("Method", "How many", [
    ["auto", "Chosen from the data"],
    ["true", "The true number"],
    ...Array.from({ length: MOST_ASKED }, (_, n): [number, string] => [n + 1, `${n + 1}`]),
  ]),
  adjust: { kind: "switch", group: "Method", label: "Adjust for other variation" },
  period: text("Method", "Cycle to look past", "7 or 1w", "period", asPeriods),
  covariates: text("Method", "Attributes to look past", "site, age", "covariates", asList),
  geometry: menu("Method", "Compare networks as", [
    ["auto", "Chosen from the data"],
    ["hellinger", "Amounts (Hellinger)"],
    ["tangent", "Correlations (tangent)"],
    ["ranks", "Ranks"],
    ["euclidean", "They are (Euclidean)"],
  ], "geometry"),
  weights: menu("Method", "Fusion weights", labelled(WEIGHTS)),
  q: menu("Method", "Schatten norm, q", [
    ["auto", "Not set (the default)"],
    [1, "1 (nuclear)"],
    [1.5, "1.5"],
    [2, "2 (Frobenius)"],
    [4, "4"],
    [Infinity, "∞ (spectral)"],
  ], "q"),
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

export function namesIn(group: Field["group"]): FieldName[] {
  return (Object.keys(FIELDS) as FieldName[]).filter((name) => FIELDS[name].group === group);
}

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
