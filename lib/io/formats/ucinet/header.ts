import { quote } from "../../../base/errors.ts";
import { Fault } from "../../refuse.ts";

const LAYOUTS = {
  fullmatrix: "fm",
  upperhalf: "uh",
  lowerhalf: "lh",
  edgelist1: "el1",
  edgelist2: "el2",
  nodelist1: "nl1",
  nodelist2: "nl2",
} as const;

/** What a DL file says before "data:". */
export interface DlHeader {
  rows: number;
  columns: number;
  matrices: number;
  layout: keyof typeof LAYOUTS;
  diagonal: boolean;
  /** Whether the rows and the columns were counted apart, as those of two kinds of node are. */
  countedApart?: boolean;
  labels: Record<"row" | "column" | "matrix", string[]>;
  /** Whether the data themselves hold the labels. */
  embedded: Record<"row" | "column", boolean>;
}

/** One statement. A label may be any word, so a list of labels runs on to the next statement. */
const STATEMENT = new RegExp(
  String.raw`"[^"\n]*"|(?<![^\s,])(?:` +
    String.raw`(?<size>n[rcm]?)(?:\s*=\s*|[\s,]+)(?<count>\d+)(?![^\s,])|` +
    String.raw`format[\s=]+(?<layout>\w+)|diagonal[\s=]+(?<diagonal>present|absent)|` +
    String
      .raw`(?:(?<axis>row|col(?:umn)?|matrix|level)\s+)?labels(?:\s+(?<embedded>embedded):?|\s*:)|` +
    String.raw`(?<bare>embedded)\b)`,
  "gi",
);

/** The words of a line, which spaces or commas separate, and quotation marks may join. */
export function wordsOf(text: string): string[] {
  return (text.match(/"[^"\n]*"|[^\s,]+/g) ?? []).map((word) => word.replace(/^"(.*)"$/, "$1"));
}

export function parseHeader(text: string): DlHeader {
  const header: DlHeader = {
    rows: 0,
    columns: 0,
    matrices: 1,
    layout: "fullmatrix",
    diagonal: true,
    labels: { row: [], column: [], matrix: [] },
    embedded: { row: false, column: false },
  };
  let listing: (keyof DlHeader["labels"])[] = [], from = text.search(/dl/i) + 2;
  const takeLabels = (to: number): void => {
    const words = wordsOf(text.slice(from, to));
    if (listing.length === 0 && words.length > 0) {
      throw new Fault(`ends a UCINET header with ${quote(words[0])}, which is not understood.`);
    }
    // UCINET also parts labels by equals signs, though one that has spaces around it may hold one.
    const parted = words.flatMap((word) => word.split("=")).filter(Boolean);
    for (const axis of listing) {
      const size = { row: header.rows, column: header.columns, matrix: header.matrices }[axis];
      header.labels[axis] = words.length !== size && parted.length === size ? parted : words;
    }
  };
  for (const { 0: whole, index, groups } of text.matchAll(STATEMENT)) {
    const { size, count, layout, diagonal, axis = "", embedded, bare } = groups!;
    // Sizes come before labels, among which "N 1" would be two more.
    if (whole[0] === '"' || (size && listing.length > 0 && !whole.includes("="))) continue;
    takeLabels(index);
    from = index + whole.length;
    listing = [];
    const axes = (["row", "column"] as const).filter((name) => name.startsWith(axis.toLowerCase()));
    if (/^nr?$/i.test(size ?? "")) header.rows = +count;
    if (/^nc?$/i.test(size ?? "")) header.columns = +count;
    if (/^nr$/i.test(size ?? "")) header.countedApart = true;
    if (/^nm$/i.test(size ?? "")) header.matrices = +count;
    if (layout) header.layout = layoutOf(layout);
    else if (diagonal) header.diagonal = /^p/i.test(diagonal);
    else if (embedded || bare) { for (const axis of axes) header.embedded[axis] = true; }
    else if (!size) listing = axes.length > 0 ? axes : ["matrix"];
  }
  takeLabels(text.length);
  if (header.rows * header.columns * header.matrices === 0) {
    throw new Fault("ends a UCINET header that gives no size, such as N = 10.");
  }
  return header;
}

function layoutOf(given: string): DlHeader["layout"] {
  const word = given.toLowerCase().replace(/list$/, "list1");
  const found = Object.entries(LAYOUTS).find((names) => names.includes(word));
  if (found) return found[0] as DlHeader["layout"];
  throw new Fault(
    `ends a header with UCINET's format ${quote(given)}, which is not read. ` +
      "Export it from UCINET as a full matrix.",
  );
}
