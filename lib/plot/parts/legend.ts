import * as Plot from "@observablehq/plot";
import type { ChartOptions } from "../options.ts";
import { drawPanel, type Panel } from "./panel.ts";
import { shorten, textWidth } from "./text.ts";

export interface LegendEntry {
  name: string;
  colour: string;
  symbol?: Plot.SymbolName;
}

const MOST_ENTRIES = 16;

/** Lines of swatches with their names. */
export function swatches(entries: LegendEntry[], width: number, { theme }: ChartOptions): Panel[] {
  const hidden = entries.length - MOST_ENTRIES;
  const shown = hidden > 1
    ? [...entries.slice(0, MOST_ENTRIES), { name: `and ${hidden} more`, colour: "none" }]
    : entries;
  const lines: (LegendEntry & { left: number })[][] = [];
  let left = Infinity;
  for (const entry of shown) {
    const name = shorten(entry.name, Math.min(300, width - 16)), span = 16 + textWidth(name);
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
        Plot.text(line, { x: "left", dx: 15, text: "name", textAnchor: "start" }),
      ],
    }, { theme })
  );
}

function symbolOf({ symbol = "circle" }: LegendEntry): string {
  return symbol;
}
