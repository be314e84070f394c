/** Turns an attribute of the networks, or of the nodes, into colours and categories. */

import * as Plot from "@observablehq/plot";
import { oneOf, type Rule, rule } from "../../base/options.ts";
import { attributeNames, type Attributes } from "../../networks/attributes.ts";
import { ATTRIBUTE_COLOURS, BLOCK_COLOURS, GREY } from "../colours.ts";
import type { LegendEntry } from "./legend.ts";
import { formatNumber } from "./text.ts";

/** The name of an attribute, or else its value for each network or node, with null if unknown. */
export type AttributeSource = string | readonly (string | number | boolean | null)[];

/** The option of the charts that can colour each network by something known of it. */
export interface ColorByOptions {
  /** Colours the networks by one of their `attributes`, or by a value for each. */
  colorBy?: AttributeSource;
}

/** The option of the charts that can gather the nodes into communities. */
export interface NodesByOptions {
  /** Gathers the nodes by one of the `nodeAttributes`, or by a value for each. */
  nodesBy?: AttributeSource;
}

/** Items sorted into categories, each with a colour. Unknown values come last, in grey. */
export interface Categories {
  /** The attribute's name, if it has one. */
  title?: string;
  entries: LegendEntry[];
  /** The entry of each item. */
  labels: number[];
  /** The colour of each item. */
  colours: string[];
}

type Value = Attributes[string];

/** Numbers with more distinct values than this are a quantity, and are cut into ranges. */
const MOST_CODES = 8, RANGES = 6;

/** The rule for an attribute of `count` items, whose table is `rows`. */
export function attributeRule(count: number, rows: readonly Attributes[] = []): Rule {
  const names = attributeNames(rows), list = `an array of ${count} values`;
  const isValue = (value: unknown) =>
    value === null || /^(string|boolean)$/.test(typeof value) || Number.isFinite(value);
  return rule(
    names.length > 0
      ? `${oneOf(...names).expected}, or ${list}`
      : `${list}, since there are no attributes to name`,
    (value) =>
      Array.isArray(value)
        ? value.length === count && value.every(isValue)
        : names.includes(value as string),
  );
}

export function valuesOf(source: AttributeSource, rows: readonly Attributes[] = []): Value[] {
  if (typeof source !== "string") return [...source];
  return rows.map((row) => Object.hasOwn(row, source) ? row[source] : null);
}

/** One category for each distinct value, in natural order. */
export function categoriesOf(
  source: AttributeSource,
  rows?: readonly Attributes[],
  palette = ATTRIBUTE_COLOURS,
): Categories {
  const values = valuesOf(source, rows), distinct = distinctValues(values);
  const place = new Map<Value, number>(distinct.map((value, n) => [value, n]));
  const entries = distinct.map((value, n) => (
    { name: String(value), colour: palette[n % palette.length] }
  ));
  return withUnknown(source, entries, values.map((value) => place.get(value)));
}

/** The categories of the nodes, which have colours of their own. */
export function blocksOf(source: AttributeSource, rows?: readonly Attributes[]): Categories {
  return categoriesOf(source, rows, BLOCK_COLOURS);
}

/** As `categoriesOf`, but a quantity is cut into ranges of about as many items each. */
export function colouringOf(source: AttributeSource, rows?: readonly Attributes[]): Categories {
  const values = valuesOf(source, rows);
  if (!isQuantity(values)) return categoriesOf(source, rows);
  const sorted = Float64Array.from(values.filter(Number.isFinite) as number[]).sort();
  const quantile = (_: unknown, n: number) => sorted[Math.floor(n * sorted.length / RANGES)];
  const lows = [...new Set(Array.from({ length: RANGES }, quantile))];
  // The ends of the ramp are left out, since each vanishes on one of the papers.
  const ramp = Plot.scale({ color: { type: "linear", scheme: "viridis", domain: [-0.3, 1.1] } });
  const entries = lows.map((low, n) => {
    const high = sorted.findLast((value) => !(value >= lows[n + 1]))!;
    const name = [...new Set([low, high])].map(formatNumber).join(" to ");
    return { name, colour: ramp.apply(n / (lows.length - 1 || 1)) };
  });
  const rangeOf = (value: Value) =>
    value === null ? undefined : lows.findLastIndex((low) => low <= Number(value));
  return withUnknown(source, entries, values.map(rangeOf));
}

export function isQuantity(values: Value[]): boolean {
  const distinct = distinctValues(values);
  return distinct.length > MOST_CODES && distinct.every(Number.isFinite);
}

function distinctValues(values: Value[]): Value[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const known = [...new Set(values)].filter((value) => value !== null);
  return known.every(Number.isFinite)
    ? known.sort((a, b) => Number(a) - Number(b))
    : known.sort((a, b) => compare(`${a}`, `${b}`));
}

function withUnknown(
  source: AttributeSource,
  known: LegendEntry[],
  places: (number | undefined)[],
): Categories {
  const labels = places.map((place) => place ?? known.length);
  const entries = labels.includes(known.length)
    ? [...known, { name: "unknown", colour: GREY }]
    : known;
  const title = typeof source === "string" ? source : undefined;
  return { title, entries, labels, colours: labels.map((label) => entries[label].colour) };
}
