// How toolboxes store signals other than as one table for each recording.
import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { type DenseArray, sizeOf, type Variable } from "../../formats/array.ts";
import type { Reading } from "../reading.ts";

/** CONN has a cell for each region, with its signal as one column. Gives that as one table. */
export function joinedColumns(variable: Variable): Variable {
  const arrays = variable.arrays as DenseArray[], frames = arrays[0]?.shape[0];
  const isColumn = ({ shape, at }: DenseArray): boolean =>
    !!at && shape[0] === frames && frames > 1 && sizeOf(shape) === frames;
  if (arrays.length < 2 || !arrays.every(isColumn)) return variable;
  const at = (position: number): number => {
    const { at, strides } = arrays[Math.floor(position / frames)];
    return at(position % frames * strides[0]);
  };
  return { ...variable, arrays: [{ shape: [frames, arrays.length], strides: [1, frames], at }] };
}

/** HMM-MAR puts its recordings end to end, with a vector of their lengths. Gives them apart. */
export function splitByLengths(variable: Variable, all: Variable[], reading: Reading): Variable {
  const [table, other] = variable.arrays, axis = Number(!!reading.options.transpose);
  if (other || !("at" in table) || table.shape.length !== 2) return variable;
  for (const { name, arrays } of all) {
    const lengths = numbersOf(arrays);
    if (lengths.length < 2 || !lengths.every((length) => Number.isInteger(length) && length > 2)) {
      continue;
    }
    if (lengths.reduce((sum, length) => sum + length) !== table.shape[axis]) continue;
    reading.notices.add(
      `Took ${quote(name)} as the lengths of ${counted(lengths.length, "recording")}.`,
    );
    let end = 0;
    return {
      ...variable,
      arrays: lengths.map((length) => {
        const start = ((end += length) - length) * table.strides[axis];
        const at = (position: number): number => table.at(start + position);
        return { shape: table.shape.with(axis, length), strides: table.strides, at };
      }),
    };
  }
  return variable;
}

/** The numbers of a vector, or of a cell array of vectors. */
function numbersOf(arrays: Variable["arrays"]): number[] {
  const isVector = ({ shape }: { shape: number[] }): boolean =>
    Math.max(1, ...shape) === sizeOf(shape);
  if (!arrays.every((array) => "at" in array && isVector(array))) return [];
  return (arrays as DenseArray[]).flatMap(({ shape, at }) =>
    Array.from({ length: sizeOf(shape) }, (_, n) => at(n))
  );
}
