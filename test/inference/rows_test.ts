import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  type ChangepointResult,
  changeRows,
  InputError,
  networkRows,
  occupancy,
  writeLabels,
  writeRows,
} from "../../mod.ts";
import { inFolder } from "../io/helpers.ts";
import { labelled } from "./fits.ts";

const minutes = (...list: number[]) =>
  list.map((minute) => new Date(Date.UTC(2024, 0, 1, 0, minute)));

async function written(write: (path: string) => Promise<void>): Promise<string[]> {
  let text = "";
  await inFolder(async (folder) => {
    await write(`${folder}/rows.csv`);
    text = await Deno.readTextFile(`${folder}/rows.csv`);
  });
  return text.split("\n").slice(0, -1);
}

Deno.test("no visit or transition runs between recordings, even of one subject", () => {
  const sequences = [..."aaabbccc"];
  const attributes = sequences.map((run, t) => ({
    sub: run < "c" ? "x" : "y",
    run,
    state: t < 5 ? "NY" : "TX",
  }));
  const times = minutes(0, 2, 4, 0, 2, 0, 2, 4);
  const found = occupancy(
    labelled([0, 1, 1, 1, 0, 0, 0, 0], "states", { sequences, attributes, times }),
  );
  assertEquals(found.states[1], {
    state: 1,
    networks: 3,
    share: 3 / 8,
    visits: 2,
    meanDwell: 1.5,
    meanDwellTime: 180,
  });
  assertEquals(found.transitions.map(({ count }) => count), [2, 1, 1, 1]);
  assertEquals(
    found.subjects.map((
      row,
    ) => [row.subject, row.state, row.share, row.meanDwell, row.state_attribute]),
    [["x", 0, 0.4, 1, "NY"], ["x", 1, 0.6, 1.5, "NY"], ["y", 0, 1, 3, "TX"], [
      "y",
      1,
      0,
      null,
      "TX",
    ]],
  );
  assert(!("run" in found.subjects[0]));
  assertEquals(
    found.subjectTransitions.map(({ probability }) => probability),
    [0, 1, 0.5, 0.5, 1, 0, null, null],
  );
  assertThrows(() => occupancy(labelled([0, 1])), InputError, "detectStates");
});

Deno.test("rows hold what a fit has, and an attribute never hides a field", async () => {
  const times = minutes(0, 30), attributes = [{ label: "mine" }, { label: null }];
  const fit = {
    ...labelled([0, 1], "changepoints", { times, attributes, ids: ["a", "b"] }),
    probabilities: [[0.75, 0.25], [0, 1]],
    scores: [[1, 2], [3, 4]],
    changes: [{ index: 1, interval: [0, 1], strength: 1e6 }],
  } as ChangepointResult;
  assertEquals(await written((path) => writeRows(path, networkRows(fit))), [
    "index,id,time,label,probability,outlier,score1,score2,label_attribute",
    "0,a,2024-01-01 00:00Z,0,0.75,FALSE,1,2,mine",
    "1,b,2024-01-01 00:30Z,1,1,FALSE,3,4,",
  ]);
  assertEquals(await written((path) => writeLabels(path, fit)), [
    "network,time,cluster,probability",
    "a,2024-01-01 00:00,0,0.75",
    "b,2024-01-01 00:30,1,1",
  ]);
  const [{ firstTime, lastIndex, strength }] = changeRows(fit);
  assertEquals([firstTime, lastIndex, strength], [times[0], 1, null]);
});

Deno.test("a CSV has one date format, and text stays text", async () => {
  const rows = [{ at: minutes(-60)[0], note: "=1+1" }, {
    at: minutes(5)[0],
    note: 'a,"b"',
    x: NaN,
  }];
  assertEquals(await written((path) => writeRows(path, rows, { timeZone: "Europe/Paris" })), [
    "at,note,x",
    "2024-01-01 00:00+01:00,'=1+1,",
    '2024-01-01 01:05+01:00,"a,""b""",',
  ]);
  assertEquals(await written((path) => writeRows(path, [], { columns: ["a", "b"] })), ["a,b"]);
  assertEquals(await written((path) => writeRows(path, [{ a: null }])), ["a", "NA"]);
  await assertRejects(
    () => written((path) => writeRows(path, [{ a: [1] }])),
    InputError,
    "rows[0].a",
  );
  await assertRejects(() => writeRows("rows.txt", rows), InputError, ".csv");
});
