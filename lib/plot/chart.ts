import { InputError, quote } from "../core/errors.ts";
import { checkOptions, numberIn, rule, type Rules, TEXT } from "../core/options.ts";
import { INSPECT } from "../core/summary.ts";
import { writeFile } from "../io/disk.ts";
import type { Theme } from "./colours.ts";
import { DISPLAY } from "./notebook.ts";
import { rasterise } from "./parts/rasterise.ts";

export interface ImageOptions {
  /** Pixels of the PNG for each pixel of the chart. The default, 2, is sharp on most screens. */
  scale?: number;
  /** Paths of further font files, for scripts that the PNG's own font lacks, such as Chinese. */
  fonts?: readonly string[];
}

const IMAGE_RULES: Rules<ImageOptions> = {
  scale: numberIn(0.1, 20),
  fonts: rule("an array of paths", (value) => Array.isArray(value) && value.every(TEXT.accepts)),
};

/** 400 MB while it is drawn. */
const MOST_PIXELS = 100e6;

/** JupyterLab crops a wide SVG rather than shrink it. This fits on a laptop. */
const CELL_WIDTH = 820;

/** A finished picture. Left as the last value of a notebook cell, it shows itself. */
export class Chart {
  constructor(
    /** A standalone SVG document, which is also safe to place in an HTML page. */
    readonly svg: string,
    readonly width: number,
    readonly height: number,
    /** The title, or else what the chart shows. */
    readonly name: string,
    readonly theme: Theme,
  ) {}

  /** The bytes of a PNG file. */
  async png(options: ImageOptions = {}): Promise<Uint8Array> {
    checkOptions("make a PNG", options, IMAGE_RULES);
    const { scale = 2, fonts } = options;
    if (this.width * this.height * scale ** 2 > MOST_PIXELS) {
      throw new InputError("Cannot make a PNG of over 100 million pixels: lower scale.");
    }
    return await rasterise(this.svg, scale, fonts);
  }

  /** Writes an SVG or a PNG file, as the path's ending says. */
  async save(path: string, options: ImageOptions = {}): Promise<void> {
    checkOptions("save the chart", options, IMAGE_RULES);
    if (typeof path !== "string" || !/\.(svg|png)$/i.test(path)) {
      throw new InputError(`Cannot save the chart as ${quote(path)}: end it in .svg or .png.`);
    }
    await writeFile(path, /svg$/i.test(path) ? `${this.svg}\n` : await this.png(options));
  }

  [DISPLAY](): Record<string, string> {
    const zoom = Math.min(1, CELL_WIDTH / this.width);
    const size = `width="${Math.round(zoom * this.width)}" height="${
      Math.round(zoom * this.height)
    }"`;
    const fitted = this.svg.replace(/width="\d+" height="\d+"/, size);
    return { "image/svg+xml": fitted, "text/plain": this[INSPECT]() };
  }

  [INSPECT](): string {
    return `Chart: ${this.name} (${this.width} × ${this.height})`;
  }
}
