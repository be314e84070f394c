import { oneOf, type Rule, rule } from "../../base/options.ts";
import type { Networks } from "../../networks/networks.ts";
import { STAGE, type Stage, transformOf } from "../../networks/stage.ts";
import { euclidean } from "./euclidean.ts";
import type { Geometry, GeometryName } from "./geometry.ts";
import { hellinger } from "./hellinger.ts";
import { kindOfWeights } from "./kinds.ts";
import { ranks } from "./ranks.ts";
import { tangent } from "./tangent.ts";

export type { Geometry, GeometryName, Volumes } from "./geometry.ts";
export { kindOfWeights };

export const GEOMETRIES: Record<GeometryName, Geometry> = { hellinger, tangent, ranks, euclidean };

const NAME = oneOf(...Object.keys(GEOMETRIES));
export const GEOMETRY: Rule = rule(
  `${NAME.expected}, or ${STAGE.expected}`,
  (value) => NAME.accepts(value) || STAGE.accepts(value),
);

/** The geometry that was asked for, or else the one that suits the weights. */
export function chooseGeometry(nets: Networks, asked?: GeometryName | Stage): Geometry {
  if (typeof asked === "string") return GEOMETRIES[asked];
  if (asked) return { ...transformOf(asked), describe: () => "a stage of your own" };
  const kind = kindOfWeights(nets);
  return kind === "amounts" ? hellinger : kind === "similarities" ? euclidean : tangent;
}
