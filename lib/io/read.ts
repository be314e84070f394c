import { Control } from "../core/control.ts";
import { InputError, quote } from "../core/errors.ts";
import { checkOptions } from "../core/options.ts";
import type { Networks } from "../networks/networks.ts";
import { assemble } from "./assemble.ts";
import { readDelimited } from "./formats/delimited.ts";
import { Meter } from "./meter.ts";
import { Opener } from "./open.ts";
import { READ_RULES, type ReadOptions } from "./options.ts";

/** Reads networks from files or folders. */
export async function readNetworks(
  input: string | URL | Blob | readonly (string | URL | Blob)[],
  options: ReadOptions = {},
): Promise<Networks> {
  checkOptions("read networks", options, READ_RULES);
  const inputs = [input].flat(), control = new Control(options), meter = new Meter(control);
  if (inputs.length === 0) throw new InputError(`Cannot read ${quote(input)}: give a path.`);
  const opener = new Opener((source) => meter.watch(source)), sources = [], readings = [];
  for (const input of inputs) sources.push(...await opener.open(input));
  meter.start();
  for (const source of sources) readings.push(await readDelimited(source, { options, control }));
  const nets = assemble(readings, options, opener.notices);
  await meter.finish();
  return nets;
}
