import { inflated } from "../bytes/gzip.ts";
import {
  compressedArray,
  numbersIn,
  sizeOf,
  stridesOf,
  type Variable,
  viewOf,
} from "../arrays/array.ts";
import { readVariables } from "../arrays/variables.ts";
import { allBytes, signature, type Source } from "../bytes/source.ts";
import { LIMITS } from "../limits.ts";
import { type Context, Reading } from "../reading.ts";
import { refuse, refuseDamaged } from "../refuse.ts";

const HEADER_BYTES = 128;
/** The types of a data element, by their numbers in the MAT-file specification. */
const NUMBER_TYPES = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
const MATRIX = 14, COMPRESSED = 15, UTF8 = 16, UTF16 = 17, UTF32 = 18;
/** The classes of a matrix. Those from 6 to 15 hold numbers. */
const CELL = 1, STRUCT = 2, CHAR = 4, SPARSE = 5, LAST_NUMERIC = 15;
const COMPLEX = 0x800, LOGICAL = 0x200;

interface Element {
  type: number;
  bytes: Uint8Array;
  little: boolean;
}

/** Reads a level 5 MAT-file, which is what MATLAB writes unless it is asked for -v7.3 or -v4. */
export async function readMatlab(source: Source, { options, control }: Context): Promise<Reading> {
  const bytes = await allBytes(source), { name } = source, header = signature(bytes, HEADER_BYTES);
  if (header.startsWith("MATLAB 7.3")) {
    refuse(name, 'it is a MATLAB 7.3 (HDF5) file. Save it again with save(file, "-v7").');
  }
  try {
    if (!/^(IM|MI)$/.test(header.slice(126))) throw new Error("its header cannot be read");
    const little = header.endsWith("IM"), variables = [];
    for (const stored of elements(bytes.subarray(HEADER_BYTES), little)) {
      const [element] = stored.type === COMPRESSED
        ? elements(await inflated(name, stored.bytes), little)
        : [stored];
      variables.push(...parseMatrix(element, undefined, 0));
      await control.pause();
    }
    // MATLAB keeps its objects' insides under an empty name.
    const named = variables.filter((variable) => variable.name !== "");
    return readVariables(named, new Reading(name, "MATLAB", options));
  } catch (error) {
    control.signal?.throwIfAborted();
    refuseDamaged(name, "MATLAB 5", error);
  }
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

/** A variable, or one for each field if it is a structure. What holds no networks is left empty. */
function parseMatrix(element: Element, given: string | undefined, depth: number): Variable[] {
  if (depth > LIMITS.nesting) throw new Error(`it is nested more than ${LIMITS.nesting} deep`);
  if (element.type !== MATRIX) throw new Error("a variable is not a matrix");
  const [flagPart, shapePart, namePart, ...parts] = elements(element.bytes, element.little);
  const flags = flagPart ? numbers(flagPart).at(0) : 0, kind = flags & 0xff;
  if (kind === 0 || kind > LAST_NUMERIC) return [{ name: given ?? "", arrays: [] }];
  const name = given ?? text(namePart), shape = list(shapePart);
  if (shape.some((length) => length < 0)) throw new Error("a size is negative");
  if (kind === CELL) {
    const cells = parts.flatMap((part) => parseMatrix(part, name, depth + 1));
    const texts = cells.flatMap((cell) => cell.texts ?? []);
    const numeric = cells.every((cell) => cell.arrays.length > 0);
    return [{ name, arrays: numeric ? cells.flatMap((cell) => cell.arrays) : [], texts }];
  }
  if (kind === STRUCT) return parseFields(name, parts, depth);
  if (kind === CHAR) return [{ name, arrays: [], texts: parseRows(parts[0], shape[0]) }];
  if (kind < SPARSE || flags & COMPLEX) return [{ name, arrays: [] }];
  if (kind === SPARSE) {
    const [indices, starts, values] = parts.map((part) => numbers(part).at);
    // MATLAB calls the values of a logical sparse matrix doubles, but gives each one byte.
    const stored = { indices, starts, values: flags & LOGICAL ? () => 1 : values };
    return [{ name, arrays: [compressedArray(shape, false, stored)] }];
  }
  const { length, at } = numbers(parts[0]);
  if (length !== sizeOf(shape)) throw new Error(`the size of ${name} does not match its shape`);
  return [{ name, arrays: [{ shape, strides: stridesOf(shape, true), at }] }];
}

/** A field of an array of structures gathers that field's value from each of them. */
function parseFields(
  name: string,
  [widthPart, namesPart, ...parts]: Element[],
  depth: number,
): Variable[] {
  const width = numbers(widthPart).at(0), count = namesPart.bytes.length / width;
  const fields = new Map<string, Variable>();
  parts.forEach((part, n) => {
    const start = n % count * width;
    const [field] = signature(namesPart.bytes.subarray(start), width).split("\0");
    for (const variable of parseMatrix(part, `${name}.${field}`, depth + 1)) {
      const earlier = fields.get(variable.name);
      if (earlier) earlier.arrays.push(...variable.arrays);
      else fields.set(variable.name, variable);
    }
  });
  return [...fields.values()];
}

/** A matrix of characters is stored by columns, and its short rows are padded with spaces. */
function parseRows(part: Element, count: number): string[] {
  const characters = part.type === UTF8
    ? [...text(part)]
    : list(part).map((code) => String.fromCodePoint(code));
  const rows = Array<string>(Math.min(count, characters.length)).fill("");
  characters.forEach((character, n) => rows[n % rows.length] += character);
  return rows.map((row) => row.trim());
}
