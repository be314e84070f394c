import { parquetMetadata, parquetSchema } from "hyparquet";
import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { type Context, Reading } from "../../build/reading.ts";
import { EdgeRows } from "../../build/tables/edge_rows.ts";
import { allBytes, type Source } from "../../bytes/source.ts";
import { isMissing, Spelling, untilSettled } from "../../cells/spelling.ts";
import { LIMITS } from "../../limits.ts";
import { ROLES } from "../../options.ts";
import { type Cells, holdsNumbers } from "../../plan/content.ts";
import { columnsUsed, planEdges } from "../../plan/plan.ts";
import { refuse, refuseAt, refuseDamaged } from "../../refuse.ts";
import { readRowObjects } from "../row_objects.ts";
import { converter } from "./cells.ts";
import { decodeColumn } from "./column.ts";
import { unitsPerSecond } from "./durations.ts";

const SAMPLE_ROWS = 1000;
/** pandas keeps an index that has no name in this column. */
const PANDAS_INDEX = "__index_level_0__";

/** Reads a table from Parquet. An edge list is read one group of rows at a time. */
export async function readParquet(source: Source, context: Context): Promise<Reading> {
  const { options, control } = context;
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

  /** The first cells of each column. One that cannot be decoded matters only if it gets a role. */
  function firstCells(): Cells[] {
    return names.map((name, column) => {
      try {
        const cells = cellsOf(groups[0], column).slice(0, SAMPLE_ROWS).filter((cell) =>
          !isMissing(cell)
        );
        // An index of numbers only counts the rows.
        return name === PANDAS_INDEX && holdsNumbers(cells) ? [] : cells;
      } catch {
        return [];
      }
    });
  }

  if (options.layout === "series" || options.layout === "vectors") {
    const rows = groups.flatMap((group) => {
      const columns = guarded(() => names.map((_, column) => cellsOf(group, column)));
      const keys = names.map((name) => name === PANDAS_INDEX ? "index" : name);
      return columns[0].map((_, n) =>
        Object.fromEntries(keys.map((key, c) => [key, columns[c][n]]))
      );
    });
    return readRowObjects(name, rows, context);
  }
  const contents = firstCells();
  return untilSettled(options, async (habits) => {
    const reading = new Reading(name, "Parquet", options), spelling = new Spelling(reading, habits);
    const plan = planEdges(names, contents, reading);
    // Only the columns of the plan are decoded.
    const used = [...new Set([...columnsUsed(plan), ...plan.watched ?? []])];
    const converters = used.map((column) => {
      const role = ROLES.find((role) => plan.roles[role] === column);
      return role && converter(role, schema.children[column].element, units[column], reading);
    });
    const edges = new EdgeRows(reading, plan, spelling), cells = new Array(names.length).fill(null);
    let row = 0;
    spelling.place = () => `row ${row}`;
    for (const group of groups) {
      const columns = guarded(() => used.map((column) => cellsOf(group, column)));
      try {
        for (let n = 0; n < columns[0].length; n++) {
          used.forEach((column, c) =>
            cells[column] = converters[c] ? converters[c](columns[c][n]) : columns[c][n]
          );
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
