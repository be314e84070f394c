import { denseMatrix, type Networks } from "../../networks/networks.ts";
import { observedMask } from "../../networks/observed.ts";

/** NumPy's version 1.0 header, padded so that the data starts on a multiple of 64 bytes. */
function header(type: string, shape: number[]): Uint8Array {
  const tuple = `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;
  const fields = `{'descr': '<${type}', 'fortran_order': False, 'shape': ${tuple}, }`;
  const length = 64 * Math.ceil((fields.length + 11) / 64) - 10;
  const text = `\x93NUMPY\x01\x00${String.fromCharCode(length % 256, length >> 8)}` +
    `${fields.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** A T × p × p array, with NaN for what was not observed. */
export function* networksNpy(nets: Networks): Generator<Uint8Array> {
  yield header("f8", [nets.count, nets.nodes.length, nets.nodes.length]);
  for (let t = 0; t < nets.count; t++) {
    const matrix = denseMatrix(nets, t);
    if (nets.unobserved(t)) observedMask(nets, t).forEach((seen, n) => seen || (matrix[n] = NaN));
    yield new Uint8Array(matrix.buffer);
  }
}

export function* labelsNpy(_: Networks, labels: readonly number[]): Generator<Uint8Array> {
  yield header("i4", [labels.length]);
  yield new Uint8Array(Int32Array.from(labels).buffer);
}
