import { quantiles } from "./summaries.ts";

const GRID = 256, HALVINGS = 10;

/**
 * The quantile function of the closest distribution with one peak: the kernel density estimate of
 * `values` at the least bandwidth that leaves a single mode (Silverman's critical bandwidth).
 */
export function unimodalQuantiles(values: Float64Array): (level: number) => number {
  const [least, most] = quantiles(values, [0, 1]), range = most - least || 1;
  let narrow = 0, wide = range / 2;
  const densityAt = (bandwidth: number): Float64Array => {
    const step = (range + 8 * bandwidth) / GRID, counts = new Float64Array(GRID);
    for (const value of values) counts[Math.floor((value - least + 4 * bandwidth) / step)]++;
    const kernel = counts.map((_, n) => Math.exp(-((n * step / bandwidth) ** 2) / 2));
    const density = new Float64Array(GRID);
    counts.forEach((count, centre) => {
      for (let n = 0; count && n < GRID; n++) density[n] += count * kernel[Math.abs(n - centre)];
    });
    return density;
  };
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (narrow + wide) / 2;
    if (hasOnePeak(densityAt(middle))) wide = middle;
    else narrow = middle;
  }
  let total = 0;
  const below = densityAt(wide).map((density) => total += density);
  return (level) => {
    let low = 0, high = GRID - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (below[middle] < level * total) low = middle + 1;
      else high = middle;
    }
    const start = below[low - 1] ?? 0, within = (level * total - start) / (below[low] - start) || 0;
    return least - 4 * wide + (low + within) * (range + 8 * wide) / GRID;
  };
}

function hasOnePeak(density: Float64Array): boolean {
  const fall = density.findIndex((value, n) => value < density[n - 1]);
  return fall < 0 || density.every((value, n) => n < fall || value <= density[n - 1]);
}
