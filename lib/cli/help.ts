import { type Command, COMMANDS, flagsOf } from "./commands.ts";
import { type Flag, type Stage, standsAlone } from "./flags.ts";
import { alignColumns } from "./text.ts";

const HEADINGS: Record<Stage, string> = {
  method: "Method",
  inference: "Inference",
  read: "Reading",
  transform: "Transforms, applied in the order given",
  output: "Output",
};

const SIMS = { name: "sims", help: "run a simulation study; see grasscarp sims --help" };

/** The help for one command, or for all of them. */
export function help(command?: Command): string {
  const commands = command ? [command] : COMMANDS;
  const sections = (Object.keys(HEADINGS) as Stage[]).flatMap((stage) => {
    const flags = new Set(commands.flatMap((each) => flagsOf(each, stage)));
    if (flags.size === 0) return [];
    return section(HEADINGS[stage], [...flags].map((flag) => [usage(flag).padEnd(20), flag.help]));
  });
  return [
    `Usage: grasscarp ${command?.name ?? "COMMAND"} FILE... [flags]`,
    "A FILE holds one network or many, in any common format. It may be a folder, or - for a pipe.",
    section(
      command ? "Command" : "Commands",
      [...commands, ...command ? [] : [SIMS]].map(({ name, help }) => [name, help]),
    ),
    ...sections,
    section("For example", commands.map(({ name, example }) => [`grasscarp ${name} ${example}`])),
  ].join("\n\n");
}

function section(heading: string, rows: string[][]): string {
  return [`${heading}:`, ...alignColumns(rows).map((line) => `  ${line}`)].join("\n");
}

function usage(flag: Flag): string {
  if (!flag.value) return `--${flag.name}`;
  return standsAlone(flag) ? `--${flag.name}[=${flag.value}]` : `--${flag.name} ${flag.value}`;
}
