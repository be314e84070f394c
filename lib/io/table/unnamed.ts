import type { Role } from "../options.ts";
import type { Reading } from "../reading.ts";
import { refuse } from "../refuse.ts";
import { isMissing, looksDated, looksNumeric } from "../spelling.ts";
import { listedRoles, refuseUnknownNames, type Roles } from "./roles.ts";
import type { Row } from "./rows.ts";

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
const USUAL = {
  three: '["source", "target", "weight"], ["time", "source", "target"] (SocioPatterns) or ' +
    '["source", "target", "time"] (SNAP)',
  more: '["time", "source", "target", "weight"], ["layer", "source", "target", "weight"] ' +
    '(multiplex) or ["source", "target", "weight", "time"] (KONECT)',
};

export function kindOfCell(cell: string): "n" | "d" | "t" {
  return looksNumeric(cell) ? "n" : looksDated(cell) ? "d" : "t";
}

/** The kind of each column. One that mixes kinds is text. */
export function kindsOfColumns(rows: readonly Row[], width: number): string {
  return Array.from({ length: width }, (_, column) => {
    const cells = rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
    const kinds = new Set(cells.map(kindOfCell));
    return kinds.size === 1 ? [...kinds][0] : "t";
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
  if (!layout && rows.length > 1 && rows[0].cells.every((cell) => kindOfCell(cell) === "t")) {
    refuseUnknownNames(rows[0].cells, reading);
  }
  if (!layout) {
    const square = Math.abs(rows.length - width) <= 1
      ? ' If it is a matrix, pass format: "matrix".'
      : "";
    refuse(
      reading.name,
      `no header names a source and a target, so the roles of its ${width} columns are ambiguous. ` +
        `Pass columns: ${width === 3 ? USUAL.three : USUAL.more}.${square}`,
    );
  }
  if (width > 2) {
    const listed = layout.map((role) => `"${role}"`).join(", ");
    reading.notices.add(`The columns have no names, and were taken as columns: [${listed}].`);
  }
  return listedRoles(layout);
}
