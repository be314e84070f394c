import { signature } from "../../bytes/source.ts";
import { coordinateArray, numbersIn, type Variable, viewOf } from "../array.ts";
import { denseVariable, textVariable, UNREAD } from "./values.ts";

const HEADER_BYTES = 20;
const LONGEST_NAME = 1024;
/** A matrix's type has four digits: the byte order, a zero, one of these, and its class. */
const NUMBER_TYPES = ["f8", "f4", "i4", "i2", "u2", "u1"];
const FULL = 0, TEXT = 1, SPARSE = 2;

/** The variables of a level 4 MAT-file: a run of matrices, each with a header and a name. */
export function parseLevel4(bytes: Uint8Array): Variable[] {
  const view = viewOf(bytes), variables = [];
  for (let at = 0; at < bytes.length;) {
    const little = view.getUint32(at, true) < 1000;
    const [type, rows, columns, complex, nameLength] = [0, 4, 8, 12, 16]
      .map((offset) => view.getUint32(at + offset, little));
    const code = little ? type : type - 1000, numberType = NUMBER_TYPES[Math.floor(code / 10)];
    if (!numberType || code % 10 > SPARSE || complex > 1 || nameLength > LONGEST_NAME) {
      throw new Error("a variable's header cannot be read");
    }
    const [name] = signature(bytes.subarray(at + HEADER_BYTES), nameLength).split("\0");
    const start = at + HEADER_BYTES + nameLength, size = rows * columns * Number(numberType[1]);
    at = start + size * (1 + complex);
    if (at > bytes.length) throw new Error("a variable is not whole");
    const values = numbersIn(bytes.subarray(start, start + size), numberType, little)!.at;
    variables.push(
      complex ? { name, ...UNREAD.complex } : toVariable(name, code % 10, [rows, columns], values),
    );
  }
  return variables;
}

function toVariable(
  name: string,
  kind: number,
  [rows, columns]: number[],
  at: (position: number) => number,
): Variable {
  if (kind === SPARSE) {
    // Each row is an entry, counted from 1, but the last, which gives the size.
    if (columns !== 3) return { name, ...UNREAD.complex };
    const index = (position: number): number => {
      if (!Number.isInteger(at(position))) throw new Error("an index is not a whole number");
      return at(position) - 1;
    };
    const shape = [index(rows - 1) + 1, index(2 * rows - 1) + 1];
    const values = (n: number): number => at(2 * rows + n);
    return {
      name,
      arrays: [coordinateArray(shape, rows - 1, index, (n) => index(rows + n), values)],
    };
  }
  // DSI Studio stores its regions as "name": bytes with a line for each, not marked as text.
  if (kind === FULL && (name !== "name" || rows !== 1)) {
    return denseVariable(name, [rows, columns], at);
  }
  const codes = Uint8Array.from({ length: rows * columns }, (_, n) => at(n));
  const lined = kind !== TEXT || (rows === 1 && codes.includes(10));
  const characters = lined
    ? [new TextDecoder().decode(codes)]
    : Array.from(codes, (_, n) => String.fromCharCode(at(n)));
  return textVariable(name, characters, rows);
}
