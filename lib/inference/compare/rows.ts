import { InputError } from "../../base/errors.ts";
import type { Effect, GroupComparison } from "./results.ts";

/** One finding of a comparison. A node is a `source` without a `target`. */
export interface ComparisonRow extends Partial<Effect> {
  /** What was tested. */
  part: "all" | "volume" | "subnetwork" | "block" | "node" | "edge";
  /** The node or block that it leaves. */
  source: string | null;
  /** The node or block that it enters. */
  target: string | null;
  /** The subnetwork that it is, or that the edge is in, by its place in `subnetworks`. */
  subnetwork: number | null;
  /** The p-value, family-wise among the rows of its part. */
  adjustedPValue: number;
}

/**
 * All that `compareGroups` found as one table, for `writeRows`, R or pandas. It has the listed
 * edges, and those of the listed subnetworks.
 *
 * @example
 * ```ts
 * import { compareGroups, comparisonRows, networks } from "@grasscarp/grasscarp";
 *
 * const weights = [1, 1.2, 1.1, 0.9, 1.3, 5, 5.3, 5.1, 4.8, 5.2];
 * const attributes = weights.map((w) => ({ ill: w > 3 }));
 * const nets = networks(weights.map((w) => [[0, w], [w, 0]]), { attributes });
 * console.table(comparisonRows(await compareGroups(nets, { by: "ill" })));
 * ```
 */
export function comparisonRows(found: GroupComparison): ComparisonRow[] {
  checkComparison("list the rows", found);
  const row = (
    part: ComparisonRow["part"],
    cells: Partial<ComparisonRow> & { adjustedPValue: number },
  ): ComparisonRow => (
    { part, source: null, target: null, subnetwork: null, ...cells }
  );
  const keyOf = ({ source, target }: GroupComparison["edges"][0]) =>
    JSON.stringify([source, target]);
  const edges = new Map([
    ...found.edges.map((edge) => [keyOf(edge), row("edge", edge)] as const),
    ...found.subnetworks.flatMap(({ edges }, subnetwork) =>
      edges.map((edge) => [keyOf(edge), row("edge", { ...edge, subnetwork })] as const)
    ),
  ]);
  return [
    row("all", { adjustedPValue: found.pValue }),
    ...found.tests.filter(({ kind }) => kind === "volume")
      .map(({ pValue }) => row("volume", { ...found.volume, adjustedPValue: pValue })),
    ...found.subnetworks.map(({ effect, adjustedPValue }, subnetwork) =>
      row("subnetwork", { subnetwork, effect, adjustedPValue })
    ),
    ...found.blocks.map((block) => row("block", block)),
    ...found.nodes.map(({ node, ...cells }) => row("node", { source: node, ...cells })),
    ...edges.values(),
  ];
}

/** Refuses anything but a result of `compareGroups`. */
export function checkComparison(action: string, found: GroupComparison): void {
  if (Array.isArray(found?.subnetworks)) return;
  const cure = found instanceof Promise ? " Await it first." : "";
  throw new InputError(`Cannot ${action}: expected the result of compareGroups.${cure}`);
}
