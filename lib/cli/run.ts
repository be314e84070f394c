import { InputError } from "../base/errors.ts";
import { VERSION } from "../base/version.ts";
import { ALPHABETICAL } from "../io/checks/notices.ts";
import { readNetworks } from "../io/read.ts";
import { checkSettings, methodOf, transform } from "./analyse.ts";
import { spellAsFlags } from "./cures.ts";
import { help } from "./help.ts";
import { expand, isStandardInput, orderNotice, refuseOneNetwork, sourcesOf } from "./inputs.ts";
import { EXIT } from "./outcome.ts";
import { planOutputs } from "./outputs.ts";
import { optionsOf, parse, UsageError } from "./parse.ts";
import { asJson } from "./print.ts";
import { ProgressLine, type Stream } from "./progress.ts";
import { printable, shellQuote } from "./text.ts";

/** The result goes to `stdout`; progress, notices and errors go to `stderr`. */
export interface Streams {
  stdin: AsyncIterable<Uint8Array<ArrayBuffer>>;
  stdout: Stream;
  stderr: Stream;
}

/** Runs a command line. Gives the exit code: 0, or one of `EXIT`. */
export async function run(args: string[], streams: Streams): Promise<number> {
  const { stdout, stderr } = streams, progress = new ProgressLine(stderr);
  const print = (text: string): void => {
    progress.clear();
    stdout.write(`${text}\n`);
  };
  const tell = (message: string): void => {
    progress.clear();
    stderr.write(`${printable(spellAsFlags(message))}\n`);
  };
  try {
    return await execute(args, streams, { print, tell, onProgress: progress.show }) ?? 0;
  } catch (error) {
    progress.clear();
    if (!isUsersToMend(error)) throw error;
    tell(`grasscarp: ${error.message}`);
    return error instanceof UsageError ? EXIT.badUsage : EXIT.badData;
  }
}

/** Bad input, or a permission that Deno was not given. Anything else is a bug, and keeps its stack. */
function isUsersToMend(error: unknown): error is Error {
  return error instanceof InputError || (error as Error)?.name === "NotCapable";
}

interface Voice {
  print(result: string): void;
  tell(message: string): void;
  onProgress?: ProgressLine["show"];
}

async function execute(args: string[], streams: Streams, voice: Voice): Promise<number | void> {
  const invocation = parse(args);
  if (invocation.wants === "help") return voice.print(help(invocation.command));
  if (invocation.wants === "version") return voice.print(`grasscarp ${VERSION}`);

  const { command, settings } = invocation, files = invocation.files.flatMap(expand);
  const asked = optionsOf(settings, "output");
  const { print, tell, onProgress } = asked.quiet ? { print: voice.print, tell() {} } : voice;
  checkSettings(command, settings);
  const reading = optionsOf(settings, "read");
  const tables = [
    reading.attributes,
    reading.nodeAttributes,
    reading.times,
    optionsOf(settings, "method").fit,
  ]
    .filter((file) => typeof file === "string");
  const outputs = planOutputs(asked, [
    ...files.filter((file) => !isStandardInput(file)),
    ...tables,
  ]);

  const sources = await sourcesOf(files, () => streams.stdin);
  const read = await readNetworks(sources, { ...reading, onProgress });
  const alphabetical = read.notices.indexOf(ALPHABETICAL);
  // Times that the user lists are matched to the files by their order, whatever the command.
  if (alphabetical >= 0 && !command.ordered && !reading.times) read.notices.splice(alphabetical, 1);
  const nets = transform(read, settings);
  const disorder = command.ordered && !nets.times && orderNotice(files);
  if (disorder) nets.notices.push(disorder);
  nets.notices.forEach((notice) => tell(notice));
  if (nets.count === 1 && !command.takesOne) refuseOneNetwork(nets, reading);

  const outcome = await command.run(nets, {
    ...methodOf(settings),
    asked: { ...asked, ...optionsOf(settings, "inference") },
    control: { onProgress },
    commandLine: ["grasscarp", ...args.map(shellQuote)].join(" "),
  });
  outcome.notices.forEach((notice) => tell(notice));
  print(asked.json ? asJson(outcome, nets) : outcome.text);

  for (const { flag, path } of outputs) {
    await outcome.writers[flag](path);
    tell(`Wrote ${path}.`);
  }
  return outcome.exitCode;
}
