import type { Networks } from "../../networks/networks.ts";

/** The edges of network t, and then its single unknown entries, whose weight is NaN. */
export function* entriesOf(nets: Networks, t: number): Generator<[number, number, number]> {
  const { sources, targets, weights } = nets.edges(t), unknown = nets.unobserved(t);
  for (let e = 0; e < weights.length; e++) yield [sources[e], targets[e], weights[e]];
  for (const [n, source] of unknown?.sources.entries() ?? []) {
    yield [source, unknown!.targets[n], NaN];
  }
}
