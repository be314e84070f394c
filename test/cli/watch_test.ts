import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { spellAsFlags } from "../../lib/cli/cures.ts";
import { writeNetworks } from "../../mod.ts";
import { days, stretch } from "../inference/monitor/streams.ts";
import { assertRefused, grasscarp, json, LABELS, testWithFile } from "./helpers.ts";

const NETS = days(100, (t, i, j) => t === 66 ? 0.2 : t >= 84 && (i === 3 || j === 3) ? 0 : 1);

async function written(folder, start, end) {
  const file = `${folder}/from${start}to${end}.csv`;
  await writeNetworks(file, stretch(NETS, start, end));
  return `${file} --undirected`;
}

testWithFile("assign gives a saved fit's networks their labels", async (file, folder) => {
  await json(`cluster ${file} --undirected --no-inference --save ${folder}/fit.zip`);
  const line = `assign ${file} --undirected --fit ${folder}/fit.zip`;
  assertEquals(
    (await json(`${line} --labels ${folder}/new.csv --rows ${folder}/rows.csv`)).labels,
    LABELS,
  );
  assertStringIncludes((await grasscarp(line)).stdout, "2024-03-14  1        1.00");
  await assertRefused(`assign ${file}`, 2, "Give --fit");
});

testWithFile("anomalies exits with 4 if a network is unusual", async (_, folder) => {
  const own = await grasscarp(
    `anomalies ${await written(folder, 0, 80)} --period 1w --rows ${folder}/r.csv`,
  );
  assertEquals(own.code, 4);
  assert(/^2024-03-07 .* low volume$/m.test(own.stdout), own.stdout);
  assertStringIncludes(Deno.readTextFileSync(`${folder}/r.csv`).split("\n")[1], "2024-03-07");
  await json(
    `changepoints ${await written(
      folder,
      0,
      63,
    )} --period 7 --no-inference --save ${folder}/fit.zip`,
  );
  const line = `anomalies --fit ${folder}/fit.zip`;
  assertEquals((await json(`${line} ${await written(folder, 64, 65)}`)).rows[0].unusual, false);
  assertEquals((await grasscarp(`${line} ${await written(folder, 66, 67)}`)).code, 4);
  await assertRefused(`${line} x.csv --period 7`, 2, "--period is fixed");
});

testWithFile(
  "a nightly monitor goes on from its state, and its exit code tells what it saw",
  async (_, folder) => {
    const state = `${folder}/watch.zip`;
    const night = async (start, end, flags = "") =>
      grasscarp(
        `monitor ${await written(folder, start, end)} --state ${state} --json --quiet ${flags}`,
      );
    assertEquals((await night(0, 56)).code, 1);
    assertEquals((await night(0, 56, "--baseline --period 7")).code, 0);
    assertEquals((await night(0, 56, "--baseline")).code, 1);
    assertEquals([(await night(56, 66)).code, (await night(66, 67)).code], [0, 4]);
    const saved = Deno.readFileSync(state);
    assertEquals([(await night(66, 67)).code, Deno.readFileSync(state)], [1, saved]);
    const { code, stdout } = await night(67, 100);
    const replay = await grasscarp(
      `monitor ${await written(folder, 0, 100)} --baseline=56 --period 7 --json`,
    );
    const places = (text) => JSON.parse(text).alarms.map(({ id, since }) => [id, since]);
    assertEquals([code, replay.code, places(stdout).length], [3, 3, 1]);
    assertEquals(places(stdout), places(replay.stdout));
  },
);

testWithFile("only commands that use the order warn that it is alphabetical", async (_, folder) => {
  for (const [t, name] of ["ash", "elm", "fir", "oak"].entries()) {
    const rows = NETS.matrix(t).to2DArray().map((row) => row.join());
    Deno.mkdirSync(`${folder}/trees`, { recursive: true });
    Deno.writeTextFileSync(`${folder}/trees/${name}.csv`, rows.join("\n"));
  }
  const warns = async (command) =>
    (await grasscarp(`${command} ${folder}/trees --no-inference`)).stderr.includes("alphabetical");
  assertEquals([await warns("cluster"), await warns("changepoints")], [false, true]);
});

Deno.test("the options of inference are respelled as flags", () => {
  assertEquals(spellAsFlags('Pass subject: "who".'), "Pass --subject who.");
});
