import { parquetMetadata, parquetSchema } from "hyparquet";
import { quote } from "../../../core/errors.ts";
import { counted } from "../../../core/summary.ts";
import { allBytes, type Source } from "../../bytes/source.ts";
import { LIMITS } from "../../limits.ts";
import { type Context, Reading } from "../../reading.ts";
import { Fault, refuse, refuseAt, refuseDamaged } from "../../refuse.ts";
import { Spelling, untilSettled } from "../../spelling.ts";
import { EdgeRows } from "../../table/edge_rows.ts";
import { type Roles, rolesOfHeader } from "../../table/roles.ts";
import { decodeColumn } from "./column.ts";
import { unitsPerSecond } from "./durations.ts";

/** Reads an edge list from Parquet: only the columns it needs, one group of rows at a time. */
export async function readParquet(source: Source, { options, control }: Context): Promise<Reading> {
  const { name } = source, file = (await allBytes(source)).buffer as ArrayBuffer;
  const guarded = <Value>(step: () => Value): Value => {
    try {
      return step();
    } catch (error) {
      refuseDamaged(name, "Parquet", error);
    }
  };
  const metadata = guarded(() => parquetMetadata(file)), groups = metadata.row_groups;
  const schema = guarded(() => parquetSchema(metadata));
  const names = schema.children.map(({ element }) => element.name ?? "");
  const units = guarded(() =>
    unitsPerSecond(metadata, schema.children.map(({ element }) => element))
  );
  if (!(groups.reduce((sum, group) => sum + Math.abs(Number(group.num_rows)), 0) <= LIMITS.edges)) {
    refuse(name, `it is past the limit of ${counted(LIMITS.edges, "row")}.`);
  }

  function cellsOf(group: typeof groups[number], column: number): unknown[] {
    const field = schema.children[column];
    if (field.children.length > 0) {
      refuse(name, `the column ${quote(names[column])} holds lists. Give each edge its own row.`);
    }
    const chunk = group.columns.find(({ meta_data }) =>
      meta_data?.path_in_schema[0] === names[column]
    );
    return decodeColumn(file, chunk!.meta_data!, [schema, field], Number(group.num_rows));
  }

  return untilSettled(options, async (habits) => {
    const reading = new Reading(name, "Parquet", options), spelling = new Spelling(reading, habits);
    const used = Object.entries(rolesOfHeader(names, reading)).sort(([, a], [, b]) => a - b);
    const roles = Object.fromEntries(used.map(([role], n) => [role, n])) as Roles;
    const converters = used.map(([role, column]) =>
      converter(role, names[column], units[column], reading)
    );
    const edges = new EdgeRows(reading, roles, spelling);
    let row = 0;
    spelling.place = () => `row ${row}`;
    for (const group of groups) {
      const columns = guarded(() => used.map(([, column]) => cellsOf(group, column)));
      try {
        for (let n = 0; n < columns[0].length; n++) {
          edges.add(columns.map((cells, column) => converters[column](cells[n])));
          if (++row % 4096 === 0) await control.pause();
        }
      } catch (error) {
        refuseAt(name, spelling.place(), error);
      }
    }
    return edges.finish();
  });
}

/** How to take the cells of a column. `perSecond` is given if they are durations. */
function converter(
  role: string,
  name: string,
  perSecond: number | undefined,
  { options, notices }: Reading,
): (cell: unknown) => unknown {
  if (role === "source" || role === "target" || role === "layer") return exactName;
  if (perSecond === undefined) return (cell) => cell;
  if (role === "duration") return (cell) => cell == null ? cell : Number(cell) / perSecond;
  if (role !== "weight" && typeof options.bin === "string") {
    notices.add(`The times in ${quote(name)} have no date, and were counted from 1970-01-01.`);
    return (cell) => cell == null ? cell : new Date(Math.floor(1000 * Number(cell) / perSecond));
  }
  const unit = `${["", "milli", "micro", "nano"][Math.round(Math.log10(perSecond) / 3)]}seconds`;
  notices.add(`The column ${quote(name)} counts ${unit}.`);
  return (cell) => cell;
}

/** pandas turns a column of long ids into doubles if one is missing, which rounds them together. */
function exactName(cell: unknown): unknown {
  if (typeof cell !== "number" || !(Math.abs(cell) > Number.MAX_SAFE_INTEGER)) return cell;
  throw new Fault(
    "has an id too large for a double to keep exact. Save the ids as integers or text.",
  );
}
