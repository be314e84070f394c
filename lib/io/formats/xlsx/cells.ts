import { quote } from "../../../base/errors.ts";
import { Fault } from "../../refuse.ts";
import type { XmlElement } from "../xml.ts";

const DAY = 86_400_000;

/** A spreadsheet stores times as numbers of days, which only a cell's format tells from others. */
type TimeKind = "date" | "duration" | undefined;

/** What a workbook keeps apart from its sheets. */
export interface CellContext {
  strings: string[];
  /** By the number of a style. */
  timeKinds: TimeKind[];
  from1904: boolean;
}

/** A cell's value in full, however its format rounds it. */
export function cellText({ attributes, children }: XmlElement, context: CellContext): string {
  const child = (name: string): XmlElement | undefined => children.find((c) => c.name === name);
  const { t: type = "n", s: style = 0, r: place = "" } = attributes, value = child("v")?.text ?? "";
  if (type === "inlineStr") return children.map(richText).join("");
  if (value === "") {
    if (!child("f") || type === "str") return "";
    throw new Fault(
      `has a formula without a value in the cell ${quote(place)}. ` +
        "Open the file in a spreadsheet, and save it.",
    );
  }
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  if (type === "s") {
    if (context.strings[+value] !== undefined) return context.strings[+value];
    throw new Fault("refers to a text that the workbook lacks. The file may be damaged.");
  }
  if (type !== "n") return unescaped(value);
  const number = Number(value), kind = context.timeKinds[+style];
  if (kind === "duration") return String(Math.round(number * DAY) / 1000);
  if (kind === "date") return dateText(number, context.from1904) ?? value;
  return /^-?\d+$/.test(value) || Number.isNaN(number) ? value : String(number);
}

/** Joins the runs of a text, but not the guides to how it is pronounced. */
export function richText({ name, text, children }: XmlElement): string {
  if (name === "t") return unescaped(text);
  return name === "rPh" ? "" : children.map(richText).join("");
}

function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function dateText(days: number, from1904: boolean): string | undefined {
  // The usual count starts a day early before March 1900, since it takes 1900 for a leap year.
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 61 ? 31 : 30);
  const text: string | null = new Date(start + Math.round(days * DAY)).toJSON();
  // It is a time on a clock, in no zone.
  return text?.slice(days >= 0 && days < 1 ? 11 : 0, -1).replace(/(T00:00:00)?\.000$/, "");
}

/** A format is either built in, and known by its number, or spelt out as a code. */
export function timeKindOf(id: number, code?: string): TimeKind {
  if (code === undefined) {
    const dates = [[14, 22], [27, 36], [45, 47], [50, 58]];
    if (id === 46) return "duration";
    return dates.some(([first, last]) => id >= first && id <= last) ? "date" : undefined;
  }
  const bare = code.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(bare)) return "duration";
  return /[dmyhs]/i.test(bare.replace(/\[[^\][]*\]/g, "")) ? "date" : undefined;
}
