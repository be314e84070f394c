import { InputError, quote } from "../../core/errors.ts";
import { networksFromEdges } from "../../networks/from_edges.ts";
import { Networks, type NetworksParts, partsOf } from "../../networks/networks.ts";
import { ClusterPath } from "../../solver/tree.ts";
import { checkPath } from "./check.ts";

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array };

/** `Networks` as plain data, in the shape that `networksFromEdges` takes. */
interface PlainNetworks extends Omit<NetworksParts, "edges" | "unobserved"> {
  networks: {
    sources: number[];
    targets: number[];
    weights: number[];
    unobservedNodes?: number[];
    unobservedPairs?: { sources: number[]; targets: number[] };
  }[];
}

/** What JSON cannot hold is wrapped as `{ $type, value }`. */
interface Tagged {
  $type: string;
  value: unknown;
}

/** A copy of plain data, typed arrays, networks and paths that `JSON.stringify` keeps whole. */
export function encode(value: unknown, place: string): unknown {
  const tag = ($type: string, value: unknown): Tagged => ({ $type, value });
  const fields = (): object =>
    mapValues(value as object, (item, key) => encode(item, `${place}.${key}`));
  if (Object.is(value, -0)) return tag("number", "-0");
  if (typeof value === "number" && !Number.isFinite(value)) return tag("number", String(value));
  if (value === undefined) return tag("undefined", null);
  if (value === null || /^(string|number|boolean)$/.test(typeof value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => encode(item, place));
  if (value instanceof Date) return tag("Date", encode(value.getTime(), place));
  if (value instanceof Networks) return tag("Networks", plainNetworks(value));
  if (value instanceof ClusterPath) return tag("ClusterPath", fields());
  const type = Object.getPrototypeOf(value)?.constructor.name ?? "Object";
  if (type in ARRAYS) return tag(type, encode(Array.from(value as Float64Array), place));
  if (type === "Object") return "$type" in (value as object) ? tag(type, fields()) : fields();
  throw new InputError(`Cannot save the result: ${place} is a ${type}, not plain data. Remove it.`);
}

/** Undoes `encode`. */
export function decode(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(decode);
  if (!("$type" in data)) return mapValues(data, decode);
  const { $type, value } = data as Tagged;
  if ($type === "number") return Number(value);
  if ($type === "undefined") return undefined;
  if ($type === "Date") return new Date(decode(value) as number);
  if ($type === "Object") return mapValues(value as object, decode);
  if ($type === "Networks") return restoreNetworks(value as PlainNetworks);
  if ($type === "ClusterPath") return restorePath(decode(value) as ClusterPath);
  if (!Object.hasOwn(ARRAYS, $type)) throw new Error(`unknown type ${quote($type)}`);
  return new ARRAYS[$type as keyof typeof ARRAYS]((value as unknown[]).map(decode) as number[]);
}

function mapValues(object: object, change: (value: unknown, key: string) => unknown): object {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

function plainNetworks(nets: Networks): PlainNetworks {
  const { edges, unobserved, ...description } = partsOf(nets);
  const networks = edges.map(({ sources, targets, weights }, t) => {
    const unknown = unobserved?.[t];
    return {
      sources: [...sources],
      targets: [...targets],
      weights: [...weights],
      unobservedNodes: unknown && [...unknown.nodes],
      unobservedPairs: unknown && { sources: [...unknown.sources], targets: [...unknown.targets] },
    };
  });
  return { ...description, networks };
}

function restoreNetworks(plain: PlainNetworks): Networks {
  const { ids, dated, notices, networks, nodes, directed, times, timeZone } = plain;
  const { sequences, overlap, attributes, nodeAttributes } = plain;
  const study = { timeZone, sequences, overlap, attributes, nodeAttributes };
  const checked = networksFromEdges(networks, { nodes, directed, times, ...study });
  // A selection may hold one network, and so one id, twice.
  if (ids.length !== checked.count) throw new Error("there is not one id for each network");
  const names = { ids: ids.map(String), notices: notices!.map(String) };
  return new Networks({ ...partsOf(checked), ...names, dated: dated === true });
}

function restorePath(fields: ClusterPath): ClusterPath {
  checkPath(fields);
  return Object.assign(new ClusterPath(fields.networks, fields.merges, fields.settings), fields);
}
