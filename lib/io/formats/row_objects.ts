import { type Context, Reading } from "../build/reading.ts";
import { EdgeRows } from "../build/tables/edge_rows.ts";
import { gridLayout, GridRows } from "../build/tables/grid_rows.ts";
import { isMissing, Spelling, untilSettled } from "../cells/spelling.ts";
import { columnsOf } from "../plan/content.ts";
import { planEdges } from "../plan/plan.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";

const SAMPLE_ROWS = 1000;

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads rows given as objects, or as arrays whose roles `columns` lists. */
export function readRowObjects(
  name: string,
  rows: readonly unknown[],
  { options, control }: Context,
): Promise<Reading> {
  const keys = new Set<string>();
  for (const row of rows) if (typeof row === "object") { for (const key in row) keys.add(key); }
  const isGrid = options.layout === "series" || options.layout === "vectors";
  if (Array.isArray(rows[0]) && !Array.isArray(options.columns) && !isGrid) {
    refuse(
      name,
      'its rows are arrays. If they are edges, pass columns: ["source", "target"]. ' +
        "If they are matrices, use networks(matrices).",
    );
  }
  const names = [...keys];
  const sample = rows.slice(0, SAMPLE_ROWS)
    .map((row) => ({ cells: names.map((name) => (row as Fields | undefined)?.[name]) }));
  return untilSettled(options, async (habits) => {
    const reading = new Reading(name, "rows", options), spelling = new Spelling(reading, habits);
    const table = isGrid ? gridOf(names, sample, spelling) : edgesOf(names, sample, spelling);
    let n = 0;
    spelling.place = () => `row ${n}`;
    try {
      for (; n < rows.length; n++) {
        const row = rows[n] as Fields;
        if (typeof row !== "object" || !row) throw new Fault("is not an object.");
        table.add({ cells: names.map((name) => row[name]) });
        if (n % 4096 === 0) await control.report("Reading", 0.8 * n / rows.length);
      }
    } catch (error) {
      refuseAt(name, spelling.place(), error);
    }
    return table.finish();
  });
}

type Sample = { cells: unknown[] }[];

function edgesOf(
  names: string[],
  sample: Sample,
  spelling: Spelling,
): Pick<GridRows, "add" | "finish"> {
  const { reading } = spelling;
  const contents = columnsOf(sample, names.length);
  const plan = planEdges(names, contents, reading);
  const edges = new EdgeRows(reading, plan, spelling);
  return { add: ({ cells }) => edges.add(cells), finish: () => edges.finish() };
}

function gridOf(names: string[], sample: Sample, spelling: Spelling): GridRows {
  const texts = sample.map(({ cells }) => cells.map((cell) => isMissing(cell) ? "NA" : `${cell}`));
  const rows = [names, ...texts].map((cells, line) => ({ cells, line }));
  const named = names.some((name, n) => name !== String(n));
  return new GridRows(spelling, gridLayout(named ? rows : rows.slice(1), spelling.reading, named));
}
