import type { SchemaElement } from "hyparquet";
import { quote } from "../../../base/errors.ts";
import type { Reading } from "../../build/reading.ts";
import type { Role } from "../../options.ts";
import { Fault } from "../../refuse.ts";

type Converter = (cell: unknown) => unknown;

/** How to take the cells of a column in its role. `perSecond` is given if they are durations. */
export function converter(
  role: Role,
  { name, logical_type: type }: SchemaElement,
  perSecond: number | undefined,
  { options, notices }: Reading,
): Converter {
  if (["source", "target", "layer", "targetLayer"].includes(role)) return exactName;
  if (perSecond === undefined) {
    const local = type?.type === "TIMESTAMP" && !type.isAdjustedToUTC && options.timeZone;
    return local ? onClock : (cell) => cell;
  }
  const inSeconds = (take: (seconds: number) => unknown): Converter => (cell) =>
    cell == null ? cell : take(Number(cell) / perSecond);
  if (role === "duration") return inSeconds((seconds) => seconds && `${seconds.toFixed(9)}s`);
  if (role !== "weight" && options.origin !== undefined) return inSeconds((seconds) => seconds);
  if (role !== "weight" && typeof options.bin === "string") {
    notices.add(`The times in ${quote(name)} have no date, and were counted from 1970-01-01.`);
    return inSeconds((seconds) => onClock(new Date(Math.round(1000 * seconds))));
  }
  if (role === "start" || role === "end") {
    notices.add(`Took ${quote(name)} in seconds.`);
    return inSeconds((seconds) => seconds);
  }
  const unit = `${["", "milli", "micro", "nano"][Math.round(Math.log10(perSecond) / 3)]}seconds`;
  notices.add(`The column ${quote(name)} counts ${unit}.`);
  return (cell) => cell;
}

/** A time in no zone is stored as if in UTC. As text without an offset, it takes the caller's. */
function onClock(cell: unknown): unknown {
  return (cell instanceof Date && cell.toJSON()?.slice(0, -1)) || cell;
}

/** pandas turns a column of long ids into doubles if one is missing, which rounds them together. */
function exactName(cell: unknown): unknown {
  if (typeof cell !== "number" || !(Math.abs(cell) > Number.MAX_SAFE_INTEGER)) return cell;
  throw new Fault(
    "has an id too large for a double to keep exact. Save the ids as integers or text.",
  );
}
