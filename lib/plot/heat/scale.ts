import * as Plot from "@observablehq/plot";
import { encode } from "fast-png";
import { InputError, quote } from "../../base/errors.ts";
import { GREY } from "../colours.ts";
import { type Entries, type HeatRange, heatRange } from "./range.ts";
import type { ChartOptions } from "../options.ts";
import { drawPanel, type Panel } from "../parts/panel.ts";
import { formatNumber } from "../parts/text.ts";
import { toBase64 } from "../parts/png.ts";

/** An odd number, so that zero has a shade of its own in the middle of a diverging scale. */
const SHADES = 127;
const UNKNOWN = SHADES;
/** Pixels from one grey stripe of the hatching to the next. */
const HATCH_SPACING = 5;

/** Turns matrices into images on one colour scale, and draws that scale's bar. */
export class HeatScale {
  readonly #position: HeatRange;
  readonly #shade: Plot.Scale;
  readonly #palette: number[][];
  /** Whether some values lie beyond the ends of the scale. */
  readonly clipped: boolean;

  /** NaN in a matrix means unknown. */
  constructor(
    matrices: Float64Array[],
    color: Plot.ScaleOptions = {},
    entries: Entries = "weights",
  ) {
    const { scheme, range, interpolate, reverse } = color;
    this.#position = heatRange(matrices, color, entries);
    const [least, most] = this.#position.domain;
    const slack = (most - least) / SHADES / 2,
      isBeyond = (v: number) => v < least - slack || v > most + slack;
    this.clipped = matrices.some((values) => values.some(isBeyond));
    this.#shade = Plot.scale({ x: { ...this.#position, range: [0, SHADES - 1], clamp: true } });
    const ours = range || interpolate ? undefined : least < 0 ? "burd" : "ylgnbu";
    const ramp = Plot.scale({
      color: {
        type: "linear",
        domain: [0, 1],
        scheme: scheme ?? ours,
        range,
        interpolate,
        reverse,
      },
    });
    const shades = Array.from({ length: SHADES }, (_, shade) => ramp.apply(shade / (SHADES - 1)));
    this.#palette = [...shades, GREY].map(toRgb);
  }

  /** A mark that fills a frame of this width with a square matrix, as one embedded PNG. */
  image(values: Float64Array, width: number, hatched?: Uint8Array): Plot.Markish {
    // Viewers blur an image that they stretch, so a small matrix is enlarged here.
    const side = Math.sqrt(values.length),
      zoom = Math.floor(Math.min(1.6 * width, 1000) / side) || 1;
    const shades = values.map((v) => Number.isNaN(v) ? UNKNOWN : Math.round(this.#shade.apply(v)));
    const period = Math.max(4, Math.round(HATCH_SPACING * side * zoom / width));
    const shadeAt = (x: number, y: number) => {
      const cell = Math.floor(y / zoom) * side + Math.floor(x / zoom);
      return hatched?.[cell] && (x + y) % period < period / 2 ? UNKNOWN : shades[cell];
    };
    return this.#fillFrame(side * zoom, side * zoom, shadeAt);
  }

  /** The colour bar. */
  bar(label: string, width: number, { theme, color }: ChartOptions): Panel {
    return drawPanel({
      width: Math.min(width, 330),
      height: 50,
      marginTop: 20,
      marginBottom: 20,
      marginLeft: this.#position.domain[0] === 0 ? 4 : 20,
      marginRight: 22,
      x: { ...this.#position, tickSize: 4, tickFormat: formatNumber },
      marks: [
        this.#fillFrame(SHADES, 1, (x) => x),
        Plot.frame({ strokeOpacity: 0.3 }),
        Plot.text([color?.label ?? label], { frameAnchor: "top-left", dy: -16 }),
      ],
    }, { theme });
  }

  #fillFrame(width: number, height: number, shade: (x: number, y: number) => number): Plot.Markish {
    const data = new Uint8Array(width * height).map((_, n) => shade(n % width, (n / width) | 0));
    const png = encode({ width, height, data, channels: 1, depth: 8, palette: this.#palette });
    const base64 = toBase64(png);
    const draw: Plot.RenderFunction = (_index, _scales, _values, frame, { document }) => {
      const image = document.createElementNS("http://www.w3.org/2000/svg", "image");
      const attributes = {
        x: frame.marginLeft,
        y: frame.marginTop,
        width: frame.width - frame.marginLeft - frame.marginRight,
        height: frame.height - frame.marginTop - frame.marginBottom,
        preserveAspectRatio: "none",
        href: `data:image/png;base64,${base64}`,
      };
      for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, `${value}`);
      return image;
    };
    return draw;
  }
}

function toRgb(colour: string): number[] {
  if (/^#\w{6}$/.test(colour)) return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const channels = /^rgba?\((\d+), (\d+), (\d+)/.exec(colour);
  if (channels) return channels.slice(1).map(Number);
  throw new InputError(`Cannot draw a heat map in ${quote(colour)}: give colours as #rrggbb.`);
}
