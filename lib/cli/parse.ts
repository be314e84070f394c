import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { closest, distance } from "fastest-levenshtein";
import { InputError, quote } from "../base/errors.ts";
import { type Command, COMMANDS, flagsOf } from "./commands.ts";
import { type Flag, FLAGS, optionOf, type Stage, standsAlone } from "./flags.ts";

/** A command line that makes no sense, whatever the files hold. */
export class UsageError extends InputError {}

/** A flag that was given, with its parsed value. */
export interface Setting {
  flag: Flag;
  stage: Stage;
  value: unknown;
}

/** What a command line asks for. */
export type Invocation =
  | { wants: "help"; command?: Command }
  | { wants: "version" }
  | { wants: "analysis"; command: Command; files: string[]; settings: Setting[] };

const STAGES = Object.keys(FLAGS) as Stage[];
const EVERY_FLAG = STAGES.flatMap((stage) => FLAGS[stage].map((flag) => ({ flag, stage })));

/** Beside --window, --step moves the window. It goes by another name, apart from the path's step. */
const WINDOW_STEP = {
  flag: { ...FLAGS.read.find(({ name }) => name === "step")!, option: "windowStep" },
  stage: "read" as const,
};

const SYNTAX = Object.fromEntries(EVERY_FLAG.map(({ flag }) => [flag.name, {
  type: standsAlone(flag) ? "boolean" as const : "string" as const,
  ...["help", "version", "k"].includes(flag.name) && { short: flag.name[0] },
}]));

export function parse(args: string[]): Invocation {
  // Not strict: we refuse what it would, with better advice.
  const { tokens, positionals: [name, ...files] } = parseArgs(
    { args, options: SYNTAX, strict: false, tokens: true },
  );
  const given = tokens.filter((token) => token.kind === "option");
  const has = (flag: string): boolean => given.some((token) => token.name === flag);
  const find = (name: string) => COMMANDS.find((command) => command.name === name);
  const command = find(name);
  if (name === "help") return { wants: "help", command: find(files[0]) };
  if (has("help") || args.length === 0) return { wants: "help", command };
  if (has("version")) return { wants: "version" };
  if (!command) refuseCommand(name);

  const settings = given.map(({ name, rawName, value, index }) => {
    const typed = rawName.startsWith("--") ? rawName : args[index];
    const windowed = has("window") && name === "step";
    const { flag, stage } = windowed ? WINDOW_STEP : lookUp(command, name, typed);
    if (value === undefined) refuseStrayValue(flag, files.find((file) => file === args[index + 1]));
    return { flag, stage, value: parseValue(flag, value) };
  });
  refuseRepeats(settings);
  if (files.length === 0) throw new UsageError(`Give a file: grasscarp ${name} FILE... [flags].`);
  return { wants: "analysis", command, files, settings };
}

/** The settings of one stage, as the options of its call. */
export function optionsOf(settings: Setting[], stage: Stage): Record<string, unknown> {
  const own = settings.filter((setting) => setting.stage === stage);
  const nameOf = (flag: Flag): string => flag === WINDOW_STEP.flag ? "step" : optionOf(flag);
  return Object.fromEntries(own.map(({ flag, value }) => [nameOf(flag), value]));
}

/** The name that `typed` is probably a slip for. */
function guess(typed: string, names: string[]): string | undefined {
  const best = closest(typed, names);
  if (distance(typed, best) <= Math.min(2, typed.length / 2)) return best;
  return names.find((name) => typed.length > 2 && name.startsWith(typed));
}

function refuseCommand(name: string | undefined): never {
  const names = COMMANDS.map((command) => command.name), meant = name && guess(name, names);
  throw new UsageError(
    (name === undefined ? "There is no command. " : `There is no command ${quote(name)}. `) +
      (meant ? `Did you mean ${meant}?` : `Start with one of ${names.join(", ")}.`),
  );
}

function lookUp(command: Command, name: string, typed: string): Omit<Setting, "value"> {
  const own = STAGES.flatMap((stage) => flagsOf(command, stage));
  const known = EVERY_FLAG.find(({ flag }) => flag.name === name);
  if (known && own.includes(known.flag)) return known;
  const names = own.map((flag) => flag.name), word = typed.replace(/^-+/, "");
  const sibling = word.includes("count") ? word.replace("count", "k") : word.replace("k", "count");
  const meant = names.includes(sibling) ? sibling : guess(word.toLowerCase(), names);
  throw new UsageError(
    `The ${command.name} command has no flag ${typed}. ` +
      (meant ? `Did you mean --${meant}?` : `See grasscarp ${command.name} --help.`),
  );
}

function parseValue(flag: Flag, text: string | undefined): unknown {
  if (text === undefined && standsAlone(flag)) return flag.alone;
  if (!flag.value) throw new UsageError(`--${flag.name} takes no value. Leave out "=${text}".`);
  if (!text || text.startsWith("--")) {
    throw new UsageError(`--${flag.name} needs a value (${flag.value}): ${flag.help}.`);
  }
  return flag.parse ? flag.parse(text) : text;
}

/** `--normalise total` parses as a flag and a file, but no such file was meant. */
function refuseStrayValue({ name, value }: Flag, next: string | undefined): void {
  if (!value || !next || /[*?/\\]|^-$|\.[a-z]/i.test(next) || existsSync(next)) return;
  throw new UsageError(`There is no file ${quote(next)}. For a value, write --${name}=${next}.`);
}

function refuseRepeats(settings: Setting[]): void {
  const setBy = new Map<string, Flag>();
  for (const { flag } of settings.filter(({ stage }) => stage !== "transform")) {
    const earlier = setBy.get(optionOf(flag));
    if (earlier === flag) throw new UsageError(`--${flag.name} is given twice. Give it once.`);
    if (earlier) throw new UsageError(`--${earlier.name} and --${flag.name} disagree. Give one.`);
    setBy.set(optionOf(flag), flag);
  }
}
