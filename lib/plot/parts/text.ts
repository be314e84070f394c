/** The size of ordinary text in a chart, in pixels. */
export const FONT_SIZE = 12;

/** How much wider bold text is. */
export const BOLD_WIDTH = 1.08;

/** Characters that XML forbids, and those that would turn the text around them backwards. */
// deno-lint-ignore no-control-regex
const UNPRINTABLE = /[\0-\x08\v\f\x0e-\x1f\u202a-\u202e\u2066-\u2069\ufffe\uffff\p{Cs}]/gu;

const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };

/** Text that stays text in HTML or SVG, between tags or inside a double-quoted attribute. */
export function escapeText(text: unknown): string {
  return String(text).replace(UNPRINTABLE, "\ufffd").replace(/[&<>"]/g, (c) => `&${ENTITIES[c]};`);
}

/** About how wide a line will be, erring on the wide side: there is no font here to measure. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) {
    if (character >= "\u2e80" || "MWmw@%…".includes(character)) ems += 1;
    else if (" .,:;'!|()fijlrtI".includes(character)) ems += 0.34;
    else ems += /[A-Z&<>=+]/.test(character) ? 0.72 : 0.6;
  }
  return ems * size;
}

/** A name on one line, cut in the middle to fit: file names tend to differ at their ends. */
export function shorten(name: unknown, width: number, size = FONT_SIZE): string {
  const text = String(name).replace(/\s+/g, " ");
  if (textWidth(text, size) <= width) return text;
  const characters = [...text];
  for (let kept = Math.min(characters.length, Math.floor(width / 3)); kept > 1; kept--) {
    const tail = Math.floor(kept / 2);
    const cut = [...characters.slice(0, kept - tail), "…", ...characters.slice(-tail)].join("");
    if (textWidth(cut, size) <= width) return cut;
  }
  return "…";
}

/** Names shortened as a set: if any is too wide, all first lose the words that they share. */
export function shortenAll(names: readonly string[], width: number, size = FONT_SIZE): string[] {
  if (names.length < 2 || widest(names, Infinity, size) <= width) {
    return names.map((name) => shorten(name, width, size));
  }
  const words = names.map((name) => name.split(/([^\p{L}\p{N}]+)/u));
  const isShared = (at: number) =>
    words.every((own) => own.length > 1 && own.at(at) === words[0].at(at));
  const [head, tail] = [isShared(0), isShared(-1)].map((shared) => shared ? "…" : "");
  while (isShared(0)) words.forEach((own) => own.shift());
  while (isShared(-1)) words.forEach((own) => own.pop());
  return words.map((own) => shorten(head + own.join("") + tail, width, size));
}

/** The width of the widest name, up to a limit. */
export function widest(names: readonly string[], most: number, size = FONT_SIZE): number {
  return Math.ceil(Math.min(most, names.reduce((w, n) => Math.max(w, textWidth(n, size)), 0)));
}

/** Breaks text into lines at its spaces. */
export function wrap(text: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shorten(word, width, size));
  }
  return lines;
}

/** A number to three significant digits, with whole numbers up to a million kept whole. */
export function formatNumber(value: number): string {
  if (value < 0) return `−${formatNumber(-value)}`;
  if (value >= 1e6 || (value > 0 && value < 1e-3)) {
    return value.toExponential(2).replace(/\.?0+e/, "e").replace("e+", "e");
  }
  return value >= 100 ? String(Math.round(value)) : String(Number(value.toPrecision(3)));
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** "10⁻³" for 0.001. */
export function powerOfTen(value: number): string {
  const exponent = String(Math.round(Math.log10(value)));
  return `10${exponent.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[+digit])}`;
}
