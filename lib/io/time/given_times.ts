import { counted } from "../../base/summary.ts";
import { sequenceRanges } from "../../networks/sequences.ts";
import { Reading } from "../build/reading.ts";
import { forEachLine } from "../bytes/text.ts";
import { looksDated, looksNumeric, Spelling, untilSettled } from "../cells/spelling.ts";
import { Opener } from "../find/open.ts";
import type { ReadOptions } from "../options.ts";
import { refuse, refuseAt } from "../refuse.ts";
import { Timeline } from "./timeline.ts";

/** The option `times`, as numbers. */
export interface GivenTimes {
  times: number[];
  dated: boolean;
}

/** Reads the times of a list, or of a file with one on each line, as those of a column are read. */
export async function readGivenTimes(options: ReadOptions): Promise<GivenTimes | undefined> {
  if (options.times === undefined) return undefined;
  const cells = Array.isArray(options.times)
    ? options.times
    : await linesOf(options.times as string | URL);
  let times: number[] = [];
  const { dated } = await untilSettled(options, (habits) => {
    const reading = new Reading("times", "times", options),
      spelling = new Spelling(reading, habits);
    const timeline = new Timeline(reading, spelling);
    times = Array.from(cells, (cell, n) => {
      spelling.place = () => `item ${n}`;
      try {
        return timeline.time(cell);
      } catch (error) {
        refuseAt("times", spelling.place(), error);
      }
    });
    spelling.finish();
    return reading;
  });
  return { times, dated };
}

async function linesOf(path: string | URL): Promise<string[]> {
  const [source] = await new Opener((source) => source).open(path), lines: string[] = [];
  await forEachLine(source, new Reading(source.name, "times", {}), (line) => {
    lines.push(line.replace(/^"(.*)"$/, "$1"));
  });
  const headed = lines.length > 0 && !looksNumeric(lines[0]) && !looksDated(lines[0]);
  return lines.slice(Number(headed));
}

/** A time for each of `count` networks. Recordings of one length may share a list. */
export function spreadTimes({ times }: GivenTimes, count: number, sequences?: string[]): number[] {
  if (times.length === count) return times;
  const ranges = sequenceRanges({ count, sequences });
  if (ranges.every(({ start, end }) => end - start === times.length)) {
    return ranges.flatMap(() => times);
  }
  refuse("times", `it has ${counted(times.length, "value")} for ${counted(count, "network")}.`);
}
