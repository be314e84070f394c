// The two kinds of node of a bipartite network may use the same names, such as 1, 2, 3. Each name
// is therefore marked with its side until all the files are read.
import type { Reading } from "../reading.ts";

type Side = "row" | "column";

/** No text that is read can hold this. */
const MARK = "\0";

export function onSide(side: Side, name: string): string {
  return side + MARK + name;
}

/** Unmarks the names, or begins them with their side if the sides share any. Gives each one's side. */
export function nameSides(readings: readonly Reading[]): Map<string, Side> {
  const marked = new Set(readings.flatMap(({ nodes }) => [...nodes.keys()]));
  const shared = [...marked].some((name) =>
    name.startsWith(onSide("row", "")) && marked.has(name.replace("row", "column"))
  );
  const sides = new Map<string, Side>();
  for (const reading of readings) {
    const names = [...reading.nodes.keys()];
    reading.rename([]);
    for (const name of names) {
      const [side, bare] = name.split(MARK),
        plain = shared ? name.replace(MARK, " ") : bare ?? name;
      if (bare !== undefined) sides.set(plain, side as Side);
      reading.node(plain);
    }
  }
  return sides;
}
