import { quote } from "../../../base/errors.ts";
import { abridged } from "../../../base/summary.ts";
import { Reading } from "../../build/reading.ts";
import type { Source } from "../../bytes/source.ts";
import { Spelling } from "../../cells/spelling.ts";
import { refuse } from "../../refuse.ts";
import { walkXml, type XmlElement } from "../xml.ts";
import { type CellContext, cellText, richText, timeKindOf } from "./cells.ts";
import { SheetText } from "./sheet.ts";

/**
 * The sheets of an Office Open XML workbook, each as a file of delimited text. Their paths are
 * numbered, so that their natural order is the workbook's.
 */
export async function sheetsOf(
  name: string,
  parts: ReadonlyMap<string, Source>,
  room: number,
): Promise<Map<string, Source>> {
  const book = new Package(name, parts), sheets: XmlElement["attributes"][] = [];
  const context: CellContext = { strings: [], timeKinds: [], from1904: false };
  let uncalculated = false;
  const main = (await book.links("")).find(({ type }) => type === "officeDocument")?.path ?? "";
  await book.forEach(main, {
    sheet: ({ attributes }) => sheets.push(attributes),
    calcPr: ({ attributes }) => uncalculated = /^(1|true)$/.test(attributes.fullCalcOnLoad!),
    workbookPr: ({ attributes }) => context.from1904 ||= /^(1|true)$/.test(attributes.date1904!),
  });
  const links = await book.links(main);
  for (const { type, path } of links) {
    if (type === "styles") context.timeKinds = await timeKinds(book, path);
    if (type !== "sharedStrings") continue;
    await book.forEach(path, { si: (item) => context.strings.push(richText(item)) });
  }

  const texts: { path: string; title: string; text: SheetText }[] = [], leftOut: string[] = [];
  for (const { name: title = "", state = "visible", ...attributes } of sheets) {
    const id = attributes[Object.keys(attributes).find((key) => key.endsWith(":id"))!];
    const link = links.find((link) => link.id === id), text = new SheetText(room);
    if (!link) refuse(name, `the sheet ${quote(title)} is missing. The file may be damaged.`);
    if (link.type === "worksheet" && state === "visible") {
      const results = new Map<boolean, string | undefined>();
      await book.forEach(link.path, {
        c(cell) {
          const value = cellText(cell, context);
          if (cell.children.some(({ name }) => name === "f")) {
            results.set(value === "0", cell.attributes.r);
          }
          text.addCell(cell.attributes.r, value);
        },
        mergeCell: ({ attributes }) => text.merge(attributes.ref ?? ""),
        row: ({ attributes }) => text.endRow(attributes.r),
      }, `${name}/${title}`);
      // A program that cannot calculate stores 0 for every formula, and asks whoever opens it to.
      if (uncalculated && results.has(true) && !results.has(false)) {
        refuse(
          `${name}/${title}`,
          `the formula in the cell ${
            quote(results.get(true) ?? "")
          } was never calculated. Open the file in a spreadsheet, and save it.`,
        );
      }
    }
    room -= text.size;
    const path = `sheet ${texts.length + leftOut.length + 1}/${title}`;
    if (text.size > 0) texts.push({ path, title, text });
    else leftOut.push(quote(title));
  }
  for (const { text } of texts) for (const other of texts) text.alignWith(other.text);
  const sources = new Map(
    texts.map(({ path, title, text }) => [path, text.toSource(`${name}/${title}`)]),
  );
  if (sources.size === 0) refuse(name, "all its sheets are empty or hidden.");
  const notice = `Left out the sheets that are empty or hidden: ${abridged(leftOut, 6)}.`;
  for (const source of sources.values()) {
    source.sheet = { notices: leftOut.length > 0 ? [notice] : [] };
    if (sources.size === 1) source.name = name;
  }
  return sources;
}

/** For each style of cell, whether it shows a number as a time. */
async function timeKinds(book: Package, path: string): Promise<CellContext["timeKinds"]> {
  const codes = new Map<number, string | undefined>(), used: number[] = [];
  await book.forEach(path, {
    numFmt({ parent, attributes }) {
      if (parent?.name === "numFmts") codes.set(Number(attributes.numFmtId), attributes.formatCode);
    },
    xf({ parent, attributes }) {
      if (parent?.name === "cellXfs") used.push(Number(attributes.numFmtId));
    },
  });
  return used.map((id) => timeKindOf(id, codes.get(id)));
}

/** The XML files in a workbook's archive, which refer to each other through lists of links. */
class Package {
  constructor(readonly name: string, readonly parts: ReadonlyMap<string, Source>) {}

  /** Gives each element with one of these names to its visitor. */
  async forEach(
    path: string,
    visitors: Record<string, (element: XmlElement) => unknown>,
    name = this.name,
  ): Promise<void> {
    const part = this.parts.get(path) ??
      refuse(name, `its part ${quote(path)} is missing. The file may be damaged.`);
    const isWanted = ({ name }: XmlElement): boolean => Object.hasOwn(visitors, name);
    let within = 0;
    await walkXml(part, new Spelling(new Reading(name, "xlsx", {}), {}), {
      open: (element) => within += Number(isWanted(element)),
      close(element) {
        if (!isWanted(element)) return within === 0;
        within--;
        visitors[element.name](element);
        return true;
      },
    });
  }

  async links(path: string): Promise<{ id?: string; type?: string; path: string }[]> {
    const links: Awaited<ReturnType<Package["links"]>> = [];
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    await this.forEach(`${folder}_rels/${path.slice(folder.length)}.rels`, {
      Relationship({ attributes: { Id: id, Type: type = "", Target: target = "" } }) {
        const path = target[0] === "/" ? target.slice(1) : folder + target;
        links.push({ id, type: type.split("/").at(-1), path });
      },
    });
    return links;
  }
}
