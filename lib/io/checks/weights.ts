// Signs, among the weights, that a result is not what its files meant.
import { quote } from "../../base/errors.ts";
import type { Steps } from "../../base/steps.ts";
import type { Edges } from "../../networks/edges.ts";
import { type Networks, partsOf } from "../../networks/networks.ts";
import { isFarBeyond, NINES } from "../cells/spelling.ts";
import { isTotalName } from "../plan/column_names.ts";

/** Among p equal nodes each touches 2 / p of the weight, so a half is remarkable only from here. */
const FEWEST_NODES_FOR_HUB = 10;

/** What one pass over all the edges finds. */
class Tally {
  readonly strengths: Float64Array;
  readonly nines = new Set<number>();
  total = 0;
  /** The range of the weights that are not nines, and of zero. */
  least = 0;
  most = 0;
  /** The distinct weights, for as long as they are few. */
  readonly values: number[] = [];

  constructor(p: number) {
    this.strengths = new Float64Array(p);
  }

  add({ sources, targets, weights }: Edges): void {
    const { strengths, values } = this;
    let total = 0, least = +this.least, most = +this.most;
    for (let e = 0; e < weights.length; e++) {
      const weight = weights[e], size = Math.abs(weight);
      strengths[sources[e]] += size;
      if (sources[e] !== targets[e]) strengths[targets[e]] += size;
      total += size;
      if (weight >= least && weight <= most) continue;
      if (NINES.has(weight)) this.nines.add(weight);
      else least = Math.min(least, weight), most = Math.max(most, weight);
    }
    for (let e = 0; e < weights.length && values.length <= 4; e++) {
      if (!values.includes(weights[e])) values.push(weights[e]);
    }
    this.total += total, this.least = least, this.most = most;
  }
}

export function* weightDoubts(nets: Networks): Steps<(string | undefined)[]> {
  const tally = new Tally(nets.nodes.length);
  for (const edges of partsOf(nets).edges) yield tally.add(edges);
  return [hub(tally, nets.nodes), ...nines(tally), codes(tally)];
}

/** A row of totals has as much weight as all the edges together. */
function hub({ strengths, total }: Tally, nodes: readonly string[]): string | undefined {
  const node = strengths.findIndex((strength, node) =>
    strength > 0.49 * total && (nodes.length >= FEWEST_NODES_FOR_HUB || isTotalName(nodes[node]))
  );
  if (node < 0) return undefined;
  const percent = Math.round(100 * strengths[node] / total);
  return `The node ${quote(nodes[node])} has ${percent}% of all ` +
    "the weight. If it is a total or a placeholder, remove it.";
}

/** Weights that look like a code for a missing value. */
function nines({ nines, least, most }: Tally): string[] {
  return [...nines].filter((nine) => most > least && isFarBeyond(nine, least, most)).map((nine) =>
    `Some weights are ${nine}, far from all the others. If that means missing, write NA.`
  );
}

/** Among ties of 0 and 1, RSiena marks those that are fixed with 10 and 11, and others use 9 or 99. */
function codes({ values }: Tally): string | undefined {
  const others = values.filter((value) => value !== 1);
  if (others.length === 0 || others.length === values.length) return undefined;
  if (!others.every((value) => [-9, 6, 9, 10, 11, 99].includes(value))) return undefined;
  return `The only weights besides 1 are ${others.join(" and ")}, which may be codes, such as ` +
    "RSiena's 10 for a structural zero and 11 for a structural one. If so, write 0, 1 or NA.";
}
