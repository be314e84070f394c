import { length, removeParts, scale } from "./vectors.ts";

/** A column with less than this share of its length outside the others repeats them. */
const NEGLIGIBLE = 1e-9;

/** The part of `vector` outside an orthonormal basis, or undefined if that is only rounding. */
export function partOutside(
  vector: Float64Array,
  basis: readonly Float64Array[],
): Float64Array | undefined {
  // One pass of Gram-Schmidt leaves nearly parallel columns short of orthogonal; two are enough.
  const rest = removeParts(removeParts(vector.slice(), basis), basis);
  return length(rest) > NEGLIGIBLE * length(vector) ? rest : undefined;
}

/** The orthonormal directions that `columns` add, in order, to an orthonormal basis. */
export function orthonormalise(
  columns: readonly Float64Array[],
  basis: readonly Float64Array[] = [],
): Float64Array[] {
  const all = [...basis];
  for (const column of columns) {
    const rest = partOutside(column, all);
    if (rest) all.push(scale(rest, 1 / length(rest)));
  }
  return all.slice(basis.length);
}

/** An orthonormal basis of a regression on an intercept and `columns`, each of `size` values. */
export function withIntercept(columns: readonly Float64Array[], size: number): Float64Array[] {
  return orthonormalise([new Float64Array(size).fill(1), ...columns]);
}
