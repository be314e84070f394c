import { counted } from "../../../base/summary.ts";
import { Spelling } from "../../cells/spelling.ts";
import { type DenseArray, sizeOf, type SparseArray, type Variable } from "../../formats/array.ts";
import { LIMITS } from "../../limits.ts";
import { refuse } from "../../refuse.ts";
import type { Reading } from "../reading.ts";
import type { Grid } from "./grid.ts";
import { addGrid } from "./grids.ts";

/** Adds each matrix of the variables as a grid. In a stack, the first axis counts them by default. */
export function addArrayGrids(variables: Variable[], reading: Reading): void {
  const spelling = new Spelling(reading, {});
  for (const { name, arrays } of variables) {
    const grids = arrays.flatMap((array) => gridsOf(array, reading));
    grids.forEach((grid, n) => {
      const parts = [variables.length > 1 ? name : [], grids.length > 1 ? n : []].flat();
      addGrid({ ...grid, name: parts.join("/") || undefined }, spelling);
    });
  }
}

function gridsOf(array: DenseArray | SparseArray, { name, options, notices }: Reading): Grid[] {
  const { shape } = array, last = options.stack === "last";
  if (shape.length < 2 || shape.length > 3) {
    refuse(name, `the shape (${shape.join(", ")}) is neither a table nor a stack of tables.`);
  }
  if (sizeOf(shape) > LIMITS.edges) {
    refuse(name, `it is past the limit of ${counted(LIMITS.edges, "value")}.`);
  }
  const { strides, at } = "at" in array ? array : toDense(array, name);
  const stacked = shape.length === 3, axis = stacked ? (last ? 2 : 0) : -1;
  const [[height, width], [down, across]] = [shape, strides]
    .map((list) => list.filter((_, other) => other !== axis));
  if (shape[axis] > LIMITS.networks) {
    refuse(name, `it is past the limit of ${counted(LIMITS.networks, "network")}.`);
  }
  if (stacked && !options.stack) {
    notices.add(
      `Took the array as ${counted(shape[0], "table")} of ${height} × ${width}. ` +
        'Pass stack: "last" if its last axis counts them.',
    );
  }
  return Array.from({ length: shape[axis] ?? 1 }, (_, n) => {
    const start = n * (strides[axis] ?? 0);
    return {
      height,
      width,
      labels: [],
      at: (i, j) => at(start + i * down + j * across),
      place: (i, j) => `${stacked ? `table ${n}, ` : ""}entry (${i}, ${j})`,
    };
  });
}

function toDense({ shape, forEach }: SparseArray, name: string): DenseArray {
  const [height, width] = shape, values = new Float64Array(height * width);
  forEach((i, j, value) => {
    if (i >= 0 && i < height && j >= 0 && j < width) values[i * width + j] += value;
    else refuse(name, `entry (${i}, ${j}) lies outside the matrix.`);
  });
  return { shape, strides: [width, 1], at: (position) => values[position] };
}
