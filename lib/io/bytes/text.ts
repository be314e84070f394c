import type { Reading } from "../build/reading.ts";
import { LIMITS, showBytes } from "../limits.ts";
import { refuse, refuseAt } from "../refuse.ts";
import { signature, type Source } from "./source.ts";

/** The encoding that a file marks: by a byte-order mark, by UTF-16's zeros, or as XML does. */
export function markedEncoding(start: Uint8Array): string | undefined {
  const text = signature(start, 200);
  if (text.startsWith("\xEF\xBB\xBF")) return "utf-8";
  if (/^\xFF\xFE(?!\0\0)|^([^\0]\0){2}/.test(text)) return "utf-16le";
  if (/^\xFE\xFF|^(\0[^\0]){2}/.test(text)) return "utf-16be";
  return /^<\?xml[^>]*encoding=["'](iso-8859-[1-9]|windows-125[0-8]|latin1)["']/i.exec(text)?.[1];
}

/** The text of a file, in pieces. Unmarked text is UTF-8 if it can be, and else Windows-1252. */
export async function* decode(source: Source, reading: Reading): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined, undecided = false, held: Uint8Array = new Uint8Array();
  const convert = (bytes: Uint8Array, stream: boolean): string => {
    try {
      const text = decoder!.decode(bytes, { stream });
      undecided &&= text.length === bytes.length;
      return text;
    } catch {
      if (!undecided || isMostlyUtf8(bytes)) {
        refuse(
          source.name,
          `it is not all ${decoder!.encoding}. Save it as UTF-8, or pass encoding.`,
        );
      }
      reading.notices.add(
        "The text is not UTF-8, and was read as Windows-1252. If names look wrong, name another " +
          'code page, such as encoding: "windows-1250".',
      );
      undecided = false;
      decoder = new TextDecoder("windows-1252");
      return convert(bytes, stream);
    }
  };
  for await (let chunk of source.chunks()) {
    if (!decoder) {
      const encoding = reading.options.encoding ?? markedEncoding(chunk);
      decoder = new TextDecoder(encoding ?? "utf-8", { fatal: true });
      undecided = !encoding;
    }
    if (held.length > 0) chunk = joinBytes(held, chunk);
    // A character cut in two would be lost inside the decoder, were that then replaced.
    const end = undecided ? chunk.findLastIndex((byte) => byte < 0x80) + 1 : 0;
    held = chunk.subarray(end || chunk.length);
    yield convert(chunk.subarray(0, end || chunk.length), true);
  }
  if (decoder) yield convert(held, false);
}

/** One stray byte among good characters is damage, and not a sign of another code page. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const wide = new TextDecoder().decode(bytes).match(/\P{ASCII}/gu) ?? [];
  return 2 * wide.filter((character) => character === "\uFFFD").length <= wide.length;
}

function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** The text of a file in blocks of whole lines, each of which ends in a plain line feed. */
export async function* lineBlocks(source: Source, reading: Reading): AsyncGenerator<string> {
  let rest = "", afterReturn = false;
  for await (let text of decode(source, reading)) {
    if (text === "") continue;
    if (text.includes("\0")) {
      refuse(source.name, "it is neither text nor in a known binary format.");
    }
    if (afterReturn && text[0] === "\n") text = text.slice(1);
    afterReturn = text.endsWith("\r");
    // Python on Windows writes CR CR LF. Files joined with cat keep their byte-order marks.
    if (text.includes("\r")) text = text.replace(/\r\r\n|\r\n?/g, "\n");
    text = text.replaceAll("\uFEFF", "").replaceAll("\x1A", "");
    const end = text.lastIndexOf("\n") + 1;
    // Joining gives one flat string, which is quicker to scan than two that are linked.
    if (end > 0) yield [rest, text.slice(0, end)].join("");
    rest = end > 0 ? text.slice(end) : rest + text;
    if (rest.length > LIMITS.lineLength) {
      refuse(source.name, `a line is past the limit of ${showBytes(LIMITS.lineLength)}.`);
    }
  }
  if (rest) yield `${rest}\n`;
}

export async function wholeText(source: Source, reading: Reading): Promise<string> {
  let whole = "";
  for await (const text of decode(source, reading)) {
    if (Math.max(source.size, whole.length + text.length) > LIMITS.wholeText) {
      refuse(source.name, `it is past the limit of ${showBytes(LIMITS.wholeText)} for its format.`);
    }
    whole += text;
  }
  return whole;
}

/** Visits each line that is not blank, trimmed. A `Fault` from `visit` is given its line number. */
export async function forEachLine(
  source: Source,
  reading: Reading,
  visit: (line: string) => void,
): Promise<void> {
  let number = 0;
  try {
    for await (const block of lineBlocks(source, reading)) {
      for (const line of block.slice(0, -1).split("\n")) {
        number++;
        const text = line.trim();
        if (text) visit(text);
      }
    }
  } catch (error) {
    refuseAt(source.name, `line ${number}`, error);
  }
}
