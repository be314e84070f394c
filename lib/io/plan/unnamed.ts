import type { Reading } from "../build/reading.ts";
import { isMissing, looksDated, looksNumeric, Unsettled } from "../cells/spelling.ts";
import type { Row } from "../formats/delimited/rows.ts";
import type { Role } from "../options.ts";
import { SERIES_CURE, shapeCures } from "./advice.ts";
import {
  type Cells,
  columnsOf,
  holdsDates,
  holdsMostlyNumbers,
  holdsNumbers,
  isFraction,
  likeliestEnds,
} from "./content.ts";
import { listedRoles, refuseUnknownNames, type Roles } from "./roles.ts";

/** Layouts that the kinds of the columns give away: n for numbers, d for dates and t for text. */
const LAYOUTS: [RegExp, Role[]][] = [
  [/^[nt]{2}$/, ["source", "target"]],
  [/^ttn$/, ["source", "target", "weight"]],
  [/^(ntt|d[nt]{2})$/, ["time", "source", "target"]],
  [/^[nt]{2}d$/, ["source", "target", "time"]],
  [/^(ntt|d[nt]{2})n$/, ["time", "source", "target", "weight"]],
  [/^[nt]{2}nd$/, ["source", "target", "weight", "time"]],
  [/^[nt]{2}dn$/, ["source", "target", "time", "weight"]],
];
/** What tables of three or more plain numbers usually are, and who writes them so. */
const USUAL: [Role[], string][] = [
  [["source", "target", "weight"], ""],
  [["time", "source", "target"], " (SocioPatterns)"],
  [["source", "target", "time"], " (SNAP)"],
  [["time", "source", "target", "weight"], ""],
  [["layer", "source", "target", "weight"], " (multiplex)"],
  [["source", "target", "weight", "time"], " (KONECT)"],
  [["source", "layer", "target", "targetLayer", "weight"], " (multilayer)"],
];

export function kindOfCell(cell: string): "n" | "d" | "t" {
  return looksNumeric(cell) ? "n" : looksDated(cell) ? "d" : "t";
}

/** The kind of each column. One that mixes kinds is text. */
export function kindsOfColumns(rows: readonly Row[], width: number): string {
  return Array.from({ length: width }, (_, column) => {
    const cells = rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
    const kinds = new Set(cells.map(kindOfCell));
    // The first two columns may be of nodes, a few of which have words for names.
    return kinds.size === 1 ? [...kinds][0] : column > 1 && holdsMostlyNumbers(cells) ? "n" : "t";
  }).join("");
}

/** KONECT begins a file with its direction and the kind of its weights. */
export function konectKind(comments: readonly string[]): string | undefined {
  return /^% *(sym|asym|bip)\b/.exec(comments[0] ?? "")?.[1];
}

/** The roles of columns without names, where a convention or their content leaves little doubt. */
export function rolesOfUnnamed(
  rows: readonly Row[],
  width: number,
  comments: readonly string[],
  reading: Reading,
): Roles {
  const ordinary: Role[] = ["source", "target", "weight", "time"];
  if (konectKind(comments)) return listedRoles(ordinary.slice(0, width));
  const kinds = kindsOfColumns(rows, Math.min(width, 8));
  let layout = LAYOUTS.find(([pattern]) => pattern.test(kinds))?.[1];
  if (/\.(edgelist|ncol)(\.gz)?$/i.test(reading.name) && /^..n$/.test(kinds)) {
    layout = ordinary.slice(0, 3);
  }
  // SocioPatterns: ticks of 20 seconds, two people, and the group of each.
  if (kinds === "nnntt" && rows.every(({ cells }) => +cells[0] % 20 === +rows[0].cells[0] % 20)) {
    layout = ["time", "source", "target"];
  }
  const contents = columnsOf(rows, width);
  if (/^t{4}n?$/.test(kinds) && pairsLayers(contents)) layout = USUAL.at(-1)![0].slice(0, width);
  if (!layout && rows.length > 1 && rows[0].cells.every((cell) => kindOfCell(cell) === "t")) {
    refuseUnknownNames(rows[0].cells, reading, columnsOf(rows.slice(1), rows[0].cells.length));
  }
  if (!layout) {
    const square = Math.abs(rows.length - width) <= 1
      ? 'If it is a matrix, pass format: "matrix".'
      : "";
    const cures = [columnsCure(contents), square, matrixCures(contents)].filter(Boolean);
    throw new Unsettled(
      reading,
      `no header names a source and a target, so the roles of its ${width} columns are ambiguous. ` +
        (cures.join(" ") || "Add a header."),
    );
  }
  if (width > 2) {
    const listed = layout.map((role) => `"${role}"`).join(", ");
    reading.notices.add(`The columns have no names, and were taken as columns: [${listed}].`);
  }
  if (kinds === "nn" && !reading.options.format) doubtPairs(rows, reading);
  return listedRoles(layout);
}

