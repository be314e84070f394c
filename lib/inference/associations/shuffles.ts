import { type Random, randomPermutation } from "../../base/random.ts";
import { sum } from "../../base/statistics/mod.ts";

/** Draws, for each unit of one stratum, the unit whose groups it takes under the null. */
export type Shuffle = (random: Random) => ArrayLike<number>;

/** A block is at least this many times as long as the labels' memory. */
const MEMORIES_IN_A_BLOCK = 4;
/** More blocks would break more of the series, and these already give thousands of orders. */
const MOST_BLOCKS = 8;

export function freeShuffle(units: number[]): Shuffle {
  return (random) => randomPermutation(units.length, random).map((n) => units[n]);
}

/**
 * Shifts a series round a circle. A series with a short memory is also cut into a few long blocks,
 * which are permuted. Against an attribute that has a `period`, they are rotated instead.
 */
export function seriesShuffle(
  series: number[],
  labels: readonly number[],
  period?: number,
): Shuffle {
  const { length } = series, own = series.map((t) => labels[t]);
  const fitting = Math.floor(length / (MEMORIES_IN_A_BLOCK * memoryOf(own)));
  const blocks = period ? 1 : Math.max(Math.min(fitting, MOST_BLOCKS), 1);
  const drawn = new Int32Array(length);
  return (random) => {
    const shift = Math.floor(random() * length);
    const cuts = randomCuts(length, blocks, random);
    let place = Math.floor(random() * length);
    for (const b of randomPermutation(blocks, random)) {
      for (let n = cuts[b]; n < cuts[b + 1]; n++) {
        drawn[place++ % length] = series[(n + shift) % length];
      }
    }
    return period ? dephase(drawn, period, random) : drawn;
  };
}

/** Shifts the changepoints round a circle. Segments stay whole, as shifted labels would not. */
export function changeShuffle(
  series: number[],
  labels: readonly number[],
  period?: number,
): Shuffle {
  const gaps = series.length - 1,
    drawn = new Int32Array(series.length),
    moved = new Int32Array(gaps);
  const changes = series.slice(1).map((t, n) => labels[t] !== labels[series[n]]);
  const starts = series.filter((_, n) => n === 0 || changes[n - 1]);
  return (random) => {
    const shift = Math.floor(random() * gaps);
    for (let n = 0; n < gaps; n++) moved[n] = Number(changes[(n + shift) % gaps]);
    if (period) dephase(moved, period, random);
    for (let n = 0, segment = 0; n <= gaps; n++) {
      drawn[n] = starts[segment];
      if (moved[n]) segment++;
    }
    return drawn;
  };
}

/**
 * Shifts alone map a weekly pattern on to itself one time in seven. So each of a few blocks is also
 * rotated, in place, by a random part of the period. That unlocks the series from the cycle, and
 * keeps all its slower structure.
 */
function dephase(series: Int32Array, period: number, random: Random): Int32Array {
  const blocks = Math.min(Math.floor(series.length / period), MOST_BLOCKS);
  const cuts = randomCuts(series.length, blocks, random);
  for (let b = 0; b < blocks; b++) {
    const block = series.subarray(cuts[b], cuts[b + 1]);
    const phase = Math.floor(random() * period) % block.length, head = block.slice(0, phase);
    block.copyWithin(0, phase).set(head, block.length - phase);
  }
  return series;
}

/** The bounds of about equal blocks. Fixed ones could all fall a whole number of periods apart. */
function randomCuts(length: number, blocks: number, random: Random): number[] {
  const cut = (b: number) => b && Math.floor((b + (random() - 0.5) / 2) * length / blocks);
  return [...Array.from({ length: blocks }, (_, b) => cut(b)), length];
}

/** The first lag at which labels agree no more often than by chance. */
function memoryOf(labels: number[]): number {
  const { length } = labels, counts = new Map<number, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const chance = sum([...counts.values()].map((count) => (count / length) ** 2));
  for (let lag = 1; lag < length && counts.size > 1; lag += Math.ceil(lag / 20)) {
    let agreed = 0;
    for (let t = lag; t < length; t++) agreed += Number(labels[t] === labels[t - lag]);
    if (agreed <= chance * (length - lag)) return lag;
  }
  return length;
}
