import { readBytes } from "../../io/disk.ts";

const FONTS = ["DejaVuSansCondensed.ttf", "DejaVuSansCondensed-Bold.ttf"];

/** Loads the rasteriser and its fonts from their packages, so a PNG is the same on any machine. */
async function load() {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await initWasm(
    await readBytes(new URL("index_bg.wasm", import.meta.resolve("@resvg/resvg-wasm"))),
  );
  const manifest = () => import.meta.resolve("dejavu-fonts-ttf/package.json");
  // Deno may fetch a package only once something is imported from it.
  if (!manifest().startsWith("file:")) {
    await import("dejavu-fonts-ttf/package.json", { with: { type: "json" } });
  }
  const fonts = await Promise.all(
    FONTS.map((font) => readBytes(new URL(`ttf/${font}`, manifest()))),
  );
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
