import { completeOptions, type PlaygroundOptions, type Settings } from "./settings.ts";
import { STYLE } from "./style.ts";

/** The page may run its own script and worker, and fetch nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; " +
  "worker-src blob:; style-src 'unsafe-inline'; img-src data:";

/** The whole playground as one HTML file. `script` is main.ts, bundled. */
export function playgroundPage(script: string, options: PlaygroundOptions = {}): string {
  const start = completeOptions(options);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>grasscarp playground</title>
<style>${STYLE}</style>
<body data-options='${encodeOptions(start)}'>
<aside aria-label="Settings">
  <h1>grasscarp <span>playground</span></h1>
  <fieldset id="Data"><legend>Data</legend></fieldset>
  <fieldset id="Method"><legend>Method</legend></fieldset>
  <footer>
    <button id="save">Save as HTML</button>
    <p>One file, which also works offline. Drawn with Observable Plot.</p>
  </footer>
</aside>
<main id="results" aria-busy="true">
  <noscript>The playground needs JavaScript.</noscript>
  <p id="failure" role="alert"></p>
  <section id="penalty">
    <h2><label for="lambda">Drag λ to fuse the networks</label></h2>
    <span id="working"><span id="stage"></span><progress id="progress" aria-labelledby="stage"></progress></span>
    <strong id="cut"></strong>
    <button id="play">Play</button>
    <input id="lambda" type="range" min="0" max="1" step="0.002" value="0">
    <label><input id="follow" type="checkbox"${
    start.lambda === undefined ? " checked" : ""
  }> Cut at the true number of groups</label>
  </section>
  ${
    panel(
      "networks",
      "Data",
      "Adjacency matrices: grey while alone, then in their cluster's colour.",
    )
  }
  ${panel("paths", "Fusion paths", "Centroids move together as λ grows.")}
  ${panel("tree", "Dendrogram", "λ is stretched where fusions crowd.")}
  ${
    panel(
      "centroids",
      "Centroids",
      "Edges and Spectra are by k-means.",
    )
  }
  <section>
    <h2>Scores</h2><p>All but the first know the number of groups.</p>
    <table>
      <thead><tr>
        <th scope="col">Method, and its labels<th scope="col">Clusters
        <th scope="col" colspan="2">Adjusted Rand index<th scope="col">Centroid error
      <tbody id="scores">
    </table>
    <p id="notices"></p>
  </section>
  <section id="source">
    <h2>This view in TypeScript</h2><button id="copy" aria-live="polite">Copy</button>
    <pre id="code" tabindex="0"></pre>
  </section>
</main>
<script>${inert(script)}</script>
</body>
</html>
`;
}

/** The page as the output of a notebook cell. The frame keeps the two pages' styles apart. */
export function playgroundFrame(page: string): string {
  const escaped = page.replaceAll("&", "&amp;").replaceAll("'", "&#39;");
  return `<iframe title="grasscarp playground" style="width: 100%; height: 900px; border: 0" ` +
    `srcdoc='${escaped}'></iframe>\n` +
    "<p><small>No playground above? Run this cell, or <code>deno task explore</code>.</small></p>";
}

function panel(id: string, title: string, hint: string): string {
  return `<section><h2>${title}</h2><p>${hint}</p><div id="${id}"></div></section>`;
}

/** JSON has no Infinity, but reads any number too large as that. */
function encodeOptions(options: PlaygroundOptions): string {
  return JSON.stringify(options).replace('"q":null', '"q":1e999');
}

export function decodeOptions(text: string): Settings & { lambda?: number } {
  return JSON.parse(text);
}

/** Inside a script element, HTML still acts on a closing tag or the start of a comment. */
function inert(script: string): string {
  return script.replace(/<(?=\/script|!-{2})/gi, "\\x3C");
}
