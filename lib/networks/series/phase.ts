import { knownFrames } from "./frames.ts";
import { FEWEST_FRAMES } from "./options.ts";
import { bridgeGaps } from "./spline.ts";

/** The angle of the centred signal's analytic signal, as by SciPy's `hilbert`. Gaps are bridged. */
export function phaseOf(signal: Float64Array): Float64Array {
  const frames = knownFrames(signal), phase = signal.slice();
  if (frames.length < FEWEST_FRAMES) return phase;
  const bridged = bridgeGaps(signal, frames);
  const mean = bridged.reduce((sum, value) => sum + value) / bridged.length;
  const real = bridged.map((value) => value - mean), imaginary = hilbert(real);
  for (const t of frames) phase[t] = Math.atan2(imaginary[t - frames[0]], real[t - frames[0]]);
  return phase;
}

/** A circular convolution with the discrete Hilbert kernel. Padding lets it have any length. */
function hilbert(signal: Float64Array): Float64Array {
  const n = signal.length, size = 2 ** Math.ceil(Math.log2(2 * n));
  const [re, im, kernelRe, kernelIm] = Array.from({ length: 4 }, () => new Float64Array(size));
  re.set(signal);
  for (let lag = 1; lag < n; lag++) {
    const angle = Math.PI * lag / n, sign = lag % 2 ? 1 : -1;
    kernelRe[lag] = (n % 2 ? Math.cos(angle) + sign : Math.cos(angle) * (1 + sign)) /
      (n * Math.sin(angle));
  }
  fourier(re, im);
  fourier(kernelRe, kernelIm);
  for (let f = 0; f < size; f++) {
    const product = re[f] * kernelRe[f] - im[f] * kernelIm[f];
    im[f] = re[f] * kernelIm[f] + im[f] * kernelRe[f];
    re[f] = product;
  }
  // With its parts swapped, the transform is its own inverse but for a factor.
  fourier(im, re);
  return signal.map((_, t) => (re[t] + re[t + n]) / size);
}

/** Cooley and Tukey's transform, in place, of a length that is a power of two. */
function fourier(re: Float64Array, im: Float64Array): void {
  const size = re.length;
  for (let i = 1, reversed = 0; i < size; i++) {
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i >= reversed) continue;
    [re[i], re[reversed], im[i], im[reversed]] = [re[reversed], re[i], im[reversed], im[i]];
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const cos = Math.cos(Math.PI * k / half), sin = -Math.sin(Math.PI * k / half);
      for (let a = k, b = k + half; a < size; a += 2 * half, b += 2 * half) {
        const x = cos * re[b] - sin * im[b], y = cos * im[b] + sin * re[b];
        re[b] = re[a] - x, im[b] = im[a] - y;
        re[a] += x, im[a] += y;
      }
    }
  }
}
