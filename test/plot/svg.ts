/** Reads a chart back with a strict XML parser and a PNG decoder, as a viewer would. */

import { convertIndexedToRgb, decode } from "fast-png";
import { SaxesParser } from "saxes";
import { svgToPng } from "../../lib/plot/parts/png.ts";

/** Every element in document order, with its text and the attributes that it inherits. */
export function elements({ svg }) {
  const parser = new SaxesParser(), all = [], open = [];
  parser.on("opentag", ({ name, attributes }) => {
    const element = { ...open.at(-1), ...attributes, tag: name, own: attributes, text: "" };
    all.push(element);
    open.push(element);
  });
  parser.on("text", (text) => open.slice(-2).forEach((element) => element.text += text));
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return all;
}

/** The shapes of one kind of Plot mark, such as "bar" or "dot". */
export function marks(chart, kind) {
  return elements(chart).filter((element) =>
    element["aria-label"] === kind && !["g", "title", "tspan"].includes(element.tag)
  );
}

/** The centre of a dot or a label, which Plot draws as a circle or moves into place. */
export function centre({ cx, cy, own }) {
  return cx ? [+cx, +cy] : own.transform.match(/[-\d.]+/g).map(Number);
}

export function texts(chart) {
  return elements(chart).filter(({ tag }) => tag === "text").map(({ text }) => text);
}

/** A PNG's size, and its colour at fractions of its width and height. */
export function pixels(bytes) {
  const image = decode(bytes), { width, height } = image;
  const data = image.palette ? convertIndexedToRgb(image) : image.data;
  const channels = data.length / (width * height);
  const at = (x, y) => {
    const start = channels * (Math.floor(y * height) * width + Math.floor(x * width));
    return [...data.subarray(start, start + 3)];
  };
  return { width, height, at };
}

/** The colour bar of a chart, and its heat maps. */
export function images(chart) {
  const [bar, ...maps] = elements(chart).filter(({ tag }) => tag === "image").map(({ href }) =>
    pixels(Uint8Array.from(atob(href.split(",")[1]), (byte) => byte.charCodeAt(0)))
  );
  return { bar, maps };
}

/** How many pixels are painted beyond a chart's edges, when it is drawn on a wider canvas. */
export async function inkOutside({ svg }) {
  const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).map(Number), rim = 20;
  const box = `viewBox="${-rim} ${-rim} ${width + 2 * rim} ${height + 2 * rim}"`;
  const wider = svg.replace(/width="\S+" height="\S+" viewBox="[^"]*"/, box);
  const image = decode(await svgToPng(wider, width + 2 * rim, 96));
  let ink = 0;
  for (let y = -rim; y < height + rim; y++) {
    for (let x = -rim; x < width + rim; x++) {
      const isOutside = x < -1 || x > width || y < -1 || y > height;
      if (isOutside && image.data[4 * ((y + rim) * image.width + x + rim) + 3] > 0) ink++;
    }
  }
  return ink;
}
