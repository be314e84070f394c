import { escapeText } from "../plot/parts/text.ts";
import { toAddress } from "./address.ts";
import { completeOptions, type PlaygroundOptions } from "./settings.ts";
import { STYLE } from "./style.ts";

/** The page may run its own script and worker, and fetch nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; " +
  "worker-src blob:; style-src 'unsafe-inline'; img-src data:";

/** The whole playground as one HTML file. `script` is main.ts, bundled, and `packed` a fit. */
export function playgroundPage(
  script: string,
  options: PlaygroundOptions = {},
  packed = "",
): string {
  const start = completeOptions(options);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>grasscarp playground</title>
<style>${STYLE}</style>
<body data-options="${escapeText(toAddress(start))}">
<noscript>The playground needs JavaScript.</noscript>
<div id="page"></div>
<script id="stored" type="text/plain">${packed}</script>
<script>${inert(script)}</script>
</body>
</html>
`;
}

export const FRAME_START = '<iframe title="grasscarp playground"';

/** The page as the output of a notebook cell. The frame keeps the two pages' styles apart. */
export function playgroundFrame(page: string): string {
  const escaped = page.replaceAll("&", "&amp;").replaceAll("'", "&#39;");
  return `${FRAME_START} style="width: 100%; height: 900px; border: 0" ` +
    `srcdoc='${escaped}'></iframe>\n` +
    "<p><small>No playground above? Run this cell, or <code>deno task explore</code>.</small></p>";
}

/** Inside a script element, HTML still acts on a closing tag or the start of a comment. */
function inert(script: string): string {
  return script.replace(/<(?=\/script|!-{2})/gi, "\\x3C");
}
