import { groupBy } from "../../base/group_by.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { Spelling } from "../cells/spelling.ts";
import type { ReadOptions } from "../options.ts";
import { Timeline } from "../time/timeline.ts";

/** How Spark, Hadoop, Dask and Arrow name the files that one table is split over. */
const PART = /(?<=^|[\\/])part(-(\w-)?\d{5}[^\\/]*|[-.]\d+[^\\/]*\.parquet)$/;

export function isPart({ name }: Reading, { files }: ReadOptions): boolean {
  return files ? files === "parts" : PART.test(name);
}

/** Moves the networks of each table's parts into its first. Their nodes must be matched already. */
export function mergeParts(readings: readonly Reading[], options: ReadOptions): void {
  const parts = readings.filter((reading) => isPart(reading, options));
  const tables = groupBy(parts, ({ name }) => options.files ? "" : name.replace(PART, ""));
  for (const group of tables.values()) {
    const filled = group.filter(({ layers }) => layers.length > 0);
    const layers = filled.flatMap((reading) => reading.layers);
    const timed = layers.every(({ time }) => time !== undefined) &&
      filled.every(({ dated }) => dated === filled[0].dated);
    // Matrices without times follow each other, and do not add up.
    if (filled.length < 2 || (!timed && filled.some(({ weighted }) => weighted === undefined))) {
      continue;
    }
    const nameOf = ({ sequence, id }: Layer): string | undefined => timed ? sequence ?? id : id;
    const merged = [...groupBy(layers, (layer) => `${layer.time} ${nameOf(layer)}`).values()]
      .map(([first, ...others]) => (others.forEach((other) => first.absorb(other)), first));
    for (const reading of filled) reading.layers = reading === filled[0] ? merged : [];
    if (!timed) continue;
    const timeline = new Timeline(filled[0], new Spelling(filled[0], {}), true);
    for (const [name, own] of groupBy(merged, nameOf)) timeline.adopt(name, own);
    timeline.finish();
  }
}
