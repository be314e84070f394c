/** Turns the user's files and the reading controls into a call of `readNetworks`. */

import type { ControlOptions } from "../../base/control.ts";
import { InputError, quote } from "../../base/errors.ts";
import { abridged } from "../../base/summary.ts";
import { chooseFromTree } from "../../io/find/bids.ts";
import { dataFiles, isHidden, isParticipants } from "../../io/find/listing.ts";
import { readNetworks, type ReadOptions } from "../../io/mod.ts";
import { baseName, sortNaturally } from "../../io/names.ts";
import type { Networks } from "../../networks/networks.ts";
import { parseOptions } from "../literal.ts";
import { optionsOf, type Settings } from "../settings.ts";
import { withMatlabInflated } from "../stand_ins/matlab.ts";

/** Files that were dropped or picked. One from a folder has its path as its name. */
export interface Dropped {
  kind: "files";
  files: File[];
  attributes?: File;
  nodeAttributes?: File;
}

/** The arguments of `readNetworks`, with each file given by its name. */
export interface ReadingPlan {
  paths: string[];
  options: ReadOptions;
}

const FILE_OPTIONS = ["attributes", "nodeAttributes", "times"] as const;

/** New data. A table of participants among them is joined, and alone it is added to those `open`. */
export function dropped(given: File[], open?: Dropped): Dropped {
  const visible = given.length > 1 ? given.filter(({ name }) => !isHidden(name)) : given;
  const depth = ({ name }: File) => name.split("/").length;
  const [attributes] = visible.filter(({ name }) => isParticipants(name)).sort((a, b) =>
    depth(a) - depth(b)
  );
  const files = visible.filter(({ name }) => !isParticipants(name));
  return open && attributes && files.length === 0
    ? { ...open, attributes }
    : { kind: "files", files, attributes };
}

export function planReading(source: Dropped, settings: Settings): ReadingPlan {
  const { files, attributes, nodeAttributes } = source;
  const options: ReadOptions = {
    ...parseOptions(settings.reading),
    ...optionsOf(settings, "Reading"),
    ...attributes && { attributes: attributes.name },
    ...nodeAttributes && { nodeAttributes: nodeAttributes.name },
  };
  const tables = FILE_OPTIONS.map((option) => options[option]);
  const names = sortNaturally(files.map(({ name }) => name))
    .filter((name) => !tables.includes(name) && !tables.includes(baseName(name)));
  const paths = files.length > 1 ? chooseFromTree("the folder", dataFiles(names), options) : names;
  if (paths.length > 0) return { paths, options };
  throw new InputError(
    "There are no files of networks here. Drop those, and then any table that describes them.",
  );
}

export async function readDropped(
  source: Dropped,
  { paths, options }: ReadingPlan,
  control: ControlOptions,
): Promise<Networks> {
  const given: Record<string, unknown> = { ...options, ...control };
  for (const option of FILE_OPTIONS) {
    const name = options[option];
    if (typeof name !== "string") continue;
    const file = option !== "times" && source[option] || fileNamed(source, name);
    given[option] = option === "times" ? timesIn(await file.text()) : file;
  }
  const chosen = new Set(paths), byName = new Map(source.files.map((file) => [file.name, file]));
  const nets = await readNetworks(
    await Promise.all(paths.map((path) => withMatlabInflated(byName.get(path)!))),
    given,
  );
  const named = FILE_OPTIONS.map((option) => options[option]);
  const others = [...byName.keys()].filter((name) => !chosen.has(name)).map(baseName).filter((
    name,
  ) => !named.includes(name));
  if (others.length > 0) nets.notices.push(`Left out ${abridged(others.map(quote), 6)}.`);
  return nets;
}

/** A page cannot reach the disk, so a file that an option names must have been dropped. */
export function fileNamed({ files }: Dropped, name: string): File {
  const file = files.find((own) => own.name === name) ??
    files.find((own) => baseName(own.name) === name);
  if (file) return file;
  throw new InputError(
    `Cannot read ${
      quote(name)
    }: a page reads only the files that it is given. Drop it together with the others.`,
  );
}

function timesIn(text: string): (string | number)[] {
  return text.split(/[\r\n,]+/).map((cell) => cell.trim()).filter(Boolean).map((cell) =>
    isNaN(+cell) ? cell : +cell
  );
}
