import { abridged, counted } from "../../base/summary.ts";
import { isSquare } from "../build/arrays/slices.ts";
import { stackedFirst } from "../build/arrays/stack.ts";
import type { Reading } from "../build/reading.ts";
import { LIMITS } from "../limits.ts";
import { refuse } from "../refuse.ts";
import {
  compressedArray,
  coordinateArray,
  type DenseArray,
  sizeOf,
  type SparseArray,
  stridesOf,
  type Variable,
} from "./array.ts";

/** The most entries of a cube, zeros among them, that are searched for symmetry. */
const LARGEST_SEARCHED = 200 ** 3;

/** The matrix that SciPy saved, or each matrix of a stack. */
export function sparseMatrices(variables: Variable[], reading: Reading): SparseArray[] {
  const find = (name: string): Variable | undefined =>
    variables.find((variable) => variable.name === name);
  const part = (name: string): DenseArray => {
    const array = find(name)?.arrays[0];
    if (!array) throw new Error(`it has no real numbers under "${name}"`);
    return array as DenseArray;
  };
  const format = find("format")!.texts?.[0], values = part("data");
  const shape = Array.from({ length: part("shape").shape[0] }, (_, n) => part("shape").at(n));
  if (shape.length !== 2 && (shape.length !== 3 || !isSquare({ shape }))) {
    refuse(reading.name, `the shape (${abridged(shape)}) is not p × p, T × p × p or p × p × T.`);
  }
  if (format === "csr" || format === "csc") {
    const parts = { starts: part("indptr").at, indices: part("indices").at, values: values.at };
    return [compressedArray(shape, format === "csr", parts)];
  }
  if (format !== "coo") {
    refuse(
      reading.name,
      `it is a sparse matrix in ${format} form. Convert it with tocsr() before saving.`,
    );
  }
  const count = values.shape[0];
  if (!find("coords")) {
    return [coordinateArray(shape, count, part("row").at, part("col").at, values.at)];
  }
  const { at, strides } = part("coords");
  const axes = shape.map((_, axis) => (n: number) => at(axis * strides[0] + n * strides[1]));
  return shape.length === 2
    ? [coordinateArray(shape, count, axes[0], axes[1], values.at)]
    : splitStack({ shape, count, axes, values: values.at }, reading);
}

/** The entries of a sparse array of three axes: the index on each axis, and the value. */
interface SparseStack {
  shape: number[];
  count: number;
  axes: ((entry: number) => number)[];
  values(entry: number): number;
}

function splitStack(stack: SparseStack, reading: Reading): SparseArray[] {
  const { shape, count, axes, values } = stack, p = shape[1];
  const along = stackedFirst(asDense(stack), reading) ? 0 : 2;
  if (shape[along] > LIMITS.networks) {
    refuse(reading.name, `it is past the limit of ${counted(LIMITS.networks, "network")}.`);
  }
  const entries = Array.from({ length: shape[along] }, (): number[] => []);
  for (let n = 0; n < count; n++) {
    if (!entries[axes[along](n)]?.push(n)) throw new Error("an entry lies outside the array");
  }
  const [rows, columns] = axes.filter((_, axis) => axis !== along);
  return entries.map((own) =>
    coordinateArray(
      [p, p],
      own.length,
      (n) => rows(own[n]),
      (n) => columns(own[n]),
      (n) => values(own[n]),
    )
  );
}

/** A view for telling which way a cube is stacked. It is built only if it is looked into. */
function asDense({ shape, count, axes, values }: SparseStack): DenseArray {
  const strides = stridesOf(shape, false);
  let known: Map<number, number> | undefined;
  function gather(): Map<number, number> {
    const entries = new Map<number, number>();
    for (let n = 0; n < count; n++) {
      const position = axes.reduce((sum, index, axis) => sum + index(n) * strides[axis], 0);
      entries.set(position, (entries.get(position) ?? 0) + values(n));
    }
    return entries;
  }
  // A large cube is not searched: with both ends alike, the caller is asked for `stack`.
  if (sizeOf(shape) > LARGEST_SEARCHED) return { shape, strides, at: () => 0 };
  return { shape, strides, at: (position) => (known ??= gather()).get(position) ?? 0 };
}
