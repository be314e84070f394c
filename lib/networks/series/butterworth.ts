/** nilearn's order. Running forwards and backwards doubles it. */
const ORDER = 5;

/** One stage of a filter: (b₀ + b₁z⁻¹ + b₂z⁻²) / (1 + a₁z⁻¹ + a₂z⁻²). */
type Section = [b0: number, b1: number, b2: number, a1: number, a2: number];

/** The edges of a pass band in cycles a frame, below 0.5. At least one is given. */
export interface Band {
  low?: number;
  high?: number;
}

/** How many frames are mirrored at each end. A signal must be longer than this. */
export function paddingOf({ low, high }: Band): number {
  return 3 * ((low && high ? 2 : 1) * ORDER + 1);
}

/**
 * A Butterworth filter that shifts no phase. Its output is that of SciPy's `sosfiltfilt`, but for
 * an added constant.
 */
export function butterworth(band: Band): (signal: Float64Array) => Float64Array {
  const sections = analogueSections(band).map(bilinear), padding = paddingOf(band);
  return (signal) => {
    const last = signal.length - 1, padded = new Float64Array(signal.length + 2 * padding);
    padded.set(signal, padding);
    for (let t = 1; t <= padding; t++) {
      padded[padding - t] = 2 * signal[0] - signal[t];
      padded[padding + last + t] = 2 * signal[last] - signal[last - t];
    }
    for (let pass = 0; pass < 2; pass++) {
      for (const section of sections) run(section, padded);
      padded.reverse();
    }
    return padded.slice(padding, -padding);
  };
}

/** Filters in place, as if the signal had always been at its first value. */
function run([b0, b1, b2, a1, a2]: Section, signal: Float64Array): void {
  const rest = signal[0];
  for (let t = 0, next = 0, afterNext = 0; t < signal.length; t++) {
    const input = signal[t] - rest, output = b0 * input + next;
    next = b1 * input - a1 * output + afterNext;
    afterNext = b2 * input - a2 * output;
    signal[t] = output;
  }
}

/** The coefficients of 1, s and s² in a numerator and a denominator. */
type Analogue = [numerator: number[], denominator: number[]];

/** The prototype's poles lie on the left half of the unit circle: at −1, and in conjugate pairs. */
function analogueSections(band: Band): Analogue[] {
  const [low, high] = [band.low, band.high].map((edge) => Math.tan(Math.PI * (edge ?? 0)));
  const angles = Array.from({ length: (ORDER - 1) / 2 }, (_, n) => Math.PI * (n + 1) / ORDER);
  if (!low || !high) {
    const edge = low || high;
    return [
      [low ? [0, 1] : [edge, 0], [edge, 1]],
      ...angles.map((angle): Analogue => [
        low ? [0, 0, 1] : [edge ** 2, 0, 0],
        [edge ** 2, 2 * edge * Math.cos(angle), 1],
      ]),
    ];
  }
  // In a band, each pole q becomes the two roots of s² − q × width × s + low × high.
  const width = high - low, numerator = [0, width, 0];
  const pairs = angles.flatMap((angle) => {
    const re = -width / 2 * Math.cos(angle), im = width / 2 * Math.sin(angle);
    const squareRe = re ** 2 - im ** 2 - low * high, squareIm = 2 * re * im;
    const size = Math.sqrt(Math.hypot(squareRe, squareIm));
    const turn = Math.atan2(squareIm, squareRe) / 2;
    return [size, -size].map((root): Analogue => {
      const x = re + root * Math.cos(turn), y = im + root * Math.sin(turn);
      return [numerator, [x ** 2 + y ** 2, -2 * x, 1]];
    });
  });
  return [[numerator, [low * high, width, 1]], ...pairs];
}

/** Substitutes s = (1 − z⁻¹) / (1 + z⁻¹). */
function bilinear(section: Analogue): Section {
  const [b, a] = section.map(([c0, c1, c2]) =>
    c2 === undefined ? [c0 + c1, c0 - c1, 0] : [c0 + c1 + c2, 2 * (c0 - c2), c0 - c1 + c2]
  );
  return [b[0] / a[0], b[1] / a[0], b[2] / a[0], a[1] / a[0], a[2] / a[0]];
}
