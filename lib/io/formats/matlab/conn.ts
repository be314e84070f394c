import { counted } from "../../../base/summary.ts";
import type { Reading } from "../../build/reading.ts";
import { type DenseArray, stridesOf, type Variable } from "../array.ts";

/**
 * The CONN toolbox saves Z, of sources × targets × subjects, with the sources in `names` and the
 * targets in `names2`. The targets may be more than the sources.
 * Gives the variables with Z as the networks among the sources, or nothing for any other file.
 */
export function asConnResults(variables: Variable[], reading: Reading): Variable[] | undefined {
  const [z, sources, targets] = ["Z", "names", "names2"]
    .map((name) => variables.find((variable) => variable.name === name));
  const array = z?.arrays[0], nodes = sources?.texts, all = targets?.texts;
  if (!array || !("at" in array) || !nodes || !all || array.shape.length > 3) return undefined;
  const [p, width, count = 1] = array.shape, [down, across, deep = 0] = array.strides;
  if (nodes.length !== p || all.length !== width) return undefined;
  const places = new Map(all.map((name, column) => [name, column]));
  const columns = nodes.map((name, row) => all[row] === name ? row : places.get(name) ?? -1);
  if (columns.includes(-1) || String(reading.options.variable) !== "Z") {
    return undefined;
  }

  const arrays = Array.from({ length: count }, (_, t): DenseArray => ({
    shape: [p, p],
    strides: stridesOf([p, p], true),
    at(position) {
      const i = position % p, j = Math.floor(position / p);
      return array.at(i * down + columns[j] * across + t * deep);
    },
  }));
  reading.kind = "CONN results";
  if (width > p) {
    reading.notices.add(
      `Kept only the source regions, and left out ${counted(width - p, "target")}.`,
    );
  }
  return variables.map((variable) => variable === z ? { name: "Z", arrays, nodes } : variable);
}
