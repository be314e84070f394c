// Nothing counts twice: not a subject saved in two formats, nor subjects beside their stack.
import { groupBy } from "../../base/group_by.ts";
import { abridged, counted } from "../../base/summary.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { baseName } from "../names.ts";

/** Text is often written to fewer digits than a binary file keeps. */
const ROUNDING = 1e-3;

export function withoutCopies(readings: Reading[]): { kept: Reading[]; notices: string[] } {
  const copies = new Set<Reading>(), notices = [];
  for (
    const twins of groupBy(readings, ({ name }) => name.replace(/(\.[a-z]\w*)?(\.gz)?$/i, ""))
      .values()
  ) {
    const [first, ...others] = twins.toSorted((a, b) =>
      Number(b.naming === "listed") - Number(a.naming === "listed")
    );
    for (const other of others) {
      if (other.name !== first.name && areAlike(printsOf(first), printsOf(other), ROUNDING)) {
        copies.add(other);
      }
    }
  }
  if (copies.size > 0) {
    const names = abridged([...copies].map(({ name }) => baseName(name)), 3);
    notices.push(
      `Left out ${counted(copies.size, "file")} that repeat another in a second format: ${names}.`,
    );
  }
  const matrices = readings.filter((reading) =>
    !copies.has(reading) && reading.direction === "matrix"
  );
  const singles = matrices.filter(({ layers }) => layers.length === 1);
  const stacks = singles.length > 1 ? matrices.filter(({ layers }) => layers.length > 1) : [];
  const prints = stacks.length > 0 ? singles.map(printsOf) : [];
  for (const stack of stacks) {
    if (
      !stack.layers.map(printOf).every((print) => prints.some((own) => areAlike(own, print, 1e-9)))
    ) continue;
    copies.add(stack);
    notices.push(`Left out ${baseName(stack.name)}, whose networks all have files of their own.`);
  }
  return { kept: readings.filter((reading) => !copies.has(reading)), notices };
}

function areAlike(some: number[], others: number[], tolerance: number): boolean {
  return some.length === others.length &&
    some.every((sum, n) => Math.abs(sum - others[n]) <= tolerance * Math.abs(sum));
}

function printsOf({ layers, recordings }: Reading): number[] {
  const ofSignals = recordings.flatMap(({ signals }) =>
    signals.map((signal) => signal.reduce((sum, value) => sum + Math.abs(value || 0), 0))
  );
  return layers.flatMap(printOf).concat(ofSignals);
}

/** Two sums that tell matrices apart: of the weights, and of the weights with a factor for each place. */
function printOf(layer: Layer): number[] {
  const factor = (node: number): number => (node * 0.618033988749895) % 1;
  let plain = 0, placed = 0;
  const add = (i: number, j: number, weight: number): void => {
    plain += Math.abs(weight || 0), placed += Math.abs(weight || 0) * factor(i + 1) * factor(j + 1);
  };
  const { square, mutual } = layer;
  if (square) {
    square.values.forEach((weight, n) => add(Math.floor(n / square.p), n % square.p, weight));
  } else layer.arcs.forEach(add);
  mutual.forEach((i, j, weight) => add(i, j, i === j ? weight : 2 * weight));
  return [plain, placed];
}
