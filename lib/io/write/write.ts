import { InputError } from "../../core/errors.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { checkLocation, writeFile } from "../disk.ts";
import { labelsCsv, networksCsv } from "./csv.ts";
import { networksGraphml } from "./graphml.ts";
import { labelsNpy, networksNpy } from "./npy.ts";

const NETWORK_WRITERS = { ".csv": networksCsv, ".graphml": networksGraphml, ".npy": networksNpy };
const LABEL_WRITERS = { ".csv": labelsCsv, ".npy": labelsNpy };

/** Labels and the networks they belong to: any analysis's result, or `{ labels, networks }`. */
export type Labelled =
  & { labels: readonly number[] }
  & ({ path: { networks: Networks } } | { networks: Networks });

/**
 * Writes networks, such as a result's centroids, as a .csv edge list, .graphml or a T × p × p .npy
 * array. `readNetworks` reads all three. The file appears whole or not at all.
 */
export async function writeNetworks(path: string | URL, nets: Networks): Promise<void> {
  const writer = writerFor(path, NETWORK_WRITERS);
  checkNetworks(`write ${path}`, nets);
  await writeFile(path, writer(nets));
}

/** Writes each network's cluster, segment or state as .csv or .npy. */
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
  await writeFile(path, writer(nets, labels));
}

function writerFor<Writer>(path: string | URL, writers: Record<string, Writer>): Writer {
  checkLocation("write", path);
  const extensions = Object.keys(writers);
  const extension = extensions.find((ending) => String(path).toLowerCase().endsWith(ending));
  if (extension) return writers[extension];
  throw new InputError(`Cannot write ${path}: end its name with ${extensions.join(" or ")}.`);
}
