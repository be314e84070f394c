// Parquet has no type for a duration. Arrow, and so pandas and Polars, store plain integers, and
// give their unit in a schema of Arrow's own, which is a FlatBuffer among the file's metadata.
import type { FileMetaData } from "hyparquet";
import { viewOf } from "../array.ts";

/** The places of fields in the tables of Arrow's Message.fbs and Schema.fbs. */
const MESSAGE_HEADER = 2, SCHEMA_FIELDS = 1, FIELD_TYPE_TAG = 2, FIELD_TYPE = 3, DURATION_UNIT = 0;
const DURATION = 18, DEFAULT_UNIT = 1;
const TIME_UNITS = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

/** For each column of durations or of times of day, how many of its units make a second. */
export function unitsPerSecond(
  { key_value_metadata: entries }: FileMetaData,
  columns: FileMetaData["schema"],
): (number | undefined)[] {
  const schema = entries?.find(({ key }) => key === "ARROW:schema")?.value;
  const durations = schema ? arrowDurations(schema) : [];
  return columns.map(({ logical_type: type, converted_type: older }, column) => {
    if (type?.type === "TIME") return TIME_UNITS[type.unit];
    if (older?.startsWith("TIME_")) return older === "TIME_MILLIS" ? 1e3 : 1e6;
    return durations.length === columns.length ? durations[column] : undefined;
  });
}

function arrowDurations(base64: string): (number | undefined)[] {
  const view = viewOf(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  const follow = (at: number): number => at + view.getUint32(at, true);
  /** Where a table keeps a field, unless the field has its default. */
  function place(table: number, field: number): number | undefined {
    const layout = table - view.getInt32(table, true), slot = 4 + 2 * field;
    const offset = slot < view.getUint16(layout, true) && view.getUint16(layout + slot, true);
    return offset ? table + offset : undefined;
  }
  function child(table: number, field: number): number {
    const at = place(table, field);
    if (at === undefined) throw new Error("its Arrow schema is not whole");
    return follow(at);
  }
  // The message follows its length, and in all but the oldest files a marker before that.
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const fields = child(child(message, MESSAGE_HEADER), SCHEMA_FIELDS);
  const units = [];
  for (let n = 0; n < view.getUint32(fields, true); n++) {
    const field = follow(fields + 4 + 4 * n), tag = place(field, FIELD_TYPE_TAG);
    if (tag && view.getUint8(tag) === DURATION) {
      const unit = place(child(field, FIELD_TYPE), DURATION_UNIT);
      units.push(1000 ** (unit ? view.getInt16(unit, true) : DEFAULT_UNIT));
    } else units.push(undefined);
  }
  return units;
}
