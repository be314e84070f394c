import { encode } from "fast-png";
import { readBytes } from "../../io/disk.ts";
import { loadFonts } from "./fonts.ts";

async function load() {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await initWasm(
    await readBytes(new URL("index_bg.wasm", import.meta.resolve("@resvg/resvg-wasm"))),
  );
  return Resvg;
}

let loading: ReturnType<typeof load> | undefined;

interface Raster {
  width: number;
  height: number;
  pixels: Uint8Array;
  asPng(): Uint8Array;
}

async function rasterise(
  svg: string,
  width: number,
  fonts: readonly string[] | undefined,
  write: (image: Raster) => Uint8Array,
): Promise<Uint8Array> {
  const Resvg = await (loading ??= load());
  const renderer = new Resvg(svg, {
    fitTo: { mode: "width", value: Math.round(width) },
    font: { fontBuffers: await loadFonts(fonts) },
  });
  const image = renderer.render(), bytes = write(image);
  image.free();
  renderer.free();
  return bytes;
}

/** The signature and the header chunk, after which any other chunk may stand. */
const HEADER_BYTES = 33;
const METRES_IN_AN_INCH = 0.0254;

/** A PNG file `width` pixels wide, which records its resolution so that it prints at its size. */
export async function svgToPng(
  svg: string,
  width: number,
  dpi: number,
  fonts?: readonly string[],
): Promise<Uint8Array> {
  const { crc32 } = await import("node:zlib");
  const png = await rasterise(svg, width, fonts, (image) => image.asPng());
  const chunk = new Uint8Array(21), fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) fields.setUint32(at, Math.round(dpi / METRES_IN_AN_INCH));
  fields.setUint8(16, 1);
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  const parts = [png.slice(0, HEADER_BYTES), chunk, png.slice(HEADER_BYTES)];
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

const PREVIEW_COLOURS = 96;

/** A small PNG file, in the image's commonest colours. */
export function svgToPreview(svg: string, width: number): Promise<Uint8Array> {
  return rasterise(svg, width, [], ({ width, height, pixels }) => {
    const colours = new Uint32Array(pixels.slice().buffer), counts = new Map<number, number>();
    for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
    const palette: number[][] = [], common = [...counts].sort((a, b) => b[1] - a[1]);
    // Near twins of a colour already taken would crowd out the rare, distinct ones.
    for (const [colour] of common) {
      const rgb = channelsOf(colour), isNew = palette.every((taken) => gap(taken, rgb) > 12);
      if (isNew && palette.push(rgb) === PREVIEW_COLOURS) break;
    }
    const places = new Map(common.map(([colour]) => {
      const gaps = palette.map((taken) => gap(taken, channelsOf(colour)));
      return [colour, gaps.indexOf(Math.min(...gaps))];
    }));
    const data = Uint8Array.from(colours, (colour) => places.get(colour)!);
    return encode({ width, height, data, channels: 1, depth: 8, palette }, { zlib: { level: 9 } });
  });
}

function channelsOf(colour: number): number[] {
  return [colour & 255, (colour >> 8) & 255, (colour >> 16) & 255];
}

function gap(a: number[], b: number[]): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
