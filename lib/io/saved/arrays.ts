// The arrays of a saved value, which an archive keeps as .npy files beside the JSON.

/** Each typed array that can be saved, with NumPy's name for its type. */
export const ARRAY_TYPES = {
  Float64Array: { make: Float64Array, descr: "<f8" },
  Float32Array: { make: Float32Array, descr: "<f4" },
  Int32Array: { make: Int32Array, descr: "<i4" },
  Uint32Array: { make: Uint32Array, descr: "<u4" },
  Uint8Array: { make: Uint8Array, descr: "|u1" },
} as const;

export type ArrayType = keyof typeof ARRAY_TYPES;
export type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** An array to be written. Its pieces, all of one type, are joined only in the file. */
export interface OutgoingArray {
  shape: number[];
  pieces: NumberArray[];
}

/** An array that was read, in row-major order. */
export interface IncomingArray {
  shape: number[];
  values: NumberArray;
}

export function arrayTypeOf(value: unknown): ArrayType | undefined {
  const type = ArrayBuffer.isView(value) && (value as NumberArray)[Symbol.toStringTag];
  return type && Object.hasOwn(ARRAY_TYPES, type) ? type : undefined;
}

/** A list of numbers, or a list of equally long lists of them, as one array. */
export function packNumbers(list: readonly unknown[]): OutgoingArray | undefined {
  const nested = Array.isArray(list[0]), rows = (nested ? list : [list]) as unknown[][];
  const width = rows[0].length;
  if (typeof rows[0][0] !== "number") return undefined;
  const values = new Float64Array(rows.length * width);
  let at = 0, whole = true;
  for (const row of rows) {
    if (!Array.isArray(row) || row.length !== width) return undefined;
    for (const value of row) {
      if (typeof value !== "number") return undefined;
      whole &&= Object.is(value | 0, value);
      values[at++] = value;
    }
  }
  return {
    shape: nested ? [rows.length, width] : [width],
    pieces: [whole ? new Int32Array(values) : values],
  };
}

export function unpackNumbers({ shape, values }: IncomingArray): number[] | number[][] {
  const [length, width] = shape,
    row = (start: number, count: number): number[] => {
      const numbers = new Array<number>(count);
      for (let n = 0; n < count; n++) numbers[n] = values[start + n];
      return numbers;
    };
  return width ? Array.from({ length }, (_, t) => row(t * width, width)) : row(0, values.length);
}

/** Typed arrays end to end, and where each starts and ends. One that recurs is stored once. */
export function joinLists(lists: NumberArray[]): Record<"values" | "spans", OutgoingArray> {
  const starts = new Map<NumberArray, number>(), spans = new Float64Array(2 * lists.length);
  let total = 0;
  lists.forEach((list, n) => {
    const start = starts.get(list) ?? total;
    if (start === total) total += list.length;
    starts.set(list, spans[2 * n] = start);
    spans[2 * n + 1] = start + list.length;
  });
  return {
    values: { shape: [total], pieces: [...starts.keys()] },
    spans: { shape: [lists.length, 2], pieces: [total < 2 ** 31 ? new Int32Array(spans) : spans] },
  };
}

/** Undoes `joinLists` without copying: each list is a view of `values`. */
export function splitLists(values: NumberArray, spans: NumberArray): NumberArray[] {
  const views = new Map<number, NumberArray>();
  return Array.from({ length: spans.length / 2 }, (_, n) => {
    const start = spans[2 * n], end = spans[2 * n + 1];
    if (!(start >= 0 && start <= end && end <= values.length)) throw new Error("bad spans");
    if (views.get(start)?.length !== end - start) views.set(start, values.subarray(start, end));
    return views.get(start)!;
  });
}
