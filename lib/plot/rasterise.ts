import { readBytes } from "../io/disk.ts";

const FONTS = ["DejaVuSansCondensed.ttf", "DejaVuSansCondensed-Bold.ttf"];

/** Loads the rasteriser and its fonts from their packages, so a PNG is the same on any machine. */
async function load() {
  const packaged = (file: string) => readBytes(new URL(import.meta.resolve(file)));
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await initWasm(await packaged("@resvg/resvg-wasm/index_bg.wasm"));
  const fonts = await Promise.all(FONTS.map((font) => packaged(`dejavu-fonts-ttf/ttf/${font}`)));
  return { Resvg, fonts };
}

let loading: ReturnType<typeof load> | undefined;

/** Turns SVG into the bytes of a PNG file. */
export async function rasterise(
  svg: string,
  scale: number,
  moreFonts: readonly string[] = [],
): Promise<Uint8Array> {
  const { Resvg, fonts } = await (loading ??= load());
  const renderer = new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { fontBuffers: [...fonts, ...await Promise.all(moreFonts.map(readBytes))] },
  });
  const image = renderer.render(), bytes = image.asPng();
  image.free();
  renderer.free();
  return bytes;
}
