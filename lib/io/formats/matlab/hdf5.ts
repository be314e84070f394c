import { Dataset, File, Group, ready, type Reference } from "h5wasm";
import { counted } from "../../../base/summary.ts";
import { checkWholeSize, refuseGrowth, roomOf, type Source } from "../../bytes/source.ts";
import { LIMITS } from "../../limits.ts";
import { refuse } from "../../refuse.ts";
import { compressedArray, sizeOf, type Variable } from "../array.ts";
import { inTime } from "../in_time.ts";
import { checkDepth, denseVariable, gather, textVariable, UNREAD } from "./values.ts";

/** Far longer than a sound file takes, even on a busy machine. */
const LEAST_MILLISECONDS = 5000, MILLISECONDS_PER_BYTE = 0.01;
const NUMERIC = /^(double|single|u?int\d+|logical)$/;
/** HDF5's classes of data. */
const INTEGER = 0, FLOAT = 1, COMPOUND = 6, REFERENCE = 7;

let opened = 0, inUse = 0;

/**
 * Gives `use` the variables of a MATLAB 7.3 file, which is HDF5. An array is unpacked only when it
 * is looked into, which must be before `use` is done.
 */
export async function withHdf5<Result>(
  source: Source,
  bytes: Uint8Array,
  use: (variables: Variable[]) => Promise<Result>,
): Promise<Result> {
  const library = await ready, path = `/grasscarp-${opened++}.mat`;
  const disk = library.FS as unknown as MemoryDisk;
  let file: File | undefined;
  disk.writeFile(path, bytes, { canOwn: true });
  // Otherwise the library prints its errors, and carries on with whatever it has.
  if (inUse++ === 0) library.activate_throwing_error_handler();
  try {
    file = guarded(bytes.length, () => new File(path, "r"));
    const walker = new Walker(file, source);
    return await use(guarded(bytes.length, () => walker.variables()));
  } finally {
    try {
      guarded(0, () => file?.close());
    } catch { /* The fault that left it unfit to close is the one to report. */ }
    if (--inUse === 0) library.deactivate_throwing_error_handler();
    disk.unlink(path);
  }
}

/** The library's own file system, which lies in memory. */
interface MemoryDisk {
  writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
  unlink(path: string): void;
}

/** Runs a step of the library in bounded time, and keeps only the root cause of its errors. */
function guarded<Value>(bytes: number, step: () => Value): Value {
  try {
    return inTime(LEAST_MILLISECONDS + MILLISECONDS_PER_BYTE * bytes, step);
  } catch (error) {
    const cause = String((error as Error)?.message).match(/(?<=\(\): ).*/g)?.at(-1);
    throw cause ? new Error(cause) : error;
  }
}

/** Follows MATLAB's layout: structures are groups, and cells are references into "#refs#". */
class Walker {
  #referenced?: Map<string, string>;
  #visits = 0;
  #unpacked = 0;

  constructor(readonly file: File, readonly source: Source) {}

