import { median } from "simple-statistics";
import { multiply, transpose } from "../../base/linalg/products.ts";
import { spectrum, type Term } from "../spectrum.ts";
import type { Frame } from "./orders.ts";

/** A network as the matcher sees it. */
export interface Shape {
  /** The matrix as it was given, with NaN for an entry that is unknown. */
  raw: Float64Array;
  /** The matrix with its gaps filled and its noise damped. */
  smooth: Float64Array;
  /** The eigenpairs of its symmetric part, before damping, in ascending order. */
  modes: Term[];
}

/**
 * Where the singular values of pure noise end. Under the quarter-circle law that is about 2.5 times
 * their median. One level serves all the networks, so that their shapes can be compared.
 */
export function noiseEdge(matrices: Float64Array[], { size, directed }: Frame): number {
  const medians = matrices.map((matrix) =>
    median(spectrum(filled(matrix, size), size, directed).map(({ value }) => Math.abs(value)))
  );
  return 2.5 * median(medians);
}

/**
 * Damps the terms of a matrix that lie below the noise edge. A matcher that saw them whole would
 * spend its freedom on lining up noise. They are not dropped, because two noisy copies of one
 * network are recognised by them.
 */
export function shapeOf(raw: Float64Array, edge: number, { size, directed }: Frame): Shape {
  const matrix = filled(raw, size), terms = spectrum(matrix, size, directed);
  const lefts = new Float64Array(size * size), rights = new Float64Array(size * size);
  terms.forEach(({ value, left, right }, n) => {
    const damped = value && value / (1 + (edge / Math.abs(value)) ** 3);
    lefts.set(left.map((entry) => damped * entry), n * size);
    rights.set(right, n * size);
  });
  const modes = directed ? spectrum(symmetricPart(matrix, size), size, false) : terms;
  return {
    raw,
    smooth: multiply(transpose(lefts, size, size), rights, size, size, size),
    modes: modes.sort((a, b) => a.value - b.value),
  };
}

/** Unknown entries take the mean of the others. So does the diagonal, on top of any loops. */
function filled(raw: Float64Array, size: number): Float64Array {
  let sum = 0, known = 0;
  for (const value of raw) {
    if (Number.isNaN(value)) continue;
    sum += value;
    known++;
  }
  const mean = sum / Math.max(known, 1), matrix = raw.slice();
  for (let i = 0; i < size; i++) matrix[i * size + i] += mean;
  for (let entry = 0; entry < raw.length; entry++) {
    if (Number.isNaN(raw[entry])) matrix[entry] = mean;
  }
  return matrix;
}

function symmetricPart(matrix: Float64Array, size: number): Float64Array {
  return transpose(matrix, size, size).map((value, entry) => (value + matrix[entry]) / 2);
}
