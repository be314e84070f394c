import { InputError, quote } from "../base/errors.ts";
import { checkOptions, numberIn, rule, type Rules, TEXT } from "../base/options.ts";
import { INSPECT } from "../base/summary.ts";
import { writeFile } from "../io/disk.ts";
import type { Theme } from "./colours.ts";
import { DISPLAY } from "./notebook.ts";
import { svgToPdf } from "./parts/pdf.ts";
import { svgToPng, svgToPreview, toBase64 } from "./parts/png.ts";
import { PIXELS_IN } from "./size.ts";

/** How a chart becomes a file. */
export interface ImageOptions {
  /** The dots per inch of a PNG: by default 300 if the chart's width is in mm, cm or in. */
  dpi?: number;
  /** In place of `dpi`, a PNG's pixels for each pixel of the chart. The default is 2. */
  scale?: number;
  /** Paths of further font files, for scripts that a PNG's or PDF's font lacks, such as Chinese. */
  fonts?: readonly string[];
}

const IMAGE_RULES: Rules<ImageOptions> = {
  dpi: numberIn(10, 2400),
  scale: numberIn(0.1, 20),
  fonts: rule("an array of paths", (value) => Array.isArray(value) && value.every(TEXT.accepts)),
};

/** 400 MB while it is drawn. */
const MOST_PIXELS = 100e6;

/** JupyterLab crops a wide SVG rather than shrink it. This fits on a laptop. */
const CELL_WIDTH = 820;
/** The PNG beside it is only a fallback, and is stored in the notebook. */
const PREVIEW_WIDTH = 720;

/** A finished picture. Left as the last value of a notebook cell, it shows itself. */
export class Chart {
  /** Made by the `plot…` functions and by `combineCharts`. */
  constructor(
    /** A standalone SVG document, which is also safe to place in an HTML page. */
    readonly svg: string,
    /** The width in pixels, at 96 to the inch. */
    readonly width: number,
    /** The height in pixels. */
    readonly height: number,
    /** The title, or else what the chart shows. */
    readonly name: string,
    /** Its colours: light, dark, or as the reader prefers. */
    readonly theme: Theme,
  ) {}

  /** The bytes of a PNG file. */
  async png(options: ImageOptions = {}): Promise<Uint8Array> {
    checkOptions("make a PNG", options, IMAGE_RULES);
    if (options.dpi && options.scale) {
      throw new InputError("Cannot make a PNG: give dpi or scale, not both.");
    }
    const { scale = isForPrint(this) ? 300 / PIXELS_IN.in : 2, fonts } = options;
    const { dpi = scale * PIXELS_IN.in } = options, zoom = dpi / PIXELS_IN.in;
    if (this.width * this.height * zoom ** 2 > MOST_PIXELS) {
      throw new InputError("Cannot make a PNG of over 100 million pixels: lower scale or dpi.");
    }
    return await svgToPng(this.svg, this.width * zoom, dpi, fonts);
  }

  /** The bytes of a vector PDF file, the size of the chart, with its fonts embedded. */
  async pdf(options: Pick<ImageOptions, "fonts"> = {}): Promise<Uint8Array> {
    checkOptions("make a PDF", options, { fonts: IMAGE_RULES.fonts });
    return await svgToPdf(this, options.fonts);
  }

  /** Writes an SVG, PNG or PDF file, as the path's ending says. */
  async save(path: string, options: ImageOptions = {}): Promise<void> {
    checkOptions("save the chart", options, IMAGE_RULES);
    if (typeof path !== "string" || !/\.(svg|png|pdf)$/i.test(path)) {
      throw new InputError(
        `Cannot save the chart as ${quote(path)}: end it in .svg, .png or .pdf.`,
      );
    }
    if (/svg$/i.test(path)) return await writeFile(path, `${this.svg}\n`);
    const bytes = /png$/i.test(path) ? this.png(options) : this.pdf({ fonts: options.fonts });
    await writeFile(path, await bytes);
  }

  /**
   * An untrusted notebook hides SVG, so a PNG goes beside it. The kernel awaits that; a caller who
   * does not can still read the rest.
   *
   * @ignore
   */
  [DISPLAY](): Record<string, string> {
    const zoom = Math.min(1, CELL_WIDTH / this.width);
    const [width, height] = [this.width, this.height].map((side) => Math.round(zoom * side));
    const svg = this.svg.replace(
      /width="[^"]*" height="[^"]*"/,
      `width="${width}" height="${height}"`,
    );
    const ready = { "image/svg+xml": svg, "text/plain": this[INSPECT]() };
    const then = (resolve: (bundle: Record<string, string>) => void): Promise<void> =>
      svgToPreview(this.svg, Math.min(this.width, PREVIEW_WIDTH))
        .then((png) => ({ ...ready, "image/png": toBase64(png) }), () => ready).then(resolve);
    return Object.defineProperty({ ...ready }, "then", { value: then });
  }

  /** @ignore */
  [INSPECT](): string {
    const size = isForPrint(this)
      ? `${[this.width, this.height].map((side) => Math.round(side / PIXELS_IN.mm)).join(" × ")} mm`
      : `${this.width} × ${this.height}`;
    return `Chart: ${this.name} (${size})`;
  }
}

/** Whether the chart's size was given as a printed length. */
export function isForPrint({ svg }: Chart): boolean {
  return /^<svg[^>]* width="[\d.]+mm"/.test(svg);
}
