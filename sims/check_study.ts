// A study may be a user's own, so each field is checked before any work.
import { InputError, quote } from "../lib/base/errors.ts";
import { checkValue, FUNCTION, numberIn, type Rule, rule, TEXT } from "../lib/base/options.ts";
import { REPLICATES, replicatesOf, type Scope } from "./jobs.ts";
import { metricNames, metricOf } from "./metrics.ts";
import type { Methods, Study } from "./study.ts";

const isObject = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const NAME = rule("a string that is not empty", (value) => TEXT.accepts(value) && value !== "");
const listOf = (items: string): Rule =>
  rule(`an array of ${items}, and not empty`, (value) => Array.isArray(value) && value.length > 0);
const optional = ({ expected, accepts }: Rule): Rule =>
  rule(expected, (value) => value === undefined || accepts(value));

type Check = (field: string, value: unknown, rule: Rule) => void;

function checkerFor(study: Study): Check {
  const action = `run the study${NAME.accepts(study?.name) ? ` ${quote(study.name)}` : ""}`;
  return (field, value, rule) => checkValue(action, field, value, rule);
}

/** Refuses a study that cannot be run, and names the field that is wrong. */
export function checkStudy(study: Study): void {
  const check = checkerFor(study);
  check("it", study, rule("an object with settings, methods and metrics", isObject));
  check("settings", study.settings, listOf("{ name, draw(seed) }"));
  study.settings.forEach((setting, n) => {
    check(`settings[${n}].draw`, setting?.draw, rule("a function of the seed", FUNCTION.accepts));
    if (setting.methods) checkMethods(check, `settings[${n}].methods`, setting.methods);
  });
  checkMethods(check, "methods", study.methods);
  check("metrics", study.metrics, listOf("names, or of { name, score(answer, truth) }"));
  const metric = rule(
    "a metric's name, or { name, score(answer, truth) }",
    (value) => TEXT.accepts(value) || isObject(value) && TEXT.accepts(Object(value).name),
  );
  study.metrics.forEach((one, n) => {
    check(`metrics[${n}]`, one, metric);
    if (typeof one !== "string") check(`metrics[${n}].score`, one.score, FUNCTION);
  });
  for (const name of metricNames(study)) metricOf(name, study);
}

function checkMethods(check: Check, field: string, methods: Methods): void {
  check(field, methods, rule("an object of functions", isObject));
  const method = rule(
    "a function, or an object of functions",
    (value) =>
      FUNCTION.accepts(value) || isObject(value) && Object.values(value!).every(FUNCTION.accepts),
  );
  for (const [name, run] of Object.entries(methods)) check(`${field}[${quote(name)}]`, run, method);
}

/** A study in a file gets a report, so it must also name each thing, and name it once. */
export function checkNames(study: Study): void {
  const check = checkerFor(study), { name, title, description, sweep, settings } = study;
  check("name", name, NAME);
  check("title", title, optional(TEXT));
  check("description", description, optional(TEXT));
  if (sweep !== undefined) check("sweep.label", sweep?.label, NAME);
  check("sweep.facet", sweep?.facet, optional(NAME));
  settings.forEach(({ name, x, methods = study.methods }, n) => {
    check(`settings[${n}].name`, name, NAME);
    check(`settings[${n}].x`, x, sweep ? numberIn() : optional(numberIn()));
    check("methods", Object.keys(methods)[0], rule("an object of functions", TEXT.accepts));
  });
  const places = settings.map(({ name, x }) =>
    quote(name) + (x === undefined ? "" : ` at x = ${x}`)
  );
  refuseRepeats(
    `the settings of ${quote(name)}`,
    places,
    settings.map(({ name, x }) => `${x} ${name}`),
  );
  refuseRepeats(`the metrics of ${quote(name)}`, metricNames(study).map(quote), metricNames(study));
}

export function checkReplicates(study: Study, scope: Scope): void {
  const field = typeof study.replicates === "object"
    ? `replicates.${scope.full ? "full" : "default"}`
    : "replicates";
  checkerFor(study)(field, replicatesOf(study, scope), REPLICATES);
}

/** `shown` is how each key appears in the message. */
export function refuseRepeats(what: string, shown: string[], keys: string[]): void {
  const repeat = keys.findIndex((key, n) => keys.indexOf(key) < n);
  if (repeat < 0) return;
  throw new InputError(
    `Cannot tell ${what} apart: two are ${shown[repeat]}. Give one another name.`,
  );
}
