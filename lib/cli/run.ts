import { stability, type StabilityOptions } from "../analysis/stability.ts";
import { InputError } from "../core/errors.ts";
import { readNetworks } from "../io/read.ts";
import { analyse, checkSettings, transform } from "./analyse.ts";
import { spellAsFlags } from "./cures.ts";
import { help, VERSION } from "./help.ts";
import { expand, isStandardInput, orderNotice, sourcesOf } from "./inputs.ts";
import { planOutputs } from "./outputs.ts";
import { optionsOf, parse, UsageError } from "./parse.ts";
import { asJson, asText } from "./print.ts";
import { ProgressLine, type Stream } from "./progress.ts";
import { printable, shellQuote } from "./text.ts";

/** The result goes to `stdout`; progress, notices and errors go to `stderr`. */
export interface Streams {
  stdin: AsyncIterable<Uint8Array<ArrayBuffer>>;
  stdout: Stream;
  stderr: Stream;
}

const ONE_NETWORK = "One network has nothing to be compared with. " +
  "Give more files, or name a column of times or layers with --columns.";

/** Runs a command line. Gives the exit code: 1 for bad data, 2 for a bad command line. */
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
    await execute(args, streams, { print, tell, onProgress: progress.show });
    return 0;
  } catch (error) {
    progress.clear();
    if (!isUsersToMend(error)) throw error;
    tell(`grasscarp: ${error.message}`);
    return error instanceof UsageError ? 2 : 1;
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

async function execute(args: string[], streams: Streams, voice: Voice): Promise<void> {
  const invocation = parse(args);
  if (invocation.wants === "help") return voice.print(help(invocation.command));
  if (invocation.wants === "version") return voice.print(`grasscarp ${VERSION}`);

  const { command, settings } = invocation, files = invocation.files.flatMap(expand);
  const asked = optionsOf(settings, "output");
  const { print, tell, onProgress } = asked.quiet ? { print: voice.print, tell() {} } : voice;
  checkSettings(command, settings);
  const outputs = planOutputs(asked, files.filter((file) => !isStandardInput(file)));

  const sources = await sourcesOf(files, () => streams.stdin);
  const read = await readNetworks(sources, { ...optionsOf(settings, "read"), onProgress });
  const nets = transform(read, settings);
  const disorder = command.ordered && !nets.times && orderNotice(files);
  if (disorder) nets.notices.push(disorder);
  if (nets.count === 1) nets.notices.push(ONE_NETWORK);
  nets.notices.forEach((notice) => tell(notice));

  const result = await analyse(command, nets, settings, { onProgress });
  result.notices.forEach((notice) => tell(notice));
  const { seed, threads }: StabilityOptions = optionsOf(settings, "method");
  const firmness = asked.stability
    ? await stability(result, { seed, threads, onProgress })
    : undefined;
  print((asked.json ? asJson : asText)(result, firmness));

  for (const { path, write } of outputs) {
    await write(path, result, ["grasscarp", ...args.map(shellQuote)].join(" "));
    tell(`Wrote ${path}.`);
  }
}
