import { InputError } from "../errors.ts";
import { DOUBLE, SINGLE } from "./kernel_binary.ts";

type Routine = (...parameters: number[]) => number;

/** The functions that assembly/exports.ts lists. Their parameters are documented there. */
type Routines = Record<
  | "bisectValues"
  | "clearLastPanel"
  | "combine"
  | "countBelow"
  | "heapStart"
  | "innerProduct"
  | "orthogonaliseRows"
  | "packSquare"
  | "packSymmetric"
  | "product"
  | "reflectBack"
  | "rootFreeQL"
  | "rotatingQL"
  | "scaleColumns"
  | "separateNeighbours"
  | "sparseProduct"
  | "transpose"
  | "tridiagonalise"
  | "twistedVectors"
  | "unpackSquare"
  | "unpackSymmetric",
  Routine
>;

export const MOST_BYTES = 2 ** 31;
const PAGE = 65_536, LINE = 64;

const modules: Partial<Record<4 | 8, WebAssembly.Module>> = {};

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64), binary = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) binary[at] = text.charCodeAt(at);
  return new WebAssembly.Module(binary);
}

/** Runs a step that asks the system for memory, which a cap on the process may deny. */
function allocating<Value>(step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      "Cannot compute: the system refused more memory. Raise the memory limit, or use fewer " +
        "nodes or networks. WebAssembly reserves far more address space than it uses, so lift " +
        "any cap on virtual memory (ulimit -v).",
      { cause: error },
    );
  }
}

/**
 * The SIMD kernel at one precision. Its memory is scratch: each operation lays it out afresh with
 * `reserve`, and has copied its answer out before the next begins.
 */
export class Kernel {
  readonly run: Routines;
  /** The whole memory as f64, and as the kernel's own type. `reserve` may replace both. */
  doubles!: Float64Array;
  reals!: Float64Array | Float32Array;
  readonly #memory: WebAssembly.Memory;

  /** `bytes` is the size of a matrix entry. */
  constructor(readonly bytes: 4 | 8) {
    const module = modules[bytes] ??= compile(bytes === 4 ? SINGLE : DOUBLE);
    const { exports } = allocating(() => new WebAssembly.Instance(module));
    this.run = exports as Routines;
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#view();
  }

  /** The bytes in a padded row: an odd number of cache lines, so that columns spread over them. */
  stride(columns: number): number {
    return (Math.ceil(columns * this.bytes / LINE) | 1) * LINE;
  }

  /** Pointers to blocks of the given sizes in bytes, which hold whatever was there before. */
  reserve(...sizes: number[]): number[] {
    let end = this.run.heapStart();
    const pointers = sizes.map((size) => {
      const start = end;
      end += Math.ceil(size / LINE) * LINE;
      return start;
    });
    if (end > MOST_BYTES) {
      throw new InputError(
        "Cannot decompose or multiply matrices this large: one operation may use 2 GiB. " +
          "Use fewer nodes, q = 2 or the rank option.",
      );
    }
    const missing = end - this.#memory.buffer.byteLength;
    if (missing > 0) {
      allocating(() => this.#memory.grow(Math.ceil(missing / PAGE)));
      this.#view();
    }
    return pointers;
  }

  /** A view of `count` f64 numbers. */
  at(pointer: number, count: number): Float64Array {
    return this.doubles.subarray(pointer / 8, pointer / 8 + count);
  }

  /** Copies in a row-major matrix, and pads its rows with zeros. */
  write(pointer: number, matrix: Float64Array, rows: number, columns: number): void {
    const step = this.stride(columns) / this.bytes;
    for (let i = 0, start = pointer / this.bytes; i < rows; i++, start += step) {
      this.reals.set(matrix.subarray(i * columns, (i + 1) * columns), start);
      this.reals.fill(0, start + columns, start + step);
    }
  }

  read(
    pointer: number,
    rows: number,
    columns: number,
    matrix: Float64Array = new Float64Array(rows * columns),
  ): Float64Array {
    const step = this.stride(columns) / this.bytes;
    for (let i = 0, start = pointer / this.bytes; i < rows; i++, start += step) {
      matrix.set(this.reals.subarray(start, start + columns), i * columns);
    }
    return matrix;
  }

  #view(): void {
    this.doubles = new Float64Array(this.#memory.buffer);
    this.reals = this.bytes === 8 ? this.doubles : new Float32Array(this.#memory.buffer);
  }
}

let single: Kernel | undefined, double: Kernel | undefined;

export function singleKernel(): Kernel {
  return single ??= new Kernel(4);
}

export function doubleKernel(): Kernel {
  return double ??= new Kernel(8);
}

/** Refuses the answer of a routine that reports reaching its iteration cap. */
export function checkConverged(converged: number): void {
  if (converged) return;
  throw new Error("A decomposition reached its iteration limit. Is an entry NaN or infinite?");
}
