import { quote } from "../../base/errors.ts";
import type { Reading } from "../build/reading.ts";

const FLOAT = /^(-?\d+)\.0$/;

/**
 * pandas writes the ids of a column as 7.0 once it has a gap. If some id is spelt in both ways, and
 * no id has other decimals or leading zeros, all lose theirs. Gives what there is to say.
 */
export function uniteSpellings(readings: readonly Reading[]): string[] {
  const lists = readings.filter(({ naming }) => naming === "mentioned");
  const decimals = [
    ...new Set(
      lists.flatMap(({ nodes }) =>
        [...nodes.keys()].filter((name) => /^-?\d+\.\d+$|^0\d+$/.test(name))
      ),
    ),
  ];
  if (!decimals.every((name) => FLOAT.test(name))) return [];
  const whole = (name: string): string => name.replace(FLOAT, "$1");
  const twice = decimals.find((name) => readings.some(({ nodes }) => nodes.has(whole(name))));
  if (twice === undefined) return [];
  for (const reading of lists) {
    const names = [...reading.nodes.keys()].map(whole);
    reading.rename(names);
    const numbers = names.map((name) => reading.node(name));
    for (const layer of reading.layers) layer.renumber(numbers);
  }
  return [`Took ids such as ${quote(twice)} and ${quote(whole(twice))} as one node.`];
}
