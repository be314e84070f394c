import { median } from "simple-statistics";
import { multiply, transpose } from "../../linalg/products.ts";
import { spectrum, type Term } from "../spectrum.ts";
import type { Frame } from "./quadratic.ts";

/** A network as the matcher sees it. */
export interface Shape {
  /** The matrix with its noise damped. */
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
    median(spectrum(matrix, size, directed).map(({ value }) => Math.abs(value)))
  );
  return 2.5 * median(medians);
}

/**
 * Damps the terms of a matrix that lie below the noise edge. A matcher that saw them whole would
 * spend its freedom on lining up noise. They are not dropped, because two noisy copies of one
 * network are recognised by them.
 */
export function shapeOf(matrix: Float64Array, edge: number, { size, directed }: Frame): Shape {
  const terms = spectrum(matrix, size, directed);
  const lefts = new Float64Array(size * size), rights = new Float64Array(size * size);
  terms.forEach(({ value, left, right }, n) => {
    const damped = value && value / (1 + (edge / Math.abs(value)) ** 3);
    lefts.set(left.map((entry) => damped * entry), n * size);
    rights.set(right, n * size);
  });
  const modes = directed ? spectrum(symmetricPart(matrix, size), size, false) : terms;
  return {
    smooth: multiply(transpose(lefts, size, size), rights, size, size, size),
    modes: modes.sort((a, b) => a.value - b.value),
  };
}

function symmetricPart(matrix: Float64Array, size: number): Float64Array {
  return transpose(matrix, size, size).map((value, entry) => (value + matrix[entry]) / 2);
}
