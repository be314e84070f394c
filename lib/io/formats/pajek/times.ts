import { quote } from "../../../base/errors.ts";
import { ALWAYS, type Lasting, type Spell, spreadSpells } from "../../build/graphs/spells.ts";
import type { Layer, Reading } from "../../build/reading.ts";
import { Fault } from "../../refuse.ts";
import { evenBins } from "../../time/bins.ts";

/** Reads "[1-3,7,9-*]". */
export function spellsOf(text: string): Spell[] {
  return text.slice(1, -1).split(",").map((range) => {
    const [, start, end = start] = /^(\d+)(?:-(\d+|\*))?$/.exec(range.replaceAll(" ", "")) ?? [];
    if (!start || +end < +start) {
      throw new Fault(`has the times ${quote(text)}. Write them as [1-3,7].`);
    }
    return { start: +start, end: end === "*" ? Infinity : +end };
  });
}

/** Replaces the reading's one network by a network for each step of time. */
export function spreadOverSteps(
  edges: Lasting[],
  nodes: number[],
  nodeSpells: Map<number, Spell[]>,
  reading: Reading,
): void {
  if (reading.layers.length > 1) {
    throw new Fault("has both times and several networks or relations. Give each its own file.");
  }
  const [{ arcs, mutual }] = reading.layers.splice(0);
  // Edges without times are there at all times.
  const enter = (layer: Layer): void => {
    arcs.forEach((i, j, weight) => layer.arcs.add(i, j, weight));
    mutual.forEach((i, j, weight) => layer.mutual.add(i, j, weight));
  };
  if (arcs.count + mutual.count > 0) edges.push({ ...ALWAYS, enter });
  const lastingNodes = nodes.flatMap((node, n) => {
    const enter = (layer: Layer): number => layer.present.push(node);
    return (nodeSpells.get(n) ?? [ALWAYS]).map((spell) => ({ ...spell, enter }));
  });
  const { bin = 1 } = reading.options;
  if (typeof bin !== "number") throw new Fault("counts time in steps, so bin must be a number.");
  reading.bins = evenBins(bin);
  spreadSpells(edges, lastingNodes, reading);
}
