import { parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { counted } from "../../core/summary.ts";
import { allBytes, type Source } from "../bytes/source.ts";
import { LIMITS } from "../limits.ts";
import { type Context, Reading } from "../reading.ts";
import { refuse, refuseAt, refuseDamaged } from "../refuse.ts";
import { Spelling, untilSettled } from "../spelling.ts";
import { EdgeRows } from "../table/edge_rows.ts";
import { type Roles, rolesOfHeader } from "../table/roles.ts";

/** Reads an edge list from Parquet: only the columns it needs, one group of rows at a time. */
export async function readParquet(source: Source, { options, control }: Context): Promise<Reading> {
  const { name } = source, file = (await allBytes(source)).buffer as ArrayBuffer;
  const guarded = async <Value>(step: () => Value): Promise<Awaited<Value>> => {
    try {
      return await step();
    } catch (error) {
      refuseDamaged(name, "Parquet", error);
    }
  };
  const metadata = await guarded(() => parquetMetadata(file));
  const names = await guarded(() =>
    parquetSchema(metadata).children.map(({ element }) => element.name)
  );
  const groups = await guarded(() => metadata.row_groups.map((group) => Number(group.num_rows)));
  if (!(groups.reduce((sum, size) => sum + Math.abs(size), 0) <= LIMITS.edges)) {
    refuse(name, `it is past the limit of ${counted(LIMITS.edges, "row")}.`);
  }
  return untilSettled(options, async (habits) => {
    const reading = new Reading(name, "Parquet", options), spelling = new Spelling(reading, habits);
    const used = Object.entries(rolesOfHeader(names, reading)).sort(([, a], [, b]) => a - b);
    const columns = used.map(([, column]) => names[column]);
    const roles = Object.fromEntries(used.map(([role], n) => [role, n])) as Roles;
    const edges = new EdgeRows(reading, roles, spelling);
    let row = 0;
    spelling.place = () => `row ${row}`;
    for (const size of groups) {
      let rows: unknown[][] = [];
      const range = { rowStart: row, rowEnd: row + size };
      const onComplete = (found: unknown[][]): unknown => rows = found;
      await guarded(() =>
        parquetRead({ file, metadata, compressors, columns, ...range, onComplete })
      );
      if (rows.length !== size) refuseDamaged(name, "Parquet", "rows are missing");
      try {
        for (const cells of rows) {
          edges.add(cells);
          if (++row % 4096 === 0) await control.pause();
        }
      } catch (error) {
        refuseAt(name, spelling.place(), error);
      }
    }
    return edges.finish();
  });
}
