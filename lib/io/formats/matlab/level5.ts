import type { Control } from "../../../base/control.ts";
import { signature } from "../../bytes/source.ts";
import { compressedArray, numbersIn, sizeOf, type Variable, viewOf } from "../array.ts";
import { checkDepth, denseVariable, gather, textVariable, UNREAD } from "./values.ts";

const HEADER_BYTES = 128;
/** The types of a data element, by their numbers in the MAT-file specification. */
const NUMBER_TYPES = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
const MATRIX = 14, COMPRESSED = 15, UTF8 = 16, UTF16 = 17, UTF32 = 18;
/** The classes of a matrix. Those from 6 to 15 hold numbers. */
const CELL = 1, STRUCT = 2, CHAR = 4, SPARSE = 5, LAST_NUMERIC = 15, OPAQUE = 17;
const COMPLEX = 0x800, LOGICAL = 0x200;

interface Element {
  type: number;
  bytes: Uint8Array;
  little: boolean;
}

/** The variables of a level 5 MAT-file, which is what MATLAB writes by default. */
export async function parseLevel5(
  bytes: Uint8Array,
  inflate: (bytes: Uint8Array) => Uint8Array,
  control: Control,
): Promise<Variable[]> {
  const order = signature(bytes, HEADER_BYTES).slice(126);
  if (order !== "IM" && order !== "MI") throw new Error("its header cannot be read");
  const little = order === "IM", variables = [];
  for (const stored of elements(bytes.subarray(HEADER_BYTES), little)) {
    const [element] = stored.type === COMPRESSED
      ? elements(inflate(stored.bytes), little)
      : [stored];
    variables.push(parseMatrix(element, undefined, 0));
    await control.pause();
  }
  // MATLAB keeps its objects' insides under an empty name.
  return variables.flat().filter(({ name }) => name !== "");
}

function elements(bytes: Uint8Array, little: boolean): Element[] {
  const view = viewOf(bytes), found = [];
  for (let at = 0; at < bytes.length;) {
    // Up to four bytes of data may share eight bytes with their type and size.
    const word = view.getUint32(at, little), small = word > 0xffff, type = word & 0xffff;
    const start = at + (small ? 4 : 8), size = small ? word >>> 16 : view.getUint32(at + 4, little);
    if (type === 0 || start + size > bytes.length) throw new Error("an element is not whole");
    found.push({ type, bytes: bytes.subarray(start, start + size), little });
    at = small ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
  }
  return found;
}

function numbers({ type, bytes, little }: Element): NonNullable<ReturnType<typeof numbersIn>> {
  const name = type === UTF16 ? "u2" : type === UTF32 ? "u4" : NUMBER_TYPES[type];
  const found = numbersIn(bytes, name, little);
  if (!found) throw new Error(`it has numbers of unknown type ${type}`);
  return found;
}

function list(element: Element): number[] {
  const { length, at } = numbers(element);
  return Array.from({ length }, (_, n) => at(n));
}

function text({ bytes }: Element): string {
  return new TextDecoder().decode(bytes);
}

/** A variable, or one for each field if it holds structures. What has no numbers is left empty. */
function parseMatrix(element: Element, given: string | undefined, depth: number): Variable[] {
  checkDepth(depth);
  if (element.type !== MATRIX) throw new Error("a variable is not a matrix");
  const [flagPart, shapePart, namePart, ...parts] = elements(element.bytes, element.little);
  const flags = flagPart ? numbers(flagPart).at(0) : 0, kind = flags & 0xff;
  // An opaque object has no shape, so its name comes one place sooner.
  if (kind === OPAQUE) return [{ name: given ?? text(shapePart), ...UNREAD.object }];
  if (kind === 0 || kind > LAST_NUMERIC) return [{ name: given ?? "", arrays: [] }];
  const name = given ?? text(namePart), shape = list(shapePart);
  if (shape.some((length) => length < 0)) throw new Error("a size is negative");
  if (kind === CELL) return gather(name, parts.map((part) => parseMatrix(part, name, depth + 1)));
  if (kind === STRUCT) return gather(name, parseStructures(name, parts, depth));
  if (kind === CHAR) return [textVariable(name, characters(parts[0]), shape[0])];
  if (kind < SPARSE) return [{ name, ...UNREAD.object }];
  if (flags & COMPLEX) return [{ name, ...UNREAD.complex }];
  if (kind === SPARSE) {
    const [indices, starts] = parts.slice(0, 2).map(numbers), { bytes } = parts[2];
    // MATLAB calls the values of a logical sparse matrix doubles, but gives each one byte.
    const bytewise = flags & LOGICAL &&
      (bytes.length === indices.length || numbers(parts[2]).length < starts.at(shape[1]));
    const values = bytewise ? numbersIn(bytes, "u1", true)! : numbers(parts[2]);
    const stored = { indices: indices.at, starts: starts.at, values: values.at };
    return [{ name, arrays: [compressedArray(shape, false, stored)] }];
  }
  const { length, at } = numbers(parts[0]);
  if (length !== sizeOf(shape)) throw new Error(`the size of ${name} does not match its shape`);
  return [denseVariable(name, shape, at)];
}

/** The fields of each structure in an array of them. */
function parseStructures(
  name: string,
  [widthPart, namesPart, ...parts]: Element[],
  depth: number,
): Variable[][] {
  const width = numbers(widthPart).at(0), count = namesPart.bytes.length / width;
  const structures: Variable[][] = [];
  parts.forEach((part, n) => {
    const [field] = signature(namesPart.bytes.subarray(n % count * width), width).split("\0");
    const variables = parseMatrix(part, `${name}.${field}`, depth + 1);
    (structures[Math.floor(n / count)] ??= []).push(...variables);
  });
  return structures;
}

function characters(part: Element): string[] {
  if (part.type === UTF8) return [...text(part)];
  return list(part).map((code) => String.fromCodePoint(code));
}
