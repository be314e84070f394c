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
<aside aria-label="Settings">
  <h1>grasscarp <span>playground</span></h1>
  <fieldset id="Source"><legend>Your data</legend>
    <button id="open">Open or drop files</button><input id="picker" type="file" multiple hidden>
    <p id="opened"></p>
    <button id="simulate" class="own">Back to the simulation</button>
  </fieldset>
  <fieldset id="Method"><legend>Method</legend></fieldset>
  <fieldset id="Data" class="simulated"><legend>Simulation</legend></fieldset>
  <fieldset id="Variation" class="simulated"><legend>Other variation</legend></fieldset>
  <footer>
    <button id="save">Save as HTML</button>
    <p>One file, which works offline<span class="own"> and holds your data</span>.
      Nothing leaves this browser.</p>
  </footer>
</aside>
<main>
<noscript>The playground needs JavaScript.</noscript>
<section id="groups" class="simulated">
  <button id="reset">Reset</button>
  <h2>Models</h2><p>Type a graphon in x and y, or edit a block matrix.</p>
  <div id="cards"></div>
</section>
<div id="results" class="empty" aria-busy="true">
  <p id="warning" role="alert"></p>
  <p id="failure" role="alert"></p>
  <section id="penalty">
    <span id="levels" role="group" aria-label="Levels"></span>
    <span id="working"><span id="stage"></span><progress id="progress" aria-labelledby="stage"></progress></span>
    <p id="adjusted"></p>
    <strong id="cut"></strong>
    <button id="play">Play</button>
    <label for="lambda">Drag λ to fuse the networks</label>
    <input id="lambda" type="range" min="0" max="1" step="0.002" value="0">
  </section>
  <section class="wide">
    <h2>Timeline</h2><p>Click a network or a group. Pale is uncertain, and a dash is a change's 95% interval.</p>
    ${canvas("timeline", "The group of each network, in order")}
    <div id="chips"></div>
    <div id="networks"></div>
  </section>
  <section>
    <h2>Fusion paths</h2><p id="traced"></p>
    ${canvas("paths", "The networks and their centroids, on two axes")}
  </section>
  <section>
    <h2>Dendrogram</h2><p id="support"></p>
    ${canvas("tree", "The λ at which networks fuse")}
  </section>
  <section><h2>Centroids</h2><p>The mean of each group.</p><div id="centroids"></div></section>
  <section><h2>Selected</h2><p id="about"></p><div id="selected"></div></section>
  <section class="wide simulated">
    <h2>Against the truth</h2><p>The rival methods are told the number of groups.</p>
    <table>
      <thead><tr>
        <th scope="col">Method<th scope="col">Labels<th scope="col">Groups
        <th scope="col" colspan="2">Adjusted Rand index<th scope="col">Centroid error
      <tbody id="scores">
    </table>
  </section>
  <section class="wide"><h2>Notices</h2><ul id="notices"></ul></section>
  <section id="source" class="wide">
    <h2>This view in TypeScript</h2><button id="copy" aria-live="polite">Copy</button>
    <pre id="code" tabindex="0"></pre>
  </section>
</div>
</main>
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

function canvas(id: string, description: string): string {
  return `<canvas id="${id}" role="img" aria-label="${description}"></canvas>`;
}

/** Inside a script element, HTML still acts on a closing tag or the start of a comment. */
function inert(script: string): string {
  return script.replace(/<(?=\/script|!-{2})/gi, "\\x3C");
}