/** Pairs of whole numbers are the commonest edge list, so only an odd one earns a notice. */
function doubtPairs(rows: readonly Row[], { notices }: Reading): void {
  const negative = rows.some(({ cells }) => cells.some((cell) => Number(cell) < 0));
  if (!negative && rows.length !== 2) return;
  const cure = negative ? SERIES_CURE : 'If they are a matrix, pass format: "matrix".';
  notices.add(`Took the two columns of numbers as the ends of edges. ${cure}`);
}

/** Whether the columns run node, layer, node, layer, with most edges inside a layer. */
function pairsLayers([sources, layers, targets, others]: Cells[]): boolean {
  const nodes = new Set([...sources, ...targets]);
  return 2 * layers.filter((layer, row) => layer === others[row]).length > layers.length &&
    !layers.some((layer) => nodes.has(layer));
}

/** The usual layouts that the content allows, or else the likeliest. None makes nodes of weights. */
function columnsCure(contents: Cells[]): string | undefined {
  const numeric = contents.map(holdsNumbers), ends = likeliestEnds(contents, [...contents.keys()]);
  const fits = (role: Role, column: number): boolean => {
    if (role === "weight") return holdsMostlyNumbers(contents[column]);
    if (role === "time") return numeric[column] || holdsDates(contents[column]);
    const fractional = numeric[column] && contents[column].some(isFraction);
    return !fractional && !holdsDates(contents[column]) &&
      (/layer/i.test(role) || numeric[column] === numeric[ends?.[0] ?? 0]);
  };
  const show = (roles: string[]): string => `[${roles.map((role) => `"${role}"`).join(", ")}]`;
  const lengths = contents.length > 4 ? [4, 5] : [contents.length];
  const usual = USUAL.filter(([roles]) => lengths.includes(roles.length) && roles.every(fits))
    .map(([roles, writer]) => show(roles) + writer);
  if (usual.length > 0) {
    return `Pass columns: ${usual.join(", ").replace(/, (?=\[[^[]*$)/, " or ")}.`;
  }
  if (!ends) return undefined;
  const weight = contents.findIndex((cells) => holdsMostlyNumbers(cells) && cells.some(isFraction));
  const roles = contents.slice(0, Math.max(...ends, weight) + 1).map((_, column) =>
    ["source", "target"][ends.indexOf(column)] ?? (column === weight ? "weight" : "skip")
  );
  return `Pass their roles, such as columns: ${show(roles)}.`;
}

/** What else a table of numbers may be, unless it has the many ids of a large edge list. */
function matrixCures(contents: Cells[]): string | undefined {
  const namedRows = !holdsNumbers(contents[0]) && !holdsDates(contents[0]);
  const manyIds = contents.filter((cells) => !cells.some(isFraction) && new Set(cells).size > 20);
  if (!contents.slice(1).every(holdsNumbers) || manyIds.length > 1) return undefined;
  const width = contents.filter(holdsNumbers).length;
  return shapeCures({ width, namedRows, couldListEdges: false });
}
