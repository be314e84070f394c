import { InputError, quote } from "../../base/errors.ts";
import { abridged } from "../../base/summary.ts";
import { namedPairs } from "../build/grids/pairs.ts";
import type { Reading } from "../build/reading.ts";
import { loosely } from "../build/tables/matrix_names.ts";
import type { Row } from "../formats/delimited/rows.ts";
import { baseName } from "../names.ts";
import { isIdName, simplify } from "./column_names.ts";
import { areDistinct, columnsOf } from "./content.ts";

/** The word in a file's name that marks a list of nodes. */
export const NODE_FILE = /(?<![a-z])(nodes?|node_?list|vertices|vertex)(?![a-z])/i;
const TABLE_FILE =
  /(?<![a-z])(attributes|attrs|actors|people|atlas|demographics|layers|layout)(?![a-z])/i;
const DESCRIBES = new RegExp(
  "^(label|name|group|community|class|modularityclass|type|category|role|department|party|" +
    "sex|gender|age|colou?r|hemisphere|lobe|latitude|lat)$",
);

/** A refusal of a table that describes nodes or subjects. Beside other files, it is joined to them. */
export class NodeTable extends InputError {}

/** Refuses a table whose first column gives each row an id, and whose others are not edges. */
export function checkNotNodeTable(rows: Row[], width: number, reading: Reading): void {
  const { columns, format, header } = reading.options, [{ cells: names }, ...body] = rows;
  if (header === false || names[0] === "" || !isIdName(names[0]) || names.length !== width) return;
  const [ids, ...others] = columnsOf(body, width),
    known = new Set(ids.map((id) => loosely(`${id}`)));
  const isKnown = (cell: unknown): boolean => known.has(loosely(String(cell)));
  // A matrix names its nodes again at the top, and an edge list names them again beside.
  if (ids.length < 2 || !areDistinct(ids) || 2 * names.filter(isKnown).length >= width) return;
  const describes = names.slice(1).some((name) => DESCRIBES.test(simplify(name)));
  const links = others.some((cells) => 2 * cells.filter(isKnown).length > cells.length);
  const byName = [NODE_FILE, TABLE_FILE].some((word) => word.test(baseName(reading.name))) &&
    (describes || !links);
  // Alone, a column of clubs or classes is also a list of memberships.
  const plain = width > 2 || /^(sub|participant)/i.test(names[0]) ||
    /^(label|name)$/i.test(names[1]);
  const byContent = !columns && !format && describes && plain && !namedPairs(names);
  if (!byName && !byContent) return;
  throw new NodeTable(
    `Cannot read ${reading.name}: with the columns ${abridged(names.map(quote))}, it describes ` +
      "nodes or subjects, and holds no edges. Read the networks, and pass this file as " +
      "nodeAttributes or attributes.",
  );
}
