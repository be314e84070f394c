/** A message between a page and its worker keeps only plain data, so `Networks` go as their parts. */

import { Networks, type NetworksParts, partsOf } from "../networks/networks.ts";
import { ClusterPath } from "../convex/tree.ts";

export function postable(value: unknown): unknown {
  return mapDeep(value, (item, fields) => {
    if (item instanceof Networks) return { $networks: partsOf(item) };
    return item instanceof ClusterPath ? { $path: fields() } : fields();
  });
}

/** Undoes `postable`. */
export function revived<Value>(value: unknown): Value {
  return mapDeep(value, (item, fields) => {
    if ("$networks" in item) return new Networks(item.$networks as NetworksParts);
    if (!("$path" in item)) return fields();
    const { $path } = fields() as { $path: ClusterPath };
    return Object.assign(new ClusterPath($path.networks, $path.merges, $path.settings), $path);
  }) as Value;
}

/** Maps each object once, so what was shared stays shared. Arrays are taken to be plain. */
function mapDeep(root: unknown, change: (item: object, fields: () => object) => unknown): unknown {
  const done = new Map<object, unknown>();
  const visit = (item: unknown): unknown => {
    if (typeof item !== "object" || !item || Array.isArray(item) || ArrayBuffer.isView(item)) {
      return item;
    }
    const fields = () =>
      Object.fromEntries(Object.entries(item).map(([key, value]) => [key, visit(value)]));
    if (!done.has(item)) done.set(item, change(item, fields));
    return done.get(item);
  };
  return visit(root);
}
