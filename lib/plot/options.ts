import type { PlotOptions, ScaleOptions } from "@observablehq/plot";
import { checkOptions, numberIn, oneOf, rule, type Rules, TEXT } from "../core/options.ts";
import type { Theme } from "./colours.ts";

/** The options of every chart: Observable Plot's, and a theme. */
export interface ChartOptions extends Omit<PlotOptions, "document" | "figure"> {
  title?: string;
  subtitle?: string;
  caption?: string;
  /** "auto", the default, follows the reader's preference, and is light in a PNG. */
  theme?: Theme;
}

const PASSED_TO_PLOT = (
  "aspectRatio margin marginTop marginRight marginBottom marginLeft style className ariaLabel " +
  "ariaDescription clip x y r color opacity symbol length projection fx fy facet marks inset " +
  "insetTop insetRight insetBottom insetLeft round nice clamp zero align padding axis grid label"
).split(" ");

const CHART_RULES = {
  ...Object.fromEntries(PASSED_TO_PLOT.map((name) => [name, rule("anything", () => true)])),
  width: numberIn(200, 10_000),
  height: numberIn(50, 10_000),
  title: TEXT,
  subtitle: TEXT,
  caption: TEXT,
  theme: oneOf("auto", "light", "dark"),
};

export const DEFAULT_WIDTH = 720;

/** Checks the options that all charts share, and a chart's own. */
export function checkChartOptions<Options extends ChartOptions>(
  action: string,
  options: Options,
  ownRules: Rules<Omit<Options, keyof ChartOptions>>,
): void {
  checkOptions(action, options, { ...CHART_RULES, ...ownRules } as Rules<Options>);
}

/** Lays the caller's options over a panel's: scales are merged, and marks are drawn on top. */
export function mergeOptions(panel: PlotOptions, options: ChartOptions): PlotOptions {
  const merged: Record<string, unknown> = { ...panel };
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !PASSED_TO_PLOT.includes(name)) continue;
    if (name === "marks") merged.marks = [panel.marks, value];
    else if (!isObject(value)) merged[name] = value;
    // Plot would put a legend outside the SVG.
    else merged[name] = { ...merged[name] as object, ...value, legend: undefined };
  }
  return { ...merged, x: labelEveryTick(merged.x), y: labelEveryTick(merged.y) };
}

/** Plot blanks some chosen ticks of a log scale, but none of a symlog scale of the same shape. */
function labelEveryTick(scale: unknown): ScaleOptions | undefined {
  const { type, ticks } = (scale ?? {}) as ScaleOptions;
  if (type !== "log" || !Array.isArray(ticks) || ticks.length === 0) return scale as ScaleOptions;
  return { ...scale as ScaleOptions, type: "symlog", constant: Math.min(...ticks) / 1e9 };
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
