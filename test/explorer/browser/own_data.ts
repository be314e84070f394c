/** A researcher's own files need no code. */

import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { writeFile } from "../../../lib/io/disk.ts";
import { sampleNetworks } from "../../plot/results.ts";
import { checkShownCode, downloaded, drop, enter, failure } from "./actions.ts";
import { settled } from "./harness.ts";

const LABELS = Array.from({ length: 16 }, (_, t) => Number(t >= 8));
const NETS = sampleNetworks(LABELS, { p: 20 });

/** Network t's edges, a line each. */
function lines(t, write) {
  const { sources, targets } = NETS.edges(t);
  return [...sources].map((source, e) => `${write(source, targets[e], e)}\n`).join("");
}

/** Plain numbers whose roles nobody can tell: an hour of contacts for each network. */
const LOG = LABELS.map((_, t) => lines(t, (i, j, e) => `${3600 * t + e},${i},${j},1`)).join("");
const subjects = (name) =>
  `${name},genotype\n${
    LABELS.map((label, t) => `sub-${t + 10},${label ? "B6" : "CAST"}\n`).join("")
  }`;
const bytes = (text) => new TextEncoder().encode(text);

/** Drops a folder as a file manager would, which a script in the page cannot. */
async function dropFolder(page, path) {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await browser.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  }
  await page.locator("#data").waitFor();
}

export async function testOwnData(t, { page, visit, text, folder }) {
  const roles = () =>
    page.locator("#preview select").evaluateAll((all) => all.map(({ value }) => value));
  const crossTable = () => page.locator("#linked table").last().locator("th, td").allTextContents();

  await t.step("reads a log by its column roles, bin, origin and time zone", async () => {
    await visit("mode=changepoints");
    await Deno.writeTextFile(join(folder, "log.csv"), LOG);
    await drop(page, "log.csv", bytes(LOG));
    assertMatch(await failure(page), /Set “Column roles” to \(time, source, target, weight\)/);
    await page.getByRole("button", { name: "Save" }).click();
    await page.locator("#warning", { hasText: "Not saved" }).waitFor();
    await page.getByLabel("Role of column 1").selectOption("time");
    assertMatch(await failure(page), /one source column and one target column/);
    await enter(page, "Time bin", "1h");
    await page.getByLabel("Role of column 2").selectOption("source");
    await page.getByLabel("Role of column 3").selectOption("target");
    await enter(page, "Times count seconds from", "2024-03-05");
    await enter(page, "Time zone", "Mars/Olympus");
    assertMatch(await failure(page), /“Time zone” is "Mars/);
    await enter(page, "Time zone", "Asia/Tokyo");
    await settled(page);
    assertMatch(await text("#data > p"), /16 undirected networks/);
    const change = await page.locator("#changes td").allTextContents();
    assertEquals(change.slice(0, 2), ["2024-03-05 08:00", "2024-03-05 08:00"]);
    assertMatch(change.join("|"), /\|\d+(, \d+){4}\|/);
    assertStringIncludes(await Deno.readTextFile(await downloaded(page, "Changes")), "2024-03-05");
    assertMatch(await text("#notices"), /Set “Edges” to “Directed”/);
    await checkShownCode(page, folder);
  });

  await t.step("puts a tick where its time is", async () => {
    const tick = await page.locator("#ticks text", { hasText: /^9 AM/ }).boundingBox();
    const { x } = await page.locator("#timeline").boundingBox();
    await page.locator("#timeline").click({
      position: { x: tick.x + tick.width / 2 + 4 - x, y: 20 },
    });
    await page.locator("#about", { hasText: "2024-03-05 09:00" }).waitFor();
  });

  await t.step(
    "starts the next file afresh, and goes back to the last with its options",
    async () => {
      await drop(
        page,
        "named.csv",
        bytes(
          `day,note,from,to\n${
            LABELS.map((_, t) => lines(t, (i, j) => `${t},x,${i},${j}`)).join("")
          }`,
        ),
      );
      await settled(page);
      assertEquals([await page.getByLabel("Time bin").inputValue(), await roles()], ["", [
        "time",
        "skip",
        "source",
        "target",
      ]]);
      await page.goBack();
      await settled(page);
      assertEquals([await page.getByLabel("Time bin").inputValue(), await roles()], ["1h", [
        "time",
        "source",
        "target",
        "skip",
      ]]);
    },
  );

  await t.step("looks past a cycle", async () => {
    // The two models take turns in every four hours, so beneath that cycle nothing differs.
    const hours = LABELS.map((_, t) => (t >> 1) % 2 * 8 + (t >> 2) * 2 + t % 2);
    const log = hours.map((own, t) => lines(own, (i, j) => `${t},${i},${j}`)).join("");
    await drop(page, "cycle.csv", bytes(`time,source,target\n${log}`));
    await page.getByLabel("Look for").selectOption("clusters");
    await settled(page);
    assertEquals(await text("#cut"), "2 clusters");
    await enter(page, "Cycle to look past", "weekly");
    assertMatch(await failure(page), /“Cycle to look past” is "weekly"/);
    await enter(page, "Cycle to look past", "4");
    await settled(page);
    assertEquals(await text("#cut"), "1 cluster");
    assertStringIncludes(await text("#code"), "{ period: 4 }");
  });

  await t.step("explains what it cannot read, in its own words", async () => {
    await enter(page, "Other options", 'attributes: "subjects.csv"');
    assertMatch(
      await failure(page),
      /"subjects.csv": a page reads only the files that it is given/,
    );
    const zipped = gzipSync(LOG), hdf5 = bytes("MATLAB 7.3 MAT-file".padEnd(600));
    for (
      const [name, content, reason] of [
        ["cut.csv.gz", zipped.subarray(0, zipped.length >> 1), /it ends early/],
        ["big.mat", hdf5, /Save it with "-v7"/],
        ["participants.csv", bytes(subjects("id")), /Cannot read big.mat/],
      ]
    ) {
      await drop(page, name, content);
      assertMatch(await failure(page), reason);
    }
  });

  await t.step(
    "takes a dropped folder, and shows its subjects' attributes against the groups",
    async () => {
      await visit("");
      const study = join(folder, "study");
      for (const t of LABELS.keys()) {
        await writeFile(
          join(study, `sub-${t + 10}`, "edges.edgelist"),
          lines(t, (i, j) => `${i} ${j}`),
        );
      }
      await writeFile(join(study, "README.md"), "Sixteen mice.");
      await writeFile(join(study, "participants.csv"), subjects("participant_id"));
      await dropFolder(page, study);
      await settled(page);
      const expected = ["Cluster", "CAST", "B6", "0", "8", "0", "1", "0", "8"];
      assertEquals(await crossTable(), expected);
      assertMatch(await text("#findings"), /go with genotype/);
      await enter(page, "Attributes to look past", "genotype");
      await settled(page);
      assertEquals(await text("#cut"), "1 cluster");
      await page.goBack();

      for (
        const add of [
          () => page.locator("#attributes").setInputFiles(join(study, "participants.csv")),
          () => drop(page, "participants.csv", bytes(subjects("id"))),
          async () => {
            await drop(page, "mice.csv", bytes(subjects("mouse")));
            await page.getByRole("button", { name: "table of subjects", exact: true }).click();
          },
        ]
      ) {
        await page.getByLabel("Remove the table of subjects").click();
        await settled(page);
        assert(!(await text("#findings")).includes("genotype"));
        await add();
        await page.locator("#findings", { hasText: "genotype" }).waitFor();
        assertEquals(await crossTable(), expected);
      }
    },
  );
}
