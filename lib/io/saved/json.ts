// JSON text in pieces, so that a large value is never one string in memory.
import type { NumberArray } from "./arrays.ts";

const SAMPLES = 8;

/** A typed array in JSON. It becomes a plain array only while it is being written. */
export class InlineArray {
  constructor(readonly values: NumberArray, readonly encodeNumber: (value: number) => unknown) {}

  toJSON(): unknown[] {
    return Array.from(this.values, this.encodeNumber);
  }

  /** About how many characters it will take, from a few of its numbers. */
  estimate(): number {
    const { values } = this;
    let characters = 0;
    for (let n = 0; n < SAMPLES; n++) {
      characters += `${values[Math.floor((n + 0.5) * values.length / SAMPLES)]},`.length;
    }
    return values.length * characters / SAMPLES;
  }
}

/** About how many characters the typed arrays of an encoded value will take. */
export function inlineCharacters(data: unknown): number {
  if (data instanceof InlineArray) return data.estimate();
  if (typeof data !== "object" || data === null) return 0;
  return Object.values(data).reduce((sum, item) => sum + inlineCharacters(item), 0);
}

/** The text of an encoded value, with each item of an array of objects as a piece. */
export function* jsonPieces(data: unknown): Generator<string> {
  if (Array.isArray(data) && typeof data[0] === "object") {
    for (const [n, item] of data.entries()) yield (n === 0 ? "[" : ",") + JSON.stringify(item);
    yield "]";
  } else if (data && Object.getPrototypeOf(data) === Object.prototype) {
    yield "{";
    for (const [n, [key, value]] of Object.entries(data).entries()) {
      yield `${n === 0 ? "" : ","}${JSON.stringify(key)}:`;
      yield* jsonPieces(value);
    }
    yield "}";
  } else yield JSON.stringify(data);
}
