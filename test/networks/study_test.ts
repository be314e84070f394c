import { assert, assertEquals, assertThrows } from "@std/assert";
import { timeLabel } from "../../lib/networks/time_labels.ts";
import { fromWallClock } from "../../lib/networks/time_zones.ts";
import { InputError, keepActiveNodes, log1p, networks, normalise } from "../../mod.ts";

const matrices = (count) =>
  Array.from({ length: count }, (_, t) => [[0, 0, 0], [0, 0, t + 1], [0, t + 1, 0]]);

const study = () =>
  networks(matrices(8), {
    sequences: [..."aaaaabbb"],
    times: [0, 5, 10, 15, 20, 0, 5, 10],
    overlap: 0.75,
    attributes: matrices(8).map((_, t) => ({ age: t || NaN })),
    nodeAttributes: [{ side: "left" }, { side: "middle" }, { side: "right" }],
  });

Deno.test("recordings are contiguous, and their times restart only at a boundary", () => {
  assertEquals(study().ids.slice(4, 6), ["a/20", "b/0"]);
  const make = (options) => () => networks(matrices(3), options);
  assertThrows(make({ sequences: [..."aba"] }), InputError, "together");
  assertThrows(make({ sequences: [..."aab"], times: [1, 0, 2] }), InputError, "times[1]");
  assertThrows(make({ attributes: [{}, {}, { x: [] }] }), InputError, "attributes[2].x");
  assertThrows(make({ timeZone: "Paris" }), InputError, "Europe/Paris");
});

Deno.test("a selection keeps what is still true of the series", () => {
  const after = (indices) => {
    const { times, sequences, overlap } = study().select(indices);
    return [times, sequences?.join(""), overlap];
  };
  assertEquals(after([5, 6, 0, 1]), [[0, 5, 0, 5], "bbaa", 0.75]);
  assertEquals(after([0, 2, 4, 5, 7]), [[0, 10, 20, 0, 10], "aaabb", 0.5]);
  assertEquals(after([0, 4]), [[0, 20], "aa", 0]);
  assertEquals(after([0, 1, 3]), [[0, 5, 15], "aaa", undefined]);
  assertEquals(after([1, 0, 5]), [undefined, "aab", undefined]);
  assertEquals(after([0, 5, 1]), [undefined, undefined, undefined]);
});

Deno.test("attributes follow their networks and nodes through transforms", () => {
  const nets = keepActiveNodes(normalise(log1p(study())), { count: 2 }).select([0, 7]);
  assertEquals(nets.attributes, [{ age: null }, { age: 7 }]);
  assertEquals(nets.nodeAttributes, [{ side: "middle" }, { side: "right" }]);
});

Deno.test("networks with the same entries share their index arrays", () => {
  const nets = log1p(study());
  assert(nets.edges(0).sources === nets.edges(7).sources);
});

Deno.test("times print in the collection's zone, all to one precision", () => {
  const dated = (timeZone, ...texts) =>
    networks(matrices(texts.length), { times: texts.map((text) => new Date(text)), timeZone });
  const labels = (nets) => nets.times.map((time) => timeLabel(nets, time));
  const zone = "America/New_York";
  const night = dated(zone, "2024-11-03T04:00Z", "2024-11-03T05:00Z", "2024-11-03T06:00Z");
  assertEquals(labels(night), [
    "2024-11-03T00:00-04:00",
    "2024-11-03T01:00-04:00",
    "2024-11-03T01:00-05:00",
  ]);
  assertEquals(night.ids, ["2024-11-03", "2024-11-03 01:00", "2024-11-03 01:00 -05:00"]);
  const days = dated(zone, "2024-11-03T04:00Z", "2024-11-04T05:00Z");
  assertEquals(labels(days), ["2024-11-03", "2024-11-04"]);
  assertEquals(labels(dated(undefined, "2024-01-01", "2024-01-01T00:00:30Z")), [
    "2024-01-01T00:00:00",
    "2024-01-01T00:00:30",
  ]);
  assertEquals(fromWallClock(Date.UTC(2024, 2, 10, 2, 30), zone), Date.UTC(2024, 2, 10, 7, 30));
});

Deno.test("networks are selected by attribute, and a miss says what there is", () => {
  assertEquals(study().where({ age: [2, "6"] }).ids, ["a/10", "b/5"]);
  assertEquals(study().where({ age: null }).ids, ["a/0"]);
  assertEquals(study().where(({ age }) => age > 5).overlap, 0.75);
  assertThrows(() => study().where({ age: 9 }), InputError, "Its values are null, 1, 2");
  assertThrows(() => study().where({ sex: "F" }), InputError, 'There are "age"');
});
