/// <reference lib="dom" />

import { counted } from "../../core/summary.ts";
import type { Networks } from "../../networks/networks.ts";
import { create, element, keepingFocus } from "../elements.ts";
import { largestGroups } from "../scene.ts";
import type { Frame } from "./frame.ts";

const MOST_PICTURES = 24, MOST_CHIPS = 12, MOST_PIXELS = 40;

/** A button for each of the largest groups, and a small picture of some of the networks. */
export function drawThumbnails(frame: Frame): void {
  const { scene, labels, members, colours, view, select } = frame, { networks } = scene;
  const chips = largestGroups(frame, MOST_CHIPS).map((group) => {
    const swatch = create("i"), chosen = view.group === group;
    swatch.style.background = colours[group];
    return create(
      "button",
      {
        id: `group-${group}`,
        ariaPressed: `${chosen}`,
        onclick: () => select(chosen ? {} : { group }),
      },
      swatch,
      `${scene.nameOf(group)} (${members[group].length})`,
    );
  });
  const pool = view.group === undefined ? [...labels.keys()] : members[view.group];
  const pictures = spreadOver(pool).map((network) =>
    create("button", {
      id: `network-${network}`,
      title: networks.ids[network],
      ariaLabel: `Network ${networks.ids[network]}`,
      ariaPressed: `${view.network === network}`,
      onclick: () => select({ network }),
    }, adjacency(networks, network, colours[labels[network]]))
  );
  const left = [
    members.length > MOST_CHIPS &&
    `the ${MOST_CHIPS} largest of ${counted(members.length, scene.noun)}`,
    pool.length > MOST_PICTURES && `${MOST_PICTURES} of ${counted(pool.length, "network")}`,
  ].filter(Boolean);
  keepingFocus(() => {
    element("chips").replaceChildren(
      ...chips,
      create("p", {}, left[0] ? `Showing ${left.join(", and ")}.` : ""),
    );
    element("networks").replaceChildren(...pictures);
  });
}

function spreadOver(pool: number[]): number[] {
  const length = Math.min(pool.length, MOST_PICTURES);
  return Array.from({ length }, (_, n) => pool[Math.floor(n * pool.length / length)]);
}

function adjacency(nets: Networks, t: number, colour: string): HTMLCanvasElement {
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
  return shadedSquare(side, colour, (e) => Math.sqrt(sums[e] / largest));
}

/** A matrix as a canvas with a pixel for each entry, whose opacity runs from 0 to 1. */
export function shadedSquare(
  side: number,
  colour: string,
  opacity: (entry: number) => number,
): HTMLCanvasElement {
  const canvas = create("canvas", { width: side, height: side }), image = new ImageData(side, side);
  const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  for (let e = 0; e < side * side; e++) {
    image.data.set(rgb, 4 * e);
    image.data[4 * e + 3] = 255 * opacity(e);
  }
  canvas.getContext("2d")!.putImageData(image, 0, 0);
  return canvas;
}
