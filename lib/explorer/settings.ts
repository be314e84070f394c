import type { GeometryName } from "../analysis/mod.ts";
import { InputError } from "../base/errors.ts";
import {
  checkOptions,
  checkValue,
  integerIn,
  numberIn,
  rule,
  type Rules,
} from "../base/options.ts";
import { type Field, FIELDS, MOST_GROUPS, namesIn, ruleOf } from "./fields.ts";
import { apportion, type Group, modelOf, PRESETS, totalsOf } from "./groups.ts";
import type { Mode, WEIGHTS } from "./recipes.ts";

/** What the playground simulates and fits. A change to any of these needs a new fit. */
export interface Settings {
  /** The ready-made groups, which `groups` replaces. */
  model: keyof typeof PRESETS;
  /** How much the ready-made groups differ, from 0 (not at all) to 1. */
  signal: number;
  /** Each group's own model and size. These also fix `count` and `k`. */
  groups?: Group[];
  /** The number of nodes. */
  p: number;
  /** The number of networks, T. */
  count: number;
  /** The number of true groups. */
  k: number;
  /** How often each state comes round. */
  visits: number;
  seed: number;
  /** Whether edges are counts, rather than present or absent. */
  counts: boolean;
  directed: boolean;
  volume: number;
  activity: number;
  persistence: number;
  drift: number;
  /** How to read dropped files. Each stands for an option of `readNetworks`, as typed. */
  columns: string;
  header: "auto" | boolean;
  format: string;
  direction: "auto" | boolean;
  bin: string;
  origin: string;
  timeZone: string;
  keepEmpty: boolean;
  window: string;
  missing: string;
  absentNodes: string;
  /** Any other options of `readNetworks`, as text. */
  reading: string;
  /** Whether a fit that came with the page is replaced by one under these settings. */
  refit: boolean;
  mode: Mode;
  /** How many groups to ask for, or how many changes. */
  find: "auto" | "true" | number;
  /** Whether the analysis may adjust for volume, activity, persistence and drift. */
  adjust: boolean;
  /** A cycle to look past, as typed: a number of networks, a duration, or several with commas between. */
  period: string;
  /** The attributes to look past, with commas between. */
  covariates: string;
  geometry: "auto" | GeometryName;
  /** Setting it traces the path on the networks, which is far slower than on their scores. */
  q: "auto" | number;
  weights: keyof typeof WEIGHTS;
}

/** What is shown of a fit. Without `lambda` or `level`, that is its own answer. */
export interface View {
  /** Cuts the path at this penalty. */
  lambda?: number;
  /** The number of groups of one of `fit.levels`. */
  level?: number;
  /** The index of the network to show. */
  network?: number;
  /** The label of the group to show. */
  group?: number;
  /** The grouping in which `group` was selected, if that is not the one on show. */
  groupOf?: Pick<View, "lambda" | "level">;
}

/** Where the controls start. */
export interface PlaygroundOptions extends Partial<Settings>, View {}

/** The paper's simulation, under the library's defaults. */
export const DEFAULTS: Settings = {
  model: "graphon",
  signal: 1,
  p: 25,
  count: 20,
  k: 2,
  visits: 3,
  seed: 1,
  counts: false,
  directed: false,
  volume: 0,
  activity: 0,
  persistence: 0,
  drift: 0,
  columns: "",
  header: "auto",
  format: "auto",
  direction: "auto",
  bin: "",
  origin: "",
  timeZone: "",
  keepEmpty: false,
  window: "",
  missing: "error",
  absentNodes: "auto",
  reading: "",
  refit: false,
  mode: "clusters",
  find: "auto",
  adjust: true,
  period: "",
  covariates: "",
  geometry: "auto",
  q: "auto",
  weights: "adaptive",
};

const ACTION = "make the playground";
const RULES = {
  ...Object.fromEntries(Object.entries(FIELDS).map(([name, field]) => [name, ruleOf(field)])),
  groups: rule(
    `an array of 1 to ${MOST_GROUPS} groups`,
    (value) => Array.isArray(value) && integerIn(1, MOST_GROUPS).accepts(value.length),
  ),
  lambda: numberIn(0),
  level: integerIn(1),
  network: integerIn(0),
  group: integerIn(0),
  groupOf: rule(
    "{ lambda } or { level }",
    (value) =>
      value instanceof Object &&
      Object.values(value).every((at) => at === undefined || numberIn(0).accepts(at)),
  ),
} as Rules<PlaygroundOptions>;

/** Refuses options that the controls cannot show, and fills in the rest. */
export function completeOptions(options: PlaygroundOptions): Settings & View {
  checkOptions(ACTION, options, RULES);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const all: Settings & View = { ...DEFAULTS, ...Object.fromEntries(given) };
  if (!all.groups) return all;
  for (const group of all.groups) modelOf(group, all);
  const { count, k } = totalsOf(all.groups);
  checkValue(ACTION, "the sum of the sizes", count, RULES.count);
  if ((options.count ?? count) !== count || (options.k ?? k) !== k) {
    throw new InputError(`Cannot ${ACTION}: groups fixes count and k. Leave those two out.`);
  }
  return { ...all, count, k };
}

/** The user's own groups, or else the ready-made ones. */
export function groupsOf({ groups, model, signal, count, k }: Settings): Group[] {
  const { reorder, ...first } = PRESETS[model].group(signal);
  return groups ?? apportion(count, new Array(k).fill(1))
    .map((size, n) => n === 0 ? { ...first, size } : { ...first, reorder, size });
}

/** The settings with the controls that belong to particular files back at their defaults. */
export function withoutReading(settings: Settings): Settings {
  return {
    ...settings,
    ...Object.fromEntries(namesIn("Reading").map((name) => [name, DEFAULTS[name]])),
  };
}

/** The library's options for those controls of a group that stand for one, and have been set. */
export function optionsOf(settings: Settings, group: Field["group"]): object {
  return Object.fromEntries(
    namesIn(group).flatMap((name) => {
      const field = FIELDS[name], value = settings[name];
      if (!field.option || value === DEFAULTS[name]) return [];
      return [[
        field.option,
        field.kind === "text" && field.parse ? field.parse(`${value}`) : value,
      ]];
    }),
  );
}
