import { InputError } from "../base/errors.ts";
import { numberIn, type Rule, rule } from "../base/options.ts";
import { FONT_SIZE } from "./parts/text.ts";

/** A number of pixels, at 96 to the inch, or a printed length such as "85mm". */
export type Length = number | `${number}${"mm" | "cm" | "in"}`;

/** How large a chart and its text are. */
export interface SizeOptions {
  /** The width of the whole image. */
  width?: Length;
  /** The height of the plotting area. Titles, legend and caption come on top of it. */
  height?: Length;
  /** The size of ordinary text in points: by default 8 if `width` is a printed length, else 9. */
  fontSize?: number;
}

export const PIXELS_IN = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72 } as const;

/** Narrower than this, in layout units, the margins leave no room for the data. */
const LEAST_WIDTH = 200;

export const SIZE_RULES = {
  width: lengthRule(LEAST_WIDTH),
  height: lengthRule(50),
  fontSize: numberIn(4, 36),
};

function lengthRule(least: number): Rule {
  const pixels = numberIn(least, 10_000), printed = numberIn(10 * PIXELS_IN.mm, 10_000);
  return rule(
    `${pixels.expected}, or a length from 10 mm to 2.6 m, such as "85mm"`,
    (value) =>
      typeof value === "string"
        ? printed.accepts(inPixels(value as Length))
        : pixels.accepts(value),
  );
}

export function inPixels(length: Length): number {
  if (typeof length === "number") return length;
  const match = /^([\d.]+) ?(mm|cm|in)$/.exec(length);
  return match ? Number(match[1]) * PIXELS_IN[match[2] as keyof typeof PIXELS_IN] : NaN;
}

/**
 * Pixels to a layout unit. Every chart is laid out for text of one size, and then scaled as a whole,
 * so its margins keep in step with its font.
 */
export function zoomOf({ width, fontSize }: SizeOptions): number {
  return (fontSize ?? (typeof width === "string" ? 8 : 9)) * PIXELS_IN.pt / FONT_SIZE;
}

/** The width asked for, in layout units. */
export function layoutWidth(options: SizeOptions): number | undefined {
  if (options.width === undefined) return undefined;
  const width = inPixels(options.width) / zoomOf(options);
  if (width >= LEAST_WIDTH) return width;
  const most = Math.floor(10 * 9 * inPixels(options.width) / LEAST_WIDTH) / 10;
  throw new InputError(
    `Cannot draw the chart: its text does not fit in a width of ${options.width}. ` +
      `Widen it, or lower fontSize to ${most}.`,
  );
}

/** The height asked for, in layout units. */
export function layoutHeight(options: SizeOptions): number | undefined {
  return options.height === undefined ? undefined : inPixels(options.height) / zoomOf(options);
}
