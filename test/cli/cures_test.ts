import { assertEquals, assertRejects } from "@std/assert";
import { spellAsFlags } from "../../lib/cli/cures.ts";
import { FLAGS, standsAlone } from "../../lib/cli/flags.ts";
import { optionsOf, parse } from "../../lib/cli/parse.ts";
import { InputError, readNetworks } from "../../mod.ts";
import { csv, named, noise, symmetric, withFiles } from "../io/tables.ts";
import { assertRefused, grasscarp, json } from "./helpers.ts";

Deno.test("options in a message are respelt as flags", () => {
  for (
    const [message, expected] of [
      ["Pass directed: true or directed: false.", "Pass --directed or --undirected."],
      ["Pass header: false, or keepEmpty: true.", "Pass --no-header, or --keep-empty."],
      ['Pass bin: "20min" or bin: 1200.', "Pass --bin 20min or --bin 1200."],
      ['Pass columns: ["time", "source", "target"].', "Pass --columns time,source,target."],
      ['Pass columns: ["time"] or ["skip", "layer"].', "Pass --columns time or skip,layer."],
      ['Pass columns: { source: "a", target: "b c" }.', 'Pass --columns "source=a,target=b c".'],
      ['Pass delimiter: ";" (or decimal: ",").', 'Pass --delimiter ";" (or --decimal ,).'],
      ['Raise maxK. Node "a maxK b" is odd.', 'Raise --max-k. Node "a maxK b" is odd.'],
      ["Cannot go: maxK is 9, but must be less.", "Cannot go: --max-k is 9, but must be less."],
    ]
  ) assertEquals(spellAsFlags(message), expected);
});

Deno.test("what a message quotes from a file is not respelt", () => {
  const message = 'Cannot read a.csv: line 2 has weight "a bin: 3", which is not a number.';
  assertEquals(spellAsFlags(message), message);
});

