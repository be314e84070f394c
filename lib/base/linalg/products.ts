// A large product is cut into tiles, which the pool shares out. The cuts depend only on the sizes,
// and the tiles are added in order, so any number of threads gives the same bits.
import {
  GRAM,
  kernelProduct,
  mirror,
  PLAIN,
  type ProductShape,
  TRANSPOSED,
} from "./kernel_product.ts";
import { runTasks } from "./pool.ts";
import { productTask } from "./tasks.ts";
import { addScaled } from "./vectors.ts";

export { transpose } from "./kernel_product.ts";

/** With fewer multiplications than this, some milliseconds' worth, a product is done whole. */
const LEAST_TILED = 2 ** 27;
/** A tile's longest side, and how many numbers of each factor it takes, which must stay in cache. */
const TILE_SIDE = 384, TILE_NUMBERS = 2 ** 17;
const TILES_A_BATCH = 24;

/** A × B, where A is rows × inner and B is inner × columns, all row-major. */
export function multiply(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  threads?: number,
): Float64Array {
  return product(a, b, { form: PLAIN, rows, inner, columns }, threads);
}

/** A × Bᵀ, where A is rows × inner and B is columns × inner. If B is A, it takes half the time. */
export function multiplyTransposed(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  threads?: number,
): Float64Array {
  const form = a === b && rows === columns ? GRAM : TRANSPOSED;
  return product(a, b, { form, rows, inner, columns }, threads);
}

/** A range of indices, from `start` up to `end`. */
type Span = [start: number, end: number];

/** The rows and columns of the product that a tile adds to, and its part of the inner sum. */
interface Tile {
  down: Span;
  along: Span;
  across: Span;
}

function product(
  a: Float64Array,
  b: Float64Array,
  shape: ProductShape,
  threads?: number,
): Float64Array {
  const { form, rows, inner, columns } = shape;
  if (rows * inner * columns < LEAST_TILED) return kernelProduct(a, b, shape);
  const result = new Float64Array(rows * columns), tiles = tilesOf(shape);
  const room = lengthOf(tiles[0].down) * lengthOf(tiles[0].across);
  const outputs = tiles.slice(0, TILES_A_BATCH).map(() => new Float64Array(room));
  for (let first = 0; first < tiles.length; first += TILES_A_BATCH) {
    const batch = tiles.slice(first, first + TILES_A_BATCH);
    const tasks = batch.map(({ down, along, across }, n) => {
      const part = {
        form: form === GRAM && down[0] !== across[0] ? TRANSPOSED : form,
        ...{ rows: lengthOf(down), inner: lengthOf(along), columns: lengthOf(across) },
      };
      const right = form === PLAIN
        ? blockOf(b, columns, along, across)
        : part.form === GRAM
        ? []
        : blockOf(b, inner, across, along);
      const output = outputs[n].subarray(0, part.rows * part.columns);
      return productTask(part, [...blockOf(a, inner, down, along), ...right], output);
    });
    runTasks(tasks, threads);
    batch.forEach(({ down, across }, n) => {
      const width = lengthOf(across);
      blockOf(result, columns, down, across)
        .forEach((row, i) => addScaled(row, 1, outputs[n].subarray(i * width)));
    });
  }
  return form === GRAM ? mirror(result, rows) : result;
}

/** The first tile is the largest. */
function tilesOf({ form, rows, inner, columns }: ProductShape): Tile[] {
  const downs = spansOf(rows, TILE_SIDE), acrosses = spansOf(columns, TILE_SIDE);
  const side = Math.max(lengthOf(downs[0]), lengthOf(acrosses[0]));
  return spansOf(inner, TILE_NUMBERS / side).flatMap((along) =>
    downs.flatMap((down, i) =>
      acrosses.slice(0, form === GRAM ? i + 1 : undefined)
        .map((across) => ({ down, along, across }))
    )
  );
}

/** Nearly equal parts of a length, each at most about `most`. */
function spansOf(length: number, most: number): Span[] {
  const size = 4 * Math.ceil(length / Math.ceil(length / most) / 4);
  return Array.from(
    { length: Math.ceil(length / size) },
    (_, n) => [n * size, Math.min((n + 1) * size, length)],
  );
}

function lengthOf([start, end]: Span): number {
  return end - start;
}

/** Views of the rows of a block. */
function blockOf(
  matrix: Float64Array,
  width: number,
  rows: Span,
  [from, to]: Span,
): Float64Array[] {
  const views: Float64Array[] = [];
  for (let i = rows[0]; i < rows[1]; i++) {
    views.push(matrix.subarray(i * width + from, i * width + to));
  }
  return views;
}
