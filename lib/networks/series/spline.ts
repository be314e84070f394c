/**
 * The signal from the first of `frames` to the last, with the frames between them taken from a
 * cubic spline whose ends are "not a knot", as in SciPy's `CubicSpline`.
 */
export function bridgeGaps(signal: Float64Array, frames: readonly number[]): Float64Array {
  const first = frames[0], bridged = signal.slice(first, frames.at(-1)! + 1);
  if (bridged.length === frames.length) return bridged;
  const widths = frames.slice(1).map((t, n) => t - frames[n]);
  const chords = widths.map((width, n) => (signal[frames[n + 1]] - signal[frames[n]]) / width);
  const slopes = slopesAtKnots(widths, chords);
  widths.forEach((width, n) => {
    const before = slopes[n] - chords[n], after = slopes[n + 1] - chords[n];
    for (let t = 1; t < width; t++) {
      const u = t / width, bend = (1 - u) * (before * (1 - u) - after * u);
      bridged[frames[n] - first + t] = signal[frames[n]] + t * (chords[n] + bend);
    }
  });
  return bridged;
}

/** Solves the tridiagonal system that makes the second derivative continuous. */
function slopesAtKnots(widths: number[], chords: number[]): number[] {
  const last = widths.length;
  if (last < 3) return [chords[0], ...chords];
  const end = (outer: number, inner: number): number => {
    const span = widths[outer] + widths[inner];
    return ((widths[outer] + 2 * span) * widths[inner] * chords[outer] +
      widths[outer] ** 2 * chords[inner]) / span;
  };
  const diagonal = [widths[1]], above = [widths[0] + widths[1]], slopes = [end(0, 1)];
  for (let n = 1; n <= last; n++) {
    const left = widths[n - 1], right = widths[n];
    const [below, middle, total] = n < last
      ? [right, 2 * (left + right), 3 * (right * chords[n - 1] + left * chords[n])]
      : [left + widths[n - 2], widths[n - 2], end(n - 1, n - 2)];
    const factor = below / diagonal[n - 1];
    diagonal[n] = middle - factor * above[n - 1];
    slopes[n] = total - factor * slopes[n - 1];
    above[n] = left;
  }
  for (let n = last; n >= 0; n--) {
    slopes[n] = (slopes[n] - above[n] * (slopes[n + 1] ?? 0)) / diagonal[n];
  }
  return slopes;
}
