/**
 * How a flat array stands for a matrix. In each layout the array's length is the Frobenius norm.
 * "symmetric" is the lower triangle, row by row, with the off-diagonal entries times √2. "square"
 * is row-major. "vector" is coordinates in any orthonormal basis, which is enough for q = 2.
 */
export interface Shape {
  layout: "symmetric" | "square" | "vector";
  size: number;
}

export function dimensionOf({ layout, size }: Shape): number {
  if (layout === "vector") return size;
  return layout === "square" ? size * size : size * (size + 1) / 2;
}

/** Where entry (i, j) is in a "symmetric" or "square" array. */
export function placeOf({ layout, size }: Shape, i: number, j: number): number {
  if (layout === "square") return i * size + j;
  return i < j ? j * (j + 1) / 2 + i : i * (i + 1) / 2 + j;
}

/** What entry (i, j) is multiplied by when it is stored. */
export function stretchOf({ layout }: Shape, i: number, j: number): number {
  return layout === "symmetric" && i !== j ? Math.SQRT2 : 1;
}

/** Flattens a row-major matrix. */
export function pack(shape: Shape, matrix: Float64Array): Float64Array {
  const { size } = shape, point = new Float64Array(dimensionOf(shape));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      point[placeOf(shape, i, j)] = stretchOf(shape, i, j) * matrix[i * size + j];
    }
  }
  return point;
}

export function unpack(shape: Shape, point: Float64Array): Float64Array {
  const { size } = shape, matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      matrix[i * size + j] = point[placeOf(shape, i, j)] / stretchOf(shape, i, j);
    }
  }
  return matrix;
}
