import { readVariables } from "../build/arrays/variables.ts";
import { type Context, Reading } from "../build/reading.ts";
import { allBytes, signature, type Source } from "../bytes/source.ts";
import { unzipped } from "../bytes/zip.ts";
import { paced } from "../find/meter.ts";
import { refuse, refuseDamaged } from "../refuse.ts";
import { floatsIn, numbersIn, sizeOf, stridesOf, type Variable, viewOf } from "./array.ts";
import { sparseMatrices } from "./scipy_sparse.ts";

const LONGEST_HEADER = 2 ** 16;

export async function readNpy(source: Source, { options, control }: Context): Promise<Reading> {
  const bytes = await allBytes(source), { name } = source;
  try {
    const variable = parseNpy("", bytes);
    if (variable.arrays.length === 0) {
      refuse(name, "it holds text, complex numbers or pickled objects. Save an array of floats.");
    }
    const reading = new Reading(name, "NumPy", { ...options, variable: "*" });
    return await paced(readVariables([variable], reading), control);
  } catch (error) {
    control.signal?.throwIfAborted();
    refuseDamaged(name, ".npy", error);
  }
}

/** Reads what `numpy.savez` or `scipy.sparse.save_npz` wrote. */
export async function readNpz(source: Source, { options, control }: Context): Promise<Reading> {
  const { name } = source, variables: Variable[] = [];
  const members = await unzipped(name, await allBytes(source));
  const sparse = members.has("format.npy") && members.has("shape.npy") && members.has("data.npy");
  for (const [path, member] of members) {
    const bytes = await allBytes(member);
    await control.pause();
    try {
      variables.push(parseNpy(path.replace(/\.npy$/, ""), bytes));
    } catch (error) {
      refuseDamaged(member.name, ".npy", error);
    }
  }
  try {
    const reading = sparse
      ? new Reading(name, "SciPy sparse", { ...options, variable: "*" })
      : new Reading(name, "NumPy", options);
    const found = sparse ? [{ name: "", arrays: sparseMatrices(variables, reading) }] : variables;
    return await paced(readVariables(found, reading), control);
  } catch (error) {
    control.signal?.throwIfAborted();
    refuseDamaged(name, ".npz", error);
  }
}

export function parseNpy(name: string, bytes: Uint8Array): Variable {
  if (!signature(bytes).startsWith("\x93NUMPY")) throw new Error("it does not start as one");
  const view = viewOf(bytes), start = bytes[6] === 1 ? 10 : 12;
  const end = start + (bytes[6] === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  const header = signature(bytes.subarray(start, end), LONGEST_HEADER), data = bytes.subarray(end);
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  const lengths = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1];
  if (!order || lengths === undefined) throw new Error("its header cannot be read");
  const shape = (lengths.match(/\d+/g) ?? []).map(Number), count = sizeOf(shape);
  const [, endian, kind, size] = /'descr': *'([<>|=])([a-zA-Z])(\d+)'/.exec(header) ?? [];
  const width = kind === "U" ? 4 * +size : +size, little = endian !== ">";
  const numbers = numbersIn(data, kind + size, little), text = width > 0 && /[SU]/.test(kind);
  if (!numbers && !text) return { name, arrays: [] };
  if (count * width !== data.length) throw new Error("its size does not match its shape");
  if (numbers) {
    const floats = little ? floatsIn(data, kind + size) : undefined;
    return {
      name,
      arrays: [{ shape, strides: stridesOf(shape, order === "True"), at: numbers.at, floats }],
    };
  }
  const { at } = numbersIn(data, kind === "U" ? "u4" : "u1", little)!;
  const texts = Array.from({ length: count }, (_, n) => {
    const characters = Array.from(
      { length: +size },
      (_, c) => String.fromCodePoint(at(n * +size + c)),
    );
    return characters.filter((character) => character !== "\0").join("");
  });
  return { name, arrays: [], texts };
}
