import { ROLES } from "../io/options.ts";
import { FLAGS, optionOf } from "./flags.ts";

const OPTION_FLAGS = [...FLAGS.read, ...FLAGS.method, ...FLAGS.inference];
const NAMES = OPTION_FLAGS.map(optionOf).join("|");

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const VALUE = String.raw`${STRING}|\[[^\]]*\]|\{[^}]*\}|(?:true|false|\d+(?:\.\d+)?)\b|…`;
// A string on its own is matched too, so that what a message quotes from a file is left alone.
const SETTING = new RegExp(String.raw`${STRING}|(?<=[ (])(${NAMES}): (${VALUE})`, "g");
/** Further choices for `columns`, which follow the first without its name. */
const ROLE_LIST = new RegExp(String.raw`(?<= )\[(?:"(?:${ROLES.join("|")}|skip)"(?:, )?)+\]`, "g");
const BAD_VALUE = new RegExp(String.raw`(?<=: )(${NAMES})(?= is .*, but must be)`);
/** A name in camel case, such as maxK, can be nothing but an option. */
const CAMEL_CASE = OPTION_FLAGS.map(optionOf).filter((name) => /[A-Z]/.test(name)).join("|");
const BARE_NAME = new RegExp(String.raw`${STRING}|(?<= )(${CAMEL_CASE})(?=[.,;]?(?: |$))`, "g");

/** Respells the options that a message names, such as `bin: "1d"`, as flags: `--bin 1d`. */
export function spellAsFlags(message: string): string {
  return message
    .replace(SETTING, (whole, option, value) => option ? spell(option, value) : whole)
    .replace(ROLE_LIST, (roles) => JSON.parse(roles).join(","))
    .replace("use detectStates.", "run grasscarp states.")
    .replace(BAD_VALUE, flagFor)
    .replace(BARE_NAME, (whole, option) => option ? flagFor(option) : whole);
}

function flagsFor(option: string): typeof OPTION_FLAGS {
  return OPTION_FLAGS.filter((flag) => optionOf(flag) === option);
}

function flagFor(option: string): string {
  return `--${flagsFor(option)[0].name}`;
}

function spell(option: string, value: string): string {
  const flags = flagsFor(option), toggle = flags.find(({ alone }) => String(alone) === value);
  if (toggle) return `--${toggle.name}`;
  if (value === "false") return `no --${flags[0].name}`;
  const text = value.replace(new RegExp(`${STRING}|[^"]`, "g"), (token) => {
    if (token.startsWith('"')) return token.slice(1, -1);
    return token === ":" ? "=" : token.replace(/[[\]{} ]/, "");
  });
  return `--${flags[0].name} ${/^[\w.,=…-]+$/.test(text) ? text : `"${text}"`}`;
}
