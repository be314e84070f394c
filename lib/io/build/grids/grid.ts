import { quote } from "../../../base/errors.ts";
import { findName } from "../../plan/column_names.ts";
import type { Cells } from "../../plan/content.ts";
import { refuse } from "../../refuse.ts";
import type { Reading } from "../reading.ts";

/** A column that says what its rows are, rather than holding their values. */
export interface Label {
  name: string;
  cells: Cells;
}

/** A table of numbers that need not be square. */
export interface Grid {
  /** Which of a file's grids this is, if it has several. */
  name?: string;
  height: number;
  width: number;
  /** NaN marks a missing value. */
  at(row: number, column: number): number;
  /** Where a value lies in the file, for a message. */
  place(row: number, column: number): string;
  /** The names of the columns of numbers. */
  across?: string[];
  labels: Label[];
}

export function transposed({ name, height, width, at, place, across, labels }: Grid): Grid {
  return {
    name,
    height: width,
    width: height,
    at: (row, column) => at(column, row),
    place: (row, column) => place(column, row),
    across: rowNames(labels),
    labels: across ? [{ name: "", cells: across }] : [],
  };
}

/** The label to which the caller's `columns` gives a role. */
export function givenLabel(
  role: "time" | "layer",
  labels: Label[],
  { name, options: { columns } }: Reading,
): Label | undefined {
  const given = (columns as Record<string, string> | undefined)?.[role];
  if (given === undefined) return undefined;
  return labels[findName(labels.map(({ name }) => name), given)] ??
    refuse(name, `there is no column ${quote(given)}.`);
}

/** The first label that tells all the rows apart, words before numbers. */
export function rowNames(labels: Label[]): string[] | undefined {
  const able = labels.map(({ cells }) => cells.map(String))
    .filter((names) => !names.includes("") && new Set(names).size === names.length);
  return able.find((names) => names.some((name) => !/^\d+$/.test(name))) ?? able[0];
}
