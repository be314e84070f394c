import { InputError, quote } from "../core/errors.ts";
import { abridged } from "../core/summary.ts";
import { attributeNames, type Attributes } from "../networks/attributes.ts";
import type { Networks } from "../networks/networks.ts";

export const SUBJECT_NAME = /^(sub|subj|subject|participant|patient|animal|mouse)[-_. ]?(id)?$/i;

/**
 * Whose each network is: by the given attribute, one with a name such as "subject", or else its
 * recording. There is no answer if nothing says so.
 */
export function subjectsOf(
  action: string,
  nets: Networks,
  rows: readonly Attributes[],
  attribute?: string,
): string[] | undefined {
  const known = nets.ids.map((_, t) => ({ ...nets.attributes?.[t], ...rows[t] }));
  if (attribute !== undefined) checkAttribute(action, known, attribute);
  const name = attribute ?? attributeNames(known).find((name) => SUBJECT_NAME.test(name));
  if (name === undefined) return nets.sequences;
  return known.map((row, t) => String(row[name] ?? nets.sequences?.[t] ?? nets.ids[t]));
}

export function checkAttribute(action: string, rows: readonly Attributes[], name: string): void {
  const names = attributeNames(rows);
  if (names.includes(name)) return;
  const cure = names.length > 0
    ? `There are ${abridged(names.map(quote))}.`
    : 'Read the networks with attributes: "participants.tsv".';
  throw new InputError(`Cannot ${action}: there is no attribute ${quote(name)}. ${cure}`);
}

/** Whether the values, where there are any, never differ within one of the sets of networks. */
export function constantWithin(sets: readonly number[][], values: readonly unknown[]): boolean {
  return sets.every((set) => new Set(set.map((t) => values[t]).filter((v) => v != null)).size <= 1);
}
