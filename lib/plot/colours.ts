import * as Plot from "@observablehq/plot";
import { checkValue, integerIn } from "../base/options.ts";

/** The colour of a chart's background. A dark theme repaints everything that has it. */
export const PAPER = "white";
/** The colour of a chart's text, whatever the theme. */
export const INK = "currentColor";
/** For what belongs to no cluster. It shows on both papers. */
export const GREY = "#8a8f98";

/** "auto" follows the reader's preference, and is light in a PNG. */
export type Theme = "auto" | "light" | "dark";

export const THEMES = {
  light: { paper: PAPER, ink: "#1f2328" },
  dark: { paper: "#16181d", ink: "#e6e8eb" },
} as const;

/**
 * Six of Okabe and Ito's colours for colour-blind readers, four of Paul Tol's, and six to spare.
 * Black, yellow and indigo are left out, since each vanishes on one of the papers.
 */
const PALETTE = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#aa4499",
  "#999933",
  "#44aa99",
  "#cc6677",
  "#7766cc",
  "#8c613c",
  "#ddcc77",
  "#117733",
  "#a8c4d8",
  "#b02a48",
];

/**
 * What is known of the networks is drawn in strong colours, and blocks of nodes in pale ones. Each
 * is the farthest in the Oklab space from the groups' colours and from those before it.
 */
export const ATTRIBUTE_COLOURS =
  ("#8800bb #77bb00 #dd0066 #665500 #dd66ff #0044dd #5588ff #886699 " +
    "#008800 #992222 #ff6666 #007777 #aa8844 #aa99cc #9955ee #1199bb").split(" ");
export const BLOCK_COLOURS = ("#77eeaa #ffaaff #ddbb99 #99ddff #ff8899 #aaaaff #00cccc #bbcc55 " +
  "#ffcc55 #ff9955 #66cc88 #00eeee #ddaacc #ccdd99 #88bbdd #aabb88").split(" ");

/** Shapes that tell groups apart where colour cannot. Seven, so as not to repeat with it. */
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"] as const;

/**
 * The colour that a cluster has in every chart. Colours repeat after 16 clusters.
 *
 * @example
 * ```ts
 * import { clusterColour } from "@grasscarp/grasscarp/plot";
 *
 * console.log([0, 1, 2].map((label) => clusterColour(label)));
 * ```
 */
export function clusterColour(label: number): string {
  checkValue("colour a cluster", "label", label, integerIn(0));
  return PALETTE[label % PALETTE.length];
}

export function groupSymbol(group: number): Plot.SymbolName {
  return SYMBOLS[group % SYMBOLS.length];
}

/** A colour for each group: the palette's, unless the caller's `color` names others. */
export function groupColours(count: number, { scheme, range }: Plot.ScaleOptions = {}): string[] {
  const groups = Array.from({ length: count }, (_, group) => group);
  if (!scheme && !range) return groups.map(clusterColour);
  const scale = Plot.scale({ color: { type: "ordinal", domain: groups, scheme, range } });
  return groups.map((group) => scale.apply(group));
}
