import { dimensionOf, placeOf, type Shape, stretchOf, unpack } from "../../base/linalg/shape.ts";
import { addScaled, dot } from "../../base/linalg/vectors.ts";
import { denseToEdges, type Edges } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedMask } from "../../networks/observed.ts";
import type { Vertex } from "../solver/problem.ts";
import { type Space, vertexAt } from "./space.ts";

export function shapeOf(directed: boolean, size: number): Shape {
  return { layout: directed ? "square" : "symmetric", size };
}

/** The whole matrices. `shift` lets the origin move, which a penalty on centroids forbids. */
export function packedSpace(nets: Networks, shift: boolean): Space {
  const p = nets.nodes.length, shape = shapeOf(nets.directed, p);
  const points = nets.ids.map((_, t) => packEdges(shape, nets.edges(t)));
  const origin = shift && nets.complete ? removeCommonPart(points) : points[0].map(() => 0);
  const vertices = points.map(vertexAt);
  if (!nets.complete) markUnobserved(nets, shape, vertices);
  return {
    kind: "packed",
    shape,
    vertices,
    network(point) {
      const whole = origin.slice();
      addScaled(whole, 1, point);
      return denseToEdges(unpack(shape, whole), p, nets.directed);
    },
    entries({ sources, targets }) {
      const places = sources.map((i, e) => placeOf(shape, i, targets[e]));
      const stretches = Float64Array.from(sources, (i, e) => stretchOf(shape, i, targets[e]));
      return (point) => stretches.map((by, e) => (origin[places[e]] + point[places[e]]) / by);
    },
    reader(direction) {
      const packed = packEdges(shape, direction), offset = dot(packed, origin);
      return (point) => offset + dot(packed, point);
    },
  };
}

function packEdges(shape: Shape, { sources, targets, weights }: Edges): Float64Array {
  const point = new Float64Array(dimensionOf(shape));
  for (let e = 0; e < weights.length; e++) {
    const i = sources[e], j = targets[e];
    point[placeOf(shape, i, j)] = stretchOf(shape, i, j) * weights[e];
  }
  return point;
}

/** Subtracts each entry's smallest value, so that a large offset costs no digits. */
function removeCommonPart(points: Float64Array[]): Float64Array {
  const common = points[0].slice();
  for (let at = 0; at < common.length; at++) {
    for (let t = 1; t < points.length && common[at] !== 0; t++) {
      if (Math.abs(points[t][at]) < Math.abs(common[at])) common[at] = points[t][at];
    }
    if (common[at] !== 0) { for (const point of points) point[at] -= common[at]; }
  }
  return common;
}

/** Each unobserved entry starts at its mean over the networks that observed it. */
function markUnobserved(nets: Networks, shape: Shape, vertices: Vertex[]): void {
  const p = shape.size;
  const mean = packEdges(shape, meanNetworks(nets, new Int32Array(nets.count)).edges(0));
  vertices.forEach((vertex, t) => {
    if (!nets.unobserved(t)) return;
    const unseen = vertex.unseen = new Float64Array(mean.length);
    vertex.centroid = vertex.sum.slice();
    observedMask(nets, t).forEach((observed, entry) => {
      if (observed) return;
      const at = placeOf(shape, Math.floor(entry / p), entry % p);
      unseen[at] = 1;
      vertex.centroid[at] = mean[at];
    });
  });
}
