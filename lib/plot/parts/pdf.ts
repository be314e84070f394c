import { InputError, quote } from "../../base/errors.ts";
import { PIXELS_IN } from "../size.ts";
import { loadFonts } from "./fonts.ts";

/** The part of a PDFKit document that knows which letters the current font has. */
interface WithFont {
  _font: { font: { hasGlyphForCodePoint(point: number): boolean } };
}

const REGULAR = "font0", BOLD = "font1";

/** A one-page vector PDF, with the letters that it uses embedded. */
export async function svgToPdf(
  chart: { svg: string; width: number; height: number; name: string },
  morePaths?: readonly string[],
): Promise<Uint8Array> {
  // @ts-types="@types/pdfkit"
  const { default: PDFDocument } = await import("pdfkit");
  // @ts-ignore: this package has no types.
  const { default: drawSvg } = await import("svg-to-pdfkit");
  const [width, height] = [chart.width, chart.height].map((pixels) => pixels / PIXELS_IN.pt);
  const info = { Title: chart.name, Creator: "grasscarp" };
  const document = new PDFDocument({ size: [width, height], margin: 0, font: "", info });
  const fonts = (await loadFonts(morePaths)).map((bytes, n) => {
    const name = `font${n}`;
    try {
      const { font } = (document.registerFont(name, bytes).font(name) as unknown as WithFont)._font;
      return { name, has: (letter: string) => font.hasGlyphForCodePoint(letter.codePointAt(0)!) };
    } catch {
      const path = quote(morePaths?.[n - 2]);
      throw new InputError(`Cannot make a PDF: ${path} is not one font. Give a .ttf or .otf file.`);
    }
  });

  // The converter has no fallback fonts, so each letter that ours lacks names one that has it.
  const inFallbackFont = (letter: string): string => {
    const { name } = fonts.find(({ has }) => has(letter)) ?? fonts[0];
    return name === REGULAR ? letter : `<tspan font-family="${name}">${letter}</tspan>`;
  };
  const svg = withHalosBehind(chart.svg)
    .replace(/ width="[^"]*" height="[^"]*"/, "")
    .replace(/<(style|title)>[^<]*<\/\1>/g, "")
    .replace(/>[^<]+/g, (text) => text.replace(/[^\p{ASCII}]/gu, inFallbackFont));
  drawSvg(document, svg, 0, 0, {
    width,
    height,
    assumePt: true,
    fontCallback: (family: string, bold: boolean) =>
      fonts.some(({ name }) => name === family) ? family : bold ? BOLD : REGULAR,
  });
  document.end();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for await (const part of document) parts.push(part as Uint8Array<ArrayBuffer>);
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** The converter ignores `paint-order`, so text with a halo is drawn again on top, without it. */
function withHalosBehind(svg: string): string {
  return svg.replace(
    /<g [^>]*paint-order="stroke"[^>]*(?<!\/)>.*?<\/g>/gs,
    (group) => group + group.replace(/ stroke="[^"]*"/, ' stroke="none"'),
  );
}
