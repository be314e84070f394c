import { dot, get, rotate, set, span } from "./lanes.ts";

const MOST_SWEEPS = 60;

/**
 * One-sided Jacobi: rotates pairs of rows, of a matrix of norm at most 1, until all are orthogonal.
 * The square `companion` gets the same rotations, and `squares` the squared length of each row.
 * False at the iteration cap.
 */
export function orthogonaliseRows(
  matrix: i32,
  stride: i32,
  rows: i32,
  columns: i32,
  companion: i32,
  companionStride: i32,
  squares: i32,
): bool {
  const bytes = span(columns), tolerance = 1e-15 * sqrt(columns as f64);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    for (let i = 0; i < rows; i++) {
      set<f64>(squares, i, dot(matrix + i * stride, matrix + i * stride, bytes));
    }
    let settled = true;
    for (let i = 0; i < rows; i++) {
      for (let j = i + 1; j < rows; j++) {
        const first = get<f64>(squares, i), second = get<f64>(squares, j);
        // A row of rounding error has no direction to settle on.
        if (first < 1e-31 || second < 1e-31) continue;
        const a = matrix + i * stride, b = matrix + j * stride, overlap = dot(a, b, bytes);
        if (abs(overlap) <= tolerance * sqrt(first * second)) continue;
        settled = false;
        const cotangent = (second - first) / (2 * overlap);
        const tangent = 1 / (cotangent + copysign(sqrt(1 + cotangent * cotangent), cotangent));
        const cosine = 1 / sqrt(1 + tangent * tangent), sine = cosine * tangent;
        rotate(a, b, cosine, sine, bytes);
        const c = companion + i * companionStride, d = companion + j * companionStride;
        rotate(c, d, cosine, sine, span(rows));
        set<f64>(squares, i, first - tangent * overlap);
        set<f64>(squares, j, second + tangent * overlap);
      }
    }
    if (settled) return true;
  }
  return false;
}
