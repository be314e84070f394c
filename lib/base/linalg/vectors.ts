export function dot(a: Float64Array, b: Float64Array): number {
  // Four sums, so that each addition need not wait for the one before.
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, i = 0;
  for (const end = a.length - 3; i < end; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) s0 += a[i] * b[i];
  return s0 + s1 + (s2 + s3);
}

export function length(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** target ← target + factor × source. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  let i = 0;
  for (const end = target.length - 3; i < end; i += 4) {
    target[i] += factor * source[i];
    target[i + 1] += factor * source[i + 1];
    target[i + 2] += factor * source[i + 2];
    target[i + 3] += factor * source[i + 3];
  }
  for (; i < target.length; i++) target[i] += factor * source[i];
}

/** target ← factor × source. */
export function scale(target: Float64Array, factor: number, source = target): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = factor * source[i];
  return target;
}

/** target ← a − b. */
export function subtract(target: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] = a[i] - b[i];
  return target;
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

export function meanPoint(
  points: readonly Float64Array[],
  members: readonly number[],
): Float64Array {
  const mean = new Float64Array(points[0].length);
  for (const t of members) addScaled(mean, 1 / members.length, points[t]);
  return mean;
}

/** Takes from `vector`, in place, its parts along orthonormal directions. */
export function removeParts(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (const direction of basis) addScaled(vector, -dot(direction, vector), direction);
  return vector;
}

/** Scales `vector` to length 1, in place. A zero vector stays zero. */
export function toUnit(vector: Float64Array): Float64Array {
  return scale(vector, 1 / (length(vector) || 1));
}

/** The rows of a table that is given by its columns. */
export function pointsOf(axes: readonly Float64Array[], count: number): Float64Array[] {
  const width = axes.length, all = new Float64Array(count * width);
  axes.forEach((axis, a) => {
    for (let t = 0; t < count; t++) all[t * width + a] = axis[t];
  });
  return Array.from({ length: count }, (_, t) => all.subarray(t * width, (t + 1) * width));
}
