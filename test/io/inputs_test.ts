// Small made-up files of the kinds that people have, each with its right value in expected.json.
import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { fileURLToPath } from "node:url";
import { InputError, readNetworks } from "../../mod.ts";
import { assertNotice, fixture, totalsOf } from "./helpers.ts";

const CHECKS = {
  networks: (nets, count) => assertEquals(nets.count, count),
  nodes: (nets, count) => assertEquals(nets.nodes.length, count),
  names: (nets, names) => assert(names.every((name) => nets.nodes.includes(name)), `${nets.nodes}`),
  directed: (nets, directed) => assertEquals(nets.directed, directed),
  notice: (nets, pattern) => assertNotice(nets, new RegExp(pattern, "i")),
  totals(nets, totals) {
    assertEquals(nets.count, totals.length);
    totalsOf(nets).forEach((total, t) => assertAlmostEquals(total, totals[t], 1e-4));
  },
};

const cases = JSON.parse(Deno.readTextFileSync(fixture("inputs/expected.json")));
for (const [name, { file, read, expect, refused }] of Object.entries<never>(cases)) {
  Deno.test(name, async () => {
    const open = () => readNetworks(fileURLToPath(fixture("inputs/")) + file, read);
    if (refused) {
      return assertMatch((await assertRejects(open, InputError)).message, new RegExp(refused));
    }
    const nets = await open();
    for (const [check, value] of Object.entries(expect)) CHECKS[check](nets, value);
  });
}
