import { SaxesParser } from "saxes";
import { counted } from "../../base/summary.ts";
import type { Source } from "../bytes/source.ts";
import { decode } from "../bytes/text.ts";
import type { Spelling } from "../cells/spelling.ts";
import { LIMITS, showBytes } from "../limits.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";

/** An XML element. Its name has no namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
  children: XmlElement[];
  parent?: XmlElement;
}

export interface XmlVisitor {
  open?(element: XmlElement): void;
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
  /** For each open element, how many elements were held when it opened. */
  const heldBefore: number[] = [];
  let current: XmlElement | undefined, held = 0, sinceTag = 0;
  const place = spelling.place = () => `line ${parser.line}`;
  const checkLength = (length: number): void => {
    if (length <= LIMITS.xmlText) return;
    throw new Fault(`has a tag or a text past the limit of ${showBytes(LIMITS.xmlText)}.`);
  };
  parser.on("error", ({ message }) => {
    const detail = message.replace(/^[\d:]+ |\.$/g, "").slice(0, 100);
    refuse(name, `${place()} is not valid ${kind} (${detail}). It may be damaged or cut short.`);
  });
  parser.on("opentag", (tag) => {
    sinceTag = 0;
    if (heldBefore.push(held++) > LIMITS.nesting) {
      throw new Fault(`is nested more than ${LIMITS.nesting} deep.`);
    }
    if (held > LIMITS.parts) {
      throw new Fault(`is in an element past the limit of ${counted(LIMITS.parts, "part")}.`);
    }
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    current = { name, attributes: tag.attributes, text: "", children: [], parent: current };
    visitor.open?.(current);
  });
  const addText = (text: string): void => {
    if (!current || !(current.text || text.trim() || current.attributes["xml:space"])) return;
    checkLength((current.text += text).length);
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    const element = current!, before = heldBefore.pop()!;
    current = element.parent;
    sinceTag = 0;
    if (visitor.close(element)) held = before;
    else current?.children.push(element);
  });
  try {
    let started = false;
    for await (const text of decode(source, spelling.reading)) {
      // The parser holds all that lies between two tags, and says nothing until it has it whole.
      checkLength(sinceTag += text.length);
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
