import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { type Random, randomPermutation } from "../core/random.ts";
import type { Edges } from "../networks/edges.ts";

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
  const radius = 1.1 * Math.max(1, ...[...bodies.values()].map(({ x, y }) => Math.hypot(x, y)));
  let loners = 0;
  return Array.from({ length: p }, (_, node) => {
    const body = bodies.get(node);
    if (body) return [body.x, body.y];
    const angle = 2 * Math.PI * loners++ / (p - linked.length);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}
