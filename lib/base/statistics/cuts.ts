/** The best cut of values into a low and a high group, by least squares. */
export interface BestCut {
  threshold: number;
  /** The distance between the two means. */
  gap: number;
  /** The share of the sum of squares that the cut explains. */
  explained: number;
  /** That sum of squares itself. */
  gain: number;
}

export function bestCut(values: ArrayLike<number>): BestCut {
  const sorted = Float64Array.from(values).sort(), count = sorted.length;
  const total = sorted.reduce((a, b) => a + b, 0);
  const scatter = sorted.reduce((sum, value) => sum + (value - total / count) ** 2, 0);
  let below = 0, best = { threshold: sorted[0] ?? 0, gap: 1, explained: 0, gain: 0 };
  for (let left = 1; left < count; left++) {
    below += sorted[left - 1];
    const right = count - left, low = below / left, high = (total - below) / right;
    const gain = left * right / count * (high - low) ** 2;
    if (gain <= best.gain) continue;
    best = { threshold: (low + high) / 2, gap: high - low, explained: gain / scatter, gain };
  }
  return best;
}
