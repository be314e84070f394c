/** Draws a mark of very many shapes as one path for each style, so that its SVG stays small. */

import type * as Plot from "@observablehq/plot";

/** Up to this many shapes keep an element and a tooltip each. */
export const MOST_SHAPES = 1000;

/** Dots are dealt into layers, so that the colour drawn last does not hide all the others. */
const LAYERS = 11;

/** A horizontal (H) or vertical (V) line, at `across`, from `from` to `to`. */
type Segment = [direction: "H" | "V", across: number, from: number, to: number];

/** One shape, as strokes. */
interface Strokes {
  colour: string;
  width: number;
  segments: Segment[];
}

/** Gives one shape's value of a channel, in pixels, or else the mark's constant. */
type Channels = <Value = number>(name: string) => Value;

/** The `render` of a `barX` on a band scale. */
export const CROWDED_BARS: Plot.RenderFunction = crowded(0.5, "butt", (at, scales) => {
  const width = (scales.y as unknown as { bandwidth(): number }).bandwidth();
  return {
    colour: at("fill"),
    width,
    segments: [["H", at("y") + width / 2, at("x1"), at("x2")]],
  };
});

/** The `render` of a `dot` whose symbols are filled. They all become discs. */
export const CROWDED_DOTS: Plot.RenderFunction = crowded(1, "round", (at) => (
  { colour: at("fill"), width: 2 * at("r"), segments: [["H", at("y"), at("x"), at("x")]] }
));

/** The `render` of a `link` that runs up or down, and then across. */
export const CROWDED_ELBOWS: Plot.RenderFunction = crowded(1, "square", (at) => ({
  colour: at("stroke"),
  width: at("strokeWidth"),
  segments: [["V", at("x1"), at("y1"), at("y2")], ["H", at("y2"), at("x1"), at("x2")]],
}));

/** Positions are rounded to `grain` pixels, so that most shapes of a crowd coincide. */
function crowded(
  grain: number,
  cap: string,
  strokesOf: (at: Channels, scales: Plot.ScaleFunctions) => Strokes,
): Plot.RenderFunction {
  const round = (value: number) => Math.round(value / grain) * grain;
  return function (this: Record<string, unknown>, index, scales, values, frame, context, next) {
    if (index.length <= MOST_SHAPES) return next!(index, scales, values, frame, context);
    const layers = Array.from(
      { length: cap === "round" ? LAYERS : 1 },
      () => new Map<string, Segment[]>(),
    );
    for (const n of index) {
      const at = ((name) => values[name as "x"]?.[n] ?? this[name]) as Channels;
      const { colour, width, segments } = strokesOf(at, scales);
      const style = JSON.stringify({
        "stroke": colour,
        "stroke-width": +width.toFixed(1),
        "stroke-opacity": +(at("fillOpacity") ?? at("strokeOpacity") ?? 1).toFixed(1),
        "stroke-linecap": cap,
        "stroke-dasharray": at("strokeDasharray"),
      });
      const styles = layers[n % layers.length],
        drawn = styles.get(style) ?? styles.set(style, []).get(style)!;
      for (const [direction, across, ...ends] of segments) {
        const [from, to] = ends.map(round).sort((a, b) => a - b);
        if (to > from || cap === "round") drawn.push([direction, round(across), from, to]);
      }
    }
    const create = (tag: string, attributes: Record<string, string>) => {
      const element = context.document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      return element;
    };
    const group = create("g", { "aria-label": "crowd", "fill": "none" });
    for (const [style, segments] of layers.flatMap((styles) => [...styles])) {
      group.appendChild(create("path", { ...JSON.parse(style), d: outline(segments) }));
    }
    return group as ReturnType<Plot.RenderFunction>;
  };
}

/** The path of the segments' union. A point gets a little length, or some viewers would skip it. */
function outline(segments: Segment[]): string {
  segments.sort((a, b) => a[0].charCodeAt(0) - b[0].charCodeAt(0) || a[1] - b[1] || a[2] - b[2]);
  const united: Segment[] = [];
  for (const segment of segments) {
    const last = united.at(-1), [direction, across, from, to] = segment;
    if (last?.[0] !== direction || last[1] !== across || last[3] < from) united.push(segment);
    else last[3] = Math.max(last[3], to);
  }
  return united.map(([direction, across, from, to]) =>
    direction === "H" ? `M${from} ${across}h${to - from || 0.1}` : `M${across} ${from}V${to}`
  ).join("");
}
