// One .npy file of an archive, streamed in either direction.
import { signature } from "../bytes/source.ts";
import { ARRAY_TYPES, arrayTypeOf, type IncomingArray, type OutgoingArray } from "./arrays.ts";

const MAGIC = "\x93NUMPY\x01\x00";
/** The magic, and two bytes that give the length of the rest of the header. */
const PREFIX_BYTES = MAGIC.length + 2;
/** NumPy's own length for one or two dimensions. */
const HEADER_BYTES = 128;
const CHUNK_BYTES = 2 ** 20;

export function npySize({ pieces }: OutgoingArray): number {
  return pieces.reduce((size, { byteLength }) => size + byteLength, HEADER_BYTES);
}

export function* npyChunks(array: OutgoingArray): Generator<Uint8Array> {
  const { shape, pieces } = array, { descr } = ARRAY_TYPES[arrayTypeOf(pieces[0])!];
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(", ")},), }`;
  const rest = HEADER_BYTES - PREFIX_BYTES;
  const header = `${MAGIC}${String.fromCharCode(rest, 0)}${fields.padEnd(rest - 1)}\n`;
  let left = npySize(array), chunk = new Uint8Array(Math.min(left, CHUNK_BYTES)), filled = 0;
  for (const piece of [Uint8Array.from(header, (letter) => letter.charCodeAt(0)), ...pieces]) {
    for (let at = 0; at < piece.byteLength;) {
      const count = Math.min(piece.byteLength - at, chunk.length - filled);
      chunk.set(new Uint8Array(piece.buffer, piece.byteOffset + at, count), filled);
      at += count;
      if ((filled += count) < chunk.length) continue;
      yield chunk;
      chunk = new Uint8Array(Math.min(left -= filled, CHUNK_BYTES));
      filled = 0;
    }
  }
}

/** Takes in a file of a known size chunk by chunk, straight into the array that it holds. */
export class NpyReceiver {
  #header = "";
  #data?: Uint8Array<ArrayBuffer>;
  #filled = 0;

  constructor(readonly size: number) {}

  write(chunk: Uint8Array): void {
    while (!this.#data && chunk.length > 0) {
      const wanted = this.#headerLength() - this.#header.length;
      this.#header += signature(chunk, wanted);
      chunk = chunk.subarray(wanted);
      if (this.#header.length < this.#headerLength()) continue;
      this.#data = new Uint8Array(this.size - this.#header.length);
    }
    this.#data?.set(chunk, this.#filled);
    this.#filled += chunk.length;
  }

  finish(): IncomingArray {
    const [, descr, lengths] =
      /'descr': '(\S+)', 'fortran_order': False, 'shape': \((\d[\d, ]*)\)/.exec(this.#header) ?? [];
    const type = Object.values(ARRAY_TYPES).find((each) => each.descr === descr);
    if (!type || !this.#header.startsWith(MAGIC)) throw new Error("an array has a bad header");
    const shape = lengths.match(/\d+/g)!.map(Number);
    if (shape.reduce((a, b) => a * b, type.make.BYTES_PER_ELEMENT) !== this.#data?.length) {
      throw new Error("an array's size does not match its shape");
    }
    return { shape, values: new type.make(this.#data.buffer) };
  }

  #headerLength(): number {
    const header = this.#header;
    if (header.length < PREFIX_BYTES) return PREFIX_BYTES;
    return PREFIX_BYTES + header.charCodeAt(PREFIX_BYTES - 2) +
      256 * header.charCodeAt(PREFIX_BYTES - 1);
  }
}
