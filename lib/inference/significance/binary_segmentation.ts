import type { RunningSums } from "../../statistics/mod.ts";

interface Cut {
  start: number;
  cut: number;
  end: number;
  gain: number;
}

/** Cuts the segment that gains most by it, `count` times over. It starts from those between `ends`. */
export function binarySegmentation(sums: RunningSums, ends: number[], count: number): number[] {
  const bestIn = (start: number, end: number): Cut => {
    const best = { start, end, cut: start, gain: -1 };
    for (let cut = start + 1; cut < end; cut++) {
      const gain = sums.gain(start, cut, end);
      if (gain > best.gain) [best.cut, best.gain] = [cut, gain];
    }
    return best;
  };
  const open = ends.slice(1).map((end, n) => bestIn(ends[n], end)), cuts: number[] = [];
  while (cuts.length < count) {
    const { start, cut, end, gain } = open.sort((a, b) => a.gain - b.gain).pop()!;
    if (gain < 0) break;
    cuts.push(cut);
    open.push(bestIn(start, cut), bestIn(cut, end));
  }
  return cuts;
}
