// Values as JSON, and back. docs/saving.md lists the tags.
import { InputError, quote } from "../../base/errors.ts";
import { Networks } from "../../networks/networks.ts";
import { ClusterPath } from "../../convex/tree.ts";
import {
  ARRAY_TYPES,
  type ArrayType,
  arrayTypeOf,
  type IncomingArray,
  joinLists,
  type NumberArray,
  type OutgoingArray,
  packNumbers,
  splitLists,
  unpackNumbers,
} from "./arrays.ts";
import { checkPath, demand } from "./check.ts";
import { InlineArray } from "./json.ts";
import {
  type ListedNetworks,
  type PlainNetworks,
  plainNetworks,
  restoreNetworks,
} from "./networks.ts";

/** In an archive, a plain array with this many items leaves the JSON, which must stay one string. */
const LONG = 1000;

/** What JSON cannot hold is wrapped as `{ $type, value }`. */
interface Tagged {
  $type: string;
  value: unknown;
  /** What `{ $type: "Same" }` calls these networks where they come again. */
  name?: string;
}

/**
 * Plain data, typed arrays, networks and paths in a form that `JSON.stringify` keeps whole. Given
 * `arrays`, typed and long arrays go there, by file name. `place` names the value in an error.
 */
export function encode(
  value: unknown,
  place: string,
  arrays?: Map<string, OutgoingArray>,
): unknown {
  return new Encoder(arrays).encode(value, place);
}

/** Undoes `encode`. */
export function decode(data: unknown, arrays?: ReadonlyMap<string, IncomingArray>): unknown {
  return new Decoder(arrays).decode(data);
}

function tag($type: string, value: unknown): Tagged {
  return { $type, value };
}

class Encoder {
  readonly #networks = new Map<Networks, string>();
  readonly #files = new Map<NumberArray, string>();
  /** In lower case, since some file systems do not tell cases apart. */
  readonly #names = new Set<string>();
  readonly #ancestors = new Set<object>();

  constructor(readonly arrays?: Map<string, OutgoingArray>) {}

  encode(value: unknown, place: string): unknown {
    if (Object.is(value, -0)) return tag("number", "-0");
    if (typeof value === "number" && !Number.isFinite(value)) return tag("number", String(value));
    if (value === undefined) return tag("undefined", null);
    if (value === null || /^(string|number|boolean)$/.test(typeof value)) return value;
    if (this.#ancestors.has(value)) refuse(place, "holds itself");
    this.#ancestors.add(value);
    const encoded = this.#object(value, place);
    this.#ancestors.delete(value);
    return encoded;
  }

  #object(value: object, place: string): unknown {
    if (Array.isArray(value)) {
      return this.#packed(value, place) ?? Array.from(value, (item) => this.encode(item, place));
    }
    if (value instanceof Date) return tag("Date", this.encode(value.getTime(), place));
    if (value instanceof Networks) return this.#onlyOnce(value, place);
    if (value instanceof ClusterPath) return tag("ClusterPath", this.#fields(value, place));
    const arrayType = arrayTypeOf(value);
    if (arrayType) return tag(arrayType, this.#typed(value as NumberArray, place));
    if (!isRecord(value)) refuse(place, `is a ${value.constructor?.name}, not plain data`);
    const fields = this.#fields(value, place);
    return "$type" in fields ? tag("Object", fields) : fields;
  }

  #fields(object: object, place: string): object {
    return mapValues(object, (item, key) => this.encode(item, `${place}.${key}`));
  }

  #onlyOnce(nets: Networks, place: string): Tagged {
    if (this.#networks.has(nets)) return tag("Same", this.#networks.get(nets));
    const name = this.#newName(place);
    this.#networks.set(nets, name);
    return { $type: "Networks", name, value: this.#fields(plainNetworks(nets), place) };
  }

  #typed(values: NumberArray, place: string): unknown {
    if (!this.arrays) return new InlineArray(values, (number) => this.encode(number, place));
    if (!this.#files.has(values)) {
      this.#files.set(values, this.#file({ shape: [values.length], pieces: [values] }, place));
    }
    return this.#files.get(values);
  }

  /** An array in one of the forms that only an archive has, if one fits. */
  #packed(list: unknown[], place: string): Tagged | undefined {
    if (!this.arrays || list.includes(undefined)) return undefined;
    const [first] = list, type = arrayTypeOf(first);
    if (type && list.every((item) => arrayTypeOf(item) === type)) {
      const parts = joinLists(list as NumberArray[]);
      return tag("Lists", {
        values: this.#file(parts.values, place),
        spans: this.#file(parts.spans, `${place}.spans`),
      });
    }
    if (list.length * (Array.isArray(first) ? first.length : 1) < LONG) return undefined;
    const numbers = packNumbers(list);
    if (numbers) return tag("Array", this.#file(numbers, place));
    const columns = columnsOf(list);
    return columns && tag("Rows", this.#fields(columns, place));
  }

  #file(array: OutgoingArray, place: string): string {
    const name = `${this.#newName(place)}.npy`;
    this.arrays!.set(name, array);
    return name;
  }

  #newName(place: string): string {
    const plain = place.replace(/[^\w.]/g, "_").slice(0, 100), names = this.#names;
    const name = names.has(plain.toLowerCase()) ? `${plain}-${names.size}` : plain;
    names.add(name.toLowerCase());
    return name;
  }
}

