// How far each network lies from what the others predict: in volume, as a whole, and at each node.
import type { Steps } from "../../../base/steps.ts";
import { dot } from "../../../base/linalg/vectors.ts";
import type { EdgeTable } from "../../../networks/table.ts";
import { argmax, mean, sum } from "../../../base/statistics/mod.ts";
import { HeldOut } from "./held_out.ts";

/** The networks in the fit's geometry, and the regression that predicts them. */
export interface Layout {
  table: EdgeTable;
  volumes?: Float64Array;
  columns: Float64Array[];
  ends: number[];
}

/** Each is in standard deviations of the other networks. */
export interface Departures {
  volume: Float64Array;
  whole: Float64Array;
  /** For each node, a value for each network. */
  nodes: Float64Array[];
  /** For each network, the entries that are furthest from their prediction. */
  edges: { entry: number; score: number }[][];
  /** The largest of a network's three kinds of departure, and which that is. */
  scores: Float64Array;
  kinds: ("volume" | "pattern" | "node")[];
  /** Whether anything predicts the network. */
  judged: boolean[];
}

export const MOST_NAMED = 5;
/** A variance below this is rounding. Volumes and logs are of order 1. */
export const ROUNDING = 1e-12;

export function* departuresOf(layout: Layout, inside: Float64Array): Steps<Departures> {
  const { table, volumes, columns, ends } = layout, none = new Float64Array(table.count);
  const plain = new HeldOut(columns, ends, inside);
  // A quiet network is sparser and noisier by nature, which is no second anomaly.
  const given = volumes ? new HeldOut([...columns, volumes], ends, inside) : plain;
  const { squares, edges } = yield* nodeSquares(table, given);
  const totals = none.map((_, t) => sum(squares.map((node) => node[t])));
  const usual = dot(totals, inside) / sum(inside) / squares.length || 1;
  const volume = volumes ? plain.studentised(volumes, ROUNDING) : none;
  const whole = given.studentised(totals.map((total) => Math.log(total + usual)), ROUNDING);
  // A node that is nearly always silent would be first for any stir, so each is given some noise.
  const logs = squares.map((node) => node.map((square) => Math.log(square + usual)));
  const spread = mean(logs.map((node) => {
    const rests = given.residuals(node);
    return dot(rests.map((rest) => rest * rest), inside) / sum(inside);
  }));
  const nodes = logs.map((node) => given.studentised(node, spread / 2 + ROUNDING));
  const highest = none.map((_, t) => nodes.reduce((most, node) => Math.max(most, node[t]), 0));
  const node = new HeldOut([], [0, table.count], inside).studentised(highest, ROUNDING);
  const three = Array.from(none, (_, t) => [Math.abs(volume[t]), whole[t], node[t]]);
  return {
    volume,
    whole,
    nodes,
    edges,
    scores: none.map((_, t) => Math.max(...three[t])),
    kinds: three.map((own) => (["volume", "pattern", "node"] as const)[argmax(own)]),
    judged: Array.from(given.factors, Boolean),
  };
}

/** For each node and network, the sum of its edges' squared residuals, each over its own variance. */
function* nodeSquares(
  table: EdgeTable,
  regression: HeldOut,
): Steps<{ squares: Float64Array[]; edges: Departures["edges"] }> {
  const { sources, targets, weights } = table.mean, totals = new Float64Array(table.size);
  for (const [t, rests] of regression.rowResiduals(table)) {
    const part = regression.ownPart(t);
    for (let e = 0; part && e < rests.length; e++) totals[e] += part * rests[e] * rests[e];
    yield;
  }
  // Each variance is raised by that of a typical edge, since a rare edge's own is mostly chance.
  const typical = dot(totals, totals) ** 0.5 / totals.filter(Boolean).length ** 0.5;
  const floor = (typical / regression.freedom || 0) + ROUNDING * dot(weights, weights) / table.size;
  const squares = table.nets.nodes.map(() => new Float64Array(table.count));
  const edges: Departures["edges"] = [], seen = table.coverage(totals);
  for (const [t, rests] of regression.rowResiduals(table)) {
    const sums = new Float64Array(squares.length), leading: Departures["edges"][0] = [];
    let least = 0;
    for (let e = 0; e < rests.length; e++) {
      const square = rests[e] ** 2 / (regression.varianceWithout(t, totals[e], rests[e]) + floor);
      sums[sources[e]] += square;
      sums[targets[e]] += square;
      if (!(square > least)) continue;
      leading.push({ entry: e, score: Math.sign(rests[e]) * Math.sqrt(square) });
      leading.sort((a, b) => Math.abs(b.score) - Math.abs(a.score)).splice(MOST_NAMED);
      least = (leading[MOST_NAMED - 1]?.score ?? 0) ** 2;
    }
    sums.forEach((total, i) => squares[i][t] = total / seen[t] || 0);
    edges.push(leading);
    yield;
  }
  return { squares, edges };
}
