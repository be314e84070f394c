import { InputError, quote } from "../../base/errors.ts";
import { abridged, counted } from "../../base/summary.ts";
import { largestMagnitude } from "../../base/linalg/vectors.ts";
import { attributeNames, type Attributes } from "../../networks/attributes.ts";
import type { Networks } from "../../networks/networks.ts";

/** One attribute in a regression: a category with its levels, or a number with its units. */
export type Term =
  | { name: string; levels: string[] }
  | { name: string; mean: number; scale: number };

/** How attributes become the columns of a regression. It is plain data, and can be saved. */
export interface Design {
  terms: Term[];
}

/** The part of some networks that a design reads. */
export type Described = Pick<Networks, "ids" | "attributes">;

type Value = NonNullable<Attributes[string]>;

const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/**
 * Learns a term for each named attribute. Numbers with more than two values are a number, unless
 * `categories` names them, and all else is a category. `action` completes "Cannot …".
 */
export function learnDesign(
  nets: Described,
  names: readonly string[],
  action: string,
  categories: readonly string[] = [],
): Design {
  const terms = [...new Set(names)].map((name): Term => {
    const values = valuesOf(nets, name, action), levels = [...new Set(values.map(String))];
    const fail = (reason: string): never => refuse(action, `${quote(name)} ${reason}`);
    if (levels.length < 2) fail(`is ${quote(values[0])} in every network. Leave it out.`);
    if (levels.length > 2 && !categories.includes(name) && values.every(Number.isFinite)) {
      return { name, ...unitsOf(Float64Array.from(values as number[])) };
    }
    const words = levels.filter((level) => !Number.isFinite(Number(level.replace(",", "."))));
    if (words.length > 0 && 4 * words.length < levels.length && !categories.includes(name)) {
      fail(`has text among its numbers, such as ${quote(words[0])}. Give a number in its place.`);
    }
    if (levels.length === values.length) {
      fail("has a different value in every network, so it would explain them all. Leave it out.");
    }
    return { name, levels: levels.sort(inNaturalOrder) };
  });
  const columns = terms.reduce(
    (sum, term) => sum + ("levels" in term ? term.levels.length - 1 : 1),
    0,
  );
  if (columns > 0 && columns + 1 >= nets.ids.length) {
    refuse(
      action,
      `${abridged(names.map(quote))} would explain all ${counted(nets.ids.length, "network")}. ` +
        "Use fewer attributes, or merge rare categories.",
    );
  }
  return { terms };
}

/**
 * The design's columns for any networks, term by term: an indicator for each level but the first,
 * or the standardised number. There is no intercept. Columns may repeat each other.
 */
export function designColumns(design: Design, nets: Described, action: string): Float64Array[] {
  return design.terms.flatMap((term) => {
    const values = valuesOf(nets, term.name, action);
    const odd = values.findIndex((value) =>
      "levels" in term ? !term.levels.includes(String(value)) : typeof value !== "number"
    );
    if (odd >= 0) {
      const cure = "levels" in term
        ? `which the fit has not seen. It knows ${abridged(term.levels.map(quote))}. ` +
          "Fit again with such networks."
        : "which is no number. Give it a number.";
      refuse(
        action,
        `${quote(term.name)} is ${quote(values[odd])} in network ${quote(nets.ids[odd])}, ${cure}`,
      );
    }
    return "levels" in term
      ? term.levels.slice(1).map((level) =>
        Float64Array.from(values, (value) => Number(String(value) === level))
      )
      : [Float64Array.from(values, (value) => (value as number - term.mean) / term.scale)];
  });
}

function valuesOf({ ids, attributes = [] }: Described, name: string, action: string): Value[] {
  checkAttribute(action, attributes, name);
  const values = attributes.map((row) => Object.hasOwn(row, name) ? row[name] : null);
  const lacking = ids.filter((_, t) => values[t] === null);
  if (lacking.length === 0) return values as Value[];
  refuse(
    action,
    `${quote(name)} is missing in ${counted(lacking.length, "network")}: ` +
      `${abridged(lacking.map(quote), 4)}. Fill it in, or leave those networks out.`,
  );
}

/** Refuses a name that no row has. */
export function checkAttribute(action: string, rows: readonly Attributes[], name: string): void {
  const names = attributeNames(rows);
  if (names.includes(name)) return;
  const cure = names.length > 0
    ? `There are ${abridged(names.map(quote))}.`
    : 'Read the networks with attributes: "participants.tsv".';
  refuse(action, `there is no attribute ${quote(name)}. ${cure}`);
}

/** Works in units of the largest value, so that no square overflows. */
function unitsOf(values: Float64Array): { mean: number; scale: number } {
  const unit = largestMagnitude(values), { length } = values;
  const mean = values.reduce((sum, value) => sum + value / unit, 0) / length;
  const squares = values.reduce((sum, value) => sum + (value / unit - mean) ** 2, 0);
  return { mean: mean * unit, scale: Math.sqrt(squares / (length - 1)) * unit };
}

function refuse(action: string, reason: string): never {
  throw new InputError(`Cannot ${action}: ${reason}`);
}
