/** The settings as the fragment of a URL, which a browser never sends to a server. */

import { type FieldName, FIELDS } from "./fields.ts";
import { completeOptions, DEFAULTS, type PlaygroundOptions } from "./settings.ts";
import type { Settings, View } from "./settings.ts";

/** Lists what differs from the defaults, or from where the page starts. */
export function toAddress(options: Settings & View, start: PlaygroundOptions = DEFAULTS): string {
  const fields = new URLSearchParams(), usual: PlaygroundOptions = DEFAULTS;
  for (const name of Object.keys({ ...start, ...options }) as (keyof PlaygroundOptions)[]) {
    const text = write(options[name]);
    if (options.groups && (name === "count" || name === "k")) continue;
    if (text !== write(usual[name]) || text !== write(start[name])) fields.set(name, text);
  }
  return `${fields}`;
}

/** Undoes `toAddress`, and refuses what the controls cannot show. */
export function fromAddress(
  fragment: string,
  start: PlaygroundOptions = DEFAULTS,
): Settings & View {
  const fields = [...new URLSearchParams(fragment.replace(/^#/, ""))];
  const options = { ...start, ...Object.fromEntries(fields.map(read)) };
  return completeOptions(options.groups ? { ...options, count: undefined, k: undefined } : options);
}

function write(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : `${value ?? ""}`;
}

function read([name, text]: [string, string]): [string, unknown] {
  if (FIELDS[name as FieldName]?.kind === "text" || (name === "find" && text === "true")) {
    return [name, text];
  }
  if (text === "") return [name, undefined];
  try {
    return [name, text === "Infinity" ? Infinity : JSON.parse(text)];
  } catch {
    return [name, text];
  }
}
