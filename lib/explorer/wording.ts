/** The library's messages, reworded to name the page's controls rather than options in code. */

import { InputError } from "../base/errors.ts";
import { READ_RULES, ROLES } from "../io/options.ts";
import type { Block } from "../plot/page.ts";
import { type Field, FIELDS } from "./fields.ts";

export const TABLE_LABELS = { attributes: "Table of subjects", nodeAttributes: "Table of nodes" };

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const VALUE = String.raw`${STRING}|\[[^\]]*\]|\{[^}]*\}|(?:true|false|\d+(?:\.\d+)?)\b|…`;
const CONTROLS = new Map<string, Field>([
  ...Object.entries(FIELDS).filter(([, { group }]) => group === "Reading" || group === "Method")
    .map(([name, field]) => [field.option ?? name, field] as const),
  ["k", FIELDS.find],
  ["count", FIELDS.find],
]);
const NAMES = [...new Set([...CONTROLS.keys(), ...Object.keys(READ_RULES)])].join("|");
// A string on its own is matched too, so that what a message quotes from a file is left alone.
const SETTING = new RegExp(
  String.raw`${STRING}|(?<=^|[ (])(?:([Pp]ass) )?(${NAMES}): (${VALUE})`,
  "g",
);
const MENTION = new RegExp(
  String.raw`${STRING}|(?<=: )(${NAMES})(?= is .*, but must be)|\b([Pp]ass|[Ss]et) (${NAMES})\b`,
  "g",
);
/** A cure that needs an option which the page lacks. */
const OUT_OF_REACH =
  /(?<=\.) (?:[^."]|\.\d)*\b(?:[Pp]ass|[Ss]et|Raise) (?:[a-z]+[A-Z]\w*|[a-z]\w*:)(?:[^."]|\.\d|"[^"]*")*\./g;
const ROLE_LIST = new RegExp(String.raw`\[(?:"(?:${ROLES.join("|")}|skip)"(?:, )?)+\]`, "g");

const PHRASES: [string | RegExp, string][] = [
  ["use detectStates", `set “${FIELDS.mode.label}” to “States”`],
  ["(see levels)", "(see the buttons above the timeline)"],
  [/([Pp]ass) their roles, such as columns: /g, "$1 columns: "],
  [/\btaken as columns: /g, "taken as "],
  [
    /\bcolumns is .*, but must be roles in file order.*/g,
    "choose one source column and one target column.",
  ],
];

export function inPageWords(message: string): string {
  return PHRASES.reduce((text, [phrase, words]) => text.replaceAll(phrase, words), message)
    .replace(SETTING, (whole, verb, option, value) => option ? setting(option, value, verb) : whole)
    .replace(MENTION, (whole, subject, verb, object) => {
      if (!subject && !object) return whole;
      const option = subject ?? object,
        label = labelOf(option) ?? `${option} under “${FIELDS.reading.label}”`;
      return subject ? label : `${cased("set", verb)} ${label}`;
    })
    .replace(OUT_OF_REACH, (whole) => whole.includes("“") ? whole : "")
    .replace(ROLE_LIST, (roles) => `(${JSON.parse(roles).join(", ")})`);
}

/** A report's paragraphs and notices. */
export function blockInPageWords(block: Block): Block {
  if (typeof block === "string") return inPageWords(block);
  return "list" in block ? { list: block.list.map(inPageWords) } : block;
}

/** Only an `InputError` is written for users. Any other goes to the browser's console. */
export function failureText(error: unknown): string {
  if (error instanceof InputError) return inPageWords(error.message);
  console.warn(error);
  return error instanceof RangeError
    ? "These data are too large for a page. Use the command line: deno task grasscarp."
    : "The page could not do this. The command line, deno task grasscarp, may manage it or say why.";
}

function labelOf(option: string): string | undefined {
  const label = CONTROLS.get(option)?.label ?? TABLE_LABELS[option as keyof typeof TABLE_LABELS];
  return label && `“${label}”`;
}

function setting(option: string, value: string, verb?: string): string {
  const field = CONTROLS.get(option), label = labelOf(option);
  const choice = field?.kind === "menu" &&
    field.choices.find(([own]) => JSON.stringify(own) === value);
  if (!label || (field?.kind === "menu" && !choice && field.group === "Reading")) {
    return `${
      verb ? `${cased("enter", verb)} ` : ""
    }“${option}: ${value}” under “${FIELDS.reading.label}”`;
  }
  if (field?.kind === "switch") {
    const way = value === "true" ? "on" : "off";
    return verb ? `${cased("turn", verb)} ${way} ${label}` : `${label} ${way}`;
  }
  const shown = choice
    ? `“${choice[1]}”`
    : option === "columns"
    ? value.replace(/^\{ | \}$/g, "").replace(/(\w+): "([^"]*)"/g, "$1=$2")
    : value.replace(/["[\]]/g, "");
  return verb ? `${cased("set", verb)} ${label} to ${shown}` : `${label} set to ${shown}`;
}

function cased(word: string, like: string): string {
  return /^[A-Z]/.test(like) ? word[0].toUpperCase() + word.slice(1) : word;
}
