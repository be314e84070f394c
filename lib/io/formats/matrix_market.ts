import { counted } from "../../base/summary.ts";
import { addArrayGrids } from "../build/grids/from_arrays.ts";
import { checkNodeCount, type Context, type Layer, Reading } from "../build/reading.ts";
import type { Source } from "../bytes/source.ts";
import { forEachLine } from "../bytes/text.ts";
import { Spelling } from "../cells/spelling.ts";
import { LIMITS } from "../limits.ts";
import { checkEntryCount, Fault, numberedNode, refuse } from "../refuse.ts";
import type { SparseArray } from "./array.ts";

const BANNER =
  /^%+MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric|hermitian|skew-symmetric)$/i;
/** Fortran writes 1.5D+03. */
const FORTRAN = /(?<=[\d.])d(?=[+-]?\d+$)/i;

/** Reads a Matrix Market file. Its nodes keep their numbers, which count from 1. */
export async function readMatrixMarket(source: Source, { options }: Context): Promise<Reading> {
  const reading = new Reading(source.name, "Matrix Market", options), layer = reading.addLayer();
  const spelling = new Spelling(reading, { decimal: "." });
  const isTable = options.layout !== undefined;
  let storage = "", field = "", symmetry = "", p = 0, width = 0, promised = 0, found = 0;
  // An array lists its entries down the columns: if symmetric, only from the diagonal on.
  let row = 0, column = 0;
  let above = false, below = false;
  const topOf = (column: number): number =>
    symmetry === "general" ? 0 : column + Number(symmetry !== "symmetric");

  function readBanner(line: string): void {
    [, storage, field, symmetry] = BANNER.exec(line.toLowerCase()) ?? [];
    // A real matrix that is Hermitian is symmetric.
    if (symmetry === "hermitian") symmetry = "symmetric";
    if (storage) return;
    throw new Fault(
      'should be like "%%MatrixMarket matrix coordinate real general". Complex entries cannot be used.',
    );
  }

  function readSize(cells: string[]): void {
    const [rows, columns, entries] = cells.map(Number);
    if (
      !cells.every((cell) => /^\d+$/.test(cell)) || cells.length !== (storage === "array" ? 2 : 3)
    ) {
      throw new Fault("should give the size of the matrix.");
    }
    if (rows * columns === 0 || (rows !== columns && !(isTable && symmetry === "general"))) {
      throw new Fault(
        `gives the size ${rows} × ${columns}, but an adjacency matrix is square. ` +
          'If its rows and columns are two kinds of node, pass format: "bipartite".',
      );
    }
    [p, width] = [rows, columns];
    row = topOf(0);
    promised = entries ?? (symmetry === "general" ? p * width : (p - row) * (p - row + 1) / 2);
    checkNodeCount(Math.max(p, width));
    checkEntryCount(promised);
  }

  function readEntry(cells: string[]): void {
    const count = storage === "array" ? 1 : field === "pattern" ? 2 : 3;
    if (cells.length !== count) {
      throw new Fault(`has ${counted(cells.length, "cell")}, not ${count}.`);
    }
    if (++found > promised) {
      throw new Fault(`is past the ${promised} entries that the file promises.`);
    }
    const [i, j] = count === 1
      ? [row, column]
      : [numberedNode(cells[0], p), numberedNode(cells[1], width)];
    if (++row === p) row = topOf(++column);
    const weight = count === 2
      ? 1
      : spelling.weight(cells[count - 1].replace(FORTRAN, "e"), i === j && !isTable);
    if (weight === 0) return;
    if (symmetry === "skew-symmetric" && i === j) {
      throw new Fault("is on the diagonal, where a skew-symmetric matrix has zeros.");
    }
    above ||= i < j;
    below ||= i > j;
    (symmetry === "symmetric" ? layer.mutual : layer.arcs).add(i, j, weight);
    if (symmetry === "skew-symmetric") layer.arcs.add(j, i, -weight);
  }

  await forEachLine(source, reading, (line) => {
    if (!storage) readBanner(line);
    else if (line[0] !== "%") (p === 0 ? readSize : readEntry)(line.split(/\s+/));
  });
  if (p === 0 || found < promised) {
    refuse(
      source.name,
      `it ends after ${found} of ${promised || "its"} entries. It may be cut short.`,
    );
  }
  if (symmetry !== "general" && above && below) refuseMirrored(layer, symmetry, source.name);
  if (isTable) return asTable(layer, [p, width], reading);
  layer.present = reading.numberNodes(p, 1);
  reading.direction = symmetry === "symmetric" ? "undirected" : "matrix";
  return reading;
}

/** Takes the entries as a table of numbers, whose meaning the caller's `format` gives. */
function asTable({ arcs, mutual }: Layer, shape: number[], reading: Reading): Reading {
  const forEach: SparseArray["forEach"] = (visit) => {
    arcs.forEach(visit);
    mutual.forEach((i, j, weight) => (visit(i, j, weight), i !== j && visit(j, i, weight)));
  };
  reading.layers = [];
  addArrayGrids([{ name: "", arrays: [{ shape, forEach }] }], reading);
  return reading;
}

/** A symmetric file gives each pair once. One that gives both triangles would count double. */
function refuseMirrored({ arcs, mutual }: Layer, symmetry: string, name: string): void {
  const { sources, targets } = (symmetry === "symmetric" ? mutual : arcs).edges;
  // A skew-symmetric entry has been stored along with its mirror.
  const step = symmetry === "symmetric" ? 1 : 2;
  // Sorted by these keys, an entry above the diagonal comes just after its mirror.
  const keys = Float64Array.from({ length: sources.length / step }, (_, n) => {
    const i = sources[n * step], j = targets[n * step];
    return 2 * (Math.max(i, j) * LIMITS.nodes + Math.min(i, j)) + Number(i < j);
  }).sort();
  if (!keys.some((key, n) => key % 2 === 1 && keys[n - 1] === key - 1)) return;
  refuse(
    name,
    `it gives an entry and its mirror, but a ${symmetry} file holds one triangle. ` +
      `In its first line, change "${symmetry}" to "general".`,
  );
}
