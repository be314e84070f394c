import * as Plot from "@observablehq/plot";
import type { ChartOptions } from "../options.ts";
import { layoutHeight } from "../size.ts";
import { CROWDED_BARS } from "./crowds.ts";
import { drawPanel, type Panel } from "./panel.ts";
import { shortenAll, widest } from "./text.ts";

/** A coloured stretch of one lane. */
export interface Bar {
  lane: number;
  start: number;
  end: number;
  colour: string;
  opacity: number;
  title?: string;
}

const NAME_WIDTH = 140, MARGIN_RIGHT = 24, MARGINS = 46;

/** Named lanes, one above the other, along one horizontal axis. */
export class Lanes {
  /** The length of the axis in pixels. */
  readonly length: number;
  readonly #names: string[];

  /** `indent` leaves room between the names and the lanes. */
  constructor(names: string[], readonly width: number, readonly indent = 0) {
    this.#names = shortenAll(names, NAME_WIDTH);
    this.length = width - widest(this.#names, NAME_WIDTH) - 12 - indent - MARGIN_RIGHT;
  }

  draw(x: Plot.ScaleOptions, marks: Plot.Markish[], options: ChartOptions): Panel {
    const names = this.#names, lanes = [...names.keys()], count = names.length;
    const usual = Math.min(28 * count, Math.max(420, Math.min(14 * count, 700)));
    const height = layoutHeight(options) ?? usual + MARGINS;
    const every = Math.ceil(14 * count / Math.max(height - MARGINS, 14));
    return drawPanel({
      width: this.width,
      height,
      marginTop: 6,
      marginRight: MARGIN_RIGHT,
      marginBottom: 40,
      marginLeft: this.width - MARGIN_RIGHT - this.length,
      x,
      y: {
        type: "band",
        domain: lanes,
        ticks: lanes.filter((lane) => lane % every === 0),
        tickFormat: (lane: number) => names[lane],
        tickSize: 0,
        tickPadding: 9 + this.indent,
        padding: every > 2 ? 0 : 0.18,
        round: false,
        label: null,
      },
      opacity: { type: "identity" },
      marks,
    }, options);
  }
}

export function barsMark(bars: Bar[], insets: Plot.InsetOptions = {}): Plot.Markish {
  return Plot.barX(bars, {
    x1: "start",
    x2: "end",
    y: "lane",
    fill: "colour",
    fillOpacity: "opacity",
    title: "title",
    render: CROWDED_BARS,
    ...insets,
  });
}
