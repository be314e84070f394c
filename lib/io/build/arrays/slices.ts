import { quote } from "../../../base/errors.ts";
import type { Steps } from "../../../base/steps.ts";
import { counted } from "../../../base/summary.ts";
import { Spelling } from "../../cells/spelling.ts";
import {
  type DenseArray,
  slicesAlong,
  type SparseArray,
  type Variable,
} from "../../formats/array.ts";
import { LIMITS } from "../../limits.ts";
import { shapeCures } from "../../plan/advice.ts";
import { listedRoles } from "../../plan/roles.ts";
import { Fault, refuse, refuseAt } from "../../refuse.ts";
import { addArrayGrids } from "../grids/from_arrays.ts";
import { isLayout } from "../grids/grids.ts";
import { PADDING_CURE, type Reading } from "../reading.ts";
import { countEdges, type Square } from "../square.ts";
import { EdgeRows } from "../tables/edge_rows.ts";
import { stackedFirst } from "./stack.ts";

/** Whether an array is p × p, or a stack of such matrices along one or two axes at either end. */
export function isSquare({ shape }: { shape: number[] }): boolean {
  const [a, b, c, d] = shape;
  if (shape.length === 4) return !shape.includes(0) && (a === b || c === d);
  return b > 0 && (shape.length === 2 ? a === b : shape.length === 3 && (a === b || b === c));
}

/** Adds each matrix of the variables as a network, on nodes numbered from 0. */
export function* addArrays(variables: Variable[], reading: Reading): Steps<void> {
  const { columns } = reading.options, [only] = variables[0].arrays;
  if (Array.isArray(columns) && variables.length === 1 && "at" in only && only.shape.length === 2) {
    return yield* addEdgeRows(
      only,
      new EdgeRows(reading, { roles: listedRoles(columns) }, new Spelling(reading, {})),
    );
  }
  if (isLayout(reading.options.format)) return addArrayGrids(variables, reading);
  reading.direction = "matrix";
  let entries = 0;
  for (const { name, arrays } of variables) {
    const recordings = arrays.flatMap((array) => outerSlices(array, reading));
    const stacks = recordings.map((array) => slices(array, reading)), matrices = stacks.flat();
    const places = stacks.flatMap((stack, n) => stack.map((_, t) => [n, t]));
    for (const [t, matrix] of matrices.entries()) {
      const label = [name && quote(name), matrices.length > 1 && `matrix ${t}`].filter(Boolean);
      const id = matrices.length > 1 ? `${name}/${t}` : name;
      entries += addMatrix(
        matrix,
        variables.length > 1 ? id : undefined,
        label.join(", "),
        reading,
      );
      if (recordings.length > arrays.length) {
        const [recording, step] = places[t], layer = reading.layers.at(-1)!;
        layer.sequence = variables.length > 1 ? `${name}/${recording}` : String(recording);
        layer.id = `${layer.sequence}/${step}`;
      }
      if (entries > LIMITS.edges) {
        refuse(reading.name, `it is past the limit of ${counted(LIMITS.edges, "edge")}.`);
      }
      yield;
    }
  }
}

function addMatrix(
  matrix: DenseArray | SparseArray,
  id: string | undefined,
  label: string,
  reading: Reading,
): number {
  const [p] = matrix.shape;
  let row = -1, column = -1;
  try {
    const layer = reading.addLayer(id), first = reading.layers[0];
    const size = first.present.length;
    if (layer !== first && p !== size && !reading.options.absentNodes) {
      throw new Fault(
        `has ${counted(p, "node")}, but the first matrix has ${size}. ${PADDING_CURE}`,
      );
    }
    layer.present = p === size ? first.present : reading.numberNodes(p);
    const weigh = (i: number, j: number, value: number): number => {
      row = i, column = j;
      if (!(i >= 0 && i < p && j >= 0 && j < p)) throw new Fault("lies outside the matrix.");
      return reading.weight(value, i === j);
    };
    const add = (i: number, j: number, weight: number): void => {
      if (weight !== 0) layer.arcs.add(i, j, weight);
    };
    if (!("at" in matrix)) {
      matrix.forEach((i, j, value) => add(i, j, weigh(i, j, value)));
      return layer.arcs.count;
    }
    const square = squareOf(matrix), { values } = square;
    let count = countEdges(square);
    if (Number.isNaN(count)) {
      for (let n = 0; n < values.length; n++) {
        if (!Number.isFinite(values[n])) values[n] = weigh(Math.floor(n / p), n % p, values[n]);
      }
      count = countEdges(square);
    }
    layer.setMatrix(square, count);
    return layer.square ? count : layer.arcs.count;
  } catch (error) {
    const entry = row === -1 ? "" : `entry (${row}, ${column})`;
    refuseAt(reading.name, [label, entry].filter(Boolean).join(", ") || "it", error);
  }
}

