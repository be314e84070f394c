/// <reference lib="dom" />

import type { Networks } from "../../networks/networks.ts";

const MOST_PIXELS = 40;

/** A small picture of network t. */
export function drawAdjacency(
  canvas: HTMLCanvasElement,
  nets: Networks,
  t: number,
  colour: string,
): void {
  const p = nets.nodes.length,
    side = Math.min(p, MOST_PIXELS),
    sums = new Float64Array(side * side);
  const { sources, targets, weights } = nets.edges(t),
    cell = (node: number) => Math.floor(node * side / p);
  weights.forEach((weight, e) => {
    sums[cell(sources[e]) * side + cell(targets[e])] += Math.abs(weight);
    if (!nets.directed) sums[cell(targets[e]) * side + cell(sources[e])] += Math.abs(weight);
  });
  const largest = Math.max(...sums) || 1;
  drawSquare(canvas, side, colour, (e) => Math.sqrt(sums[e] / largest));
}

/** A matrix with a pixel for each entry, whose opacity runs from 0 to 1. */
export function drawSquare(
  canvas: HTMLCanvasElement,
  side: number,
  colour: string,
  opacity: (entry: number) => number,
): void {
  const image = new ImageData(canvas.width = side, canvas.height = side);
  const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  for (let e = 0; e < side * side; e++) {
    image.data.set(rgb, 4 * e);
    image.data[4 * e + 3] = 255 * opacity(e);
  }
  canvas.getContext("2d")!.putImageData(image, 0, 0);
}

/** A pixel for each network, in the colour of its group. */
export function drawStrip(
  canvas: HTMLCanvasElement,
  labels: number[],
  colourOf: (label: number) => string,
): void {
  const pen = Object.assign(canvas, { width: labels.length, height: 1 }).getContext("2d")!;
  labels.forEach((label, t) =>
    Object.assign(pen, { fillStyle: colourOf(label) }).fillRect(t, 0, 1, 1)
  );
}
