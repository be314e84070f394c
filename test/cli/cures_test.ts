import { assertEquals } from "@std/assert";
import { spellAsFlags } from "../../lib/cli/cures.ts";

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