class Decoder {
  readonly #networks = new Map<unknown, Networks>();

  constructor(readonly arrays?: ReadonlyMap<string, IncomingArray>) {}

  decode = (data: unknown): unknown => {
    if (typeof data !== "object" || data === null) return data;
    if (Array.isArray(data)) return data.map(this.decode);
    if (!("$type" in data)) return mapValues(data, this.decode);
    const { $type, value, name } = data as Tagged;
    switch ($type) {
      case "number":
        return Number(value);
      case "undefined":
        return undefined;
      case "Date":
        return new Date(this.decode(value) as number);
      case "Object":
        return mapValues(value as object, this.decode);
      case "Networks": {
        // Formats 1 and 2 have no tags within networks, so an attribute may be called "$type".
        const plain = "networks" in (value as object) ? value : this.decode(value);
        const nets = restoreNetworks(plain as PlainNetworks | ListedNetworks);
        this.#networks.set(name, nets);
        return nets;
      }
      case "Same":
        demand("reference to networks", this.#networks.has(value));
        return this.#networks.get(value);
      case "ClusterPath":
        return restorePath(this.decode(value) as ClusterPath);
      case "Array":
        return unpackNumbers(this.#file(value));
      case "Rows":
        return rowsOf(mapValues(value as object, this.decode) as Record<string, unknown[]>);
      case "Lists": {
        const { values, spans } = value as Record<string, unknown>;
        return splitLists(this.#file(values).values, this.#file(spans).values);
      }
      default:
        return this.#typed($type, value);
    }
  };

  #typed(type: string, value: unknown): NumberArray {
    if (!Object.hasOwn(ARRAY_TYPES, type)) throw new Error(`unknown type ${quote(type)}`);
    if (!Array.isArray(value)) {
      const { values } = this.#file(value);
      demand(`type of ${value}`, arrayTypeOf(values) === type);
      return values;
    }
    const values = new ARRAY_TYPES[type as ArrayType].make(value.length);
    for (let n = 0; n < values.length; n++) {
      const number = this.decode(value[n]) as number;
      values[n] = number;
      if (!Object.is(values[n], number)) throw new Error(`${quote(number)} is in a ${type}`);
    }
    return values;
  }

  #file(name: unknown): IncomingArray {
    const array = this.arrays?.get(name as string);
    if (!array) throw new Error(`there is no array ${quote(name)}`);
    return array;
  }
}

function refuse(place: string, fault: string): never {
  throw new InputError(`Cannot save the result: ${place} ${fault}. Remove it.`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    (Object.getPrototypeOf(value)?.constructor.name ?? "Object") === "Object";
}

function mapValues(object: object, change: (value: unknown, key: string) => unknown): object {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

/** Records with the same keys and no nesting, as one array for each key. */
function columnsOf(rows: unknown[]): object | undefined {
  const keys = isRecord(rows[0]) ? Object.keys(rows[0]) : [];
  const fits = (row: unknown): boolean => {
    if (!isRecord(row)) return false;
    let n = 0;
    for (const key in row) {
      if (key !== keys[n++] || (typeof row[key] === "object" && row[key] !== null)) return false;
    }
    return n === keys.length;
  };
  if (keys.length === 0 || !rows.every(fits)) return undefined;
  const records = rows as Record<string, unknown>[];
  return mapValues(records[0], (_, key) => records.map((row) => row[key]));
}

function rowsOf(columns: Record<string, unknown[]>): object[] {
  const keys = Object.keys(columns), lists = Object.values(columns);
  demand("rows", lists.every((list) => Array.isArray(list) && list.length === lists[0].length));
  return lists[0].map((_, n) => {
    // A copy has each key as its own, even "__proto__", so assigning to it is safe.
    const row: Record<string, unknown> = { ...columns };
    for (let c = 0; c < keys.length; c++) row[keys[c]] = lists[c][n];
    return row;
  });
}

function restorePath(fields: ClusterPath): ClusterPath {
  checkPath(fields);
  return Object.assign(new ClusterPath(fields.networks, fields.merges, fields.settings), fields);
}
