import type { Steps } from "../../base/steps.ts";
import { type Blocks, findBlocks } from "./blocks.ts";
import { blockCells, nodeCells, wholeCell } from "./cells.ts";
import type { Comparison, Rescaling, Versions } from "./comparison.ts";
import { twoSample } from "./moments.ts";
import type { Contrast, Differences } from "./results.ts";

const NOTHING: Contrast = { mean: 0, otherMean: 0, difference: 0, effect: 0 };

/** The tables of a comparison. */
export function* tabulate(
  comparison: Comparison,
  options: { blocks?: Blocks; top: number; adjustForVolume: boolean },
): Steps<Omit<Differences, "group" | "against" | "sizes">> {
  const { nets, unit, entries: { sources, targets } } = comparison;
  const levelled = options.adjustForVolume ? yield* comparison.atOneVolume() : undefined;
  const rescalings: Rescaling[][] = [comparison.asGiven(), ...levelled ? [levelled] : []];

  const edges = yield* comparison.edgeMoments(rescalings), effects = effectsOf(edges);
  const { names, notice } = options.blocks ??
    (yield* findBlocks(nets, { sources, targets, weights: effects }));
  const blocks = [...new Set(names)].filter((name) => name !== null);
  const numbers = Int32Array.from(names, (name) => name === null ? -1 : blocks.indexOf(name));
  const between = yield* comparison.cellMoments(
    blockCells(nets, numbers, blocks.length),
    rescalings,
  );
  const nodes = yield* comparison.cellMoments(nodeCells(nets), rescalings);
  const distances = nodeDistances(comparison, edges);
  const whole = yield* comparison.cellMoments(wholeCell(nets), rescalings.slice(0, 1));

  const ranked = (versions: Versions, sizes: Float64Array, most: number) =>
    largest(versions, sizes, most).map((n) => ({ n, contrast: contrastOf(versions, n, unit)! }));
  return {
    volume: contrastOf(whole, 0, unit) ?? NOTHING,
    ...options.adjustForVolume && { volumeShare: levelled ? volumeShare(edges) : 1 },
    nodes: ranked(nodes, distances, options.top).map(({ n, contrast }) => (
      { node: nets.nodes[n], block: names[n], ...contrast, distance: distances[n] }
    )),
    edges: ranked(edges, effects, options.top).map(({ n, contrast }) => (
      { source: nets.nodes[sources[n]], target: nets.nodes[targets[n]], ...contrast }
    )),
    blocks: ranked(between, effectsOf(between), Infinity).map(({ n, contrast }) => ({
      source: blocks[Math.floor(n / blocks.length)],
      target: blocks[n % blocks.length],
      ...contrast,
    })),
    nodeBlocks: names,
    blocksFound: !options.blocks,
    notices: notice ? [notice] : [],
  };
}

function contrastOf([given, levelled]: Versions, n: number, unit: number): Contrast | undefined {
  const found = twoSample(given, n);
  return found && {
    mean: found.mean * unit,
    otherMean: found.otherMean * unit,
    difference: found.difference * unit,
    effect: found.effect,
    ...levelled && { adjustedEffect: twoSample(levelled, n)?.effect ?? 0 },
  };
}

function effectsOf(versions: Versions): Float64Array {
  const sides = versions.at(-1)!;
  return sides[0].sums.map((_, n) => twoSample(sides, n)?.effect ?? 0);
}

/** The quantities of largest size, among those that both sides observed and that are not all 0. */
function largest([[a, b]]: Versions, sizes: Float64Array, most: number): number[] {
  const gaps = sizes.map((_, n) => Math.abs(twoSample([a, b], n)?.difference ?? NaN));
  return [...sizes.keys()].filter((n) => gaps[n] >= 0 && a.squares[n] + b.squares[n] > 0)
    .sort((m, n) =>
      Math.fround(Math.abs(sizes[n])) - Math.fround(Math.abs(sizes[m])) || gaps[n] - gaps[m]
    )
    .slice(0, most);
}

function nodeDistances({ nets, entries }: Comparison, edges: Versions): Float64Array {
  const squares = new Float64Array(nets.nodes.length);
  entries.sources.forEach((i, e) => {
    const excess = twoSample(edges.at(-1)!, e)?.excess ?? 0;
    squares[i] += excess;
    if (entries.targets[e] !== i) squares[entries.targets[e]] += excess;
  });
  return squares.map((square) => Math.sqrt(Math.max(square, 0)));
}

/** The difference of the means is what remains at one volume, plus a part due to volume. */
function volumeShare([given, levelled]: Versions): number {
  let volume = 0, pattern = 0;
  for (let e = 0; e < given[0].size; e++) {
    const whole = twoSample(given, e), rest = twoSample(levelled, e);
    if (!whole || !rest) continue;
    volume += (whole.difference - rest.difference) ** 2;
    pattern += rest.difference ** 2 - rest.error;
  }
  return volume / (volume + Math.max(pattern, 0)) || 0;
}
