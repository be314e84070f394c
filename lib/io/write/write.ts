import { InputError } from "../../base/errors.ts";
import { checkOptions, rule } from "../../base/options.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { TIME_ZONE } from "../../networks/time_zones.ts";
import { checkLocation, writeFile } from "../disk.ts";
import { labelsCsv, networksCsv } from "./csv.ts";
import { networksGraphml } from "./graphml.ts";
import { labelsNpy, networksNpy } from "./npy.ts";
import { rowsCsv } from "./rows.ts";

type LabelWriter = (...args: Parameters<typeof labelsCsv>) => Parameters<typeof writeFile>[1];

const NETWORK_WRITERS = { ".csv": networksCsv, ".graphml": networksGraphml, ".npy": networksNpy };
const LABEL_WRITERS: Record<string, LabelWriter> = { ".csv": labelsCsv, ".npy": labelsNpy };

const NAMES = rule(
  "a list of names",
  (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
);

/** Labels and the networks they belong to: any analysis's result, or `{ labels, networks }`. */
export type Labelled =
  & { labels: readonly number[]; probabilities?: readonly number[][] }
  & ({ path: { networks: Networks } } | { networks: Networks });

/**
 * Writes networks, such as a result's centroids, as a .csv edge list, .graphml or a T × p × p .npy
 * array. `readNetworks` reads all three. The file appears whole or not at all.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * await gc.writeNetworks("centroids.graphml", fit.centroids);
 * ```
 */
export async function writeNetworks(path: string | URL, nets: Networks): Promise<void> {
  const writer = writerFor(path, NETWORK_WRITERS);
  checkNetworks(`write ${path}`, nets);
  await writeFile(path, writer(nets));
}

/**
 * Writes each network's cluster, segment or state as .npy, or as .csv with any probability.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * await gc.writeLabels("labels.csv", await gc.cluster(truth.networks));
 * ```
 */
export async function writeLabels(path: string | URL, result: Labelled): Promise<void> {
  const writer = writerFor(path, LABEL_WRITERS);
  const given: { labels?: readonly number[]; path?: { networks: Networks }; networks?: Networks } =
    result ?? {};
  const { labels } = given, nets = given.networks ?? given.path?.networks;
  if (!nets || !Array.isArray(labels) || labels.length !== nets.count) {
    throw new InputError(
      `Cannot write ${path}: give a result, or { labels, networks } with a label for each network.`,
    );
  }
  await writeFile(path, writer(nets, labels, result.probabilities));
}

/** Options of {@link writeRows}. */
export interface RowOptions {
  /**
   * The zone in which dates are written, such as `nets.timeZone`. The default is UTC. Times of day
   * that span a change of the zone's clocks are in UTC too, so that a file has one offset.
   */
  timeZone?: string;
  /** The columns, in order. By default every key of any row. */
  columns?: readonly string[];
}

/**
 * Writes plain rows as a .csv file that pandas and R read without options. All dates have one
 * format, null is an empty cell, and text that a spreadsheet would run gains an apostrophe.
 *
 * @example
 * ```ts
 * import { writeRows } from "@grasscarp/grasscarp";
 *
 * await writeRows("days.csv", [{ day: new Date("2024-03-01"), state: 0 }]);
 * ```
 */
export async function writeRows(
  path: string | URL,
  rows: readonly object[],
  options: RowOptions = {},
): Promise<void> {
  const writer = writerFor(path, { ".csv": rowsCsv }), action = `write ${path}`;
  checkOptions(action, options, { timeZone: TIME_ZONE, columns: NAMES });
  const isRow = (row: unknown) => typeof row === "object" && row !== null && !Array.isArray(row);
  if (!Array.isArray(rows) || ![...rows].every(isRow)) {
    throw new InputError(`Cannot ${action}: give a list of objects, such as networkRows(fit).`);
  }
  await writeFile(path, writer(action, rows, options));
}

function writerFor<Writer>(path: string | URL, writers: Record<string, Writer>): Writer {
  checkLocation("write", path);
  const extensions = Object.keys(writers);
  const extension = extensions.find((ending) => String(path).toLowerCase().endsWith(ending));
  if (extension) return writers[extension];
  throw new InputError(`Cannot write ${path}: end its name with ${extensions.join(" or ")}.`);
}