/** The flags that a message proposes, each with its value. */
function proposals(message: string): string[][] {
  const flags = message.matchAll(/--([a-z-]+)(?: ("[^"]*"|[^\s.]+(?:\.\d+)?))?/g);
  return [...flags].map(([, name, value]) =>
    Object.values(FLAGS).flat().some((flag) => flag.name === name && standsAlone(flag))
      ? [`--${name}`]
      : [`--${name}`, value?.replace(/^"(.*)"$|(?<=.),$/, "$1")]
  );
}

const NAMES = ["a", "b", "c"], LOG = "time,from,to\n";
const both = (text: string) => ({ "1.csv": text, "2.csv": text });
/** Files, any flags that lead to the message, and the nodes that its first cure must give. */
const TROUBLES: Record<string, [Record<string, string>, string, string[]]> = {
  "unknown headers after a weight": [both("rho,p,q\n0.5,a,b\n0.25,b,c\n"), "", NAMES],
  "numbered nodes after a weight": [both("rho,p,q\n0.5,1,2\n0.25,2,3\n"), "", ["1", "2", "3"]],
  "an id before the nodes": [both("no,who,whom,note\n7,a,b,x\n9,b,c,y\n"), "", NAMES],
  "one end named": [both("rho,p,q\n0.5,a,b\n0.25,b,c\n"), "--columns source=p", NAMES],
  "weights after numbered nodes": [both("1 2 0.5\n2 3 0.25\n"), "", ["1", "2", "3"]],
  "weights between the nodes": [both("a 0.5 b\nb 0.25 c\n"), "", NAMES],
  "a weight and a note": [both("a b 0.5 x\nb c 0.25 y\n"), "", NAMES],
  "a weight before a time": [both("1 2 0.5 10\n2 3 0.25 20\n"), "", ["1", "2", "3"]],
  "a series": [both(csv([NAMES, ...noise(9, 3)])), "", NAMES],
  "a censored series": [
    both(csv([[..."abcdefg"], ...noise(12, 7).with(1, Array(7).fill("NA"))])),
    "",
    [..."abcdefg"],
  ],
  "vectors": [{ "all.csv": "id,a-b,a-c,b-c\nx,1,2,3\ny,3,2,1\n" }, "", NAMES],
  "two kinds of node": [both(",b,c\na,1,2\nd,0,1\ne,1,1\n"), "", [..."adebc"]],
  "a missing weight": [both("from,to,w\na,b,1\nb,c,NA\n"), "", NAMES],
  "a comma of two meanings": [both("a\tb\t1,234\nb\tc\t2\n"), "", NAMES],
  "a date of two meanings": [{ "all.csv": `${LOG}01/02/2024,a,b\n02/01/2024,b,c\n` }, "", NAMES],
  "another delimiter": [both("a:b\nb:c\n"), "", NAMES],
  "matrices of two sizes": [{ "1.csv": "0,1\n1,0\n", "2.csv": csv(symmetric(3)) }, "", [
    "0",
    "1",
    "2",
  ]],
  "a matrix that is not symmetric": [
    both(",a,b,c\na,0,1,0\nb,2,0,0\nc,0,0,0\n"),
    "--undirected",
    NAMES,
  ],
  "bins without a unit": [
    { "all.csv": `${LOG}2024-01-01,a,b\n2024-01-02,b,c\n` },
    "--bin 7",
    NAMES,
  ],
  "years taken as seconds": [{ "all.csv": `${LOG}1990,a,b\n2019,b,c\n` }, "--bin 5y", NAMES],
  "a zone for seconds": [{ "all.csv": `${LOG}10,a,b\n20,b,c\n` }, "--time-zone UTC", NAMES],
  "windows without a series": [both(csv([NAMES, ...noise(9, 3)])), "--window 4 --step 2", NAMES],
  "a window too long": [both(csv([NAMES, ...noise(9, 3)])), "--format series --window 40", NAMES],
  "two atlases": [
    Object.fromEntries(
      ["1_seg-x", "1_seg-y", "2_seg-x", "2_seg-y"].map((
        name,
      ) => [`sub-${name[0]}/sub-${name}_relmat.csv`, csv(named(symmetric(3), NAMES))]),
    ),
    "",
    NAMES,
  ],
};

for (const [trouble, [files, line, nodes]] of Object.entries(TROUBLES)) {
  Deno.test(`following the cure for ${trouble} gives the right nodes`, () =>
    withFiles(files, async (folder) => {
      const { code, stderr } = await grasscarp(`cluster ${folder} ${line}`);
      assertEquals(code, 1, stderr);
      const cure = proposals(stderr.replace(/^.*?\. (?=[A-Z])/, ""))[0] ?? [];
      const rivals = [cure[0], cure[0] === "--directed" && "--undirected"];
      const kept = line.split(/ (?=--)/).map((flag) => flag.split(" "));
      const flags = [...kept.filter(([name]) => name && !rivals.includes(name)), cure].flat();
      const { settings } = parse(["cluster", folder, ...flags]);
      assertEquals((await readNetworks(folder, optionsOf(settings, "read"))).nodes, nodes, stderr);
    }));
}

Deno.test("a bad --columns is shown as it was typed", async () => {
  await assertRefused("cluster a.csv --columns finish=x", 2, '"finish=x"', "start, end, duration");
  await assertRefused("cluster a.csv --columns time=a,time=b", 2, '"time=a,time=b"');
  await assertRejects(
    () => readNetworks("a.csv", { columns: { finish: "x" } }),
    InputError,
    '"finish"',
  );
});

Deno.test("a study goes from signals to labels on the command line", () =>
  withFiles({
    "sub-1.csv": csv([NAMES, ...noise(20, 3)]),
    "sub-2.csv": csv([NAMES, ...noise(20, 3, 2)]),
    "people.csv": "id,group\n1,old\n2,young\n",
  }, async (folder) => {
    const { ids } = await json(
      `cluster ${folder} --k 2 --format series --window 10 --step 5 --fisher ` +
        `--attributes ${folder}/people.csv --where group=young,middle`,
    );
    assertEquals(ids, ["sub-2/0", "sub-2/5", "sub-2/10"]);
  }));
