import type { Spelling } from "../../cells/spelling.ts";
import { type Layout, LAYOUTS, type ReadOptions } from "../../options.ts";
import { refuse, refuseAt } from "../../refuse.ts";
import type { Reading } from "../reading.ts";
import { addBipartite } from "./bipartite.ts";
import { type Grid, transposed } from "./grid.ts";
import { addSeries } from "./series.ts";
import { addVectors } from "./vectors.ts";

const READERS: Record<Layout, (grid: Grid, spelling: Spelling) => void> = {
  series: addSeries,
  vectors: addVectors,
  bipartite: addBipartite,
};

export function isLayout(format: ReadOptions["format"]): format is Layout {
  return LAYOUTS.includes(format as Layout);
}

/** Adds a grid to its reading, as whatever the caller's `format` says that it is. */
export function addGrid(grid: Grid, spelling: Spelling): Reading {
  const { reading } = spelling, { format, transpose } = reading.options;
  if (grid.height * grid.width === 0) refuse(reading.name, "it has no table of numbers.");
  try {
    READERS[format as Layout](transpose ? transposed(grid) : grid, spelling);
  } catch (error) {
    refuseAt(reading.name, spelling.place(), error);
  }
  reading.kind = format!;
  return reading;
}
