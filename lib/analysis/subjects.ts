import { checkAttribute } from "./adjust/design.ts";
import { quote } from "../base/errors.ts";
import { canonicalLabels, membersOf } from "../base/labels.ts";
import { attributeNames, type Attributes } from "../networks/attributes.ts";
import type { Networks } from "../networks/networks.ts";

export const SUBJECT_NAME = /^(sub|subj|subject|participant|patient|animal|mouse)[-_. ]?(id)?$/i;

/** Names that mean a subject if their values repeat. */
const LIKELY_NAME =
  /^(p?id|ptid|[eru]id|(.*[-_. ])?(sub|subj|subject|participant|patient|person|individual|animal|mouse|rat)[-_. ]?(id|no|nr|number|code|name|key)?)$/i;
/** Names of what subjects share. */
const SHARED_NAME = /site|cent(er|re)|scanner|batch|cohort|session|visit|task|condition/i;
/** A column "patient" of such values is a diagnosis. */
const YES_OR_NO = /^(true|false|yes|no)$/i;
/** With fewer subjects, no permutation of them could give a p-value of 0.05. */
export const FEWEST_SUBJECTS = 6;
/** Among a few dozen attributes, one pair in a hundred studies might nest this well by luck. */
const CHANCE_OF_NESTING = 1e-4;

/** Whose each network is, and how that is known. */
export interface Subjects {
  /** A subject for each network, if anything says so. */
  owners?: string[];
  /** The attribute that says so, unless it may be a measurement that also tells subjects apart. */
  label?: string;
  /** What was guessed, or might have been. */
  notices: string[];
}

/** Each network's subject: by an attribute that names subjects, or else by its recording. */
export function networkSubjects(nets: Networks): string[] | undefined {
  return subjectsOf("find the subjects", nets, []);
}

/** The same with further `rows` of attributes, and perhaps the name of the one to use. */
export function subjectsOf(
  action: string,
  nets: Networks,
  rows: readonly Attributes[],
  attribute?: string,
): string[] | undefined {
  return findSubjects(action, nets, rows, { attribute }).owners;
}

/** Knows subjects by an attribute's name or by how it behaves, unless it is among `except`. */
export function findSubjects(
  action: string,
  nets: Networks,
  rows: readonly Attributes[],
  { attribute, except = [] }: { attribute?: string; except?: readonly string[] },
): Subjects {
  const known = nets.ids.map((_, t) => ({ ...nets.attributes?.[t], ...rows[t] }));
  const by = (attribute: string, ...notices: string[]): Subjects => ({
    owners: known.map((row, t) => String(row[attribute] ?? nets.sequences?.[t] ?? nets.ids[t])),
    label: attribute,
    notices,
  });
  if (attribute !== undefined) checkAttribute(action, known, attribute);
  const open = (name: string): boolean =>
    !except.includes(name) && !known.every((row) => YES_OR_NO.test(String(row[name] ?? "no")));
  attribute ??= attributeNames(known).filter(open).find((name) => SUBJECT_NAME.test(name));
  if (attribute !== undefined) return by(attribute);

  const columns = columnsOf(nets, known);
  const repeated = columns.filter(({ name, values, sets }) =>
    open(name) && sets.length > 1 && sets.length < values.filter((v) => v !== null).length
  );
  const crowded = repeated.filter(hasManySmallSets).sort(likeliestFirst);
  const found = repeated.find(({ name, sets }) => LIKELY_NAME.test(name) && sets.length > 2) ??
    crowded.find((column) => columns.some((other) => isTraitOf(column, other)));
  if (found) {
    const notice = `Took networks with the same ${quote(found.name)} for one subject's, which ` +
      `makes ${found.sets.length} subjects. If that is wrong, pass the right attribute as subject.`;
    const mayMeasure = found.numeric && !LIKELY_NAME.test(found.name);
    return { ...by(found.name, notice), ...mayMeasure && { label: undefined } };
  }
  const doubtful = crowded.find((column) => !column.numeric || isBalanced(column));
  const notices = doubtful
    ? [
      `${quote(doubtful.name)} looks as if it names subjects. If so, pass subject: ${
        quote(doubtful.name)
      }.`,
    ]
    : [];
  return { owners: nets.sequences, notices };
}

/** An attribute with a value for each recording, or for each network if there are none. */
interface Column {
  name: string;
  values: Attributes[string][];
  numeric: boolean;
  /** The places that share each value. */
  sets: number[][];
}

/** No subject changes within a recording, so an attribute that does is left out. */
function columnsOf(nets: Networks, rows: readonly Attributes[]): Column[] {
  const isSeries = nets.times !== undefined || nets.overlap !== undefined;
  const units = setsOf(nets.sequences ?? rows.map((_, t) => isSeries ? 0 : t));
  return attributeNames(rows).flatMap((name) => {
    const cells = rows.map((row) => Object.hasOwn(row, name) ? row[name] : null);
    if (!constantWithin(units, cells)) return [];
    const values = units.map(([t]) => cells[t]);
    const sets = setsOf(values).filter(([u]) => values[u] !== null);
    return { name, values, sets, numeric: sets.every(([u]) => typeof values[u] === "number") };
  });
}

/** Subjects outnumber their scans, and most scans have a fellow. Sites are few and large. */
function hasManySmallSets({ name, values, sets }: Column): boolean {
  const shared = sets.filter(({ length }) => length > 1).flat().length;
  return !SHARED_NAME.test(name) && sets.length >= FEWEST_SUBJECTS &&
    sets.length ** 2 >= values.length && 2 * shared >= values.length;
}

/** Labels before numbers. Of labels the coarsest is the safest; of numbers the finest has no ties. */
function likeliestFirst(a: Column, b: Column): number {
  return Number(a.numeric) - Number(b.numeric) ||
    (a.sets.length - b.sets.length) * (a.numeric ? -1 : 1);
}

/** Whether nearly all the sets have one size, as a design gives them and ties in a number do not. */
function isBalanced({ sets }: Column): boolean {
  return setsOf(sets.map(({ length }) => length)).some(({ length }) => length >= 0.8 * sets.length);
}

/** Whether `trait` never varies within the sets of `column`, and neither luck nor a rule is why. */
function isTraitOf(column: Column, trait: Column): boolean {
  if (trait === column || !constantWithin(column.sets, trait.values)) return false;
  const total = trait.sets.flat().length;
  const chance = column.sets.reduce((product, set) => {
    const size = Math.max(set.filter((u) => trait.values[u] !== null).length, 1);
    return product * trait.sets.reduce((sum, { length }) => sum + (length / total) ** size, 0);
  }, 1);
  if (total === 0 || chance > CHANCE_OF_NESTING) return false;
  if (!column.numeric || isBalanced(column)) return true;
  // What is worked out from a number, as an age group is from age, takes each value in one run.
  const along = column.sets.map(([u]) => u)
    .sort((a, b) => Number(column.values[a]) - Number(column.values[b]))
    .map((u) => trait.values[u]).filter((value) => value !== null);
  return along.filter((value, n) => value !== along[n - 1]).length > trait.sets.length;
}

/** The places that share each key, in order of first appearance. */
export function setsOf(keys: readonly unknown[]): number[][] {
  return membersOf(canonicalLabels(keys));
}

/** Whether the values, where there are any, never differ within one of the sets of networks. */
export function constantWithin(sets: readonly number[][], values: readonly unknown[]): boolean {
  return sets.every((set) => new Set(set.map((t) => values[t]).filter((v) => v != null)).size <= 1);
}
