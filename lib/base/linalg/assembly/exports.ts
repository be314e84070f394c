export { bisectValues, countBelow } from "./bisection.ts";
export { reflectBack, tridiagonalise } from "./householder.ts";
export { orthogonaliseRows } from "./jacobi.ts";
export {
  clearLastPanel,
  packSquare,
  packSymmetric,
  scaleColumns,
  transpose,
  unpackSquare,
  unpackSymmetric,
} from "./layout.ts";
export { product } from "./product.ts";
export { rootFreeQL, rotatingQL } from "./ql.ts";
export { sparseProduct } from "./sparse.ts";
export { combine, innerProduct } from "./streams.ts";
export { separateNeighbours, twistedVectors } from "./twisted.ts";

/** The first byte that the caller may use. */
export function heapStart(): i32 {
  return ((__heap_base as i32) + 63) & ~63;
}
