import * as Plot from "@observablehq/plot";
import type { ChartOptions } from "../options.ts";
import { drawPanel, type Panel } from "./panel.ts";
import { shorten, textWidth } from "./text.ts";

export interface LegendEntry {
  name: string;
  colour: string;
  symbol?: Plot.SymbolName;
}

const MOST_ENTRIES = 16, NONE = "none";

/** Lines of swatches with their names, after the title of what they stand for. */
export function swatches(
  entries: LegendEntry[],
  width: number,
  { theme }: ChartOptions,
  title?: string,
): Panel[] {
  const hidden = entries.length - MOST_ENTRIES, words = (name: string) => ({ name, colour: NONE });
  const shown = [
    ...title ? [words(`${title}:`)] : [],
    ...hidden > 1 ? [...entries.slice(0, MOST_ENTRIES), words(`and ${hidden} more`)] : entries,
  ];
  const lines: (LegendEntry & { left: number })[][] = [];
  let left = Infinity;
  for (const entry of shown) {
    const name = shorten(entry.name, Math.min(300, width - 16)),
      span = indentOf(entry) + textWidth(name);
    if (left + span > width) {
      lines.push([]);
      left = 0;
    }
    lines.at(-1)!.push({ ...entry, name, left });
    left += span + 14;
  }
  return lines.map((line) =>
    drawPanel({
      width,
      height: 20,
      margin: 0,
      x: { type: "identity", axis: null },
      marks: [
        Plot.dot(line, { x: "left", dx: 5, r: 4.5, fill: "colour", symbol: symbolOf }),
        Plot.text(line, {
          x: (entry) => entry.left + indentOf(entry),
          text: "name",
          textAnchor: "start",
        }),
      ],
    }, { theme })
  );
}

function indentOf({ colour }: LegendEntry): number {
  return colour === NONE ? 0 : 15;
}

function symbolOf({ symbol = "circle" }: LegendEntry): string {
  return symbol;
}
