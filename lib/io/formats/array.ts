/** An array of numbers in any layout. */
export interface DenseArray {
  shape: number[];
  /** How far apart in the data two neighbours along each axis lie. */
  strides: number[];
  at(position: number): number;
  /** The same numbers, where they lie in memory as floats of this machine. */
  floats?: Float32Array | Float64Array;
}

export interface SparseArray {
  shape: number[];
  forEach(visit: (row: number, column: number, value: number) => void): void;
}

/** What a file keeps under one name: arrays of numbers (several, for a cell array), or names. */
export interface Variable {
  name: string;
  arrays: (DenseArray | SparseArray)[];
  texts?: string[];
  /** The names of its matrices' rows, where the file leaves no doubt about them. */
  nodes?: string[];
  /** What it is, if it is of a kind that cannot be read, and how to convert it. */
  unread?: string;
}

const GETTERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

function halfFloat(bits: number): number {
  const sign = bits >> 15 ? -1 : 1, exponent = (bits >> 10) & 31, fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1 + fraction : 2 * fraction) * 2 ** (exponent - 15);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Numbers of a type named as NumPy does ("f8"), read where they lie. Undefined for other types. */
export function numbersIn(
  bytes: Uint8Array,
  type: string,
  little: boolean,
): { length: number; at(position: number): number } | undefined {
  if (!Object.hasOwn(GETTERS, type)) return undefined;
  const get = GETTERS[type], size = Number(type[1]), view = viewOf(bytes);
  return { length: bytes.length / size, at: (position) => get(view, position * size, little) };
}

/** Little-endian floats as a typed array on the same memory, if they are aligned for one. */
export function floatsIn(bytes: Uint8Array, type: string): DenseArray["floats"] {
  const Floats = type === "f4" ? Float32Array : type === "f8" ? Float64Array : undefined;
  if (!Floats || bytes.byteOffset % Floats.BYTES_PER_ELEMENT !== 0) return undefined;
  const length = bytes.length / Floats.BYTES_PER_ELEMENT;
  return new Floats(bytes.buffer as ArrayBuffer, bytes.byteOffset, length);
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

export function stridesOf(shape: readonly number[], columnMajor: boolean): number[] {
  return shape.map((_, axis) => sizeOf(columnMajor ? shape.slice(0, axis) : shape.slice(axis + 1)));
}

/** The arrays that one axis counts. They are views on the same data. */
export function slicesAlong(
  { shape, strides, at, floats }: DenseArray,
  axis: number,
): DenseArray[] {
  return Array.from({ length: shape[axis] }, (_, n) => {
    const start = n * strides[axis];
    return {
      shape: shape.toSpliced(axis, 1),
      strides: strides.toSpliced(axis, 1),
      at: (position) => at(start + position),
      floats: floats?.subarray(start),
    };
  });
}

/** A matrix stored as a list of entries, each of which has a row, a column and a value. */
export function coordinateArray(
  shape: number[],
  count: number,
  rows: (entry: number) => number,
  columns: (entry: number) => number,
  values: (entry: number) => number,
): SparseArray {
  return {
    shape,
    forEach(visit) {
      for (let n = 0; n < count; n++) visit(rows(n), columns(n), values(n));
    },
  };
}

/** A matrix stored as SciPy's CSR or CSC, the second of which is also MATLAB's way. */
export function compressedArray(
  shape: number[],
  byRow: boolean,
  parts: Record<"starts" | "indices" | "values", (position: number) => number>,
): SparseArray {
  return {
    shape,
    forEach(visit) {
      for (let line = 0; line < shape[byRow ? 0 : 1]; line++) {
        const start = parts.starts(line), end = parts.starts(line + 1);
        if (!(start <= end)) throw new RangeError("its entries are out of order");
        for (let n = start; n < end; n++) {
          if (byRow) visit(line, parts.indices(n), parts.values(n));
          else visit(parts.indices(n), line, parts.values(n));
        }
      }
    },
  };
}
