import { type Context, Reading } from "../reading.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";
import { Spelling, untilSettled } from "../spelling.ts";
import { EdgeRows } from "../table/edge_rows.ts";
import { rolesOfHeader } from "../table/roles.ts";

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads edges given as objects, or as arrays whose roles `columns` lists. */
export function readRowObjects(
  name: string,
  rows: readonly unknown[],
  { options, control }: Context,
): Promise<Reading> {
  const keys = new Set<string>();
  for (const row of rows) if (typeof row === "object") { for (const key in row) keys.add(key); }
  if (Array.isArray(rows[0]) && !Array.isArray(options.columns)) {
    refuse(
      name,
      'its rows are arrays. If they are edges, pass columns: ["source", "target"]. ' +
        "If they are matrices, use networks(matrices).",
    );
  }
  const names = [...keys];
  return untilSettled(options, async (habits) => {
    const reading = new Reading(name, "rows", options), spelling = new Spelling(reading, habits);
    const edges = new EdgeRows(reading, rolesOfHeader(names, reading), spelling);
    let n = 0;
    spelling.place = () => `row ${n}`;
    try {
      for (; n < rows.length; n++) {
        const row = rows[n] as Fields;
        if (typeof row !== "object" || !row) throw new Fault("is not an object.");
        edges.add(names.map((name) => row[name]));
        if (n % 4096 === 0) await control.report("Reading", n / rows.length);
      }
    } catch (error) {
      refuseAt(name, spelling.place(), error);
    }
    return edges.finish();
  });
}
