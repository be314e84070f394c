import { SaxesParser } from "saxes";
import type { Source } from "../bytes/source.ts";
import { decode } from "../bytes/text.ts";
import { LIMITS } from "../limits.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";
import type { Spelling } from "../spelling.ts";

/** An XML element. Its name has no namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
  children: XmlElement[];
  parent?: XmlElement;
}

export interface XmlVisitor {
  open(element: XmlElement): void;
  /** Gives true if the element has been used up. Otherwise it stays among its parent's children. */
  close(element: XmlElement): boolean;
}

/** Streams an XML file through a visitor. Entities that a file defines are never expanded. */
export async function walkXml(
  source: Source,
  spelling: Spelling,
  visitor: XmlVisitor,
): Promise<void> {
  const parser = new SaxesParser({ xmlns: false }), { name, kind } = spelling.reading;
  let current: XmlElement | undefined, depth = 0;
  const place = spelling.place = () => `line ${parser.line}`;
  parser.on("error", ({ message }) => {
    const detail = message.replace(/^[\d:]+ |\.$/g, "").slice(0, 100);
    refuse(name, `${place()} is not valid ${kind} (${detail}). It may be damaged or cut short.`);
  });
  parser.on("opentag", (tag) => {
    if (++depth > LIMITS.nesting) throw new Fault(`is nested more than ${LIMITS.nesting} deep.`);
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    current = { name, attributes: tag.attributes, text: "", children: [], parent: current };
    visitor.open(current);
  });
  const addText = (text: string): void => {
    if (current && (current.text || text.trim())) current.text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    const element = current!;
    current = element.parent;
    depth--;
    if (!visitor.close(element)) current?.children.push(element);
  });
  try {
    let started = false;
    for await (const text of decode(source, spelling.reading)) {
      // XML allows nothing before its declaration, but editors leave blank lines there.
      parser.write(started ? text : text.trimStart());
      started = true;
    }
    parser.close();
  } catch (error) {
    refuseAt(name, place(), error);
  }
}

/** The elements of a name, among the children and grandchildren of `element`. */
export function below(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => [child, ...child.children])
    .filter((child) => child.name === name);
}
