import * as Plot from "@observablehq/plot";
import { GREY, INK } from "../../../lib/plot/colours.ts";
import { type Chart, type ChartOptions, clusterColour } from "../../../lib/plot/mod.ts";
import { compose } from "../../../lib/plot/parts/compose.ts";
import { drawPanel, heading, type Panel } from "../../../lib/plot/parts/panel.ts";
import type { Networks } from "../../../mod.ts";

/** One step of the schematic: some networks, drawn small. */
export interface Stage {
  name: string;
  as: "graphs" | "matrices";
  networks: Networks;
  /** The network in each place. */
  shown: number[];
  /** Whether each network stands for a cluster, and takes its colour. */
  grouped?: boolean;
}

/** A square, in pixels, and the matrix to draw in it. */
interface Tile {
  left: number;
  top: number;
  side: number;
  colour: string;
  entries: { i: number; j: number; weight: number }[];
  p: number;
}

const WIDTH = 168, TOP = 28, HEIGHT = 252, GAP = 8, ARROW = 22;
const PIXELS = { type: "identity", axis: null } as const;

/** The stages from left to right, with an arrow between each two. */
export function drawSchematic(stages: Stage[], options: ChartOptions): Chart {
  const panels = stages.map((stage, n) => drawStage(stage, n < stages.length - 1));
  const description = stages.map(({ name }) => name).join(", then ");
  return compose(
    { description, rows: [panels], notes: ["Stronger colour is more weight."] },
    options,
  );
}

function drawStage(stage: Stage, arrow: boolean): Panel {
  const y = TOP + HEIGHT / 2;
  return drawPanel({
    width: WIDTH + (arrow ? ARROW : 0),
    height: TOP + HEIGHT,
    margin: 0,
    marginTop: TOP - 6,
    x: PIXELS,
    y: PIXELS,
    opacity: { type: "identity" },
    marks: [
      tilesOf(stage).map(stage.as === "graphs" ? drawGraph : drawMatrix),
      arrow
        ? Plot.arrow([0], { x1: WIDTH - 3, x2: WIDTH + ARROW - 5, y1: y, y2: y, stroke: INK })
        : null,
      heading(stage.name, WIDTH + ARROW),
    ],
  }, {});
}

function tilesOf({ networks, shown, grouped }: Stage): Tile[] {
  const columns = shown.length > 2 ? 2 : 1, rows = Math.ceil(shown.length / columns);
  const pitch = Math.min(WIDTH / columns, HEIGHT / rows);
  return shown.map((t, n) => ({
    left: (WIDTH - columns * pitch) / 2 + n % columns * pitch,
    top: TOP + Math.floor(n / columns) * pitch,
    side: pitch - GAP,
    colour: grouped ? clusterColour(t) : GREY,
    entries: networks.matrix(t).to2DArray()
      .flatMap((row, i) => row.map((weight, j) => ({ i, j, weight })))
      .filter(({ weight }) => weight > 0),
    p: networks.nodes.length,
  }));
}

function drawMatrix({ left, top, side, colour, entries, p }: Tile): Plot.Markish {
  const x = (j: number) => left + side * j / p, y = (i: number) => top + side * i / p;
  return [
    Plot.rect(entries, {
      x1: ({ j }) => x(j),
      x2: ({ j }) => x(j + 1),
      y1: ({ i }) => y(i),
      y2: ({ i }) => y(i + 1),
      fill: colour,
      fillOpacity: "weight",
    }),
    Plot.rect([0], { x1: x(0), x2: x(p), y1: y(0), y2: y(p), fill: "none", stroke: colour }),
  ];
}

function drawGraph({ left, top, side, colour, entries, p }: Tile): Plot.Markish {
  const angle = (node: number) => 2 * Math.PI * (node + 0.5) / p, radius = side / 2 - 3;
  const x = (node: number) => left + side / 2 + radius * Math.sin(angle(node));
  const y = (node: number) => top + side / 2 - radius * Math.cos(angle(node));
  return [
    Plot.link(entries.filter(({ i, j }) => i < j), {
      x1: ({ i }) => x(i),
      y1: ({ i }) => y(i),
      x2: ({ j }) => x(j),
      y2: ({ j }) => y(j),
      stroke: colour,
      strokeWidth: ({ weight }) => weight * side / 80,
      strokeOpacity: "weight",
    }),
    Plot.dot(Array.from({ length: p }, (_, node) => node), { x, y, r: side / 32, fill: colour }),
  ];
}
