import { Control } from "../core/control.ts";
import { InputError, quote } from "../core/errors.ts";
import { checkOptions } from "../core/options.ts";
import type { Networks } from "../networks/networks.ts";
import { assemble } from "./assemble.ts";
import { readSource } from "./formats/formats.ts";
import { readNodeLink } from "./formats/node_link.ts";
import { type Fields, readRowObjects } from "./formats/row_objects.ts";
import { Meter } from "./meter.ts";
import { Opener } from "./open.ts";
import { READ_RULES, type ReadOptions } from "./options.ts";
import type { Reading } from "./reading.ts";

/** The part of a graphology graph that is read. */
export interface ExportableGraph {
  export(): { nodes: unknown[]; edges: unknown[] };
}

/** A path or file: URL of a file or a folder, a `File` or `Blob`, or a graphology graph. */
export type NetworkSource = string | URL | Blob | ExportableGraph;

/**
 * Reads networks from files, folders, graphology graphs, or rows such as `{ time, source, target }`.
 * Formats are told from their content, and nodes are matched by name. The result's `notices` say
 * what was read, assumed and left out. See docs/formats.md.
 */
export async function readNetworks(
  input: NetworkSource | readonly NetworkSource[] | readonly object[],
  options: ReadOptions = {},
): Promise<Networks> {
  checkOptions("read networks", options, READ_RULES);
  if (options.keepEmpty && options.bin === undefined) {
    throw new InputError("Cannot read networks: keepEmpty: true needs bins. Pass bin as well.");
  }
  const inputs: readonly unknown[] = Array.isArray(input) ? input : [input];
  const context = { options, control: new Control(options) }, meter = new Meter(context.control);
  const opener = new Opener((source) => meter.watch(source)), readings: Reading[] = [];
  if (inputs.length === 0) throw new InputError("Cannot read networks: the list is empty.");
  if (inputs.every(isFile)) {
    const sources = await opener.openAll(inputs);
    meter.start();
    for (const source of sources) readings.push(await readSource(source, context));
  } else if (inputs.every(isGraph)) {
    const graphs = inputs.map((graph) => graph.export() as Fields);
    readings.push(await readNodeLink("the graphs", "graphology", graphs, options));
  } else if (Array.isArray(input) && !inputs.some((item) => isFile(item) || isGraph(item))) {
    readings.push(await readRowObjects("the rows", inputs, context));
  } else {
    throw new InputError(
      `Cannot read networks from ${quote(input)}: give paths, graphs or an array of rows, unmixed.`,
    );
  }
  const nets = assemble(readings, options, opener.notices);
  await meter.finish();
  return nets;
}

function isFile(input: unknown): input is string | URL | Blob {
  return typeof input === "string" || input instanceof URL || input instanceof Blob;
}

function isGraph(input: unknown): input is ExportableGraph {
  return typeof (input as ExportableGraph | undefined)?.export === "function";
}
