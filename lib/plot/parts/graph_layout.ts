// @ts-types="@types/d3-force"
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { type Random, randomPermutation } from "../../base/random.ts";
import type { Edges } from "../../networks/edges.ts";
import { textWidth } from "./text.ts";

export const NAME_SIZE = 10;

export interface Link {
  source: number;
  target: number;
  weight: number;
}

/** The largest edges, weakest first, without loops. Ties fall at random, to favour no nodes. */
export function strongestLinks(edges: Edges, most: number, random: Random): Link[] {
  const { sources, targets, weights } = edges;
  const sizes = weights.map((weight, e) => sources[e] === targets[e] ? 0 : Math.abs(weight));
  const least = Math.max(sizes.toSorted().at(-most) ?? 0, Number.MIN_VALUE);
  return randomPermutation(sizes.length, random)
    .filter((e) => sizes[e] >= least)
    .sort((a, b) => sizes[a] - sizes[b])
    .slice(-most)
    .map((e) => ({ source: sources[e], target: targets[e], weight: weights[e] }));
}

/** A place [x, y] for each of p nodes, with linked nodes pulled together. */
export function forceLayout(links: Link[], p: number, random: Random): number[][] {
  const linked = [...new Set(links.flatMap(({ source, target }) => [source, target]))];
  const bodies = new Map(linked.map((node) => [node, { x: NaN, y: NaN }]));
  const springs = links.map((link) => (
    { source: bodies.get(link.source)!, target: bodies.get(link.target)! }
  ));
  const ticks = linked.length > 300 ? 100 : 300;
  forceSimulation([...bodies.values()])
    .stop()
    .randomSource(random)
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force("links", forceLink(springs))
    .force("repulsion", forceManyBody().strength(-80))
    .force("x", forceX().strength(0.12))
    .force("y", forceY().strength(0.12))
    .tick(ticks);

  // Left to the forces, nodes without links would fly off and shrink the rest. They form a ring.
  const [middleX, middleY] = (["x", "y"] as const).map((axis) => {
    const sorted = Float64Array.from(bodies.values(), (body) => body[axis]).sort();
    return (sorted[0] + sorted.at(-1)!) / 2;
  });
  const places = new Map([...bodies].map(([node, { x, y }]) => [node, [x - middleX, y - middleY]]));
  const radius = 1.06 *
    [...places.values()].reduce((r, [x, y]) => Math.max(r, Math.hypot(x, y)), 1);
  let loners = 0;
  return Array.from({ length: p }, (_, node) => {
    if (places.has(node)) return places.get(node)!;
    const angle = 2 * Math.PI * loners++ / (p - linked.length);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** Centres places in a panel, as large as fits without stretching them, with y upward. */
export function fitPlaces(
  places: readonly (readonly number[])[],
  width: number,
  height: number,
): number[][] {
  const [[left, right], [bottom, top]] = [0, 1].map((c) => {
    const sorted = Float64Array.from(places, (place) => place[c]).sort();
    return [sorted[0], sorted.at(-1)!];
  });
  const zoom = 1 / Math.max((right - left) / (width - 36), (top - bottom) / (height - 36), 1e-300);
  return places.map(([x, y]) => [
    width / 2 + zoom * (x - (left + right) / 2),
    height / 2 - zoom * (y - (bottom + top) / 2),
  ]);
}

/** The first `count` nodes whose names would not overlap an earlier one. */
export function uncrowded(
  nodes: number[],
  count: number,
  pixels: number[][],
  nameOf: (node: number) => string,
): number[] {
  const kept: number[] = [];
  for (const node of nodes.slice(0, 3 * count)) {
    const overlaps = (other: number) =>
      Math.abs(pixels[node][1] - pixels[other][1]) < NAME_SIZE + 3 &&
      Math.abs(pixels[node][0] - pixels[other][0]) <
        textWidth(nameOf(node) + nameOf(other), NAME_SIZE) / 2 + 3;
    if (kept.length < count && !kept.some(overlaps)) kept.push(node);
  }
  return kept;
}
