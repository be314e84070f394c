import { doubleKernel } from "./kernel.ts";

/** How many entries are copied into the kernel at a time. */
const CHUNK = 65_536;

/** The non-zero entries of a square matrix. If `mirrored`, only one triangle is listed. */
export interface SparseMatrix {
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  mirrored: boolean;
}

/** result ← A × block, where the block is row-major with `width` columns. It may be the result. */
export function multiplySparse(
  result: Float64Array,
  { rows, columns, values, mirrored }: SparseMatrix,
  block: Float64Array,
  width: number,
): Float64Array {
  const kernel = doubleKernel(), bytes = block.byteLength;
  const [output, input, is, js, entries] = kernel.reserve(
    bytes,
    bytes,
    4 * CHUNK,
    4 * CHUNK,
    8 * CHUNK,
  );
  const { doubles, run } = kernel, integers = new Int32Array(doubles.buffer);
  doubles.set(block, input / 8);
  kernel.at(output, block.length).fill(0);
  for (let start = 0; start < values.length; start += CHUNK) {
    const end = Math.min(start + CHUNK, values.length);
    integers.set(rows.subarray(start, end), is / 4);
    integers.set(columns.subarray(start, end), js / 4);
    doubles.set(values.subarray(start, end), entries / 8);
    run.sparseProduct(output, input, width, is, js, entries, end - start, Number(mirrored));
  }
  result.set(kernel.at(output, block.length));
  return result;
}
