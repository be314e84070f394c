import type { PlotOptions, ScaleOptions } from "@observablehq/plot";
import { checkOptions, oneOf, rule, type Rules, TEXT } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import type { Theme } from "./colours.ts";
import { SIZE_RULES, type SizeOptions } from "./size.ts";

/** @ignore */
type PassedToPlot = Omit<PlotOptions, "document" | "figure" | "width" | "height">;

/** The options of every chart. Those of Observable Plot, such as `x` and `marks`, also work. */
export interface ChartOptions extends PassedToPlot, SizeOptions {
  /** Plain text, drawn above the chart. */
  title?: string;
  /** Plain text, drawn under the title. */
  subtitle?: string;
  /** Plain text, drawn below the chart. */
  caption?: string;
  /** "auto", the default, follows the reader's preference, and is light in a PNG. */
  theme?: Theme;
}

/** The options of the charts that show clusters, segments or states. */
export interface GroupChartOptions extends ChartOptions {
  /** A name for each group, in the order of the labels, in place of "Cluster 0" and so on. */
  groupNames?: readonly string[];
}

/** The rule for `groupNames` in a chart of k groups. */
export function groupRules(k: number): Rules<Pick<GroupChartOptions, "groupNames">> {
  const accepts = (value: unknown) =>
    Array.isArray(value) && value.length === k && value.every(TEXT.accepts);
  return { groupNames: rule(`an array of ${counted(k, "string")}, one for each group`, accepts) };
}

const PASSED_TO_PLOT = (
  "aspectRatio margin marginTop marginRight marginBottom marginLeft style className ariaLabel " +
  "ariaDescription clip x y r color opacity symbol length projection fx fy facet marks inset " +
  "insetTop insetRight insetBottom insetLeft round nice clamp zero align padding axis grid label"
).split(" ");

const CHART_RULES = {
  ...Object.fromEntries(PASSED_TO_PLOT.map((name) => [name, rule("anything", () => true)])),
  ...SIZE_RULES,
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
