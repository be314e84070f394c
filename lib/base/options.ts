import { closest, distance } from "fastest-levenshtein";
import { InputError, quote } from "./errors.ts";

/** A test of one option's value, with the words that complete "it must be …". */
export interface Rule {
  accepts(value: unknown): boolean;
  expected: string;
}

/** One rule for every option, so the compiler notices an option that nothing checks. */
export type Rules<Options> = { [Name in keyof Options]-?: Rule };

/**
 * Refuses unknown options and bad values. `action` completes "Cannot …". An option set to
 * `undefined` counts as left out, which only the `required` ones may not be.
 */
export function checkOptions<Options extends object>(
  action: string,
  options: Options,
  rules: NoInfer<Rules<Options>>,
  required: (keyof Options & string)[] = [],
): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`Cannot ${action}: the options must be an object, not ${quote(options)}.`);
  }
  const known = Object.keys(rules);
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const guess = closest(name, known);
    const cure = guess && distance(name, guess) <= Math.max(2, name.length / 3)
      ? `Did you mean "${guess}"?`
      : `The options are ${known.join(", ")}.`;
    throw new InputError(`Cannot ${action}: there is no option ${quote(name)}. ${cure}`);
  }
  for (const name of known as (keyof Options & string)[]) {
    if (options[name] !== undefined || required.includes(name)) {
      checkValue(action, name, options[name], rules[name]);
    }
  }
}

/** Refuses a value that breaks its rule. */
export function checkValue(action: string, name: string, value: unknown, rule: Rule): void {
  if (rule.accepts(value)) return;
  const found = value === undefined ? "missing" : quote(value);
  throw new InputError(`Cannot ${action}: ${name} is ${found}, but must be ${rule.expected}.`);
}

export function rule(expected: string, accepts: (value: unknown) => boolean): Rule {
  return { expected, accepts };
}

function range(least: number, most: number): string {
  if (most < Infinity) return ` from ${least} to ${most}`;
  return least > -Infinity ? ` of at least ${least}` : "";
}

/** A finite number in a closed range. */
export function numberIn(least = -Infinity, most = Infinity): Rule {
  return rule(
    `a finite number${range(least, most)}`,
    (value) => Number.isFinite(value) && (value as number) >= least && (value as number) <= most,
  );
}

/** A whole number in a closed range. */
export function integerIn(least = -Infinity, most = Infinity): Rule {
  const { accepts } = numberIn(least, most);
  return rule(
    `a whole number${range(least, most)}`,
    (value) => Number.isInteger(value) && accepts(value),
  );
}

export function oneOf(...choices: readonly unknown[]): Rule {
  return rule(choices.map(quote).join(" or "), (value) => choices.includes(value));
}

export const POSITIVE: Rule = rule(
  "a finite number above 0",
  (value) => Number.isFinite(value) && (value as number) > 0,
);
export const BOOLEAN: Rule = oneOf(true, false);
export const TEXT: Rule = rule("a string", (value) => typeof value === "string");
export const LIST: Rule = rule("an array", Array.isArray);
export const FUNCTION: Rule = rule("a function", (value) => typeof value === "function");
export const SEED: Rule = integerIn();
