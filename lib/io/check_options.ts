import { InputError, quote } from "../base/errors.ts";
import { checkOptions, checkValue } from "../base/options.ts";
import { checkCombination, SERIES_RULES } from "../networks/series/options.ts";
import { LAYOUTS, READ_RULES, type ReadOptions, type Role, ROLES } from "./options.ts";
import { parseDuration } from "../base/durations.ts";

/** The options that mean something only with some values of `format`. */
const NEEDS: Partial<Record<string, readonly string[]>> = {
  ...Object.fromEntries(Object.keys(SERIES_RULES).map((option) => [option, ["series"]])),
  transpose: LAYOUTS,
  triangle: ["vectors"],
};

function refuse(reason: string): never {
  throw new InputError(`Cannot read networks: ${reason}`);
}

/** Refuses bad options, and those that would have no effect beside the others. */
export function checkReadOptions(options: ReadOptions): void {
  const given = options?.columns, named = typeof given === "object" && !Array.isArray(given);
  const stray = named && Object.keys(given ?? {}).find((role) => !ROLES.includes(role as Role));
  if (stray) refuse(`columns has no role ${quote(stray)}. The roles are ${ROLES.join(", ")}.`);
  checkOptions("read networks", options, READ_RULES);
  const { format, bin, times } = options;
  for (const [option, value] of Object.entries(options)) {
    const formats = NEEDS[option];
    const slides = option === "window" || option === "step";
    if (!formats || !value || formats.includes(format!) || (slides && bin !== undefined)) continue;
    const choices = formats.map((format) => `format: "${format}"`).join(" or ") +
      (slides ? " or bin" : "");
    refuse(`${option} has no meaning here. Pass ${choices} too, or leave it out.`);
  }
  if (options.keepEmpty && bin === undefined) {
    refuse("keepEmpty: true needs bins. Pass bin as well.");
  }
  if (options.partialBins && bin === undefined) refuse("partialBins needs bins. Pass bin as well.");
  if (bin !== undefined && options.step !== undefined && options.window === undefined) {
    refuse("a step needs sliding windows. Pass window as well.");
  }
  if (format !== "series") windowInBins(options);
  if (times && bin !== undefined) refuse("times names each network, so it cannot go with bin.");
  const forEdges = Object.keys(given ?? {}).some((role) => role !== "time" && role !== "layer");
  if (forEdges && (format === "series" || format === "vectors")) {
    refuse(`with format: "${format}", columns can only name the time and the layer.`);
  }
  if (format !== "series") return;
  for (const option of ["window", "step"] as const) {
    if (options[option]) checkValue("read networks", option, options[option], SERIES_RULES[option]);
  }
  checkCombination(options);
  if (bin !== undefined) refuse("a series is cut into windows, not bins. Pass window: 30 or so.");
  if (times) refuse("a series takes its times from its frames. Leave times out.");
  if (options.directed) {
    refuse("the measures of a series have no direction. Leave directed: true out.");
  }
}

/** The window of a log and its step, as numbers of bins. Undefined if it has no windows. */
export function windowInBins(
  { bin, window, step = window }: ReadOptions,
): [number, number] | undefined {
  if (bin === undefined || window === undefined) return undefined;
  const inBins = (span: number | string): number => {
    if (typeof span === "number") return span;
    const [own, unit] = [span, bin].map((text) => parseDuration(String(text)) ?? {}) as Record<
      string,
      number
    >[];
    const count = own.months / unit.months || own.milliseconds / unit.milliseconds;
    if (Math.abs(count - Math.round(count)) < 1e-9 && count > 0.5) return Math.round(count);
    refuse(
      `${quote(span)} is no whole number of bins of ${
        quote(bin)
      }. Count the bins, as in window: 7.`,
    );
  };
  return [inBins(window), inBins(step!)];
}
