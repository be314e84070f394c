import { randomPermutation } from "../../core/random.ts";
import type { Steps } from "../../core/steps.ts";
import { dot, removeParts, toUnit } from "../../linalg/vectors.ts";
import type { Blind } from "./blind.ts";
import type { Test } from "./monte_carlo.ts";
import { type Contrast, contrastAt, placesOf, scan } from "./scan.ts";

/** A longer series is summed in this many blocks, which are then permuted. */
const MOST_BLOCKS = 100;

/**
 * A permutation test of no change in all that the scores leave out, for a change that is too faint to
 * make a principal component. Its contrast is the squared distance between two stretches' mean
 * networks, less each network's product with itself (Chen and Qin).
 */
export function* faintChangeTest(blind: Blind, changes: number[]): Steps<Test> {
  const { count } = blind.scores, blocks = Math.min(count, MOST_BLOCKS);
  const gram = yield* blockGram(blind, blocks), order = [...gram.keys()], ends = [0, blocks];
  const cuts = changes.map((t) =>
    Math.min(Math.max(Math.round(t * blocks / count), 1), blocks - 1)
  );
  const contrast = contrastOf(gram, order);
  return {
    observed: [
      scan(contrast, ends),
      ...placesOf(cuts, ends).map((place) => contrastAt(contrast, place, blocks)),
    ],
    draw: (random) => scan(contrastOf(gram, randomPermutation(blocks, random)), ends),
  };
}

/** The inner products between blocks, once the scores, any drift and the outliers are taken out. */
function* blockGram({ scores, curves }: Blind, blocks: number): Steps<Float64Array[]> {
  const { count, axes, significant, outliers, gram } = scores, known: Float64Array[] = [];
  const stretch = (start: number, end: number): Float64Array =>
    new Float64Array(count).fill(1, start, end);
  const apart = [...outliers.keys()].map((t) => stretch(t, t + 1));
  for (const vector of [...apart, stretch(0, count), ...axes.slice(0, significant), ...curves]) {
    known.push(toUnit(removeParts(vector.slice(), known)));
  }
  const edge = (block: number): number => Math.round(block * count / blocks), rows = [];
  for (let block = 0; block < blocks; block++) {
    const loadings = removeParts(stretch(edge(block), edge(block + 1)), known);
    const products = removeParts(gram!(loadings), known), row = new Float64Array(blocks);
    for (let t = 0, other = 0; t < count; t++) {
      if (t === edge(other + 1)) other++;
      if (other !== block) row[other] += products[t];
    }
    rows.push(row);
    yield;
  }
  return rows;
}

/** Sums over any square of the permuted matrix come from its table of running sums. */
function contrastOf(gram: Float64Array[], order: number[]): Contrast {
  const n = order.length, width = n + 1, sums = new Float64Array(width * width);
  for (let a = 0; a < n; a++) {
    const row = gram[order[a]];
    for (let b = 0, total = 0; b < n; b++) {
      sums[(a + 1) * width + b + 1] = sums[a * width + b + 1] + (total += row[order[b]]);
    }
  }
  const pairs = n * (n - 1), mean = sums[width * width - 1] / pairs;
  const variance = gram.reduce((total, row) => total + dot(row, row), 0) / pairs - mean * mean;
  const total = (a: number, b: number, c: number, d: number): number =>
    sums[b * width + d] - sums[a * width + d] - sums[b * width + c] + sums[a * width + c];
  return (start, cut, end) => {
    const left = cut - start, right = end - cut;
    if (left < 2 || right < 2 || !(variance > 0)) return -Infinity;
    const [first, second, across] = [left * (left - 1), right * (right - 1), left * right];
    const distance = total(start, cut, start, cut) / first + total(cut, end, cut, end) / second -
      2 * total(start, cut, cut, end) / across;
    return distance / Math.sqrt(variance * (2 / first + 2 / second + 4 / across));
  };
}
