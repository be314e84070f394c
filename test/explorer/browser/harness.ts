import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assertEquals } from "@std/assert";
import { chromium } from "playwright-core";
import { writeFile } from "../../../lib/io/disk.ts";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const MILLISECONDS_TO_WAIT = 60_000;
const LAB_SETTINGS = {
  "docmanager-extension/plugin": { autosave: false },
  "apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
};

/** Starts a task that serves, and gives the first address that it prints. Ends with its scope. */
async function startServer(script, args, env = {}) {
  const process = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", script, ...args],
    cwd: ROOT,
    env,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const address = Promise.withResolvers();
  let printed = "";
  const drained = Promise.all([process.stdout, process.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      const found = (printed += text).match(/http:\/\/127\.0\.0\.1:[1-9]\d*\/(lab\?\S+)?(?=\s)/);
      if (found) address.resolve(found[0]);
    }
  })).then(() => address.reject(new Error(`${script} stopped:\n${printed}`)));
  return {
    url: await address.promise,
    async [Symbol.asyncDispose]() {
      process.kill();
      await Promise.all([process.status, drained]);
    },
  };
}

export function servePlayground() {
  return startServer("lib/cli/explore.ts", ["--port", "0"]);
}

/** Opens a notebook with `deno task lab`. Jupyter keeps its settings in `home`, and saves nothing. */
export async function openLab(page, notebook, home) {
  for (const [name, settings] of Object.entries(LAB_SETTINGS)) {
    const file = join(home, "lab/user-settings/@jupyterlab", `${name}.jupyterlab-settings`);
    await writeFile(file, JSON.stringify(settings));
  }
  const server = await startServer("notebooks/tasks/lab.ts", [
    "--no-browser",
    "--ip=127.0.0.1",
    "--expose-app-in-browser",
    // These two would have JupyterLab go online.
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ], { JUPYTER_CONFIG_DIR: home, JUPYTER_DATA_DIR: home });
  try {
    // Jupyter prints its address a moment before it listens.
    const isUp = () => fetch(server.url).then((reply) => reply.bytes(), () => false);
    for (let tries = 0; tries < 60 && !await isUp(); tries++) await page.waitForTimeout(500);
    await page.goto(server.url.replace("/lab?", `/lab/tree/notebooks/${notebook}?`));
    await page.getByText("Deno | Idle").waitFor();
  } catch (error) {
    await server[Symbol.asyncDispose]();
    throw error;
  }
  const command = (name, args) =>
    page.evaluate(([name, args]) => void jupyterapp.commands.execute(name, args), [name, args]);
  return { ...server, command };
}

/** Opens the system's Chromium, or the one that CHROMIUM names. Ends with its scope. */
export async function openBrowser(options = {}) {
  const browser = await chromium.launch({
    executablePath: Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium",
  });
  const page = await browser.newPage({ viewport: { width: 1360, height: 1000 }, ...options });
  page.setDefaultTimeout(MILLISECONDS_TO_WAIT);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on(
    "dialog",
    (dialog) => errors.push(`A script ran: ${dialog.message()}`) && dialog.dismiss(),
  );
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return { page, errors, [Symbol.asyncDispose]: () => browser.close() };
}

/** Waits until the playground has drawn its latest settings. `view` is its page or its frame. */
export async function settled(view) {
  await view.locator('#results[aria-busy="false"]').waitFor();
  assertEquals(await view.locator("#failure").textContent(), "");
}

/** Drags a slider with the mouse, from its middle to a share of its length. */
export async function drag(page, slider, share) {
  await slider.hover();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + share * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

/** The table of scores, as [clusters, adjusted Rand index, centroid error] for each method. */
export function scores(view) {
  return view.locator("#scores tbody tr").evaluateAll((rows) =>
    rows.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent))
      .map((cells) => cells.filter(Boolean).map(Number))
  );
}