  variables(): Variable[] {
    return this.file.keys().filter((name) => name[0] !== "#")
      .flatMap((name) => this.#parse(this.file.get(name), name, 0));
  }

  #parse(item: unknown, name: string, depth: number): Variable[] {
    checkDepth(depth);
    // References may lead to one part many times over, so the file's size is no bound.
    if (++this.#visits > LIMITS.parts) {
      refuse(this.source.name, `it is past the limit of ${counted(LIMITS.parts, "part")}.`);
    }
    if (item instanceof Group) return this.#parseGroup(item, name, depth);
    if (!(item instanceof Dataset)) return [{ name, arrays: [] }];
    const { attrs, metadata: { type } } = item,
      kind = String(attrs.MATLAB_class?.value ?? "double");
    // MATLAB stores by columns, and so gives HDF5 its axes in reverse.
    const shape = (item.shape ?? [0, 0]).toReversed();
    if (Number(attrs.MATLAB_empty?.value)) {
      return [NUMERIC.test(kind) ? denseVariable(name, [0, 0], () => NaN) : { name, arrays: [] }];
    }
    if (type === REFERENCE) return gather(name, this.#parseCells(item, name, depth));
    if (type === COMPOUND) return [{ name, ...UNREAD.complex }];
    if (kind !== "char" && !NUMERIC.test(kind)) return [{ name, ...UNREAD.object }];
    if (kind !== "char") return [denseVariable(name, shape, this.#lazily(item))];
    const characters = Array.from(
      this.#numbers(item),
      (code) => String.fromCodePoint(Number(code)),
    );
    return [textVariable(name, characters, shape[0] ?? 1)];
  }

  #parseGroup(group: Group, name: string, depth: number): Variable[] {
    const { MATLAB_sparse: rows, MATLAB_class: kind } = group.attrs;
    if (rows) return [this.#parseSparse(group, name, Number(rows.value))];
    if (kind && kind.value !== "struct") return [{ name, ...UNREAD.object }];
    // In an array of structures, each field is a list of references, with one for each structure.
    return group.keys().flatMap((field) =>
      this.#parse(group.get(field), `${name}.${field}`, depth + 1)
    );
  }

  #parseSparse(group: Group, name: string, rows: number): Variable {
    const [starts, indices, values] = ["jc", "ir", "data"].map((part) => group.get(part));
    if (!(starts instanceof Dataset)) throw new Error(`the sparse matrix ${name} has no columns`);
    if (values instanceof Dataset && values.metadata.type === COMPOUND) {
      return { name, ...UNREAD.complex };
    }
    const parts = {
      starts: this.#lazily(starts),
      indices: this.#lazily(indices),
      values: this.#lazily(values),
    };
    return { name, arrays: [compressedArray([rows, sizeOf(starts.shape!) - 1], false, parts)] };
  }

  #parseCells(cells: Dataset, name: string, depth: number): Variable[][] {
    // The library's own way to follow a reference searches the whole file each time.
    if (!this.#referenced) {
      const store = this.file.get("#refs#");
      this.#referenced = new Map();
      for (const key of store instanceof Group ? store.keys() : []) {
        const item = this.file.get(`#refs#/${key}`);
        if (!(item instanceof Group || item instanceof Dataset)) continue;
        this.#referenced.set(item.create_reference().ref_data.join(), item.path);
      }
    }
    return ([this.#load(cells)].flat() as Reference[]).map((reference) => {
      const path = this.#referenced!.get(reference.ref_data.join());
      const item = path ? this.file.get(path) : this.file.dereference(reference);
      return this.#parse(item, name, depth + 1);
    });
  }

  /** A sparse matrix of zeros has no values, which is a fault only if they are looked for. */
  #lazily(item: unknown): (position: number) => number {
    let values: ArrayLike<number | bigint> | undefined;
    return (position) => {
      if (!(item instanceof Dataset)) throw new Error("a sparse matrix has no entries");
      values ??= guarded(byteCount(item), () => this.#numbers(item));
      if (!(position < values.length)) throw new Error("an array ends too soon");
      return Number(values[position]);
    };
  }

  #numbers(item: Dataset): ArrayLike<number | bigint> {
    const { type } = item.metadata;
    if (type !== INTEGER && type !== FLOAT) throw new Error("an array does not hold numbers");
    const loaded = this.#load(item);
    return typeof loaded === "object" ? loaded as ArrayLike<number | bigint> : [Number(loaded)];
  }

  #load(item: Dataset): unknown {
    const { source } = this, bytes = byteCount(item), room = roomOf(source);
    if ((this.#unpacked += bytes) > room) {
      refuseGrowth(source.name, room, 'save it with "-nocompression"');
    }
    checkWholeSize(source.name, bytes);
    return item.value;
  }
}

function byteCount({ shape, metadata }: Dataset): number {
  return sizeOf(shape ?? [0]) * metadata.size;
}
