import { quote } from "../../../core/errors.ts";
import { counted } from "../../../core/summary.ts";
import { addArrayGrids } from "../grids/from_arrays.ts";
import { isLayout } from "../grids/grids.ts";
import { LIMITS } from "../../limits.ts";
import { PADDING_CURE, type Reading } from "../reading.ts";
import { Fault, refuse, refuseAt } from "../../refuse.ts";
import { Spelling } from "../../cells/spelling.ts";
import { shapeCures } from "../../plan/advice.ts";
import { EdgeRows } from "../tables/edge_rows.ts";
import { listedRoles } from "../../plan/roles.ts";
import type { DenseArray, SparseArray, Variable } from "../../formats/array.ts";
import { stackedFirst } from "./stack.ts";

/** Whether an array is p × p, T × p × p or p × p × T. */
export function isSquare({ shape }: { shape: number[] }): boolean {
  const [a, b, c] = shape;
  return b > 0 && (shape.length === 2 ? a === b : shape.length === 3 && (a === b || b === c));
}

/** Adds each matrix of the variables as a network, on nodes numbered from 0. */
export function addArrays(variables: Variable[], reading: Reading): void {
  const { columns } = reading.options, [only] = variables[0].arrays;
  if (Array.isArray(columns) && variables.length === 1 && "at" in only && only.shape.length === 2) {
    return addEdgeRows(
      only,
      new EdgeRows(reading, listedRoles(columns), new Spelling(reading, {})),
    );
  }
  if (isLayout(reading.options.format)) return addArrayGrids(variables, reading);
  reading.direction = "matrix";
  let entries = 0;
  for (const { name, arrays } of variables) {
    const matrices = arrays.flatMap((array) => slices(array, reading));
    matrices.forEach((matrix, t) => {
      const label = [name && quote(name), matrices.length > 1 && `matrix ${t}`].filter(Boolean);
      const id = matrices.length > 1 ? `${name}/${t}` : name;
      entries += addMatrix(
        matrix,
        variables.length > 1 ? id : undefined,
        label.join(", "),
        reading,
      );
      if (entries > LIMITS.edges) {
        refuse(reading.name, `it is past the limit of ${counted(LIMITS.edges, "edge")}.`);
      }
    });
  }
}

function addMatrix(
  matrix: SparseArray,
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
    matrix.forEach((i, j, value) => {
      row = i, column = j;
      if (!(i >= 0 && i < p && j >= 0 && j < p)) throw new Fault("lies outside the matrix.");
      const weight = reading.weight(value, i === j);
      if (weight !== 0) layer.arcs.add(i, j, weight);
    });
    return layer.arcs.count;
  } catch (error) {
    const entry = row === -1 ? "" : `entry (${row}, ${column})`;
    refuseAt(reading.name, [label, entry].filter(Boolean).join(", ") || "it", error);
  }
}

function slices(array: DenseArray | SparseArray, reading: Reading): SparseArray[] {
  const { shape } = array;
  if (!isSquare(array)) {
    refuse(
      reading.name,
      `the shape (${shape.join(", ")}) is not p × p, T × p × p or p × p × T.${shapeCure(array)}`,
    );
  }
  if (!("at" in array)) return [array];
  if (shape.length === 2) return [slice(array, 0, array.strides, shape[0])];
  const first = stackedFirst(array, reading), [a, b, c] = array.strides;
  if (shape[first ? 0 : 2] > LIMITS.networks) {
    refuse(reading.name, `it is past the limit of ${counted(LIMITS.networks, "network")}.`);
  }
  return Array.from(
    { length: shape[first ? 0 : 2] },
    (_, t) => first ? slice(array, t * a, [b, c], shape[1]) : slice(array, t * c, [a, b], shape[1]),
  );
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

function slice(
  { at }: DenseArray,
  start: number,
  [down, across]: number[],
  p: number,
): SparseArray {
  return {
    shape: [p, p],
    forEach(visit) {
      for (let i = 0; i < p; i++) {
        for (let j = 0; j < p; j++) {
          const value = at(start + i * down + j * across);
          if (value !== 0) visit(i, j, value);
        }
      }
    },
  };
}

function addEdgeRows({ shape: [count, width], strides, at }: DenseArray, edges: EdgeRows): void {
  const { name } = edges.reading;
  if (Object.values(edges.roles).some((column) => column >= width)) {
    refuse(name, `columns lists more roles than its ${counted(width, "column")}.`);
  }
  let row = 0;
  try {
    for (; row < count; row++) {
      edges.add(Array.from({ length: width }, (_, c) => at(row * strides[0] + c * strides[1])));
    }
  } catch (error) {
    refuseAt(name, `row ${row}`, error);
  }
  edges.finish();
}
