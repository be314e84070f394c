/** `deno task explore`: serves the playground, or saves it. Notebooks call `playground` or `explore`. */

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { AnalysisResult } from "../analysis/results.ts";
import { InputError } from "../base/errors.ts";
import { checkValue, integerIn } from "../base/options.ts";
import { withSummary } from "../base/summary.ts";
import { findingsOf } from "../explorer/findings.ts";
import { playgroundFrame, playgroundPage } from "../explorer/page.ts";
import { MODES } from "../explorer/recipes.ts";
import { completeOptions, type PlaygroundOptions, type View } from "../explorer/settings.ts";
import { pack } from "../explorer/stored.ts";
import { writeFile } from "../io/disk.ts";
import { DISPLAY } from "../plot/notebook.ts";
import { checkResult } from "../plot/parts/groups.ts";
import { ClusterPath } from "../convex/tree.ts";

const USAGE = `Usage: deno task explore [--port N] [--save FILE.html]

Serves the playground to this computer alone, until Ctrl-C.

  --port N      The port. By default 8765, or any free one if that is taken.
  --save FILE   Write the playground as one HTML file that works offline, and stop.`;

const DEFAULT_PORT = 8765;
/** The page writes no PDF and reads no HDF5, whose libraries would multiply its size. */
const LEFT_OUT = ["pdfkit", "svg-to-pdfkit", "h5wasm"];
const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The interactive page. It shows itself when it is the last value of a notebook cell. */
export interface Playground {
  html: string;
  /** Writes the page as one file that works offline. */
  save(path: string): Promise<void>;
}

/** Bundles the library as it is now into the playground, with its controls at `options`. */
export async function playground(options: PlaygroundOptions = {}): Promise<Playground> {
  const start = completeOptions(options);
  return displayed(playgroundPage(await bundle(), start));
}

/**
 * Opens a fit in the playground, to move through its levels and its path and to look at its networks.
 * The page holds a copy of the data.
 *
 * @example
 * ```ts no-run
 * import * as gc from "@grasscarp/grasscarp";
 * import { explore } from "../cli/explore.ts";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateStates([model, gc.permutedModel(model)], { count: 40 });
 * console.log(await explore(await gc.detectStates(truth.networks)));
 * ```
 */
export async function explore(fit: AnalysisResult, view: View = {}): Promise<Playground> {
  const isFit = fit?.path instanceof ClusterPath && Object.hasOwn(MODES, fit.kind);
  checkResult("explore", fit, isFit, "the result of cluster, detectChangepoints or detectStates");
  const start = completeOptions({ ...view, mode: fit.kind }),
    packed = await pack(await findingsOf(fit));
  return displayed(playgroundPage(await bundle(), start, packed));
}

function displayed(html: string): Playground {
  const summary = "The grasscarp playground: an interactive page";
  const page = {
    html,
    save: (path: string) => writeFile(path, html),
    [DISPLAY]: () => ({
      "text/html": playgroundFrame(html),
      "text/plain": summary,
    }),
  };
  return withSummary(page, () => summary);
}

async function bundle(): Promise<string> {
  const flags = ["--quiet", "--platform=browser", "--format=iife", "--minify"];
  flags.push(...LEFT_OUT.map((name) => `--external=${name}`), `--import-map=${await importMap()}`);
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", ...flags, "lib/explorer/main.ts"],
    cwd: ROOT,
  }).output();
  if (success) return new TextDecoder().decode(stdout);
  throw new Error(`Cannot bundle the playground:\n${new TextDecoder().decode(stderr)}`);
}

/** The project's imports, with stand-ins for what the readers cannot do in a browser. */
async function importMap(): Promise<string> {
  const { imports } = JSON.parse(await Deno.readTextFile(resolve(ROOT, "deno.json")));
  const libraries = Object.entries<string>(imports).filter(([, target]) =>
    target.startsWith("npm:")
  );
  const standIns = ["node:zlib", "node:stream/promises", "node:vm"]
    .map((name) => [name, import.meta.resolve("../explorer/stand_ins/node.ts")]);
  const map = { imports: Object.fromEntries([...libraries, ...standIns]) };
  return `data:application/json,${encodeURIComponent(JSON.stringify(map))}`;
}

function serve(html: string, port?: number): void {
  const respond = (request: Request): Response =>
    new URL(request.url).pathname === "/"
      ? new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } })
      : new Response("Not found", { status: 404 });
  const onListen = ({ port }: Deno.NetAddr): void =>
    console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C stops it).`);
  try {
    Deno.serve({ hostname: "127.0.0.1", port: port ?? DEFAULT_PORT, onListen }, respond);
  } catch (error) {
    if (port === undefined) return serve(html, 0);
    throw new InputError(`Cannot serve on port ${port}: ${(error as Error).message}. Try another.`);
  }
}

function parseFlags(args: string[]): { port?: string; save?: string; help?: boolean } {
  const text = { type: "string" } as const;
  try {
    return parseArgs({
      args,
      options: { port: text, save: text, help: { type: "boolean", short: "h" } },
    }).values;
  } catch (error) {
    throw new InputError(`${(error as Error).message}\n\n${USAGE}`);
  }
}

async function main(args: string[]): Promise<void> {
  const flags = parseFlags(args);
  if (flags.help) return console.log(USAGE);
  const port = /^\d+$/.test(flags.port ?? "") ? Number(flags.port) : flags.port;
  if (port !== undefined) checkValue("serve", "--port", port, integerIn(0, 65535));
  const page = await playground();
  if (flags.save === undefined) return serve(page.html, port as number | undefined);
  // `deno task` moves to the project's root, and keeps the user's folder in INIT_CWD.
  const path = resolve(Deno.env.get("INIT_CWD") ?? ".", flags.save);
  await page.save(path);
  console.log(`Saved ${path}`);
}

if (import.meta.main) {
  await main(Deno.args).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    Deno.exit(2);
  });
}
