/// <reference lib="dom" />

import { membersOf } from "../core/labels.ts";
import type { Simulation } from "../models/simulate.ts";
import type { Networks } from "../networks/networks.ts";
import { create } from "./elements.ts";
import { ALONE, shadeColour } from "./shades.ts";

const MOST_NODES_WITH_A_PIXEL_EACH = 30;

/** Every network as a small picture, in its true group. A network that is alone is grey. */
export function thumbnails(truth: Simulation, shades: number[]): HTMLElement[] {
  return membersOf(truth.labels).map((members, group) => {
    const pictures = members.map((t) => {
      const canvas = adjacency(truth.networks, t, shadeColour(shades[t]));
      const company = shades[t] === ALONE ? "alone" : `fused with network ${partner(shades, t)}`;
      canvas.title = canvas.ariaLabel = `Network ${t}: ${company}`;
      return canvas;
    });
    const caption = create("figcaption", {}, `True group ${group}`);
    const figure = create("figure", {}, caption, create("div", {}, ...pictures));
    figure.style.flexGrow = `${members.length}`;
    return figure;
  });
}

function partner(shades: number[], t: number): number {
  return shades.findIndex((shade, other) => other !== t && shade === shades[t]);
}

function adjacency(nets: Networks, t: number, colour: string): HTMLCanvasElement {
  const p = nets.nodes.length, { sources, targets } = nets.edges(t);
  const canvas = create("canvas", { width: p, height: p, role: "img" });
  if (p <= MOST_NODES_WITH_A_PIXEL_EACH) canvas.style.imageRendering = "pixelated";
  const context = canvas.getContext("2d")!;
  context.fillStyle = canvas.style.color = colour;
  sources.forEach((source, e) => {
    context.fillRect(source, targets[e], 1, 1);
    context.fillRect(targets[e], source, 1, 1);
  });
  return canvas;
}
