import type { Fit } from "../../analysis/results.ts";
import { InputError, quote } from "../../base/errors.ts";
import { membersOf } from "../../base/labels.ts";
import { checkOptions, checkValue, integerIn, LIST, type Rule, rule } from "../../base/options.ts";
import { counted } from "../../base/summary.ts";
import type { Clustering } from "../../convex/tree.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { combineEdges, type Edges } from "../../networks/edges.ts";
import { Networks } from "../../networks/networks.ts";
import { groupColours } from "../colours.ts";
import { type GroupChartOptions, groupRules } from "../options.ts";
import { attributeRule, type Categories, type ColorByOptions, colouringOf } from "./attributes.ts";
import { type EntryTest, filledEntries } from "./filled.ts";
import type { LegendEntry } from "./legend.ts";

/** Networks to draw side by side, each with a name and a colour. */
export interface Gallery {
  networks: Networks;
  names: string[];
  /** How many networks each stands for. */
  sizes: number[];
  /** The networks that were analysed, where they are known. */
  data?: Networks;
  /** Absent for plain networks without labels. */
  colours?: string[];
  /** What the colours stand for, if they come from an attribute. */
  colouring?: Categories;
  /** A centroid carries no attributes, so these are those of the networks that were analysed. */
  nodeAttributes?: Attributes[];
  /** For each centroid, the entries that none of its members observed. */
  filled?: (EntryTest | undefined)[];
}

/** Options of the charts that draw one panel for each network. */
export interface GalleryOptions extends ColorByOptions {
  /** The cluster of each of some plain networks, for its colour. */
  labels?: readonly number[];
  /** Panels in each row. */
  columns?: number;
}

/** `galleryOf` checks the labels, names and attribute in full. */
export const GALLERY_RULES = {
  labels: LIST,
  groupNames: LIST,
  colorBy: rule("anything", () => true),
  columns: integerIn(1),
};

export function labelsRule(count: number): Rule {
  const isLabel = integerIn(0, 10_000).accepts;
  return rule(
    `an array of ${count} labels that count from 0`,
    (value) => Array.isArray(value) && value.length === count && value.every(isLabel),
  );
}

const NOUNS: Record<string, string> = { changepoints: "Segment", states: "State" };

/** What a result calls its groups: "Cluster", "Segment" or "State". */
export function groupNoun(result: object): string {
  return NOUNS[(result as { kind?: string }).kind ?? ""] ?? "Cluster";
}

/** The name of each of a result's k groups: the caller's, or "Cluster 0" and so on. */
export function namesOfGroups(result: object, k: number, options: GroupChartOptions): string[] {
  return Array.from(
    { length: k },
    (_, n) => options.groupNames?.[n] ?? `${groupNoun(result)} ${n}`,
  );
}

/** The legend of a result's groups. */
export function groupEntries(
  result: object,
  colours: string[],
  options: GroupChartOptions,
): LegendEntry[] {
  return namesOfGroups(result, colours.length, options)
    .map((name, label) => ({ name, colour: colours[label] }));
}

/** Refuses to draw something that is not the kind of result a chart shows. */
export function checkResult(action: string, value: unknown, ok: unknown, expected: string): void {
  if (ok) return;
  let found = typeof value === "object" && value !== null ? "something else" : quote(value);
  if (value instanceof Promise) found = "a promise. Await it first";
  throw new InputError(`Cannot ${action}: expected ${expected}, but got ${found}.`);
}

/** The data of a result. Its path holds them too, but is traced only when it is first read. */
export function networksOf(
  result: { networks?: Networks; path?: { networks: Networks } },
): Networks {
  return result?.networks ?? result?.path?.networks!;
}

/** Refuses a fit that lacks what only the statistical model gives. */
export function checkModelled(action: string, field: unknown, name: string): void {
  if (field) return;
  throw new InputError(
    `Cannot ${action}: this result has no ${name}. Use cluster, detectChangepoints or detectStates, without plain.`,
  );
}

/** The centroids of a result, or plain networks. */
export function galleryOf(
  action: string,
  source: Clustering | Networks,
  { color, labels, groupNames, colorBy }: GroupChartOptions & GalleryOptions,
): Gallery {
  const checkNames = (k: number) => checkOptions(action, { groupNames }, groupRules(k));
  const colourRule = source instanceof Networks && !labels
    ? attributeRule(source.count, source.attributes)
    : rule("left out, except for plain networks without labels", () => false);
  checkOptions(action, { colorBy }, { colorBy: colourRule });
  if (source instanceof Networks) {
    const plain = {
      networks: source,
      data: source,
      sizes: source.ids.map(() => 1),
      nodeAttributes: source.nodeAttributes,
    };
    const names = source.ids.map((id) => !source.times && /^\d+$/.test(id) ? `Network ${id}` : id);
    if (labels === undefined) {
      checkNames(source.count);
      const colouring = colorBy === undefined ? undefined : colouringOf(colorBy, source.attributes);
      const colours = colouring?.colours;
      return { ...plain, names: [...groupNames ?? names], colours, colouring };
    }
    checkValue(action, "labels", labels, labelsRule(source.count));
    const colours = groupColours(Math.max(...labels) + 1, color);
    checkNames(colours.length);
    return {
      ...plain,
      names: groupNames ? names.map((name, t) => `${name} (${groupNames[labels[t]]})`) : names,
      colours: labels.map((label) => colours[label]),
    };
  }
  checkResult(action, source, source?.centroids instanceof Networks, "a result or Networks");
  const members = membersOf(source.labels), k = members.length;
  checkNames(k);
  // A result brings its own labels, so one string for each group can only be meant as its name.
  const implied = groupRules(k).groupNames.accepts(labels) ? labels!.map(String) : undefined;
  const names = namesOfGroups(source, k, { groupNames: groupNames ?? implied })
    .map((name, label) => `${name} (${counted(members[label].length, "network")})`);
  const data = networksOf(source as Partial<Fit>);
  return {
    networks: source.centroids,
    names,
    sizes: members.map(({ length }) => length),
    data,
    colours: groupColours(names.length, color),
    nodeAttributes: (data ?? source.centroids).nodeAttributes,
    // A solution estimates every entry, observed or not.
    filled: data && !("gap" in source) ? filledEntries(data, source.labels) : undefined,
  };
}

/** Network b of a gallery, less the mean of those `against` it, each weighted by its size. */
export function lessTheMean(
  { networks, sizes }: Gallery,
  b: number,
  against: readonly number[],
): Edges {
  const total = against.reduce((sum, a) => sum + sizes[a], 0);
  const terms = [b, ...against].map((n) => networks.edges(n));
  return combineEdges(terms, [1, ...against.map((a) => -sizes[a] / total)], networks.nodes.length);
}

const MOST_PANELS = 24;

/** The indices of the networks that get a panel, and a note if some do not. */
export function firstPanels({ count }: Networks): { shown: number[]; notes: string[] } {
  return {
    shown: Array.from({ length: Math.min(count, MOST_PANELS) }, (_, t) => t),
    notes: count > MOST_PANELS ? [`The first ${MOST_PANELS} of ${count} are shown.`] : [],
  };
}

/** Whether the names are the user's own, rather than the default 0, 1, 2 and so on. */
export function areNamed(names: readonly string[]): boolean {
  return names.some((name, index) => name !== String(index));
}
