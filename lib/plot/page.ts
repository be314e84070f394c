import { InputError } from "../base/errors.ts";
import { checkValue, LIST, TEXT } from "../base/options.ts";
import { Chart } from "./chart.ts";
import { THEMES } from "./colours.ts";
import { redrawn } from "./parts/flexible.ts";
import { type Table, tableHtml } from "./table.ts";
import { escapeText } from "./parts/text.ts";

/** One part of a page. A string is a paragraph. No text is ever read as HTML. */
export type Block =
  | string
  | Chart
  | Table
  | { heading: string; level?: 2 | 3 }
  | { list: readonly string[] }
  | { code: string };

/** The room on a screen of 390 pixels, and how far a chart may shrink before it scrolls. */
const PHONE_WIDTH = 358, LEAST_ZOOM = 0.9;

const STYLE = `
:root { color-scheme: light dark; color: ${THEMES.light.ink}; background: ${THEMES.light.paper} }
@media (prefers-color-scheme: dark) {
  :root { color: ${THEMES.dark.ink}; background: ${THEMES.dark.paper} }
}
body { font: 16px/1.55 system-ui, sans-serif; max-width: 960px; margin: 2.5rem auto; padding: 0 1rem }
h1, h2, h3 { line-height: 1.2 }
h2 { margin-top: 2.5rem; padding-bottom: 0.3rem; border-bottom: 1px solid #8884 }
h1, h2, h3, p, li, td { overflow-wrap: break-word }
p, ul { max-width: 46rem }
figure { margin: 1.25rem 0; overflow-x: auto }
figure > div { min-width: var(--least) }
.narrow { display: none }
@media screen and (max-width: 700px) {
  .narrow { display: block }
  .wide { display: none }
}
.scroll { overflow: auto; margin: 1.25rem 0 }
.scroll:has(tr:nth-child(41)) { max-height: 44rem; border-bottom: 3px double #888 }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 0.3rem 0.75rem; border-bottom: 1px solid #8883; vertical-align: top }
th { border-bottom-color: #888 }
td[style$="right"] { white-space: nowrap }
pre { padding: 0.75rem 1rem; white-space: pre-wrap; overflow-wrap: anywhere; background: #8882; border-radius: 6px }
@media print {
  body { margin: 0 auto; font-size: 11pt }
  h1, h2, h3, p:has(+ figure, + .scroll) { break-after: avoid }
  figure, tr, pre { break-inside: avoid }
  figure, .scroll { overflow: visible; max-height: none !important }
  figure > div { min-width: 0 }
  figure svg { max-height: 18cm }
  table { font-size: 9pt }
}
`;

/**
 * A whole HTML page that needs no other file, no script and no network.
 *
 * @example
 * ```ts
 * import { htmlPage, table } from "@grasscarp/grasscarp/plot";
 *
 * console.log(htmlPage("Our cohort", ["Two groups.", table([{ Group: 0, Size: 12 }])]));
 * ```
 */
export function htmlPage(title: string, blocks: readonly Block[]): string {
  checkValue("build the page", "title", title, TEXT);
  checkValue("build the page", "blocks", blocks, LIST);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escapeText(title)}</h1>
${blocks.map(blockHtml).join("\n")}
</body>
</html>
`;
}

/** A narrow screen gets the chart drawn for it, or else scrolls: shrunken text cannot be read. */
function figureHtml(chart: Chart): string {
  const narrow = redrawn(chart, PHONE_WIDTH);
  return narrow === chart
    ? `<div style="--least: ${Math.round(LEAST_ZOOM * chart.width)}px">${chart.svg}</div>`
    : `<div class="wide">${chart.svg}</div><div class="narrow">${narrow.svg}</div>`;
}

export function blockHtml(block: Block, index = 0): string {
  const element = (tag: string, text: string) => `<${tag}>${escapeText(text)}</${tag}>`;
  if (typeof block === "string") return element("p", block);
  if (block instanceof Chart) return `<figure>${figureHtml(block)}</figure>`;
  if (typeof block === "object" && block !== null) {
    if ("heading" in block) return element(block.level === 3 ? "h3" : "h2", block.heading);
    if ("list" in block) {
      return `<ul>${block.list.map((item) => element("li", item)).join("")}</ul>`;
    }
    if ("code" in block) return element("pre", block.code);
    if ("rows" in block) return `<div class="scroll">${tableHtml(block)}</div>`;
  }
  throw new InputError(
    `Cannot build the page: block ${index} must be a string, a chart, a table, { heading }, ` +
      "{ list } or { code }.",
  );
}
