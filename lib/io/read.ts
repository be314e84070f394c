import { Control } from "../base/control.ts";
import { InputError, quote } from "../base/errors.ts";
import type { Networks } from "../networks/networks.ts";
import { assemble } from "./assemble/assemble.ts";
import { assembleSeries } from "./assemble/series.ts";
import { addListedNodes, uniteTables } from "./attributes/node_lists.ts";
import { inOrderOfSessions, sessionRows } from "./attributes/sidecars.ts";
import { type StudyTables, withAttributes } from "./attributes/study.ts";
import { readTable, type Table, tableOfSource } from "./attributes/tables.ts";
import { readCollection } from "./build/collection.ts";
import { isLayout } from "./build/grids/grids.ts";
import type { Context, Reading } from "./build/reading.ts";
import { checkReadOptions } from "./check_options.ts";
import { withoutCopies } from "./checks/copies.ts";
import { ALPHABETICAL } from "./checks/notices.ts";
import { Meter, paced } from "./find/meter.ts";
import { Opener } from "./find/open.ts";
import { readNodeLink } from "./formats/node_link.ts";
import { type Fields, readRowObjects } from "./formats/row_objects.ts";
import type { ReadOptions } from "./options.ts";
import { readGivenTimes } from "./time/given_times.ts";

/** The part of a graphology graph that is read. */
export interface ExportableGraph {
  /** The graph as plain data. */
  export(): { nodes: unknown[]; edges: unknown[] };
}

/** A file, a folder or a pattern as a path or file: URL, a `File` or `Blob`, or a graphology graph. */
export type NetworkSource = string | URL | Blob | ExportableGraph;

/**
 * Reads networks from files, folders, graphology graphs, or rows such as `{ time, source, target }`.
 * Formats are told from their content, and nodes are matched by name. The result's `notices` say
 * what was read, assumed and left out. See docs/reading.md and docs/studies.md.
 *
 * @example
 * ```ts
 * import { readNetworks } from "@grasscarp/grasscarp";
 *
 * const visits = [
 *   { subject: "s1", start: 0, end: 2, source: "Ann", target: "Bob" },
 *   { subject: "s2", start: 1, end: 3, source: "Ann", target: "Cy" },
 * ];
 * const attributes = [{ id: "s1", group: "control" }, { id: "s2", group: "patient" }];
 * console.log(await readNetworks(visits, { bin: 1, attributes }));
 * ```
 */
export async function readNetworks(
  input: NetworkSource | readonly NetworkSource[] | readonly object[],
  options: ReadOptions = {},
): Promise<Networks> {
  checkReadOptions(options);
  const { format } = options, control = new Control(options), meter = new Meter(control);
  const context: Context = {
    options: isLayout(format)
      ? { ...options, format: undefined, layout: format }
      : { ...options, format },
    control,
  };
  // These are small, so their faults are found before any time is spent.
  const times = await readGivenTimes(options), tables = await readNamedTables(options);
  const opener = new Opener((source) => meter.watch(source), options);
  const { readings: all, nodeTables } = await readInput(input, context, opener, meter);
  const { kept, notices } = withoutCopies(all);
  tables.sessions = await sessionRows(kept, opener);
  // A list of several paths is in the caller's own order.
  const listed = Array.isArray(input) && input.length > 1;
  const readings = listed ? kept : inOrderOfSessions(kept, tables.sessions);
  addListedNodes(nodeTables, readings);
  tables.found = [...uniteTables(nodeTables), ...await readParticipants(opener, options)];

  if (format === "series") await meter.finish();
  const assembled = format === "series"
    ? await assembleSeries(readings, options, control, opener)
    : await paced(assemble(readings, options, times), control);
  const { nets, unused } = withAttributes(assembled, tables, options);
  if (
    opener.alphabetical && readings.length > 2 && (options.times || !(nets.times || nets.sequences))
  ) {
    notices.push(ALPHABETICAL);
  }
  nets.notices.push(...notices, ...opener.notices(unused));
  if (format !== "series") await meter.finish();
  return nets;
}

async function readInput(
  input: unknown,
  context: Context,
  opener: Opener,
  meter: Meter,
): Promise<{ readings: Reading[]; nodeTables: Table[] }> {
  const inputs: readonly unknown[] = Array.isArray(input) ? input : [input],
    nodeTables: Table[] = [];
  if (inputs.length === 0) throw new InputError("Cannot read networks: the list is empty.");
  if (inputs.every(isFile)) {
    const sources = await opener.openAll(inputs);
    meter.start();
    const { readings, tables } = await readCollection(sources, context);
    for (const table of tables) {
      nodeTables.push(await tableOfSource(table, context.options.encoding));
    }
    return { readings, nodeTables };
  }
  if (inputs.every(isGraph)) {
    const graphs = inputs.map((graph) => graph.export() as Fields);
    return {
      readings: [await readNodeLink("the graphs", "graphology", graphs, context.options)],
      nodeTables,
    };
  }
  if (Array.isArray(input) && !inputs.some((item) => isFile(item) || isGraph(item))) {
    return { readings: [await readRowObjects("the rows", inputs, context)], nodeTables };
  }
  throw new InputError(
    `Cannot read networks from ${quote(input)}: give paths, graphs or an array of rows, unmixed.`,
  );
}

async function readNamedTables(options: ReadOptions): Promise<StudyTables> {
  const tables: StudyTables = { found: [] };
  for (const option of ["attributes", "nodeAttributes"] as const) {
    if (options[option]) {
      tables[option] = await readTable(options[option], option, options.encoding);
    }
  }
  return tables;
}

/** Nobody asked for this table, so one that cannot be read is only left out. */
async function readParticipants(opener: Opener, options: ReadOptions): Promise<Table[]> {
  const source = options.attributes ? undefined : await opener.takeParticipants();
  if (!source) return [];
  try {
    return [await tableOfSource(source, options.encoding)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    opener.skip(source.name);
    return [];
  }
}

function isFile(input: unknown): input is string | URL | Blob {
  return typeof input === "string" || input instanceof URL || input instanceof Blob;
}

function isGraph(input: unknown): input is ExportableGraph {
  return typeof (input as ExportableGraph | undefined)?.export === "function";
}
