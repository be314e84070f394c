import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { FLAGS, optionOf } from "../../lib/cli/flags.ts";
import { READ_RULES } from "../../lib/io/options.ts";
import { assertRefused, grasscarp } from "./helpers.ts";

Deno.test("help and the version need no file", async () => {
  for (const line of ["", "--help", "-h", "help"]) {
    const { code, stdout } = await grasscarp(line);
    assertEquals(code, 0);
    for (const { name } of COMMANDS) assertStringIncludes(stdout, `grasscarp ${name} `);
    assert(stdout.split("\n").every((text) => text.length <= 100));
  }
  assertMatch((await grasscarp("--version")).stdout, /^grasscarp \d+\.\d+\.\d+\n$/);
});

Deno.test("a command's help lists only its own flags", async () => {
  for (const line of ["changepoints --help", "help changepoints"]) {
    const { stdout } = await grasscarp(line);
    assertEquals([stdout.includes("--count N"), stdout.includes("--k N")], [true, false]);
  }
});

Deno.test("every option of the reader and the analyses has a flag, and no flag is idle", () => {
  const onlyInCode = ["signal", "onProgress", "penalty", "warmStart"];
  const options = (rules: object[]) =>
    new Set(rules.flatMap(Object.keys).filter((name) => !onlyInCode.includes(name)));
  assertEquals(new Set(FLAGS.read.map(optionOf)), options([READ_RULES]));
  const methods = options(COMMANDS.map(({ rules }) => rules));
  for (const flag of FLAGS.inference) methods.delete(optionOf(flag));
  assertEquals(new Set(FLAGS.method.map(optionOf)), methods);
});

Deno.test("the manual names every flag", () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/cli.md", import.meta.url));
  for (const { name } of Object.values(FLAGS).flat()) {
    assertMatch(manual, new RegExp(`\`--${name}[\` []`));
  }
});

// None of these files exists: a bad command line is refused before anything is read.
const MISTAKES = {
  "clustr a.csv": 'no command "clustr". Did you mean cluster?',
  "changepoint a.csv": "Did you mean changepoints?",
  "a.csv":
    "Start with one of cluster, changepoints, states, compare, assign, anomalies, monitor, solve, path.",
  "--k 2": "There is no command.",
  "cluster --k 2": "Give a file",
  "cluster a.csv --jsno": "no flag --jsno. Did you mean --json?",
  "cluster a.csv --normalize": "Did you mean --normalise?",
  "cluster a.csv --keepEmpty": "Did you mean --keep-empty?",
  "cluster a.csv -json": "no flag -json. Did you mean --json?",
  "cluster a.csv --constructor": "See grasscarp cluster --help.",
  "changepoints a.csv --k 2": "no flag --k. Did you mean --count?",
  "states a.csv --max-count 2": "Did you mean --max-k?",
  "cluster a.csv --k": "--k needs a value",
  "cluster a.csv --k --json": "--k needs a value",
  "cluster a.csv --k two": '--k is "two", but must be a whole number',
  "cluster a.csv --k 0": "--k is 0",
  "cluster a.csv --k -1": "--k is -1",
  "cluster a.csv --q 0.5": "--q is 0.5",
  "cluster a.csv --k 2 --k 3": "--k is given twice",
  "cluster a.csv --directed --undirected": "--directed and --undirected disagree",
  "cluster a.csv --directed=false": "--directed takes no value",
  "cluster a.csv --weights near": '--weights is "near", but must be "adaptive" or',
  "cluster a.csv --normalise=rows": '--normalise is "rows"',
  "cluster a.csv --missing zero": '--missing is "zero"',
  "cluster a.csv --report page.pdf": "must end in .html",
  "cluster a.csv --labels deno.json/new/labels.csv": "deno.json is not a folder",
  "cluster a.csv --normalise total": "write --normalise=total",
  "cluster --binarise 0.5 a.csv": "write --binarise=0.5",
  "solve a.csv": "Give --k",
  "solve a.csv --lambda 1 --k 2": "Give one",
  "solve a.csv --lambda best": '"cv"',
  "path a.csv --lambda cv": "must be a finite number",
  "path a.csv --report r.html": "needs a cut",
  "solve a.csv --lambda 1 --rows r.csv": "no flag --rows",
  "path a.csv --labels x.csv": "needs a cut",
  "path a.csv --k 2 --lambda 1": "Give one",
  "cluster a.csv --top 0": "--top is 0",
  "cluster a.csv --occupancy x.csv": "no flag --occupancy",
  "cluster a.csv --no-inference --differences x.csv": "disagree",
  "cluster a.csv --align --weights rbf": "before --align",
  "cluster a.csv --labels x.csv --centroids ./x.csv": "also the file of --labels",
};

for (const [line, advice] of Object.entries(MISTAKES)) {
  Deno.test(`refuses grasscarp ${line}`, () => assertRefused(line, 2, advice));
}
