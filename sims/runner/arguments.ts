import { parseArgs } from "node:util";
import { InputError, quote } from "../../lib/base/errors.ts";
import { checkValue, integerIn, type Rule } from "../../lib/base/options.ts";
import { REPLICATES, type Scope } from "../jobs.ts";
import { findStudies, STUDIES } from "../studies/mod.ts";
import { isStudyFile, type Study } from "../study.ts";

export const HELP = `Runs the simulation studies, prints their tables and writes a report.

Usage: deno task sims [STUDY | FILE]... [OPTIONS]
       grasscarp sims [STUDY | FILE]... [OPTIONS]

A FILE, such as mine.ts, exports a study of your own by default, or a list of them.

  --full           the publication run: more replicates, and the larger settings
  --replicates N   this many replicates of every setting
  --seed N         the seed of the whole run (1)
  --threads N      replicates to run at once (one for each core)
  --out FOLDER     where the report and the cache go (results)
  --fresh          forget the cached scores first, as is needed once a data file has changed
  --shard I/N      run only the Ith of N shares, counted from 1, and write no report
  --merge          report on what the shards ran; give it the same studies and options
  --update FILE    also refresh the marked studies in a Markdown file, such as docs/study.md
  --sets FOLDER    score the labelled collections in a folder instead (see docs/real-data.md)
  -h, --help       show this

Studies (all, if none is named; "ablation", "variation" and "calibration" each name several):
${STUDIES.map(({ name, title }) => `  ${name.padEnd(27)}${title}`).join("\n")}`;

/** What the command line asks for. */
export interface Request extends Scope {
  /** Those of the project's own that are asked for. */
  studies: Study[];
  files: string[];
  threads?: number;
  fresh?: boolean;
  out: string;
  shard?: { index: number; count: number };
  merge?: boolean;
  update?: string;
  sets?: string;
  help?: boolean;
}

const TEXT = { type: "string" } as const, FLAG = { type: "boolean" } as const;
const OPTIONS = {
  full: FLAG,
  replicates: TEXT,
  seed: TEXT,
  threads: TEXT,
  out: TEXT,
  shard: TEXT,
  merge: FLAG,
  fresh: FLAG,
  update: TEXT,
  sets: TEXT,
  help: { ...FLAG, short: "h" },
};

export function readArguments(args: string[]): Request {
  const { values, positionals } = parse(args), files = positionals.filter(isStudyFile);
  const named = positionals.filter((word) => !isStudyFile(word)).flatMap(findStudies);
  if (values.fresh && (values.merge || values.shard !== undefined)) {
    throw new InputError(
      "--fresh would undo the other shards. Delete the cache folder before they start.",
    );
  }
  if (values.shard !== undefined && (values.merge || values.update)) {
    throw new InputError("A shard writes no report. Use --merge and --update after the shards.");
  }
  return {
    ...values,
    studies: STUDIES.filter((study) => positionals.length === 0 || named.includes(study)),
    files,
    replicates: wholeNumber("--replicates", values.replicates, REPLICATES),
    seed: wholeNumber("--seed", values.seed, integerIn(0)) ?? 1,
    threads: wholeNumber("--threads", values.threads, integerIn(1)),
    out: values.out || "results",
    shard: values.shard === undefined ? undefined : readShard(values.shard),
  };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new InputError(`${cause}. See --help.`);
  }
}

function wholeNumber(flag: string, text: string | undefined, rule: Rule): number | undefined {
  if (text === undefined) return undefined;
  checkValue("run the studies", flag, /^\d{1,15}$/.test(text) ? Number(text) : text, rule);
  return Number(text);
}

function readShard(text: string): Request["shard"] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard is ${quote(text)}, but must be I/N with I from 1 to N, as in 2/8.`);
}
