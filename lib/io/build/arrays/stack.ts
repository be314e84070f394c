import { measureAsymmetry, ROUNDING } from "../../../networks/symmetry.ts";
import type { DenseArray } from "../../formats/array.ts";
import { refuse } from "../../refuse.ts";
import type { Reading } from "../reading.ts";

/** Whether the first axis counts the networks, rather than the last. */
export function stackedFirst(
  array: DenseArray,
  { name, options: { stack }, notices }: Reading,
): boolean {
  const [a, b, c] = array.shape, shape = array.shape.join(" × ");
  if (stack && (stack === "first" ? c : a) !== b) {
    refuse(name, `a ${shape} array has no square matrices with stack: "${stack}".`);
  }
  if (stack) return stack === "first";
  if (a !== c || a === 1) return b === c;
  const [first, last] = [isSymmetric(array, 0), isSymmetric(array, 2)];
  if (first === last) {
    refuse(
      name,
      `in a ${shape} array, either end could count the networks. ` +
        'Pass stack: "first" for T × p × p, or stack: "last" for p × p × T.',
    );
  }
  notices.add(
    `Took stack: "${first ? "first" : "last"}", since only those matrices are symmetric.`,
  );
  return first;
}

function isSymmetric({ shape: [p], strides, at }: DenseArray, axis: number): boolean {
  const [down, across] = strides.filter((_, other) => other !== axis);
  for (let start = 0, t = 0; t < p; t++, start += strides[axis]) {
    if (measureAsymmetry(p, (i, j) => at(start + i * down + j * across)).share > ROUNDING) {
      return false;
    }
  }
  return true;
}