/** An array of four axes as a stack for each recording, which its outermost axis counts. */
function outerSlices(
  array: DenseArray | SparseArray,
  reading: Reading,
): (DenseArray | SparseArray)[] {
  if (array.shape.length !== 4 || !("at" in array) || !isSquare(array)) return [array];
  const [a, b, c, d] = array.shape, { stack } = reading.options, shape = array.shape.join(" × ");
  if (a === b && c === d && !stack) {
    refuse(
      reading.name,
      `in a ${shape} array, either end could hold the matrices. ` +
        'Pass stack: "first" if the first two axes count them, or stack: "last".',
    );
  }
  const first = stack ? stack === "first" : c === d, [count, length] = first ? [a, b] : [d, c];
  if (count * length > LIMITS.networks) {
    refuse(reading.name, `it is past the limit of ${counted(LIMITS.networks, "network")}.`);
  }
  reading.options.stack = first ? "first" : "last";
  reading.notices.add(
    `Took the ${shape} array as ${counted(count, "recording")} of ${
      counted(length, "network")
    } each.`,
  );
  return slicesAlong(array, first ? 0 : 3);
}

function slices(array: DenseArray | SparseArray, reading: Reading): (DenseArray | SparseArray)[] {
  const { shape } = array;
  if (!isSquare(array)) {
    refuse(
      reading.name,
      `the shape (${shape.join(", ")}) is not p × p, T × p × p or p × p × T.${shapeCure(array)}`,
    );
  }
  if (!("at" in array) || shape.length === 2) return [array];
  const axis = stackedFirst(array, reading) ? 0 : 2;
  if (shape[axis] > LIMITS.networks) {
    refuse(reading.name, `it is past the limit of ${counted(LIMITS.networks, "network")}.`);
  }
  return slicesAlong(array, axis);
}

function shapeCure(array: DenseArray | SparseArray): string {
  const { shape } = array;
  if (shape.length < 2 || shape.length > 3 || shape.includes(0)) return "";
  const startsWhole = ({ at, strides: [down, across] }: DenseArray): boolean =>
    Array.from({ length: Math.min(shape[0], 100) }, (_, row) => row * down)
      .every((start) => Number.isInteger(at(start)) && Number.isInteger(at(start + across)));
  const couldListEdges = "at" in array && shape.length === 2 && shape[1] > 1 && startsWhole(array);
  const width = shape.length === 2 ? shape[1] : 0;
  return ` ${shapeCures({ width, namedRows: false, couldListEdges })}`;
}

/** A square array's entries, row by row. Floats that lie so already are not copied. */
function squareOf({ shape: [p], strides: [down, across], at, floats }: DenseArray): Square {
  if (floats && down === p && across === 1) return { p, values: floats.subarray(0, p * p) };
  const values = floats instanceof Float32Array ? new Float32Array(p * p) : new Float64Array(p * p);
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) values[i * p + j] = at(i * down + j * across);
  }
  return { p, values };
}

function* addEdgeRows(
  { shape: [count, width], strides, at }: DenseArray,
  edges: EdgeRows,
): Steps<void> {
  const { name } = edges.reading;
  if (Object.values(edges.roles).some((column) => column >= width)) {
    refuse(name, `columns lists more roles than its ${counted(width, "column")}.`);
  }
  let row = 0;
  try {
    for (; row < count; row++) {
      edges.add(Array.from({ length: width }, (_, c) => at(row * strides[0] + c * strides[1])));
      if (row % 4096 === 0) yield;
    }
  } catch (error) {
    refuseAt(name, `row ${row}`, error);
  }
  edges.finish();
}
