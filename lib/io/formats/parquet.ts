import { parquetMetadata, parquetSchema } from "hyparquet";
import { quote } from "../../core/errors.ts";
import { counted } from "../../core/summary.ts";
import { allBytes, type Source } from "../bytes/source.ts";
import { LIMITS } from "../limits.ts";
import { type Context, Reading } from "../reading.ts";
import { refuse, refuseAt, refuseDamaged } from "../refuse.ts";
import { Spelling, untilSettled } from "../spelling.ts";
import { EdgeRows } from "../table/edge_rows.ts";
import { type Roles, rolesOfHeader } from "../table/roles.ts";
import { decodeColumn } from "./parquet_column.ts";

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
    const edges = new EdgeRows(reading, roles, spelling);
    let row = 0;
    spelling.place = () => `row ${row}`;
    for (const group of groups) {
      const columns = guarded(() => used.map(([, column]) => cellsOf(group, column)));
      try {
        for (let n = 0; n < columns[0].length; n++) {
          edges.add(columns.map((cells) => cells[n]));
          if (++row % 4096 === 0) await control.pause();
        }
      } catch (error) {
        refuseAt(name, spelling.place(), error);
      }
    }
    return edges.finish();
  });
}
